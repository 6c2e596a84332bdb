"""One writer at a time on PostgreSQL.

A build holds its lock in a transaction that does nothing else, so that the lock ends with the build
even behind a pooler. With it goes a lock on a random token. Every transaction that writes first
checks that the token is still held, so the workers of a dead build write nothing.
"""

from __future__ import annotations

import secrets
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Any

from azcat.base.errors import AzcatError
from azcat.store import postgresql
from azcat.store.address import Address

# Advisory locks are named by two numbers. Each writing transaction shares _WRITING.
_BUILD, _WRITING, _TOKENS = f"{0x617A6361}, 1", f"{0x617A6361}, 2", 0x617A6362
# So that the server notices when the machine of a build is gone, and frees its locks.
_KEEP_ALIVE = (
    "SET LOCAL tcp_keepalives_idle = 30; SET LOCAL tcp_keepalives_interval = 10; SET LOCAL tcp_keepalives_count = 6"
)


@contextmanager
def held(address: Address) -> Iterator[int | None]:
    """The token, or None if another holds the lock."""
    token = secrets.randbits(31)
    with closing(postgresql.connect(address)) as driver:
        postgresql.begin(driver, write=True, patient=True)
        try:
            driver.execute(f"{_KEEP_ALIVE}; SET LOCAL lock_timeout = '3s'; SELECT pg_advisory_xact_lock({_BUILD})")
        except postgresql.load_psycopg().errors.LockNotAvailable:
            yield None
            return
        # Wait for the last transactions of a dead build. Going back to the savepoint gives that lock up again.
        driver.execute(
            f"SET LOCAL lock_timeout = 0; SAVEPOINT waiting; SELECT pg_advisory_xact_lock({_WRITING}); "
            f"ROLLBACK TO waiting; SELECT pg_advisory_xact_lock({_TOKENS}, {token})"
        )
        yield token


def join(driver: Any, address: Address, token: int) -> None:
    """Make the open transaction part of the build that holds the token."""
    driver.execute(f"{_KEEP_ALIVE}; SELECT pg_advisory_xact_lock_shared({_WRITING})")
    if driver.execute(f"SELECT pg_try_advisory_xact_lock_shared({_TOKENS}, {token})").fetchone()[0]:
        raise AzcatError(f"the build lost its connection to {address}")
