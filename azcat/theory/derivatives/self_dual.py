"""Highest derivatives D_x, x ≠ 0, on good and bad lines (sections 9.2 and 9.3), and their socles."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping

from azcat.theory.data.lines import Kind
from azcat.theory.data.multisegment import (
    HALF_STEP,
    STEP,
    Datum,
    LineSegment,
    Multisegment,
    mirror,
    signed,
    with_mirrors,
)
from azcat.theory.derivatives.matching import best_matching


def _shorten(m: Multisegment, x: int, unprotected: Mapping[int, int]) -> Multisegment:
    """The paper's m′: unprotected segments lose the end x, and their mirrors the beginning -x."""
    c = unprotected.get(-x, 0)
    others = [(b, copies) for b, copies in unprotected.items() if b != -x]
    return m.changed(
        [((-x, x), c), *with_mirrors(((b, x), copies) for b, copies in others)],
        [((-x + STEP, x - STEP), c), *with_mirrors(((b, x - STEP), copies) for b, copies in others)],
    )


def _centred_pair(x: int) -> list[tuple[LineSegment, int]]:
    return [((-x, x), 1), ((-x + STEP, x - STEP), 1)]


def _shifted_pair(x: int) -> list[tuple[LineSegment, int]]:
    return [((-x + STEP, x), 1), ((-x, x - STEP), 1)]


def good_derivative(datum: Datum, x: int) -> tuple[int, Datum]:
    m, inner = datum.m, x - STEP
    t = m.count((-x, inner))
    has_inner = x == HALF_STEP or m.count((-inner, inner)) > 0  # at 1/2 it is empty, with sign +
    star = has_inner and m.count((-x, x)) > 0 and datum.sign(x) * datum.sign(inner) == (-1) ** (t + 1)

    at_x, below = dict(m.ending_at(x)), dict(m.ending_at(inner))
    if star:
        at_x[-x] -= 1
        if x != HALF_STEP:
            below[-inner] -= 1
    unprotected, _ = best_matching(at_x, below)
    if not unprotected:
        return 0, datum

    result = _shorten(m, x, unprotected)
    if unprotected.get(-x, 0) % 2:
        if star:
            result = result.changed(_centred_pair(x), _shifted_pair(x))
        elif t:
            result = result.changed(_shifted_pair(x), _centred_pair(x))
    minus = set(datum.minus)
    if not has_inner and (-1) ** t * datum.sign(x) < 0:
        minus.add(inner)
    return sum(unprotected.values()), signed(result, minus)


def bad_derivative(datum: Datum, x: int) -> tuple[int, Datum]:
    """With t odd, one copy j₀ of [-x, x-1] may not protect one copy i₀ of [-x+1, x].

    The paper leaves the copies open, but for t ≥ 3 the choice matters: the other copies must be
    matched first. So j₀ comes last, and passes over i₀ to the next free segment, exactly as a copy
    of [-x+1, x-1] would.
    """
    m = datum.m
    below = Counter(m.ending_at(x - STEP))
    if below[-x] % 2:
        below[-x] -= 1
        below[-x + STEP] += 1
    unprotected, _ = best_matching(m.ending_at(x), below)
    if not unprotected:
        return 0, datum
    result = _shorten(m, x, unprotected)
    if unprotected.get(-x, 0) % 2:
        result = result.changed(_centred_pair(x), _shifted_pair(x))
    return sum(unprotected.values()), Datum(result)


def derivative(kind: Kind, datum: Datum, x: int) -> tuple[int, Datum]:
    """The order k and the result of the highest derivative at x.

    >>> derivative(Kind.GOOD, Datum(Multisegment([(-2, 2)])), 2)
    (1, Datum(m=Multisegment([(0, 0)]), minus=frozenset()))
    """
    return good_derivative(datum, x) if kind is Kind.GOOD else bad_derivative(datum, x)


def _extensions(kind: Kind, datum: Datum, x: int) -> Iterator[Datum]:
    """Every datum that one move at x can make."""
    m, inner = datum.m, (-x + STEP, x - STEP)
    grown = []
    for b in [x, *m.ending_at(x - STEP)]:
        old = (b, x - STEP)
        if b == x or old != mirror(old) or m.count(old) >= 2:
            grown.append(m.changed(with_mirrors([(old, 1)]), with_mirrors([((b, x), 1)])))
    if kind is Kind.GOOD and (x == HALF_STEP or m.count(inner)):
        grown.append(m.changed([(inner, 1)], [((-x, x), 1)]))
    for candidate in grown:
        yield signed(candidate, datum.minus)
        if kind is Kind.GOOD and candidate.count((-x, x)) and not m.count((-x, x)):
            yield signed(candidate, datum.minus | {x})


def socle(kind: Kind, datum: Datum, x: int, times: int = 1) -> Datum:
    """S_x^(r): at each turn, the one extension with the same highest derivative, of order k+1."""
    order, reduced = derivative(kind, datum, x)
    for k in range(order + 1, order + times + 1):
        datum = next(found for found in _extensions(kind, datum, x) if derivative(kind, found, x) == (k, reduced))
    return datum
