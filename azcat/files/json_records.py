"""Data in JSON or JSON Lines: records, or a list of texts."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator
from itertools import chain

from azcat.base.errors import InputError
from azcat.base.limits import MAX_TEXT
from azcat.files.records import Item, column_name, data_column, is_blank, item_of
from azcat.notation.reading.statements import Numbered

_MAX_JSON_DOCUMENT = 50 * MAX_TEXT


def _json_item(number: int, value: object, wanted: str | None) -> Item:
    if isinstance(value, str) and not wanted:
        return Item(number, value)
    row = {column_name(key): cell for key, cell in value.items()} if isinstance(value, dict) else {}
    if (column := data_column(row, wanted)) is None:
        return Item(number, "", problem=f"the record has no {wanted or 'label'}")
    return item_of(number, row, column)


def _json_items(number: int, value: object, wanted: str | None) -> Iterator[Item]:
    """The service's answers hold their records under ``rows``."""
    rows = value.get("rows") if isinstance(value, dict) else None
    return (_json_item(number, record, wanted) for record in (rows if isinstance(rows, list) else [value]))


def _json_lines(lines: Iterable[Numbered], wanted: str | None) -> Iterator[Item]:
    for number, line in lines:
        if not is_blank(line) and line.strip() not in ("[", "]"):
            try:
                yield from _json_items(number, json.loads(re.sub(r",\s*+\}$", "}", line.strip().rstrip(","))), wanted)
            except (ValueError, RecursionError):
                yield Item(number, line, problem="the line is not a JSON record")


def _json_document(first: int, lines: Iterable[Numbered], wanted: str | None) -> Iterator[Item]:
    """JSON whose records run over several lines, or share one: a list of records, or several records."""
    parts, size = [], 0
    for _, line in lines:
        parts.append("" if is_blank(line) and line.strip() != "," else line)
        if (size := size + len(line)) > _MAX_JSON_DOCUMENT:
            raise InputError("this JSON is too large to read at once; put one record on each line")
    text, position, number, counted = "\n".join(parts), 0, first, 0
    while (position := re.compile(r"[\s,\[\]]*").match(text, position).end()) < len(text):  # type: ignore[union-attr]
        number, counted = number + text.count("\n", counted, position), position
        try:
            value, position = json.JSONDecoder().raw_decode(text, position)
        except (ValueError, RecursionError):
            raise InputError(f"line {number}: the record that starts here is not valid JSON") from None
        yield from _json_items(number, value, wanted)


def json_items(lines: Iterator[Numbered], wanted: str | None) -> Iterator[Item]:
    head = [next(lines)]
    while (head[-1][1].strip() == "[" or is_blank(head[-1][1])) and (following := next(lines, None)):
        head.append(following)
    if re.fullmatch(r"\s*+\{.*\}[\s,]*+", head[-1][1]):
        return _json_lines(chain(head, lines), wanted)
    return _json_document(head[0][0], chain(head, lines), wanted)


def starts_json(line: str) -> bool:
    return bool(re.match(r"""\s*+(?:\[\s*+\]?\s*+$|\[\s*+[{"]|\{\s*+(?:$|"(?![0-9])))""", line))
