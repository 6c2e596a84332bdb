"""Rows as a file to download. Its name says whether they are all that was asked for."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any

from azcat.api.rewriting import rows_in_notation
from azcat.base.errors import InputError, excerpt
from azcat.base.version import VERSION
from azcat.notation.writing.tables import table_text
from azcat.web.messages import Reply
from azcat.web.pages.visit import Visit
from azcat.web.wording import for_visitors

# The ending of the file, and its type.
FORMATS = {
    "csv": ("csv", "text/csv"),
    "tsv": ("tsv", "text/tab-separated-values"),
    "json": ("json", "application/json"),
    "jsonl": ("jsonl", "application/x-ndjson"),
    "latex": ("tex", "application/x-tex"),
    "sage": ("py", "text/x-python"),
}


def chosen_format(visit: Visit) -> str | None:
    format = visit.argument("format")
    if format is not None and format.lower() not in FORMATS:
        raise InputError(f"unknown format '{excerpt(format)}'; use one of {', '.join(FORMATS)}")
    return format and format.lower()


def table_file(
    visit: Visit,
    subject: str,
    format: str,
    columns: Sequence[str],
    rows: Iterable[Sequence[Any]],
    *,
    notes: Sequence[str],
    is_complete: bool,
    is_cut: bool,
) -> tuple[Reply, Iterator[str]]:
    """The headers, and the text in pieces.

    ``is_complete`` says that finished builds cover the question, and ``is_cut`` that rows of its answer are left out.
    """
    (ending, media_type), notes = FORMATS[format], list(map(for_visitors, notes))
    is_whole = is_complete and not is_cut
    name = f"azcat_{subject}" if is_whole else f"azcat_{subject}_incomplete"
    headers = (
        ("Content-Disposition", f'attachment; filename="{name}.{ending}"'),
        ("Azcat-Complete", str(is_complete).lower()),
        ("Azcat-Notes", excerpt("; ".join(notes), 2_000).encode("ascii", "replace").decode()),
    )
    usage = f'# From azcat {VERSION}. In Sage: load("{name}.py"). In Python: from {name} import rows.'
    start = [f"{usage}\ncomplete = {is_complete}\n"] if format == "sage" else []
    written = rows_in_notation(columns, rows, format, "label", visit.names)
    pieces = chain(start, table_text(columns, written, format, notes=notes))
    return Reply("", f"{media_type}; charset=utf-8", headers=headers), pieces
