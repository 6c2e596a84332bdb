"""The three families of groups. What tells Sp from SO is stated here, and asked for elsewhere."""

from __future__ import annotations

from typing import Literal, NamedTuple

from azcat.theory.data.cuspidals import ORTHOGONAL

Group = Literal["Sp", "SO", "GL"]


class GroupFamily(NamedTuple):
    """In rank n, the group's matrices have size ``per_rank`` n + ``odd``, and the dual group's have ``dual_odd``."""

    per_rank: int
    odd: int
    dual_odd: int

    def size(self, rank: int) -> int:
        return self.per_rank * rank + self.odd

    def dimension(self, rank: int) -> int:
        """That of an L-parameter. The trivial representation has the exponents of S_dimension."""
        return self.per_rank * rank + self.dual_odd


FAMILIES: dict[str, GroupFamily] = {
    "Sp": GroupFamily(2, 0, 1),
    "SO": GroupFamily(2, 1, 0),
    "GL": GroupFamily(1, 0, 0),
}
GROUPS: tuple[Group, ...] = ("GL", "SO", "Sp")
CLASSICAL: tuple[Group, Group] = ("SO", "Sp")  # for L-parameters of even, and of odd dimension


def rank_of(group: Group, dimension: int) -> int:
    return dimension // FAMILIES[group].per_rank


def group_of_dimension(dimension: int) -> Group:
    return CLASSICAL[dimension % 2]


def good_group(rho_type: str | None, is_integral: bool) -> Group:
    """The group for which the integral, or else the half-integral, line of a self-dual ρ is good."""
    return "Sp" if (rho_type == ORTHOGONAL) == is_integral else "SO"
