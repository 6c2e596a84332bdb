"""The door to the compiled kernel. What is too large for it, or finds it missing, goes to the theory."""

from __future__ import annotations

import os
from functools import lru_cache
from typing import TYPE_CHECKING

from azcat.notation.labels import label
from azcat.theory import arthur, recursion
from azcat.theory.langlands import Langlands
from azcat.theory.lines import Kind, Line
from azcat.theory.multisegment import Datum, Multisegment

if TYPE_CHECKING:
    from azcat.batch.bounds import Bounds
    from azcat.batch.plan import Directory

try:
    from azcat.batch.kernel import compiled
except ImportError:
    IS_COMPILED = False
else:
    IS_COMPILED = True

# The kernel's arrays hold 256 segments, and its keys 16 bits of a point.
MAX_POINTS = 241
MAX_RANK = 120
MAX_EXPONENT = 15_000
MAX_LINES = 256
KINDS = {Kind.GOOD: 0, Kind.BAD: 1, Kind.UGLY: 2, Kind.GL: 3}

Blocks = list[tuple[int, int, int]]


@lru_cache
def is_available() -> bool:
    return IS_COMPILED and not os.environ.get("AZCAT_NO_KERNEL")


def why_not(bounds: Bounds) -> str | None:
    """Why these bounds take the slow path, if they do."""
    if not IS_COMPILED:
        return "the compiled kernel is not installed; reinstall azcat with a C compiler at hand"
    if not is_available():
        return "AZCAT_NO_KERNEL is set"
    if bounds.rank > MAX_RANK or bounds.max_exponent > MAX_EXPONENT or len(bounds.lines) > MAX_LINES:
        return f"the kernel takes ranks up to {MAX_RANK}, exponents up to {MAX_EXPONENT:,} and {MAX_LINES} lines"
    return None


def producer(directory: Directory) -> compiled.Producer:
    return compiled.Producer(directory, [KINDS[line.kind] for line in directory.family.bounds.lines])


def to_blocks(kind: Kind, datum: Datum) -> Blocks:
    """The kernel's form of a datum: one (b, e, sign) for each segment together with its mirror."""
    blocks: Blocks = []
    for (b, e), copies in datum.m.items():
        if b + e > 0 or not kind.is_self_dual:
            blocks += [(b, e, 0)] * copies
        elif b + e == 0:
            blocks += [(b, e, datum.sign(e))] * copies if kind is Kind.GOOD else [(b, e, 0)] * (copies // 2)
    return blocks


def from_blocks(kind: Kind, blocks: Blocks) -> Datum:
    segments = [(b, e) for b, e, _ in blocks]
    if kind.is_self_dual:
        segments += [(-e, -b) for b, e, sign in blocks if not sign]
    return Datum(Multisegment(segments), frozenset([e for _, e, sign in blocks if sign < 0]))


def blocks_dual(kind: Kind, blocks: Blocks) -> Blocks:
    dual = compiled.dual(KINDS[kind], blocks) if is_available() else None
    return to_blocks(kind, recursion.line_dual(kind, from_blocks(kind, blocks))) if dual is None else dual


@lru_cache(maxsize=16)
def _labeller(line: Line) -> compiled.Labeller:
    return compiled.Labeller(line, KINDS[line.kind])


def blocks_label(line: Line, blocks: Blocks) -> str:
    found = _labeller(line).label(blocks) if is_available() else None
    return found or label(Langlands(line.group, ()).replacing(line, from_blocks(line.kind, blocks)))


@lru_cache(maxsize=4096)
def good_members(summands: arthur.LineParameter) -> arthur.Members:
    if not is_available() or sum(a * b for a, b in summands) > MAX_POINTS:
        return arthur.good_members(summands)
    return [
        (tuple(arthur.Row(*row) for row in rows), from_blocks(Kind.GOOD, blocks))
        for rows, blocks in compiled.good_members(*arthur.ordered_rows(summands))
    ]
