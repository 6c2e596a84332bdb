"""The second algorithm (section 8.6): derivatives on the way down, dual socles on the way up.

It shares nothing with the recursion, and must never import it.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

from azcat.theory.data.langlands import Langlands
from azcat.theory.data.lines import Kind
from azcat.theory.data.multisegment import STEP, Datum
from azcat.theory.derivatives.closed_forms import reduced_dual
from azcat.theory.derivatives.operators import Operator, derive, socle


class Move(NamedTuple):
    """A derivative, the dual of the reduced datum (which has no operator), or a socle."""

    direction: str
    operator: Operator | None
    order: int
    state: Datum
    is_mirrored: bool = False

    def result(self) -> Datum:
        return Datum(self.state.m.mirrored()) if self.is_mirrored else self.state


def _descent(kind: Kind, datum: Datum) -> Iterator[tuple[Operator, int, Datum]]:
    # A derivative at x can wake only its neighbours and their mirrors, so only they are tried again.
    untried = dict.fromkeys(sorted(datum.m.ends()))
    while True:
        while untried:
            x, _ = untried.popitem()
            if x or not kind.is_self_dual:
                order, datum = derive(kind, datum, Operator("end", x))
                if order:
                    yield Operator("end", x), order, datum
                    untried.update(dict.fromkeys((STEP - x, -STEP - x, -x, x + STEP, x - STEP)))
        if not kind.is_self_dual or not datum.m.ending_at(0):
            return
        order, datum = derive(kind, datum, Operator("L"))
        if not order:
            return
        yield Operator("L"), order, datum
        untried = dict.fromkeys(sorted(datum.m.ends()))


def moves(kind: Kind, datum: Datum) -> Iterator[Move]:
    """The way down and back up. The last result is the dual."""
    taken = []
    for operator, order, smaller in _descent(kind, datum):
        taken.append((operator, order))
        datum = smaller
        yield Move("down", operator, order, datum)
    if kind.is_self_dual:
        datum = reduced_dual(kind, datum)
    yield Move("turn", None, 0, datum)
    for operator, order in reversed(taken):
        # A right socle is a left one between two mirrorings, so for GL the whole way up is mirrored.
        datum = socle(kind, datum, operator.dual(kind) if kind.is_self_dual else Operator("end", -operator.x), order)
        yield Move("up", operator.dual(kind), order, datum, not kind.is_self_dual)


def line_dual(kind: Kind, datum: Datum) -> Datum:
    return deque(moves(kind, datum), maxlen=1)[0].result()


def dual(data: Langlands) -> Langlands:
    return data.linewise(lambda line, datum: line_dual(line.kind, datum))
