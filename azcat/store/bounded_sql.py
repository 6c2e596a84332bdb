"""A stranger's query: read-only like any user's, and bounded in time, memory and the size of its answer."""

from __future__ import annotations

import marshal
import math
import sqlite3
import subprocess
from collections.abc import Generator
from contextlib import closing
from typing import Any, NamedTuple

from azcat.base.deadline import current_deadline
from azcat.base.errors import AzcatError, InputError
from azcat.base.interpreter import python_executable
from azcat.store import database, user_sql
from azcat.store.address import Address
from azcat.store.failures import translating
from azcat.store.sqlite import console

MAX_CONSOLE_MEMORY = 200_000_000

_TOO_LARGE = "azcat: row too big"
# The server measures each row, so that a huge one is never sent. A cast is the way to fail in plain SQL.
_MEASURED = """
    SELECT * FROM (SELECT * FROM ({query}
    ) AS asked LIMIT {rows}) AS found
    WHERE CAST(CASE WHEN octet_length(CAST(ROW(found.*) AS text)) > {size} THEN '{failure}' ELSE 'true' END
        AS boolean)"""


class Answer(NamedTuple):
    """``is_cut`` says that the query has more rows."""

    columns: tuple[str, ...]
    rows: list[tuple[Any, ...]]
    is_cut: bool


def _too_large(max_bytes: int) -> InputError:
    return InputError(f"a row of the answer is larger than {max_bytes:,} bytes")


def _on_sqlite(address: Address, query: str, max_rows: int, max_bytes: int) -> Generator[tuple[Any, ...], None, None]:
    with database.reading(address) as connection:
        uri = database.driver_of(connection).uri
    deadline = current_deadline()
    seconds = deadline and max(0, deadline.left())
    request = (0 if seconds is None else math.ceil(seconds) + 1, uri, query, max_rows, max_bytes, MAX_CONSOLE_MEMORY)
    program = [python_executable(), "-I", "-S", console.__file__]
    try:
        child = subprocess.run(program, input=marshal.dumps(request), capture_output=True, timeout=seconds)
    except subprocess.TimeoutExpired:
        assert deadline is not None
        raise deadline.exceeded() from None
    if child.returncode:
        raise AzcatError(f"the process that ran the query died, with status {child.returncode}")
    answer = marshal.loads(child.stdout)
    if isinstance(answer, tuple):
        name, cause = answer
        if name == "SQLITE_NOMEM":
            raise InputError(f"the query needs more than {MAX_CONSOLE_MEMORY // 10**6} MB of memory")
        if cause == "row too big":
            raise _too_large(max_bytes)
        error = sqlite3.OperationalError(cause)
        error.sqlite_errorname = name
        with translating(address):
            raise user_sql.sqlite_failure(error, query)
    if not answer[0]:
        raise user_sql.read_only()
    yield from answer


def _on_postgresql(
    address: Address, query: str, max_rows: int, max_bytes: int
) -> Generator[tuple[Any, ...], None, None]:
    with database.reading(address) as connection:
        driver = database.driver_of(connection)
        if user_sql.checked_verb(query) == "explain":
            yield from user_sql.on_postgresql(driver, query, None)
            return
        # By itself first: what is one whole query cannot reach out of the brackets around it.
        with closing(user_sql.on_postgresql(driver, query, None)) as rows:
            yield next(rows)
        bare = query[: len(user_sql.code_of(query, strings="_").rstrip(" \t\r\n\f;"))]
        measured = _MEASURED.format(query=bare, rows=max_rows + 1, size=max_bytes, failure=_TOO_LARGE)
        try:
            with user_sql.refusing(), closing(driver.cursor().stream(measured)) as rows:
                yield from map(user_sql.plain_row, rows)
        except InputError as error:
            raise _too_large(max_bytes) if _TOO_LARGE in str(error) else error from None


def run_bounded(address: Address, query: str, max_rows: int = 1000, max_bytes: int = 1_000_000) -> Answer:
    """The first rows that fit. The limit on time is the current `time_limit`.

    On PostgreSQL, the server's own memory is for its administrator to bound.
    """
    user_sql.check_text(query)
    with closing((_on_sqlite if address.path else _on_postgresql)(address, query, max_rows, max_bytes)) as found:
        columns, rows, room = next(found), list[tuple[Any, ...]](), max_bytes
        for row in found:
            room -= console.size_of(row)
            if len(rows) == max_rows or room < 0:
                return Answer(columns, rows, True)
            rows.append(row)
    return Answer(columns, rows, False)
