"""The stored tables, value for value, against the rows of a fresh build."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import groupby
from operator import itemgetter
from typing import Any

import sqlalchemy as sa

from azcat.batch.rows import COLUMNS, MEMBERS, WORD_COLUMNS, WORD_ZERO, WORDS, Rows
from azcat.store.formats import Format
from azcat.store.queries import fetch

Cells = tuple[Any, ...]
Tables = dict[str, list[Cells]]
Layout = Mapping[str, Sequence[str]]

# For each column of words: the table that the first word of a term points into, and the words of a term.
_DICTIONARIES = {
    "derivatives": ("operator", 3),
    "trace": ("step", 1),
    "partition_word": ("partition", 1),
    "factors": ("polynomial", 2),
    "jacquet": ("jacquet_term", 3),
}
# The tables of facts: the column that places a row in its support, and how many of its values a support has.
KEYS = {
    "support": ("id", 1),
    "representation": ("id", MEMBERS),
    "a_member": ("representation_id", MEMBERS),
    "composition": ("id", MEMBERS),
}


def _getter(names: Sequence[str], *wanted: str) -> Callable[[Cells], Any]:
    return itemgetter(*map(names.index, wanted))


def _runs(numbers: Iterable[int]) -> Iterator[tuple[int, int]]:
    for _, run in groupby(enumerate(sorted(numbers)), key=lambda pair: pair[1] - pair[0]):
        members = [number for _, number in run]
        yield members[0], members[-1] + 1


def _as_text(words: object) -> object:
    """PostgreSQL's array as SQLite's text. One that holds something else than words stays, and so differs."""
    try:
        return "".join([chr(WORD_ZERO + word) for word in words]) if isinstance(words, list) else words
    except (TypeError, ValueError):
        return words


def _read(
    connection: sa.Connection, table: str, names: Sequence[str], key: str, ranges: Iterable[tuple[int, int]]
) -> list[Cells]:
    query = f"SELECT {', '.join(names)} FROM azcat_{table} WHERE {key} >= ? AND {key} < ?"
    rows = [row for ends in ranges for row in fetch(connection, query, *ends)]
    if connection.dialect.name == "sqlite" or WORD_COLUMNS.isdisjoint(names):
        return rows
    return [tuple(map(_as_text, row)) for row in rows]


def _stored_tables(connection: sa.Connection, layout: Layout, owner: str, supports: set[int]) -> Tables:
    """The rows of these supports, with the dictionaries that the table ``owner`` names."""
    runs, tables = list(_runs(supports)), {}
    for table in ("composition",) if owner == "composition" else ("support", "representation", "a_member"):
        key, width = KEYS[table]
        tables[table] = _read(connection, table, layout[table], key, [(a * width, b * width) for a, b in runs])
    firsts = set(map(_getter(layout[owner], "dictionary"), tables[owner]))
    ranges = sorted((first, first + WORDS) for first in firsts if isinstance(first, int) and abs(first) < 2**62)
    for name, (table, _) in _DICTIONARIES.items():
        if any(name in layout[user] for user in tables):
            tables[table] = _read(connection, table, layout[table], "id", ranges)
    return tables


def _decoded(tables: Tables, layout: Layout) -> Iterator[tuple[tuple[str, Any], Cells]]:
    """Each row of facts with its words looked up, since dictionaries depend on the order of the builds."""
    entries = {
        table: {key: tuple(entry) for key, *entry in tables.get(table, ())} for table, _ in _DICTIONARIES.values()
    }
    firsts = dict(map(_getter(layout["support"], "id", "dictionary"), tables.get("support", ())))

    def looked_up(name: str, value: Any, first: Any) -> object:
        table, width = _DICTIONARIES[name]
        try:
            words = [ord(letter) - WORD_ZERO for letter in value] if name in WORD_COLUMNS else [value]
            return tuple(word if place % width else entries[table][first + word] for place, word in enumerate(words))
        except (TypeError, KeyError):
            return "unreadable"

    for table in KEYS.keys() & tables.keys():
        for row in tables[table]:
            cells = dict(zip(layout[table], row, strict=True))
            key = cells[KEYS[table][0]]
            first = cells.pop("dictionary") if "dictionary" in cells else firsts.get(key // MEMBERS)
            yield (
                (table, key),
                tuple(
                    (name, looked_up(name, value, first) if name in _DICTIONARIES else repr(value))
                    for name, value in cells.items()
                ),
            )


def _name(connection: sa.Connection, table: str, key: int, fresh: Tables) -> str:
    named = "support" if table == "support" else "representation"
    known = dict(map(_getter(COLUMNS[named], "id", "label"), fresh.get(named, ())))
    labels = known if key in known else dict(_read(connection, named, ("id", "label"), "id", [(key, key + 1)]))
    return str(labels.get(key, f"the id {key}"))


def _offenders(connection: sa.Connection, fresh: Tables, stored: Tables, layout: Layout) -> Iterator[str]:
    ours, theirs = Counter(_decoded(fresh, layout)), Counter(_decoded(stored, layout))
    unmatched: defaultdict[tuple[str, Any], tuple[list[Cells], list[Cells]]] = defaultdict(lambda: ([], []))
    for side, rows in enumerate((ours - theirs, theirs - ours)):
        for key, row in rows.elements():
            unmatched[key][side].append(row)
    for number, ((table, key), (wanted, found)) in enumerate(sorted(unmatched.items())):
        if wanted and found:
            fault = "is wrong in " + ", ".join(name for name, value in wanted[0] if (name, value) not in found[0])
        else:
            fault = "lacks a row" if wanted else "has a row too many"
        # A report names only its first few, and a name costs a search.
        yield f"{_name(connection, table, key, fresh) if number < 10 else key}: azcat_{table} {fault}"


def table_faults(connection: sa.Connection, rows: Rows, format: Format) -> tuple[Counter[str], Iterable[str]]:
    """How many rows of facts each table has for the supports of these fresh rows, and the ones that differ."""
    layout, owner = format.columns(), "composition" if rows.count("composition") else "support"
    values = format.stored(rows)
    fresh = {table: list(zip(*[iter(values[table])] * len(names), strict=True)) for table, names in layout.items()}
    _, width = KEYS[owner]
    stored = _stored_tables(connection, layout, owner, {key // width for key in rows.column(owner, "id")})
    fresh = {table: fresh[table] for table in stored}
    same = all(
        found == fresh[table] or (len(found) == len(fresh[table]) and set(found) == set(fresh[table]))
        for table, found in stored.items()
    )
    seen = Counter({table: len(stored[table]) for table in KEYS.keys() & stored.keys()})
    return seen, () if same else _offenders(connection, fresh, stored, layout)
