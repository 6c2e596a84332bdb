"""What a user's query may do on SQLite, and a program that runs one query in bounded memory.

SQLite's limit on memory holds for a whole process, and one call of a function cannot be interrupted.
So a stranger's query gets a process of its own. This file imports nothing of azcat, to start quickly.
"""

import marshal
import signal
import sqlite3
import sys

_READING = {sqlite3.SQLITE_SELECT, sqlite3.SQLITE_READ, sqlite3.SQLITE_RECURSIVE, sqlite3.SQLITE_FUNCTION}
_INSPECTING_PRAGMAS = {"table_info", "table_xinfo", "table_list", "index_list", "index_info", "index_xinfo"}


def authorise(action: int, first: str | None, second: str | None, *_: str | None) -> int:
    allowed = (
        action in _READING
        or (action == sqlite3.SQLITE_PRAGMA and str(first).lower() in _INSPECTING_PRAGMAS)
        # SQLite asks this when it sets up a function such as json_each. A real update still fails.
        or (action == sqlite3.SQLITE_UPDATE and first == "sqlite_master")
    )
    return sqlite3.SQLITE_OK if allowed else sqlite3.SQLITE_DENY


def size_of(row: tuple[object, ...]) -> int:
    return sum(8 + len(value if isinstance(value, str | bytes) else str(value)) for value in row)


def _rows(uri: str, query: str, max_rows: int, max_bytes: int, memory: int) -> list[tuple[object, ...]]:
    """The names of the columns, and the rows up to the first one that is past a bound."""
    connection = sqlite3.connect(uri, uri=True, timeout=30)
    connection.executescript(f"PRAGMA query_only = ON; PRAGMA temp_store = MEMORY; PRAGMA hard_heap_limit = {memory}")
    connection.set_authorizer(authorise)
    cursor = connection.execute(query)
    rows: list[tuple[object, ...]] = [tuple(column[0] for column in cursor.description or ())]
    room = max_bytes
    for row in cursor:
        if (size := size_of(row)) > max_bytes:
            raise sqlite3.DataError("row too big")
        rows.append(row)
        room -= size
        if room < 0 or len(rows) > max_rows + 1:
            break
    return rows


def main() -> None:
    seconds, *request = marshal.loads(sys.stdin.buffer.read())
    if seconds and hasattr(signal, "alarm"):  # in case the parent dies before it can stop this
        signal.alarm(seconds)
    answer: object
    try:
        answer = _rows(*request)
    except MemoryError:
        answer = ("SQLITE_NOMEM", "out of memory")
    except sqlite3.Error as error:
        answer = (getattr(error, "sqlite_errorname", "SQLITE_ERROR"), str(error))
    sys.stdout.buffer.write(marshal.dumps(answer))


if __name__ == "__main__":
    main()
