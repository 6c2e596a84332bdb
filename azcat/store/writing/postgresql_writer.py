"""Building in PostgreSQL: this process holds the lock and hands out units, and the workers write."""

from __future__ import annotations

import os
import shutil
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from functools import partial
from typing import Any

import sqlalchemy as sa

from azcat.base.errors import AzcatError
from azcat.batch.rows import Rows
from azcat.store import database, postgresql
from azcat.store.failures import translating
from azcat.store.postgresql import locks
from azcat.store.postgresql.copying import store_task
from azcat.store.writing import room
from azcat.store.writing.migrate import migrate
from azcat.store.writing.writer import Demand, Runner, Writer

_SIZES = """
    SELECT coalesce(sum(pg_total_relation_size(oid)), 0), pg_size_bytes(current_setting('max_wal_size'))
    FROM pg_class WHERE relkind = 'r' AND relname LIKE 'azcat%' AND pg_table_is_visible(oid)"""


class PostgresqlWriter(Writer):
    def demands(self, growth: room.Growth) -> list[Demand]:
        """The disk is known only for a server on this machine that shows where its data are."""
        for connect in (postgresql.connect, postgresql.connect_to_server):
            with (
                suppress(AzcatError, OSError, postgresql.load_psycopg().Error),
                closing(connect(self.address)) as driver,
            ):
                if os.path.isabs(driver.info.host) or driver.info.hostaddr in ("127.0.0.1", "::1"):
                    folder = driver.execute("SHOW data_directory").fetchone()[0]
                    needed = room.on_postgresql(growth, *map(int, driver.execute(_SIZES).fetchone()))
                    return [Demand(needed, shutil.disk_usage(folder).free, "the server's disk")]
                break
        return [Demand(growth.size, None)]

    @contextmanager
    def _lock(self) -> Iterator[sa.Connection]:
        with translating(self.address), locks.held(self.address) as token:
            if token is None:
                raise self.busy()

            def begin(connection: sa.Connection) -> None:
                locks.join(database.driver_of(connection), self.address, token)
                database.driver_of(connection).execute("SET LOCAL maintenance_work_mem = '128MB'")

            with database.connect(self.address, write=True) as connection:
                sa.event.listen(connection, "begin", begin)
                connection.info["token"] = token
                yield connection

    @contextmanager
    def locked_database(self) -> Iterator[sa.Connection]:
        try:
            postgresql.connect(self.address).close()
        except database.MissingCatalogue:
            postgresql.create_database(self.address)
        with self._lock() as connection:
            yield connection

    @contextmanager
    def locked(self, create: bool) -> Iterator[sa.Connection]:
        with self.locked_database() if create else self._lock() as connection:
            with connection.begin():
                try:
                    database.revision_of(connection, self.address)
                except database.MissingCatalogue:
                    if not create:
                        raise
                    migrate(connection)
            yield connection

    def load(
        self, connection: sa.Connection, produce: Callable[[Any], Rows], tasks: Iterable[Any], run: Runner
    ) -> Generator[int, None, None]:
        store = partial(store_task, self.address, connection.info["token"], produce)
        # Outside a transaction, a role's idle_session_timeout would end this connection while it waits.
        with connection.begin(), closing(run(store, tasks)) as counts:
            yield from counts

    def suspend_indexes(self, connection: sa.Connection) -> None:
        """Dropping an index waits for running queries and blocks new ones, so it is given up quickly."""
        try:
            connection.exec_driver_sql("SET LOCAL lock_timeout = '500ms'")
            super().suspend_indexes(connection)
        except sa.exc.DBAPIError as error:
            connection.rollback()
            if not isinstance(error.orig, postgresql.load_psycopg().errors.LockNotAvailable):
                raise
