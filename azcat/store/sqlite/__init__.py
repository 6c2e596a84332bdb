"""Connecting to a catalogue's file."""

from __future__ import annotations

import sqlite3
from collections.abc import Callable
from pathlib import Path
from typing import Any
from weakref import WeakSet

from azcat.base.deadline import seconds_left

_BUSY_SECONDS = 30


class Connection(sqlite3.Connection):
    """It knows its cursors, because one that is left half read keeps the file locked, even after a rollback."""

    def __init__(self, uri: str, /, *arguments: Any, **options: Any) -> None:
        super().__init__(uri, *arguments, **options)
        self.uri = uri
        self._cursors: WeakSet[sqlite3.Cursor] = WeakSet()

    def cursor(self, *arguments: Any) -> Any:
        cursor = super().cursor(*arguments)
        self._cursors.add(cursor)
        return cursor

    def execute(self, sql: str, parameters: Any = (), /) -> sqlite3.Cursor:
        cursor: sqlite3.Cursor = self.cursor()
        return cursor.execute(sql, parameters)

    def close_cursors(self) -> None:
        for cursor in list(self._cursors):
            cursor.close()
        self._cursors.clear()

    def close(self) -> None:
        self.close_cursors()
        super().close()

    def stop_when(self, condition: Callable[[], bool] | None, seconds: float = _BUSY_SECONDS) -> None:
        """End a query once the condition holds, and wait for a lock for so many seconds at most."""
        self.execute(f"PRAGMA busy_timeout = {int(1000 * min(seconds, _BUSY_SECONDS)) + 1}")
        # With no condition there is still a handler: Python sees Ctrl-C only while it runs.
        self.set_progress_handler(condition or (lambda: False), 5_000 if condition else 500_000)


def _open(path: Path, mode: str) -> Connection:
    uri = f"{path.as_uri()}?{mode}"
    connection = sqlite3.connect(uri, uri=True, isolation_level=None, check_same_thread=False, factory=Connection)
    connection.stop_when(None)
    return connection


def connect(path: Path, write: bool) -> Connection:
    # Readers open read-write where they may, so that they can tidy up after a build that was killed.
    connection = _open(path, "mode=rw")
    if write:
        return connection
    connection.execute("PRAGMA query_only = ON")
    seconds = seconds_left()
    try:
        connection.stop_when(None, _BUSY_SECONDS if seconds is None else seconds)
        connection.execute("PRAGMA cache_size = -65536")  # the first statement that reads the file
        connection.stop_when(None)
    except sqlite3.Error as error:
        connection.close()
        # A file left in WAL mode cannot be opened in a read-only folder, except as one that never changes.
        name = getattr(error, "sqlite_errorname", "")
        if name not in ("SQLITE_CANTOPEN", "SQLITE_READONLY_DIRECTORY") or Path(f"{path}-wal").exists():
            raise
        connection = _open(path, "immutable=1")
        connection.execute("PRAGMA cache_size = -65536")
    return connection
