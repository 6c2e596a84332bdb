"""The rows that a unit of work produces, and how they are packed. docs/development.md explains it."""

from __future__ import annotations

import marshal
from collections.abc import Iterator
from enum import IntFlag
from typing import Any

from azcat.batch.numbering import Vector

# A representation's id is its support's id times this, plus its place in the support.
MEMBERS = 2**24
MAX_SUPPORTS = 2**36
# Derivatives and steps are lists of words below this, each kept as the character WORD_ZERO + word.
WORDS = 2**15
WORD_ZERO = 35
# A derivative's second word counts supports from its operator's base, up to this.
SUPPORT_WORDS = 2**10

COLUMNS = {
    "support": (
        "id",
        "label",
        "group_type",
        "rank",
        "max_exponent",
        "dictionary",
        "size",
        "self_dual_members",
        "packets",
        "arthur_members",
    ),
    "representation": (
        "id",
        "label",
        "dual_offset",
        "flags",
        "cuspidal",
        "packet_size",
        "packet_self_dual",
        "packet_duals",
        "derivatives",
        "trace",
    ),
    "operator": ("id", "kind", "rho", "exponent", "k", "base"),
    "step": ("id", "line", "initial_sequence", "extracted"),
    "a_member": ("parameter", "representation_id"),
}


class Flag(IntFlag):
    GOOD_PARITY = 1
    TEMPERED = 2
    DISCRETE = 4
    SUPERCUSPIDAL = 8
    COTEMPERED = 16
    DUAL_IN_PACKET = 32
    ARTHUR = 64
    HAS_MINUS_SIGN = 128


class Rows:
    """Each table's values in one flat list, row after row: the form that is cheapest to send and insert."""

    def __init__(self) -> None:
        self.tables: dict[str, list[Any]] = {table: [] for table in COLUMNS}

    def __getstate__(self) -> bytes:
        return marshal.dumps(self.tables, 4)  # pickle would remember every string it passes

    def __setstate__(self, state: bytes) -> None:
        self.tables = marshal.loads(state)

    def count(self, table: str) -> int:
        return len(self.tables[table]) // len(COLUMNS[table])

    def column(self, table: str, name: str) -> list[Any]:
        return self.tables[table][COLUMNS[table].index(name) :: len(COLUMNS[table])]

    def cell(self, table: str, row: int, name: str) -> int:
        """Where a value stands in the table's flat list."""
        return row * len(COLUMNS[table]) + COLUMNS[table].index(name)

    def tuples(self, table: str) -> Iterator[tuple[Any, ...]]:
        return zip(*[iter(self.tables[table])] * len(COLUMNS[table]), strict=True)


# A support that has A-parameters: its vector, its row, and the row of its first member.
ArthurSupport = tuple[Vector, int, int]
