"""Kept connections, time limits, and damage."""

import os
import pickle
import shutil
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

import azcat
from azcat.base.deadline import time_limit
from azcat.base.errors import DamagedCatalogue, TimeLimitExceeded
from azcat.store import database, user_sql
from azcat.store.address import Address
from azcat.store.readers import Reader, remembered
from azcat.store.time_limits import limited
from tests.helpers.databases import execute, is_postgresql, wait_until

ENDLESS = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT {} FROM n"
OTHERS = "FROM pg_stat_activity WHERE datname = current_database() AND application_name = 'azcat'"
on_sqlite = pytest.mark.parametrize("dialect", ["sqlite"], indirect=True)
on_postgresql = pytest.mark.parametrize("dialect", ["postgresql"], indirect=True)


def count_builds(connection):
    return connection.exec_driver_sql("SELECT count(*) FROM builds").scalar()


def builds(reader):
    with reader.reading() as connection:
        return remembered(connection, count_builds)


def driver(reader):
    with reader.reading() as connection:
        return database.driver_of(connection)


@pytest.fixture
def reader(db):
    azcat.Catalogue(db).build("Sp", 1)
    with closing(Reader(Address(db))) as reader:
        assert builds(reader) == 1
        yield reader


def test_a_kept_connection_holds_nothing_and_sees_a_later_build(reader, db):
    with reader.reading() as connection:
        half_read = connection.exec_driver_sql("SELECT label FROM representations")
        half_read.fetchone()
    assert driver(reader) is driver(reader)
    if is_postgresql(db):
        wait_until(lambda: execute(db, f"SELECT state, backend_xmin {OTHERS}") == [("idle", None)], patience=10)
    azcat.Catalogue(db).build("SO", 1)
    assert builds(reader) == builds(pickle.loads(pickle.dumps(reader))) == 2


@on_sqlite
def test_a_read_during_a_build_does_not_keep_the_file_in_wal_mode(reader, db):
    with closing(sqlite3.connect(db, timeout=0, isolation_level=None)) as build:
        build.execute("PRAGMA journal_mode = WAL")
        assert builds(reader) == 1
        assert build.execute("PRAGMA journal_mode = DELETE").fetchall() == [("delete",)]


@on_sqlite
@pytest.mark.parametrize("put", [os.replace, shutil.copyfile])
def test_a_replaced_or_deleted_file_is_noticed(put, reader, db):
    for group in ("Sp", "GL"):
        azcat.Catalogue("other.db").build(group, 0)
    put("other.db", db)
    assert builds(reader) == 2
    os.remove(db)
    with pytest.raises(database.MissingCatalogue):
        builds(reader)


@on_postgresql
def test_a_kept_connection_that_the_server_ended_is_replaced(reader, db):
    assert (True,) in execute(db, f"SELECT pg_terminate_backend(pid, 5000) {OTHERS}")
    assert builds(reader) == 1


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_threads_and_a_forked_child_leave_each_other_alone(reader):
    with ThreadPoolExecutor(4) as threads:
        assert set(threads.map(builds, [reader] * 40)) == {1}
    with reader.reading() as busy:
        kept = driver(reader)
        if (child := os.fork()) == 0:
            try:
                database.discard(busy)
                os._exit(builds(reader) + (driver(reader) is kept))
            finally:
                os._exit(9)
        assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == 1
        assert (count_builds(busy), driver(reader)) == (1, kept)


@pytest.mark.parametrize("selected", ["count(*)", "i"])
def test_a_time_limit_stops_one_long_step_and_many_short_ones(selected, reader, db):
    with pytest.raises(TimeLimitExceeded), time_limit(0.1):
        for _ in user_sql.run(reader, ENDLESS.format(selected)):
            pass
    if is_postgresql(db):
        wait_until(lambda: not execute(db, f"SELECT 1 {OTHERS} AND state <> 'idle'"), patience=10)
    assert builds(reader) == 1


def test_a_time_limit_for_one_batch_of_a_stream(reader):
    with reader.reading() as connection, pytest.raises(TimeLimitExceeded), time_limit(0.05), limited(connection):
        connection.exec_driver_sql(ENDLESS.format("count(*)")).all()
    assert builds(reader) == 1


@on_sqlite
def test_a_time_limit_ends_a_wait_for_a_lock(reader, db):
    with closing(sqlite3.connect(db)) as other:
        other.execute("BEGIN EXCLUSIVE")
        for source in (reader, Reader(reader.address)):
            with pytest.raises(TimeLimitExceeded), time_limit(0.05):
                builds(source)


@on_sqlite
@pytest.mark.parametrize(
    "damage",
    [
        "UPDATE azcat_build SET version = CAST(x'ff' AS text)",
        "DELETE FROM alembic_version",
        "DROP VIEW representations",
        "UPDATE sqlite_master SET rootpage = 1 WHERE name = 'azcat_build'",
        "UPDATE sqlite_master SET sql = CAST(x'43524541544520ff' AS text) WHERE name = 'azcat_build'",
    ],
)
def test_damage_is_called_damage(damage, reader, db):
    execute(db, "PRAGMA writable_schema = ON", damage)
    with pytest.raises(DamagedCatalogue, match=r"test\.db is damaged: .*`azcat verify`"):
        list(user_sql.run(reader, "SELECT * FROM builds"))


@on_postgresql
def test_the_servers_word_for_corruption_is_called_damage(reader, db):
    body = "BEGIN RAISE 'invalid page' USING ERRCODE = 'data_corrupted'; END"
    execute(db, f"CREATE FUNCTION corrupt() RETURNS int LANGUAGE plpgsql AS $${body}$$")
    with pytest.raises(DamagedCatalogue, match="is damaged: invalid page"):
        list(user_sql.run(reader, "SELECT corrupt()"))
