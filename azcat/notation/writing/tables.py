"""Rows as a table, CSV, TSV, JSON, JSON Lines, LaTeX or Sage, written as they come."""

from __future__ import annotations

import json
import math
import re
import time
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from types import NoneType
from typing import Any, TextIO, TypeVar

from azcat.base.columns import BOOLEAN_COLUMNS
from azcat.base.errors import excerpt
from azcat.notation.writing.cells import TableRow, cell_text
from azcat.notation.writing.latex_table import latex_lines
from azcat.notation.writing.latex_text import notes_text

T = TypeVar("T")

_ROWS_MEASURED = 1000
_ROWS_AT_ONCE = 250
_PATIENCE = 0.1  # seconds
_FORMULA_START = frozenset("=+-@\t\r")
_HARMLESS = re.compile(r"=|-[0-9]+([./][0-9]+)?(_[A-Za-z0-9]+)?")  # a relation, or an exponent


def _delimited_cell(value: object, delimiter: str) -> str:
    """A spreadsheet would run text that starts like a formula, so it gets an apostrophe."""
    text = cell_text(value)
    if isinstance(value, str) and text[:1] in _FORMULA_START and not _HARMLESS.fullmatch(text):
        text = "'" + text
    if delimiter in text or '"' in text or "\n" in text or "\r" in text:
        return '"' + text.replace('"', '""') + '"'
    return text


def _delimited_column(values: Sequence[Any], delimiter: str) -> Iterable[str]:
    """`_delimited_cell` of each. Most columns hold plain labels or a few numbers, and need no call for each."""
    try:
        whole = "".join(values)
    except TypeError:
        if set(map(type, values)) in ({int}, {float}):
            return map({value: cell_text(value) for value in set(values)}.__getitem__, values)
    else:
        # Whatever starts a formula comes before the letters.
        if min(values) >= "A" and not any(map(whole.__contains__, '"\n\r')):
            return [f'"{text}"' if delimiter in text else text for text in values] if delimiter in whole else values
    return [_delimited_cell(value, delimiter) for value in values]


def _delimited(rows: Sequence[TableRow], delimiter: str) -> str:
    """The flags that end a row take few values together, so each such ending is written once."""
    start = len(rows[0])
    while start and isinstance(rows[0][start - 1], bool | NoneType):
        start -= 1
    endings = [tuple(row[start:]) for row in rows] if start < len(rows[0]) - 1 else []
    try:
        texts = {ending: delimiter.join([_delimited_cell(v, delimiter) for v in ending]) for ending in set(endings)}
    except TypeError:  # a later row has a list there
        texts = {}
    by_column = zip(*rows, strict=True)
    columns = [_delimited_column(values, delimiter) for values in islice(by_column, start if texts else None)]
    if texts:
        columns.append(map(texts.__getitem__, endings))
    # Readers skip an empty line.
    return "\n".join([line or '""' for line in map(delimiter.join, zip(*columns, strict=True))]) + "\n"


def _batches(items: Iterable[T], at_once: int) -> Iterator[list[T]]:
    """They grow only while the items come quickly. What came before a failure is still given."""
    remaining, size = iter(items), 1
    while True:
        batch: list[T] = []
        start = time.monotonic()
        try:
            batch.extend(islice(remaining, size))
        except (Exception, KeyboardInterrupt):
            if batch:
                yield batch
            raise
        if not batch:
            return
        size = min(2 * size, at_once) if time.monotonic() - start < _PATIENCE else 1
        yield batch


def _json_lines(columns: Sequence[str], rows: Iterable[TableRow]) -> Iterator[str]:
    flags = [name for name in columns if name in BOOLEAN_COLUMNS]
    encode = json.JSONEncoder(default=cell_text, allow_nan=False).encode
    for row in rows:
        values = dict(zip(columns, row, strict=True))
        values.update({name: bool(values[name]) for name in flags if values[name] in (0, 1)})
        try:
            yield encode(values)
        except ValueError:  # JSON has no infinity
            yield encode({k: str(v) if isinstance(v, float) and not math.isfinite(v) else v for k, v in values.items()})


def _aligned(columns: Sequence[str], rows: Iterable[TableRow]) -> Iterator[str]:
    def printable(value: object) -> str:
        text = cell_text(value)
        return text if text.isprintable() else "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)

    remaining = iter(rows)
    first = list(islice(remaining, _ROWS_MEASURED))
    widths = [max(len(printable(row[i])) for row in (columns, *first)) for i in range(len(columns))]
    numeric = [any(isinstance(row[i], int | float) for row in first) for i in range(len(columns))]
    for row in chain([columns, ["-" * width for width in widths]], first, remaining):
        cells = zip(map(printable, row), widths, numeric, strict=True)
        yield "  ".join(text.rjust(width) if right else text.ljust(width) for text, width, right in cells).rstrip()


def _json_list(columns: Sequence[str], rows: Iterable[TableRow], at_once: int) -> Iterator[str]:
    before = "[\n"
    for lines in _batches(_json_lines(columns, rows), at_once):
        yield before + ",\n".join(lines)
        before = ",\n"
    yield "\n]\n" if before == ",\n" else "[]\n"


def _python_lines(columns: Sequence[str], rows: Iterable[TableRow], notes: Sequence[str]) -> Iterator[str]:
    """For Sage's ``load`` and Python's ``import``. The notes come first as comments, for whoever opens the file."""
    yield from (f"# Note: {excerpt(note, 2_000)}." for note in notes)
    yield f"notes = {list(notes)!a}\ncolumns = {list(columns)!a}\nrows = ["
    yield from (f"{tuple(row)!a}," for row in rows)
    yield "]\nrows = [dict(zip(columns, row)) for row in rows]"


def table_text(
    columns: Sequence[str],
    rows: Iterable[TableRow],
    format: str,
    at_once: int = _ROWS_AT_ONCE,
    notes: Sequence[str] = (),
) -> Iterator[str]:
    """The text in pieces, each of at most ``at_once`` rows. Only LaTeX and Sage have a place for the ``notes``."""
    if format in ("csv", "tsv"):
        delimiter = "," if format == "csv" else "\t"
        return (_delimited(batch, delimiter) for batch in chain([[columns]], _batches(rows, at_once)))
    if format == "json":
        return _json_list(columns, rows, at_once)
    if format == "sage":
        lines = _python_lines(columns, rows, notes)
    else:
        lines = {"table": _aligned, "jsonl": _json_lines, "latex": latex_lines}[format](columns, rows)
    ending = [notes_text(notes)] if format == "latex" and notes else []
    return chain(("\n".join(batch) + "\n" for batch in _batches(lines, at_once)), ending)


def write_table(
    out: TextIO, columns: Sequence[str], rows: Iterable[TableRow], format: str, one_by_one: bool = False
) -> None:
    """With ``one_by_one``, and on a terminal, each row is written before the next is asked for."""
    for text in table_text(columns, rows, format, 1 if one_by_one or out.isatty() else _ROWS_AT_ONCE):
        out.write(text)
        out.flush()
