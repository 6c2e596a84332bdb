"""Getting a catalogue on PostgreSQL to oneself, as an upgrade must.

While a request for a lock waits, every new reader queues behind it, and a reader that holds one view and asks
for another deadlocks with it. So all locks are taken first, in short tries that keep nothing if they fail.
"""

from __future__ import annotations

import time
from collections.abc import Sequence
from typing import Any, NamedTuple

from azcat.base.errors import AzcatError, excerpt
from azcat.base.progress import note
from azcat.store.postgresql import load_psycopg

_PATIENCE_SECONDS = 60
_TRY_SECONDS = 0.5
_POLL_SECONDS = 0.1
_BLOCKERS_NAMED = 3

# Every read of ours begins at azcat_build, so that comes first.
_RELATIONS = """
    SELECT oid::regclass::text, relkind = 'r' FROM pg_class
    WHERE relnamespace = (SELECT relnamespace FROM pg_class WHERE oid = to_regclass('azcat_build'))
        AND (relkind = 'r' AND starts_with(relname, 'azcat_') OR relkind = 'v' AND relname = ANY(%s))
    ORDER BY relname <> 'azcat_build', relkind DESC, relname"""
_DEADLOCK_SECONDS = "SELECT setting::float / 1000 FROM pg_settings WHERE name = 'deadlock_timeout'"
_BLOCKERS = """
    SELECT DISTINCT l.virtualtransaction, l.pid, a.application_name, a.usename, host(a.client_addr), a.state,
        a.xact_start
    FROM pg_locks l LEFT JOIN pg_stat_activity a USING (pid)
    WHERE l.granted AND l.pid IS DISTINCT FROM pg_backend_pid() AND l.relation = ANY(%s::text[]::regclass[])
        AND l.database = (SELECT oid FROM pg_database WHERE datname = current_database())
    ORDER BY a.xact_start, l.pid"""


class _Blocker(NamedTuple):
    """A transaction that holds a lock. The server hides some of this about the sessions of other roles."""

    transaction: str
    pid: int | None
    program: str | None
    role: str | None
    host: str | None
    state: str | None

    def __str__(self) -> str:
        if self.pid is None:
            return "a prepared transaction (see pg_prepared_xacts)"
        facts = (self.program, self.role and f"role {self.role}", self.host and f"from {self.host}", self.state)
        return f"the server's process {self.pid} ({', '.join(excerpt(fact) for fact in facts if fact) or 'its own'})"


def _blockers(driver: Any, relations: Sequence[str]) -> list[_Blocker]:
    """The oldest first."""
    driver.execute("SELECT pg_stat_clear_snapshot()")
    return [_Blocker(*row[:-1]) for row in driver.execute(_BLOCKERS, [relations])]


def _named(blockers: Sequence[_Blocker]) -> str:
    more = len(blockers) - _BLOCKERS_NAMED
    return " and ".join([*map(str, blockers[:_BLOCKERS_NAMED]), *[f"{more} more"] * (more > 0)]) or "other clients"


def _lock(driver: Any, relations: Sequence[str], mode: str, seconds: float) -> None:
    end = time.monotonic() + seconds
    for name in relations:
        milliseconds = max(1, round(1000 * (end - time.monotonic())))
        driver.execute(f"SET LOCAL lock_timeout = {milliseconds}; LOCK TABLE {name} IN {mode} MODE")


def _try_to_lock(driver: Any, tables: Sequence[str], relations: Sequence[str]) -> bool:
    errors = load_psycopg().errors
    [(deadlock_seconds,)] = driver.execute(_DEADLOCK_SECONDS)
    driver.execute("SAVEPOINT locking")
    try:
        # This mode lets readers by. Autovacuum gives way only to one who waits past the check for deadlocks.
        _lock(driver, tables, "SHARE UPDATE EXCLUSIVE", min(3 * deadlock_seconds, _PATIENCE_SECONDS))
        # And this try ends before that check, which would fail a reader's query.
        _lock(driver, relations, "ACCESS EXCLUSIVE", min(_TRY_SECONDS, deadlock_seconds / 2))
    except (errors.LockNotAvailable, errors.DeadlockDetected):
        driver.execute("ROLLBACK TO locking; RELEASE locking")
        return False
    driver.execute("RELEASE locking; SET LOCAL lock_timeout = 0")
    return True


def exclude_others(driver: Any, views: Sequence[str]) -> None:
    """Lock the catalogue's tables and these views, as far as they exist, until the open transaction ends."""
    is_table = dict(driver.execute(_RELATIONS, [list(views)]).fetchall())
    relations, tables = list(is_table), [name for name in is_table if is_table[name]]
    end, named = time.monotonic() + _PATIENCE_SECONDS, set[int | None]()
    while relations and not _try_to_lock(driver, tables, relations):
        blockers = _blockers(driver, relations)
        oldest = blockers[0] if blockers else None
        if oldest and oldest.pid not in named:
            named.add(oldest.pid)
            note(f"waiting for {_named(blockers)} to end a transaction that uses the catalogue; others can still read")
        # Another try holds up the readers again, and is in vain while that transaction lasts.
        while True:
            if time.monotonic() > end:
                way_out = f", or run SELECT pg_terminate_backend({oldest.pid})," if oldest and oldest.pid else ""
                raise AzcatError(
                    f"an upgrade needs the catalogue to itself, and waited {_PATIENCE_SECONDS:g} s for "
                    f"{_named(blockers)}; end the open transaction{way_out} and try again"
                )
            time.sleep(_POLL_SECONDS)
            blockers = _blockers(driver, relations)
            if oldest is None or all(each.transaction != oldest.transaction for each in blockers):
                break
