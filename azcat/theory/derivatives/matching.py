"""The best matching (section 9.1), and the derivatives and socles of GL that it defines."""

from __future__ import annotations

from collections.abc import Mapping

from azcat.theory.data.multisegment import STEP, Multisegment


def best_matching(at_x: Mapping[int, int], below: Mapping[int, int]) -> tuple[dict[int, int], dict[int, int]]:
    """The unprotected segments ending at x, and those ending at x-1 that protect nothing.

    Segments are given as {beginning: multiplicity}. From largest to smallest, each segment ending
    at x-1 protects the smallest free segment ending at x that it precedes.

    >>> best_matching({0: 1, 2: 1}, {-2: 1})
    ({2: 1}, {})
    """
    free: dict[int, int] = {}  # by falling beginning, so the smallest is the last
    idle = {}
    for b in sorted({*at_x, *below}, reverse=True):
        protectors = below.get(b, 0)
        while protectors and free:
            smallest, copies = free.popitem()
            if copies > protectors:
                free[smallest] = copies - protectors
            protectors = max(protectors - copies, 0)
        if protectors:
            idle[b] = protectors
        if at_x.get(b):
            free[b] = at_x[b]
    return free, idle


def left_derivative(m: Multisegment, x: int) -> tuple[int, Multisegment]:
    """The order and result of the highest left derivative L_x: unprotected segments lose their end."""
    free, _ = best_matching(m.ending_at(x), m.ending_at(x - STEP))
    if not free:
        return 0, m
    removed = [((b, x), copies) for b, copies in free.items()]
    return sum(free.values()), m.changed(removed, [((b, x - STEP), copies) for b, copies in free.items()])


def left_socle(m: Multisegment, x: int, times: int) -> Multisegment:
    """S_x, repeated: the smallest idle segment ending at x-1 grows, or else [x, x] is added."""
    _, idle = best_matching(m.ending_at(x), m.ending_at(x - STEP))
    grown = {}
    for b in sorted(idle):
        grown[b] = min(idle[b], times)
        times -= grown[b]
    grown[x] = times
    removed = [((b, x - STEP), copies) for b, copies in grown.items()]
    return m.changed(removed, [((b, x), copies) for b, copies in grown.items()])


def right_derivative(m: Multisegment, x: int) -> tuple[int, Multisegment]:
    order, result = left_derivative(m.mirrored(), -x)
    return order, result.mirrored()


def right_socle(m: Multisegment, x: int, times: int) -> Multisegment:
    return left_socle(m.mirrored(), -x, times).mirrored()
