"""The socle of u(a,b)|·|^s ⋊ π on one good or bad line, for π of Arthur type (Atobe, arXiv:2109.12819).

u(a,b) is the Speh representation: b segments of length a. Like every point, s is counted in halves.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from azcat.base.progress import report
from azcat.theory.arthur.construction import Construction
from azcat.theory.arthur.extended import dual_rows
from azcat.theory.arthur.packets import ExtendedSegments, SummandSizes, speh
from azcat.theory.arthur.speh_summands import summand_rows
from azcat.theory.data.lines import Kind
from azcat.theory.data.multisegment import STEP, Datum
from azcat.theory.derivatives.operators import Operator, derive, socle
from azcat.theory.duality import recursion

_SOCLE_COST = 6  # in derivatives: a socle is found by trying each extension

Word = list[tuple[Operator, int]]  # each operator, and by how much the way up exceeds the way down


def word(summand: SummandSizes, s: int) -> Word:
    """The points by which u(a,b)|·|^s exceeds an untwisted u(a-c,b), where c = min(2s, a).

    A 0 is always followed by a 1. There is no derivative at 0, so the two are taken together as Z([0,1]),
    which needs the datum to be 1-reduced first.

    >>> [(operator.side, operator.x, more) for operator, more in word((1, 3), 2)]
    [('end', 2, 0), ('Z', 0, 1), ('end', 4, 1)]
    """
    a, b = summand
    result: Word = []
    for i in range(min(s, a)):
        points = iter(range(a - b + s - STEP * i, a + b + s - STEP * i, STEP))
        for x in points:
            result += [(Operator("end", x), 1)] if x else [(Operator("end", next(points)), 0), (Operator("Z"), 1)]
    return result


class SpehLine:
    """u(a,b) and the datum of π. ``rows`` is an extended multisegment of it on a good line, and empty on a bad one."""

    def __init__(self, kind: Kind, datum: Datum, rows: ExtendedSegments, summand: SummandSizes) -> None:
        self.kind, self.datum, self.rows, self.summand = kind, datum, rows, summand

    @cached_property
    def dual(self) -> SpehLine:
        a, b = self.summand
        return SpehLine(self.kind, recursion.line_dual(self.kind, self.datum), dual_rows(self.rows), (b, a))

    def _construction(self, s: int) -> Construction | None:
        a, b = self.summand
        return Construction(summand_rows(self.rows, (a - s, b))) if self.kind is Kind.GOOD and s < a else None

    def _candidates(self, s: int) -> list[Datum]:
        """The summands of u(a-c,b) ⋊ π, which is π itself when c = a."""
        a, b = self.summand
        if (construction := self._construction(s)) is not None:
            return list(construction.data().values())
        twice = [(segment, 2) for segment in speh((a - s, b))] if s < a else []
        return [Datum(self.datum.m.changed(added=twice), self.datum.minus)]

    def _descent(self, datum: Datum, operators: Word) -> Iterator[tuple[int, Datum]]:
        for operator, _ in operators:
            order, datum = derive(self.kind, datum, operator)
            report()
            yield order, datum

    def socle(self, s: int) -> list[Datum]:
        """For s > 0, the candidates that descend along the word with the orders of π, each ascended by one more."""
        if s < 0:
            return [recursion.line_dual(self.kind, datum) for datum in self.dual.socle(-s)]
        operators = word(self.summand, s)
        orders = [order for order, _ in self._descent(self.datum, operators)]
        found = []
        for candidate in self._candidates(s):
            datum = candidate
            for wanted, (order, smaller) in zip(orders, self._descent(candidate, operators), strict=True):
                if order != wanted:
                    break
                datum = smaller
            else:
                for (operator, more), order in zip(reversed(operators), reversed(orders), strict=True):
                    datum = socle(self.kind, datum, operator, order + more)
                    report()
                found.append(datum)
        return found

    def is_irreducible(self, s: int) -> bool:
        """Exactly when the socles at s and at -s are one and the same irreducible."""
        if not s:
            return self.kind is Kind.BAD or len(summand_rows(self.rows, self.summand)) == 1
        found = self.socle(s)
        return len(found) == 1 and found == self.socle(-s)

    def work(self, s: int) -> int:
        """About how many derivatives `socle` takes."""
        if s < 0:
            return self.dual.work(-s)
        a, b = self.summand
        construction = self._construction(s)
        candidates, building = (1, 0) if construction is None else (len(construction), construction.work)
        return building + min(s, a) * b * (1 + candidates + _SOCLE_COST)
