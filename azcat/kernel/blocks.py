"""A datum on one line as the kernel takes it. blocks.pxi describes the blocks."""

from __future__ import annotations

from azcat.theory.data.lines import Kind
from azcat.theory.data.multisegment import Datum, Multisegment

KernelDatum = list[tuple[int, int, int]]


def to_blocks(kind: Kind, datum: Datum) -> KernelDatum:
    """The kernel's form of a datum: one (b, e, sign) for each segment together with its mirror."""
    blocks: KernelDatum = []
    for (b, e), copies in datum.m.items():
        if b + e > 0 or not kind.is_self_dual:
            blocks += [(b, e, 0)] * copies
        elif b + e == 0:
            blocks += [(b, e, datum.sign(e))] * copies if kind is Kind.GOOD else [(b, e, 0)] * (copies // 2)
    return blocks


def from_blocks(kind: Kind, blocks: KernelDatum) -> Datum:
    segments = [(b, e) for b, e, _ in blocks]
    if kind.is_self_dual:
        segments += [(-e, -b) for b, e, sign in blocks if not sign]
    return Datum(Multisegment(segments), frozenset([e for _, e, sign in blocks if sign < 0]))
