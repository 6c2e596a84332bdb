"""The data of extended multisegments that are known not to be zero."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from azcat.base.errors import InputError
from azcat.base.limits import MAX_ARTHUR_WORK
from azcat.base.progress import report
from azcat.theory.arthur.packets import ExtendedSegments, add_row, ordered_rows, undo_t
from azcat.theory.data.multisegment import EMPTY, STEP, Datum


class Construction:
    """Mœglin's construction for members of one A-packet on a good line, each in the standard order.

    Members that begin with the same rows share the derivatives for them. ``work`` is the number of
    steps: a derivative, or placing a point of a row.
    """

    def __init__(self, members: Iterable[ExtendedSegments]) -> None:
        self._members = sorted(set(members))
        self._ceilings: list[int] = []
        self._costs: list[int] = []
        self._t = 0
        if self._members and self._members[0]:
            ends, self._t = ordered_rows(tuple(row.summand for row in self._members[0]))
            ceiling = ends[0][0] - STEP
            for B, A in ends:
                self._ceilings.append(ceiling + self._t)
                self._costs.append(((A - B) // STEP + 1) * (max(0, ceiling + STEP - B) // STEP + 1))
                ceiling = max(ceiling, A)
        self.work = sum(sum(self._costs[shared:]) for _, shared in self._with_shared())

    def __len__(self) -> int:
        return len(self._members)

    def _with_shared(self) -> Iterator[tuple[ExtendedSegments, int]]:
        """Each member, with the number of rows that it shares with the one before."""
        before: ExtendedSegments = ()
        for rows in self._members:
            yield rows, next((i for i, (row, old) in enumerate(zip(rows, before, strict=False)) if row != old), 0)
            before = rows

    def data(self) -> dict[ExtendedSegments, Datum]:
        found, partial, done = {}, [EMPTY], 0
        for rows, shared in self._with_shared():
            del partial[shared + 1 :]
            for place in range(shared, len(rows)):
                partial.append(_not_zero(add_row(partial[-1], rows[place], self._t, self._ceilings[place])))
                report(done := done + self._costs[place], self.work)
            found[rows] = _not_zero(undo_t(partial[-1], self._t))
        return found


def _not_zero(datum: Datum | None) -> Datum:
    if datum is None:
        raise ArithmeticError("the construction gives zero, against the non-vanishing criterion")
    return datum


def datum_of(rows: ExtendedSegments) -> Datum:
    """The datum of rows that `nonzero_form` gave.

    >>> from azcat.theory.arthur.packets import ExtendedSegment
    >>> datum_of((ExtendedSegment(2, -2, 1, 1),)).m
    Multisegment([(-2, -2), (0, 0), (2, 2)])
    """
    construction = Construction([rows])
    if construction.work > MAX_ARTHUR_WORK:
        raise InputError(f"this extended multisegment is past the size limit of {MAX_ARTHUR_WORK:,} derivatives")
    return construction.data()[rows]
