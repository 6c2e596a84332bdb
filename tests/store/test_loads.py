"""Writers store awkward values as they were, and each task once."""

from functools import partial
from types import SimpleNamespace

import pytest

import azcat
from azcat.batch.pool import run_locally
from azcat.batch.rows import RECORDED_COLUMNS
from azcat.store.address import Address
from azcat.store.postgresql import locks
from azcat.store.postgresql.copying import store_task
from azcat.store.writing import by_database
from tests.helpers.databases import execute, is_postgresql

NAMES = ["a\tb\r\nc", "\\N", None, "", "ρ\\"]


def produce(task):
    things = [value for name in NAMES * 50 for value in (task, name, b"\0\\", True, "#$")]
    return SimpleNamespace(tables={"unit": [1, task, task + 1, 250], "thing": things})


@pytest.fixture
def writer(db, monkeypatch):
    azcat.Catalogue(db).build("GL", 0)
    monkeypatch.setitem(RECORDED_COLUMNS, "thing", ("task", "name", "raw", "flag", "trace"))
    raw, words = ("bytea", "smallint[]") if is_postgresql(db) else ("blob", "text")
    execute(db, f"CREATE TABLE azcat_thing (task integer, name text, raw {raw}, flag boolean, trace {words})")
    return by_database.writer_for(Address(db))


def test_values_arrive_as_they_were(writer, db):
    with writer.locked(create=False) as connection:
        assert list(writer.load(connection, produce, [1, 2], partial(run_locally, jobs=1))) == [250, 250]
        with connection.begin():
            by_database.insert(connection, RECORDED_COLUMNS, produce(3).tables)
        with connection.begin() as transaction:
            by_database.insert(connection, RECORDED_COLUMNS, produce(4).tables)
            transaction.rollback()
    terms = [0, 1] if is_postgresql(db) else "#$"
    expected = [(task, name, b"\0\\", True, terms) for task in (1, 2, 3) for name in NAMES * 50]
    assert execute(db, "SELECT * FROM azcat_thing") == expected


@pytest.mark.parametrize("dialect", ["postgresql"], indirect=True)
def test_a_repeated_task_writes_nothing_twice_and_an_orphan_writes_nothing(writer, db):
    with locks.held(writer.address) as token:
        assert [store_task(writer.address, token, produce, 1) for _ in range(2)] == [250, 250]
    with locks.held(writer.address), pytest.raises(azcat.AzcatError, match="lost its connection"):
        store_task(writer.address, token, produce, 2)
    assert execute(db, "SELECT count(*) FROM azcat_thing") == [(250,)]
