"""The twists τ₁|·|^(s₁) × … ⋊ π, and the walls on which the unitarity of their joined factor can change.

Off the walls the product is irreducible, and either Hermitian throughout or nowhere. So its signature is constant.
The same holds along a wall, between the places where other walls cross it.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations_with_replacement
from typing import NamedTuple

from azcat.theory.data.cuspidals import Cuspidal
from azcat.theory.data.langlands import Langlands
from azcat.theory.data.lines import Kind
from azcat.theory.data.multisegment import Datum, Multisegment
from azcat.theory.multiplicities.induction import induce, twisted
from azcat.theory.multiplicities.standard import joined

Twist = tuple[Fraction, ...]  # s₁, …


class Wall(NamedTuple):
    """Where Σ slopes[i] s_i = value. The first slope that is not 0 is 1."""

    slopes: tuple[int, ...]
    value: Fraction

    def at(self, twist: Twist) -> Fraction:
        return sum((slope * s for slope, s in zip(self.slopes, twist, strict=True)), -self.value)


def _joined_on_line(kind: Kind, taus: Sequence[Datum], datum: Datum) -> dict[Datum, int]:
    return dict.fromkeys(joined(kind, Multisegment(segment for tau in taus for segment in tau.m), datum), 1)


def joined_factors(taus: Sequence[Langlands], twist: Twist, pi: Langlands) -> list[Langlands]:
    """The factors whose Langlands data are those of all, joined. There are several if a new summand takes each sign."""
    return list(induce(list(map(twisted, taus, twist)), pi, _joined_on_line))


def _moving_points(taus: Sequence[Langlands], pi: Langlands) -> set[tuple[Cuspidal, tuple[int, ...], Fraction]]:
    """Each point of the support, as its ρ, its slopes, and its exponent at the twist 0."""
    found = {
        (line.rho, tuple(int(place == i) for i in range(len(taus))), line.exponent(x))
        for place, data in enumerate([*taus, pi])
        for line, counts in data.support().items()
        for x in counts
    }
    mirrors = {(rho.dual(), tuple(-slope for slope in slopes), -x) for rho, slopes, x in found}
    return found if pi.group == "GL" else found | mirrors


def walls(taus: Sequence[Langlands], pi: Langlands) -> list[Wall]:
    """Where two points are neighbours, or one is its own mirror; and where two points may make it Hermitian."""
    found = set()
    for (rho, a, x), (other, b, y) in combinations_with_replacement(_moving_points(taus, pi), 2):
        if rho != other:
            continue
        equations = [(-1, -1), (-1, 1)]  # the sign of the second point, and the value of the sum
        if pi.group == "GL" or rho.type is None or (a, x) == (b, y):
            equations.append((1, 0))
        for sign, value in equations:
            slopes = [first + sign * second for first, second in zip(a, b, strict=True)]
            if lead := next(filter(None, slopes), 0):
                found.add(Wall(tuple(slope // lead for slope in slopes), (value - x - sign * y) / lead))
    return sorted(found)
