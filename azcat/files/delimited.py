"""Data in a column of a CSV or TSV file, or of one of our own aligned tables."""

from __future__ import annotations

import csv
import re
from collections import deque
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from azcat.base.errors import InputError
from azcat.base.limits import MAX_TEXT
from azcat.files.records import DATA_COLUMNS, Item, column_name, data_column, is_blank, item_of, unquoted
from azcat.notation.reading.statements import Numbered

_DELIMITERS = ("\t", ",", ";", "|", " ")
_MOST_LINES_IN_A_ROW = 20
_ALIGNED_CELL = r"\S(?: ?\S)*+"


class Header(NamedTuple):
    """``column`` holds the data. In an aligned table, ``spans`` say where the headings stand."""

    delimiter: str
    names: list[str]
    column: str
    spans: list[tuple[int, int]]


def _cells(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        return re.findall(_ALIGNED_CELL, line)
    csv.field_size_limit(max(csv.field_size_limit(), 2 * MAX_TEXT))
    cells: list[list[str]] = []
    depth, is_unquoted = 0, '"' not in line and delimiter in ",;"
    for cell in next(csv.reader(re.findall(".++\n?|\n", line) or [""], delimiter=delimiter, skipinitialspace=True)):
        # A label that was typed without quotes falls apart at its own commas or semicolon.
        if not (depth and is_unquoted):
            cells.append([])
        cells[-1].append(cell)
        depth = max(0, depth + sum(map(cell.count, "([{")) - sum(map(cell.count, ")]}")))
    return [delimiter.join(parts).strip() for parts in cells]


def _aligned_cells(line: str, header: Header) -> list[str]:
    """An empty cell leaves only space, so the others are found under their headings."""
    cells = list(re.finditer(_ALIGNED_CELL, line))
    if len(cells) >= len(header.names):
        return [cell[0] for cell in cells]
    by_start, by_end = {cell.start(): cell[0] for cell in cells}, {cell.end(): cell[0] for cell in cells}
    return [by_start.get(start) or by_end.get(end, "") for start, end in header.spans]


def header_of(line: str, wanted: str | None) -> Header | None:
    """The line as a header, if it names the ``wanted`` column, or else one of the usual ones."""
    lowered = line.lower()
    if len(line) > 100_000 or not (
        wanted.partition("_")[0] in lowered if wanted else any(map(lowered.count, DATA_COLUMNS))
    ):
        return None
    spans = [cell.span() for cell in re.finditer(_ALIGNED_CELL, line)]
    found = [
        Header(delimiter, names, column, spans)
        for delimiter in _DELIMITERS
        if (column := data_column(names := list(map(column_name, _cells(line, delimiter))), wanted))
    ]
    return max(found, key=lambda header: len(header.names), default=None)


def _whole_rows(lines: Iterator[Numbered]) -> Iterator[Numbered]:
    """Join a quoted cell that runs over several lines. A quote that never closes spoils only its own line."""
    ahead: deque[Numbered] = deque()
    while entry := ahead.popleft() if ahead else next(lines, None):
        number, text = entry
        if text.count('"') % 2 and not is_blank(text) and re.search(r'(?:^|[,;\t|])[^\S\t]*+"(?:[^"]|"")*+$', text):
            ahead.extend(islice(lines, _MOST_LINES_IN_A_ROW - len(ahead)))
            closing = next((i for i, (_, later) in enumerate(ahead) if later.count('"') % 2), None)
            if closing is not None and re.match(r'(?:[^"]|"")*+"[^\S\t]*+(?:[,;\t|]|$)', ahead[closing][1]):
                text = "\n".join([text, *(ahead.popleft()[1] for _ in range(closing + 1))])
        if not is_blank(text):
            yield number, text


def _is_cut(line: str, header: Header, cells: list[str]) -> bool:
    """Whether a label with neither quotes nor L( ) around it seems to go on in the next cell."""
    label, following = [*cells[header.names.index(header.column) :], "", "?"][:2]
    if '"' in line or header.delimiter not in ",;" or not re.match(r"[\[ΔSs]", label):
        return False
    return bool(re.match(r"[\[Δπ]|[Ss]_?[0-9]", following)) or (
        header.delimiter == ";" and len(cells) > len(header.names)
    )


def _item(number: int, line: str, header: Header) -> Item:
    cells = _aligned_cells(line, header) if header.delimiter == " " else _cells(line, header.delimiter)
    if any(cells[len(header.names) :]):
        return Item(number, line, problem="the row has more cells than the header")
    if _is_cut(line, header, cells):
        return Item(number, line, problem=f"the label may go on past a {header.delimiter}; put it in quotes")
    return item_of(number, dict(zip(header.names, cells, strict=False)), header.column)


def table_items(header: Header, lines: Iterator[Numbered]) -> Iterator[Item]:
    if header.names.count(header.column) > 1:
        raise InputError(f"the header has two columns called {header.column}")
    for number, line in _whole_rows(lines):
        if (other := header_of(line, header.column)) and other.names == header.names:  # two exports in one file
            header = other
        elif len(header.names) == 1:
            yield item_of(number, {header.column: unquoted(line)}, header.column)
        else:
            yield _item(number, line, header)
