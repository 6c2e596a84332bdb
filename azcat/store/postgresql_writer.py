"""Building in PostgreSQL: this process holds the lock and hands out units, and the workers write."""

from __future__ import annotations

import os
import shutil
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager, suppress
from functools import partial

import sqlalchemy as sa

from azcat.batch.plan import Plan
from azcat.store import database, schema
from azcat.store.address import load_psycopg
from azcat.store.migrate import migrate
from azcat.store.postgresql_copy import BUILD_LOCK, LOCK_SPACE, WORKER_LOCK, store_unit
from azcat.store.writer import Runner, Writer

# So that the server notices a dead build, even in the middle of an index, and frees its lock.
_SETTINGS = {
    "client_connection_check_interval": "1s",
    "tcp_keepalives_idle": "30",
    "tcp_keepalives_interval": "10",
    "tcp_keepalives_count": "6",
    "idle_session_timeout": "0",
    "maintenance_work_mem": "128MB",
}


def _wait_at_most(connection: sa.Connection, time: str) -> None:
    connection.execute(sa.select(sa.func.set_config("lock_timeout", time, True)))


def _timed_out(error: sa.exc.DBAPIError) -> bool:
    return isinstance(error.orig, load_psycopg().errors.LockNotAvailable)


class PostgresqlWriter(Writer):
    def free_bytes(self) -> int | None:
        """Known only for a server on this machine that shows where its data are."""
        psycopg = load_psycopg()
        for overrides in ({}, {"dbname": "postgres"}):
            with suppress(psycopg.Error, OSError), self.address.connect_postgresql(**overrides) as connection:
                if os.path.isabs(connection.info.host) or connection.info.hostaddr in ("127.0.0.1", "::1"):
                    return shutil.disk_usage(connection.execute("SHOW data_directory").fetchone()[0]).free
                break
        return None

    def _create_database(self) -> None:
        psycopg = load_psycopg()
        settings = self.address.settings()
        name = settings.get("dbname") or os.environ.get("PGDATABASE") or settings.get("user", "")
        try:
            with self.address.connect_postgresql(dbname="postgres", autocommit=True) as connection:
                connection.execute(psycopg.sql.SQL("CREATE DATABASE {}").format(psycopg.sql.Identifier(name)))
        except (psycopg.errors.DuplicateDatabase, psycopg.errors.UniqueViolation):
            return  # another build was quicker
        except psycopg.Error as error:
            raise self.address.failure(error) from None

    def _lock(self, connection: sa.Connection) -> None:
        for name, value in _SETTINGS.items():
            with suppress(sa.exc.DBAPIError), connection.begin():  # older servers lack some
                connection.execute(sa.select(sa.func.set_config(name, value, False)))
        try:
            with connection.begin():
                _wait_at_most(connection, "3s")
                connection.execute(sa.select(sa.func.pg_advisory_lock(LOCK_SPACE, BUILD_LOCK)))
        except sa.exc.DBAPIError as error:
            raise self.busy() if _timed_out(error) else error from None
        with connection.begin():  # wait for the last transactions of a dead build's workers
            connection.execute(sa.select(sa.func.pg_advisory_xact_lock(LOCK_SPACE, WORKER_LOCK)))

    @contextmanager
    def locked(self, create: bool) -> Iterator[sa.Connection]:
        if create:
            try:
                with database.connect(self.address):
                    pass
            except database.MissingCatalogue:
                self._create_database()
        with database.connect(self.address, write=True) as connection:
            self._lock(connection)
            try:
                with connection.begin():
                    database.revision_of(connection, self.address)
            except database.MissingCatalogue:
                if not create:
                    raise
                migrate(connection)
            yield connection

    def load(self, connection: sa.Connection, plan: Plan, run: Runner) -> Generator[int, None, None]:
        with connection.begin():
            lock_holder = connection.execute(sa.select(sa.func.pg_backend_pid())).scalar_one()
        with closing(run(partial(store_unit, self.address, lock_holder, plan), plan.units())) as counts:
            yield from counts

    def index_names(self, connection: sa.Connection) -> set[str]:
        return set(connection.scalars(sa.text("SELECT indexname FROM pg_indexes WHERE schemaname = current_schema()")))

    def suspend_indexes(self, connection: sa.Connection) -> None:
        """Dropping an index waits for running queries and blocks new ones, so it is given up quickly."""
        try:
            _wait_at_most(connection, "500ms")
            super().suspend_indexes(connection)
        except sa.exc.DBAPIError as error:
            connection.rollback()
            if not _timed_out(error):
                raise

    def restore_indexes(self, connection: sa.Connection) -> None:
        super().restore_indexes(connection)
        with connection.begin():
            connection.exec_driver_sql("ANALYZE " + ", ".join(schema.metadata.tables))
