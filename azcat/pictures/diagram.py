"""The paper's diagram of one step, before it is drawn: segments on a grid, the biggest on top."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from azcat.base.limits import MAX_DIAGRAM_DIMENSION
from azcat.notation.writing.labels import both_sides, segment_text, step_texts, suffix
from azcat.theory.data.langlands import Langlands
from azcat.theory.data.lines import Kind, Line
from azcat.theory.data.multisegment import STEP, Datum, LineSegment, is_centred, mirror, points
from azcat.theory.duality.recursion import Step, labelled_mirror, labelled_order, labels_of, steps

_MOST_EMPTY_COLUMNS = 12


class Bar(NamedTuple):
    """One copy of a segment, between two columns. ``label`` is that of section 5.3.1, on a good line."""

    first: int
    last: int
    text: str
    sign: int
    label: int | None
    is_second_side: bool


class Frame(NamedTuple):
    """``sequence`` has the row of each Δ_j, which loses its end, and ``mirrors`` those that lose a beginning."""

    number: int
    line: str
    kind: str
    extracted: str
    columns: list[Fraction]
    bars: list[Bar]
    sequence: list[int]
    mirrors: list[int]


# A segment with its label, and 1 or -1 for its side of an ugly pair.
_Copy = tuple[LineSegment, int | None, int]


def is_drawable(data: Langlands) -> bool:
    return (
        sum(datum.size() * (2 if line.kind is Kind.UGLY else 1) for line, datum in data.parts) <= MAX_DIAGRAM_DIMENSION
    )


def _copies(line: Line, datum: Datum) -> list[_Copy]:
    if line.kind is Kind.GOOD:
        labelled = [
            (s, label) for s, copies in datum.m.items() for label, n in labels_of(s, copies).items() for _ in range(n)
        ]
        return [(s, label, 1) for s, label in sorted(labelled, key=lambda copy: labelled_order(*copy), reverse=True)]
    second = list(datum.m.mirrored())[::-1] if line.kind is Kind.UGLY else []
    return [*((s, None, 1) for s in list(datum.m)[::-1]), *((s, None, -1) for s in second)]


def _marked(line: Line, copies: list[_Copy], step: Step) -> tuple[list[int], list[int]]:
    if line.kind is Kind.GOOD:
        labelled = list(zip(step.sequence, step.labels, strict=True))
        mirrors = [copies.index((*labelled_mirror(*copy), 1)) for copy in labelled]
        return [copies.index((*copy, 1)) for copy in labelled], mirrors
    sequence = [copies.index((segment, None, 1)) for segment in step.sequence]
    if line.kind is Kind.GL:
        return sequence, []
    side = -1 if line.kind is Kind.UGLY else 1
    last_row = {copy: row for row, copy in enumerate(copies)}  # on a bad line, never the copy in the sequence
    return sequence, [last_row[mirror(segment), None, side] for segment in step.sequence]


def _frame(number: int, line: Line, datum: Datum, step: Step) -> Frame:
    copies = _copies(line, datum)
    sides = {sign: side for side, sign in both_sides(line)}
    # An exponent is a point and the sign of its side's offset: these sort alike, and faster than fractions.
    lean = line.centre_sign((0, 0))
    used = {(x, side * lean) for segment, _, side in copies for x in points(segment)}
    low, high = min(used)[0], max(used)[0]
    if not lean and (high - low) // STEP < len(used) + _MOST_EMPTY_COLUMNS:
        used = {(x, 0) for x in points((low, high))}
    column = {point: place for place, point in enumerate(sorted(used))}
    bars = [
        Bar(
            column[segment[0], side * lean],
            column[segment[1], side * lean],
            segment_text(sides[side], segment)
            + (suffix(sides[side]) if line.rho.type is None and len(sides) > 1 else ""),
            datum.sign(segment[1]) if label is not None and is_centred(segment) else 0,
            label,
            side < 0,
        )
        for segment, label, side in copies
    ]
    name, _, extracted = step_texts(line, step)
    exponents = [sides[sign * lean or 1].exponent(x) for x, sign in column]
    return Frame(number, name, line.kind.value, extracted, exponents, bars, *_marked(line, copies, step))


def frames(data: Langlands) -> Iterator[Frame]:
    number = 0
    for line, datum in data.parts:
        before = datum
        for step, remainder in steps(line.kind, datum):
            number += 1
            yield _frame(number, line, before, step)
            before = remainder.datum()
