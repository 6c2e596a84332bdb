"""Which extended multisegments are not zero (Xu; Atobe, arXiv:2012.07232), with no derivative.

The criterion has two parts. With the rows by rising B, |μ| ≤ a on an integral line and |μ - 1| ≤ a on a
half-integral one. And in every admissible order, neighbours have |μ - μ'| ≤ |A - A'| + |B - B'|.

Here the rows go by rising B and then by *falling* A, so that a later row is nested with an earlier one
only by lying inside it. Row i then meets row j by passing over the rows between them that it contains:
its μ is reflected in each, and that of j stays. If a row between them has its A between theirs, the
inequality for i and j is the sum of two others. So the rows can be checked one by one, remembering only
the reflected μ of the few that a later row has still to meet.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby
from math import inf
from typing import NamedTuple

from azcat.theory.arthur.extended import Numbered, numbered, reordered, standard_order, unnumbered
from azcat.theory.arthur.packets import ExtendedSegment, ExtendedSegments, LineParameter
from azcat.theory.data.multisegment import STEP

Memory = tuple[int, ...]


class Stage(NamedTuple):
    """The copies of one summand, which must all have the same μ."""

    A: int
    B: int
    copies: int
    least: int
    greatest: int
    top_sign: int  # of one copy with μ = b
    meets: tuple[tuple[int, int], ...]  # a place in the memory, and how far μ may be from what is there
    keeps: tuple[tuple[int, bool], ...]  # a place in the memory followed by μ, and whether it is reflected

    def choices(self, memory: Memory) -> range:
        least, greatest = self.least, self.greatest
        for place, distance in self.meets:
            least, greatest = max(least, memory[place] - distance), min(greatest, memory[place] + distance)
        return range(least, greatest + 1, 2)

    def remember(self, memory: Memory, mu: int) -> Memory:
        known = (*memory, mu)
        return tuple([2 * mu - known[place] if reflected else known[place] for place, reflected in self.keeps])

    def sign(self, mu: int) -> int:
        """The product of `ExtendedSegment.sign` over the copies. That of one copy alternates as μ falls from b."""
        if self.copies % 2 == 0:
            return 1
        return -self.top_sign if ((self.A - self.B) // STEP + 1 - mu) % 4 else self.top_sign


def _to_meet(tops: Sequence[int], j: int) -> list[int]:
    """Each i < j such that no row between them has its A between theirs."""
    found, under, over = [], -inf, inf
    for i in reversed(range(j)):
        if under < tops[i] < over:
            found.append(i)
            under = tops[i] if tops[i] <= tops[j] else under
            over = tops[i] if tops[i] >= tops[j] else over
    return found


@lru_cache(maxsize=256)
def stages(summands: LineParameter) -> tuple[Stage, ...]:
    copies = Counter(summands)
    distinct = sorted(copies, key=lambda summand: (summand[0] - summand[1], -sum(summand)))
    tops, bottoms = [a + b - STEP for a, b in distinct], [a - b for a, b in distinct]
    to_meet = [_to_meet(tops, j) for j in range(len(distinct))]
    last_meeting = {i: j for j, earlier in enumerate(to_meet) for i in earlier}
    result = []
    remembered: list[int] = []
    earlier_sign = 1
    for j, (a, b) in enumerate(distinct):
        A, B, count, middle = tops[j], bottoms[j], copies[a, b], (a + b) % 2
        place = {i: place for place, i in enumerate([*remembered, j])}
        meets = tuple((place[i], (abs(tops[i] - A) + abs(bottoms[i] - B)) // STEP) for i in to_meet[j])
        remembered = [i for i in place if last_meeting.get(i, 0) > j]
        keeps = tuple((place[i], tops[i] >= A and count % 2 == 1) for i in remembered)
        top_sign = ExtendedSegment(A, B, 0, earlier_sign).sign
        result.append(Stage(A, B, count, max(-b, middle - a), min(b, middle + a), top_sign, meets, keeps))
        earlier_sign *= -1 if count * (b - 1) % 2 else 1
    return tuple(result)


def rows_chosen(plan: Sequence[Stage], mus: Sequence[int]) -> ExtendedSegments:
    """The extended multisegment with this μ at each stage, in the standard order."""
    rows = (Numbered(stage.A, stage.B, mu) for stage, mu in zip(plan, mus, strict=True) for _ in range(stage.copies))
    return unnumbered(reordered(rows))


def nonzero_form(rows: Sequence[ExtendedSegment]) -> ExtendedSegments | None:
    """Rows in an admissible order, brought to the standard one; None if they give zero.

    >>> [nonzero_form([ExtendedSegment(0, 0, 0, 1), ExtendedSegment(0, 0, 0, eta)]) is not None for eta in (1, -1)]
    [True, False]
    """
    plan = stages(tuple(sorted(row.summand for row in rows)))
    distinct = [row for row, _ in groupby(reordered(numbered(rows), lambda row: (row.B, -row.A)))]
    if len(distinct) > len(plan):
        return None
    memory: Memory = ()
    for stage, row in zip(plan, distinct, strict=True):
        if row.mu not in stage.choices(memory):
            return None
        memory = stage.remember(memory, row.mu)
    return standard_order(rows)
