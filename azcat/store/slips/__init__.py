"""Slips in a user's query that raise no error and give a plausible wrong answer. Each gets a note."""

from __future__ import annotations

import re
from contextlib import closing

from azcat.base.columns import COLUMNS
from azcat.base.deadline import time_limit
from azcat.base.errors import InputError, TimeLimitExceeded
from azcat.store import database, user_sql
from azcat.store.readers import Reader
from azcat.store.slips.quotes import misspelt_names

# The columns that hold fractions as text.
_FRACTIONS = ("exponent", "line")
_NULLABLE = [name for name, column in COLUMNS.items() if column.type is bool and column.may_be_null]
_MENTIONS_ONE = re.compile(rf"\b({'|'.join((*_FRACTIONS, *_NULLABLE))})\b", re.IGNORECASE)
_PROBE_SECONDS = 1


def _may_have_rows(source: Reader, query: str) -> bool:
    try:
        with time_limit(_PROBE_SECONDS), closing(user_sql.run(source, query)) as rows:
            return len(list(rows)) > 1
    except (InputError, TimeLimitExceeded):
        return True


def _fraction_note(source: Reader, name: str) -> str:
    note = f"the column {name} is text, such as '1/2', and is not compared, sorted or computed with as a number"
    if name != "exponent":
        return f"{note}; test it for equality with such text"
    with source.reading() as connection:
        has_view = "exponents" in database.format_of(connection).views()
    way_to_it = "" if has_view else "; `azcat upgrade` adds that view to this catalogue"
    return f"{note}; {user_sql.EXPONENT_AS_NUMBER}{way_to_it}"


def slip_notes(source: Reader, query: str) -> list[str]:
    """Nothing for a query that cannot run: it gets an error instead."""
    is_sqlite = source.address.path is not None
    notes = misspelt_names(source, query) if is_sqlite and '"' in query else []
    if not _MENTIONS_ONE.search(query):
        return notes
    from azcat.store.slips.uses import Uses  # its parser takes longer to load than most queries take

    uses = Uses(query, "sqlite" if is_sqlite else "postgres")
    notes += [_fraction_note(source, name) for name in _FRACTIONS if uses.takes_for_a_number(name)]
    for flag in _NULLABLE:
        is_parity = flag == "is_good_parity"  # who asks for good parity does not expect GL
        if any(_may_have_rows(source, probe) for probe in uses.probes_for_nulls(flag, only_if_negated=is_parity)):
            where = "for GL" if is_parity else "where it is not known"
            notes.append(
                f"{flag} is NULL {where}; such rows pass neither WHERE {flag} nor WHERE NOT {flag}, "
                f"and sums and averages skip them; WHERE {flag} IS NULL finds them"
            )
    return notes
