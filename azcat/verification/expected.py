"""What a fresh enumeration says that some supports must hold."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

from azcat.batch.rows import WORD_ZERO, WORDS, Flag, Rows


class Expected(NamedTuple):
    """``place`` is (support, group_type, rank, max_exponent). A derivative is "kind rho exponent k"."""

    place: tuple[str, str, int, float]
    dual: str
    is_good_parity: bool
    steps: list[str]
    derivatives: list[str]


def _dictionaries(rows: Rows, table: str, columns: int) -> dict[int, dict[str, str]]:
    found: dict[int, dict[str, str]] = {}
    for key, *values in rows.tuples(table):
        text = " ".join("" if value is None else str(value) for value in values[:columns])
        found.setdefault(key - key % WORDS, {})[chr(WORD_ZERO + key % WORDS)] = text
    return found


def expected_rows(rows: Rows) -> dict[str, Expected]:
    steps, operators = _dictionaries(rows, "step", 3), _dictionaries(rows, "operator", 4)
    labels = rows.column("representation", "label")
    names = ("dual_offset", "flags", "derivatives", "trace")
    members: Iterator[tuple[Any, ...]] = zip(
        range(len(labels)), *(rows.column("representation", name) for name in names), strict=True
    )
    good_parity, found = Flag.GOOD_PARITY.value, {}
    for _, support, group, rank, exponent, dictionary, size, *_ in rows.tuples("support"):
        place = support, group, rank, exponent
        step, operator = steps.get(dictionary, {}).__getitem__, operators.get(dictionary, {}).__getitem__
        for row, offset, flags, derivatives, trace in islice(members, size):
            found[labels[row]] = Expected(
                place,
                labels[row + offset],
                bool(flags & good_parity),
                list(map(step, trace)),
                list(map(operator, derivatives[::3])),
            )
    return found


def expected_a_packets(rows: Rows) -> set[tuple[str, str]]:
    label_of = dict(zip(rows.column("representation", "id"), rows.column("representation", "label"), strict=True))
    return {(parameter, label_of[key]) for parameter, key in rows.tuples("a_member")}
