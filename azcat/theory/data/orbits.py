"""The orbit of an L-parameter in the variety of those with its support."""

from __future__ import annotations

from azcat.theory.data.langlands import Langlands
from azcat.theory.data.lines import Kind
from azcat.theory.data.multisegment import Datum, length, points


def line_orbit_dimension(kind: Kind, datum: Datum) -> int:
    """The dimension of the group less that of the stabiliser, which counts maps between segments.

    >>> from azcat.theory.data.multisegment import Multisegment
    >>> [line_orbit_dimension(kind, Datum(Multisegment([(-2, 2)]))) for kind in (Kind.GL, Kind.GOOD)]
    [2, 1]
    """
    segments, linear = datum.m.items(), 0
    for (b, e), m in segments:
        for (b2, e2), n in segments:
            if b <= e2 and b2 <= e:  # each common point adds to the group
                linear += m * n * (length((max(b, b2), min(e, e2))) - (b2 <= b and e2 <= e))
    if not kind.is_self_dual:
        return linear
    at_zero = sum(n for (b, e), n in segments if 0 in points((b, e)))
    excess = sum(n for (b, e), n in segments if b <= 0 <= b + e) - at_zero
    return (linear + (excess if kind is Kind.GOOD else -excess)) // 2


def orbit_dimension(data: Langlands) -> int:
    return sum(line_orbit_dimension(line.kind, datum) for line, datum in data.parts)
