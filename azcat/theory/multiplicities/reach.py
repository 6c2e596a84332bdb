"""Which data the factors of one datum depend on: higher orbits of its support, and smaller supports."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import lru_cache

from azcat.theory.data.fibres import block
from azcat.theory.data.langlands import line_support
from azcat.theory.data.lines import Kind
from azcat.theory.data.multisegment import EMPTY, STEP, Datum, LineSegment, Multisegment, points
from azcat.theory.data.orbits import line_orbit_dimension
from azcat.theory.invariants.genericity import open_dimension
from azcat.theory.multiplicities.standard import standard_terms, with_new_signs


def _holding(segments: Iterable[LineSegment], inner: LineSegment) -> int:
    return sum(b <= inner[0] and inner[1] <= e for b, e in segments)


def _segments_within(kind: Kind, support: Counter[int]) -> Iterator[LineSegment]:
    """One segment of each block, by falling end and then from longest to shortest."""
    for e in sorted((x for x in support if x >= 0 or not kind.is_self_dual), reverse=True):
        first = e
        while first - STEP in support and not (kind.is_self_dual and first == -e):
            first -= STEP
        yield from ((b, e) for b in points((first, e)))


def parameters_above(kind: Kind, m: Multisegment) -> Iterator[Multisegment]:
    """Those whose orbits have that of m in their closure: at least as many segments hold each [b, e].

    >>> list(parameters_above(Kind.GL, Multisegment([(0, 2), (4, 4)])))
    [Multisegment([(0, 4)]), Multisegment([(0, 2), (4, 4)])]
    """
    support, own = line_support(Datum(m)), list(m)
    segments = list(_segments_within(kind, support))
    unfinished: list[tuple[int, Counter[int], list[LineSegment]]] = [(0, support, [])]
    while unfinished:
        place, left, chosen = unfinished.pop()
        if not left:
            found = Multisegment(chosen)
            if all(_holding(chosen, later) >= _holding(own, later) for later in segments[place:]):
                yield found
            continue
        segment = segments[place]
        needed, added = _holding(own, segment), block(kind, segment)
        used = Counter(x for part in added for x in points(part))
        while True:
            if _holding(chosen, segment) >= needed:
                unfinished.append((place + 1, left, chosen))
            if not used <= left:
                break
            left, chosen = left - used, chosen + added


def _signed_above(kind: Kind, m: Multisegment) -> Iterator[Datum]:
    higher = (other for other in parameters_above(kind, m) if other != m)
    return (datum for other in higher for datum in with_new_signs(kind, other, EMPTY))


@lru_cache(maxsize=4096)
def _all_above(kind: Kind, m: Multisegment) -> list[Datum]:
    return list(_signed_above(kind, m))


def is_open(kind: Kind, datum: Datum) -> bool:
    """If so there is nothing above it, and M(d) is irreducible."""
    return line_orbit_dimension(kind, datum) == open_dimension(kind, line_support(datum))


def data_above(kind: Kind, datum: Datum) -> list[Datum]:
    """The data on strictly higher orbits with the same product of signs. No other can be a factor of M(d)."""
    higher = [] if is_open(kind, datum) else _all_above(kind, datum.m)
    return [other for other in higher if other.sign_product() == datum.sign_product()]


def reached(kind: Kind, data: Iterable[Datum]) -> Iterator[Datum]:
    """Each datum whose Jacquet module is needed for those of some data of one size, by falling size.

    They come one at a time, so that whoever counts them can stop.
    """
    layer = set(data)
    yield from layer
    while layer:
        covered: set[Datum] = set()
        for datum in sorted(layer, key=lambda datum: line_orbit_dimension(kind, datum)):
            if datum in covered or is_open(kind, datum):
                continue
            for other in _signed_above(kind, datum.m):
                if other.sign_product() == datum.sign_product():
                    covered.add(other)
                    if other not in layer:
                        layer.add(other)
                        yield other
        terms = (term for datum in layer for x in datum.m.ends() for term, _ in standard_terms(kind, datum, x))
        layer = set()
        for term in terms:
            if term not in layer and not is_open(kind, term):
                layer.add(term)
                yield term
