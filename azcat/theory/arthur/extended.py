"""Extended multisegments on one good line, in any admissible order (Atobe, arXiv:2012.07232).

The standard order is by rising B, then rising A. To change the order, (l, η) is traded for one number
μ = η (b - 2l) ∏ (-1)^(b_j - 1), where j runs over the earlier rows.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from azcat.theory.arthur.packets import ExtendedSegment, ExtendedSegments
from azcat.theory.data.multisegment import STEP, Datum, is_centred


class Numbered(NamedTuple):
    """A row ([A, B], μ)."""

    A: int
    B: int
    mu: int


def numbered(rows: Iterable[ExtendedSegment]) -> list[Numbered]:
    result, earlier = [], 1
    for row in rows:
        _, b = row.summand
        result.append(Numbered(row.A, row.B, row.eta * (b - 2 * row.l) * earlier))
        earlier *= 1 if b % 2 else -1
    return result


def unnumbered(rows: Iterable[Numbered]) -> ExtendedSegments:
    """The inverse of `numbered`, with η = + where 2l = b. A row with |μ| > b gets l < 0."""
    result, earlier = [], 1
    for A, B, mu in rows:
        b = (A - B) // STEP + 1
        result.append(ExtendedSegment(A, B, (b - abs(mu)) // 2, -1 if mu * earlier < 0 else 1))
        earlier *= 1 if b % 2 else -1
    return tuple(result)


def is_admissible(rows: Sequence[ExtendedSegment]) -> bool:
    """Whether no row comes after one whose A and B are both greater.

    >>> [is_admissible([ExtendedSegment(4, B, 0, 1), ExtendedSegment(2, 2, 0, 1)]) for B in (0, 4)]
    [True, False]
    """
    seen: set[tuple[int, int]] = set()
    for ends, _ in groupby((row.A, row.B) for row in rows):
        if any(ends[0] < A and ends[1] < B for A, B in seen):
            return False
        seen.add(ends)
    return True


def standard_key(row: Numbered) -> tuple[int, int]:
    return row.B, row.A


def reordered(rows: Iterable[Numbered], key: Callable[[Numbered], tuple[int, int]] = standard_key) -> list[Numbered]:
    """The same representation in another admissible order, reached by exchanging nested neighbours.

    In an exchange the inner row keeps its μ, and the μ of the outer row is reflected in it. A run of
    equal rows moves as one, and two reflections in it cancel.
    """
    runs: list[tuple[Numbered, int]] = []
    for row, run in groupby(rows):
        copies, place = len(list(run)), len(runs)
        while place and key(runs[place - 1][0]) > key(row):
            place -= 1
            passed, times = runs[place]
            if row.A - row.B > passed.A - passed.B:
                row = row._replace(mu=2 * passed.mu - row.mu) if times % 2 else row
            elif copies % 2:
                runs[place] = passed._replace(mu=2 * row.mu - passed.mu), times
        runs.insert(place, (row, copies))
    return [row for row, copies in runs for _ in range(copies)]


def standard_order(rows: Sequence[ExtendedSegment]) -> ExtendedSegments | None:
    """Rows in an admissible order, brought to the standard one. None if that shows them to be zero.

    >>> standard_order([ExtendedSegment(2, 2, 0, -1), ExtendedSegment(4, 0, 1, -1)])
    (ExtendedSegment(A=4, B=0, l=1, eta=-1), ExtendedSegment(A=2, B=2, l=0, eta=-1))
    """
    result = unnumbered(reordered(numbered(rows)))
    return result if all(row.l >= 0 for row in result) else None


def dual_rows(rows: ExtendedSegments) -> ExtendedSegments:
    """An extended multisegment of the dual: the order is reversed, and a and b change places."""
    sign = 1 if len(rows) % 2 else -1
    turned = (Numbered(A, -B, 1 - mu if A % STEP else sign * mu) for A, B, mu in reversed(numbered(rows)))
    return unnumbered(reordered(turned))


def tempered_rows(datum: Datum) -> ExtendedSegments | None:
    """The rows with b = 1 that give a tempered datum. None if it is not tempered."""
    if not all(is_centred(segment) for segment, _ in datum.m.items()):
        return None
    return tuple(ExtendedSegment(x, x, 0, datum.sign(x)) for x, copies in datum.centred() for _ in range(copies))
