"""Which unitary dual an address asks for: that of a group, or that over one supercuspidal."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from azcat.api.representation import Representation, parse
from azcat.api.unitary.dual import Listing, listing
from azcat.base.errors import InputError
from azcat.notation.reading.names import check_rank, read_optional_group
from azcat.notation.writing.labels import group_name
from azcat.theory.data.cuspidals import Cuspidal
from azcat.web.pages.visit import Visit


class Question(NamedTuple):
    group_type: str
    rank: int  # the corank, over a supercuspidal
    sigma: Representation | None

    @property
    def arguments(self) -> dict[str, object]:
        if self.sigma is None:
            return {"group": self.group_type, "rank": self.rank}
        return {"cuspidal": self.sigma.label, "corank": self.rank}

    @property
    def name(self) -> str:
        return group_name(self.group_type, self.rank) if self.sigma is None else f"{self.sigma} in corank {self.rank}"

    def listing(self, names: Mapping[str, Cuspidal]) -> Listing:
        if self.sigma is None:
            return listing(self.group_type, self.rank, None, None, names)
        return listing(self.group_type, None, self.sigma, self.rank, names)


def read_question(visit: Visit) -> Question:
    group, cuspidal = visit.argument("group"), visit.argument("cuspidal")
    rank, corank = visit.number("rank", 0), visit.number("corank", 0)
    if cuspidal is not None or corank is not None:
        if cuspidal is None or corank is None or rank is not None:
            raise InputError("give a supercuspidal and a corank together, and then no rank")
        sigma = parse(cuspidal, group, visit.names)
        return Question(sigma.group_type, corank, sigma)
    group_type, named_rank = read_optional_group(group)
    if group_type is None or (rank := named_rank if rank is None else rank) is None:
        raise InputError("give a group with its rank, such as Sp6, or a supercuspidal such as σ(3/2) and a corank")
    check_rank(group_type, named_rank, rank, "the rank")
    return Question(group_type, rank, None)
