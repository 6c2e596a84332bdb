"""Commands that write, stopped at the worst moments. And an upgrade among the clients of PostgreSQL."""

import os
import pty
import signal
import subprocess
import sys
import threading
import time
import weakref
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import psycopg
import pytest
import sqlalchemy as sa

import azcat
from azcat.store.postgresql import exclusion
from tests.helpers.databases import execute, wait_until
from tests.helpers.formats import restore

VERSION = "SELECT version_num FROM alembic_version"


@pytest.fixture
def lose_stop():
    """Sends the signal at the first statement with these words, inside a weakref callback."""
    listeners = []

    def arm(number, words):
        pending = [number]

        def listener(connection, cursor, statement, *rest):
            if pending and words in statement:
                weakref.finalize(set(), signal.raise_signal, pending.pop())

        sa.event.listen(sa.Engine, "after_cursor_execute", listener)
        listeners.append(listener)

    yield arm
    for listener in listeners:
        sa.event.remove(sa.Engine, "after_cursor_execute", listener)


@pytest.mark.filterwarnings("error::pytest.PytestUnraisableExceptionWarning")
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP], ids=lambda number: number.name)
def test_a_stop_in_a_weakref_callback_ends_the_command(number, lose_stop, cli):
    if signal.getsignal(number) == signal.SIG_IGN:
        pytest.skip("the tests run under nohup")
    restore("0001-unfinished", "old.db")
    for words, command in [
        ("UPDATE alembic_version", ["upgrade", "--db", "old.db", "--jobs", 1]),
        ("FROM derivatives", ["export", "out", "--db", "old.db"]),
        ("INSERT INTO azcat_build", ["build", "--group", "Sp", "--rank", 6, "--jobs", 1]),
    ]:
        lose_stop(number, words)
        status, _, err = cli(*command)
        assert (status, err.splitlines()[-1]) == (1, "error: interrupted")
    assert (sorted(os.listdir()), execute("old.db", VERSION)) == (["azcat.db", "old.db"], [("0001",)])
    assert execute("azcat.db", "SELECT * FROM builds WHERE finished") == []


def test_ctrl_c_is_not_lost_in_python_either(lose_stop):
    lose_stop(signal.SIGINT, "INSERT INTO azcat_build")
    with pytest.raises(KeyboardInterrupt):
        azcat.Catalogue().build("Sp", 6, jobs=1)


def test_a_closed_terminal_leaves_no_part_files():
    azcat.Catalogue().build("Sp", 1)
    script = """
import os, sys, time, azcat.cli.main, azcat.store.parquet
os.login_tty(0)
azcat.store.parquet.Draft.finish = lambda draft: (open("waiting", "w"), time.sleep(100))
azcat.cli.main.run(["export", "out"])
"""
    ours, theirs = pty.openpty()
    with subprocess.Popen(
        [sys.executable, "-c", script], stdin=theirs, preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL)
    ) as export:
        os.close(theirs)
        wait_until(Path("waiting").exists)
        assert list(Path("out").glob(".*.part"))
        os.close(ours)
    assert (export.returncode > 0, sorted(os.listdir())) == (True, ["azcat.db", "waiting"])


@pytest.fixture
def old(new_db):
    db = new_db("postgresql")
    restore("0001-unfinished", db)
    return db


def test_an_upgrade_names_the_client_that_it_waits_for_and_lets_others_read(old, cli, monkeypatch):
    monkeypatch.setattr(exclusion, "_PATIENCE_SECONDS", 1.5)
    with closing(psycopg.connect(old, application_name="notebook")) as client, ThreadPoolExecutor() as threads:
        client.execute("SELECT count(*) FROM supports")
        upgrade = threads.submit(cli, "upgrade", "--db", old)
        while not upgrade.done():
            assert execute(old, "SET lock_timeout = '10s'", "SELECT count(*) > 0 FROM derivatives") == [(True,)]
            time.sleep(0.1)
        status, _, err = upgrade.result()
        assert (status, err.count(f"process {client.info.backend_pid} (notebook, role ")) == (1, 2)
        assert ("idle in transaction" in err, "as it was" in err) == (True, True)
    assert execute(old, VERSION) == [("0001",)]


def test_a_reader_that_goes_on_does_not_deadlock_an_upgrade(old, monkeypatch):
    """The client holds one view, and asks for a table that the upgrade has locked while it waits for that view."""
    trying, lock = threading.Event(), exclusion._lock

    def lock_and_tell(driver, relations, mode, seconds):
        if mode == "ACCESS EXCLUSIVE":
            lock(driver, relations[:1], mode, seconds)
            trying.set()
        lock(driver, relations, mode, seconds)

    monkeypatch.setattr(exclusion, "_lock", lock_and_tell)
    with ThreadPoolExecutor() as threads:
        with psycopg.connect(old) as client:
            client.execute("SELECT count(*) FROM supports")
            upgrade = threads.submit(azcat.Catalogue(old).upgrade, jobs=1)
            assert trying.wait(60)
            assert client.execute("SELECT count(*) > 0 FROM builds").fetchone() == (True,)
            assert not upgrade.done()
        assert upgrade.result()
