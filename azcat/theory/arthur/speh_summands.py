"""The summands of u(a,b) ⋊ π for π of Arthur type, on a good line (Atobe, arXiv:2109.12819)."""

from __future__ import annotations

from bisect import bisect

from azcat.theory.arthur.criterion import nonzero_form
from azcat.theory.arthur.packets import ExtendedSegment, ExtendedSegments, SummandSizes
from azcat.theory.data.multisegment import STEP


def summand_rows(rows: ExtendedSegments, speh: SummandSizes) -> list[ExtendedSegments]:
    """Put two rows for (a, b) with the same μ into π's extended multisegment, in every way that is not zero.

    The principal series 1 ⋊ 1 of Sp(2) is irreducible, and 1 ⋊ St is not:

    >>> [len(summand_rows((ExtendedSegment(x, x, 0, 1),), (1, 1))) for x in (0, 2)]
    [1, 2]
    """
    a, b = speh
    A, B = a + b - STEP, a - b
    place = bisect(rows, (B, A), key=lambda row: (row.B, row.A))
    pairs = (
        (ExtendedSegment(A, B, l, eta), ExtendedSegment(A, B, l, eta if b % 2 else -eta))
        for l in range(max(0, b - a - 1) // 2, b // 2 + 1)  # noqa: E741 - the name in the literature
        for eta in ((1,) if 2 * l == b else (1, -1))
    )
    found = (nonzero_form((*rows[:place], *pair, *rows[place:])) for pair in pairs)
    return [summand for summand in found if summand is not None]
