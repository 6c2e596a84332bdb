"""The whole result of a search, streamed."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain
from typing import Any

from azcat.api.rewriting import rows_in_notation
from azcat.api.search import Search
from azcat.base.deadline import time_limit
from azcat.base.errors import InputError, excerpt
from azcat.base.version import VERSION
from azcat.notation.writing.tables import table_text
from azcat.web.messages import Message, Reply
from azcat.web.pages.search import PARAMETERS, chosen_columns, open_search
from azcat.web.pages.visit import Visit

# The ending of the file, and its type.
FORMATS = {
    "csv": ("csv", "text/csv"),
    "tsv": ("tsv", "text/tab-separated-values"),
    "json": ("json", "application/json"),
    "jsonl": ("jsonl", "application/x-ndjson"),
    "latex": ("tex", "application/x-tex"),
    "sage": ("py", "text/x-python"),
}
_SAGE_USAGE = f'# From azcat {VERSION}. In Sage: load("azcat_search.py"). In Python: from azcat_search import rows.'
_ROWS_AT_ONCE = 2_000
_NO_LIMIT = 2**62

Batch = list[tuple[Any, ...]]


def _batches(visit: Visit, found: Search, limit: int) -> Iterator[Batch]:
    """Each is a short query with a time limit of its own, so that a slow client holds no transaction open."""
    after = visit.argument("after")
    while limit:
        with time_limit(None), time_limit(visit.time_limit):
            rows, after = found.page(min(limit, _ROWS_AT_ONCE), after)
        yield rows
        limit = 0 if after is None else limit - len(rows)


def download(visit: Visit) -> Iterator[Message]:
    visit.allow_only((*PARAMETERS, "format"))
    format = (visit.argument("format") or "csv").lower()
    if format not in FORMATS:
        raise InputError(f"unknown format '{excerpt(format)}'; use one of {', '.join(FORMATS)}")
    limit, found = visit.number("limit", 0, _NO_LIMIT), open_search(visit, chosen_columns(visit))
    notes = [*found.warnings, *found.notes]
    notes += [] if limit is None else [f"at most {limit} rows were asked for"]
    remaining = _batches(visit, found, _NO_LIMIT if limit is None else limit)
    batches = chain([next(remaining, [])], remaining)  # so that a query that fails at once gets its status
    rows = rows_in_notation(found.columns, chain.from_iterable(batches), format, "label", visit.names)
    start = [f"{_SAGE_USAGE}\ncomplete = {found.complete}\n"] if format == "sage" else []
    chunks = chain(start, table_text(found.columns, rows, format, notes=notes))
    ending, media_type = FORMATS[format]
    headers = (
        ("Content-Disposition", f'attachment; filename="azcat_search.{ending}"'),
        ("Azcat-Complete", str(found.complete).lower()),
        ("Azcat-Notes", excerpt("; ".join(notes), 2_000).encode("ascii", "replace").decode()),
    )
    yield Reply("", f"{media_type}; charset=utf-8", headers=headers)
    yield from (chunk.encode() for chunk in chunks if chunk)
