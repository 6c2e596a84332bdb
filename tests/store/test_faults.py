"""Real builds in real processes, stopped in every way."""

import os
import resource
import shutil
import signal
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing, suppress
from pathlib import Path

import psutil
import psycopg
import pytest

import azcat
from azcat.store.address import Address
from azcat.store.writing.by_database import writer_for
from tests.helpers.databases import contents, execute, is_postgresql, start, view_rows, wait_until

BUILD = ("build", "--group", "Sp", "--rank", "6", "--jobs", "2")
EARLIER = "SELECT * FROM representations WHERE rank <= 2 AND max_exponent <= 2 ORDER BY label"


@pytest.fixture(scope="module")
def undisturbed(new_db, dialect):
    db = new_db(dialect)
    for rank in (2, 6):
        azcat.Catalogue(db).build("Sp", rank)
    return contents(db)


@pytest.fixture
def earlier(db):
    azcat.Catalogue(db).build("Sp", 2)
    return execute(db, EARLIER)


def has_units(db):
    with suppress(sqlite3.OperationalError):
        return execute(db, "SELECT count(*) FROM azcat_unit")[0][0] > 0


def is_gone(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


def midway(db):
    """A build that has stored something and cannot finish until its workers are resumed."""
    build = start(*BUILD, "--db", db)
    wait_until(lambda: has_units(db))
    workers = psutil.Process(build.pid).children()
    for worker in workers:
        worker.suspend()
    assert len(workers) == 2
    return build, workers


def resume(workers):
    for worker in workers:
        with suppress(psutil.NoSuchProcess):
            worker.resume()


def check_recovery(db, cli, earlier, undisturbed):
    assert execute(db, EARLIER) == earlier
    assert execute(db, "SELECT rank FROM builds WHERE NOT finished") == [(6,)]
    assert "unfinished" in cli("stats", "--db", db).out
    assert not any(row.finished for row in azcat.Catalogue(db).stats())
    assert "unfinished" in cli("search", "--db", db, "--rank", 5, "--count").err
    assert cli(*BUILD, "--db", db).status == 0
    assert contents(db) == undisturbed
    assert is_postgresql(db) or os.listdir(Path(db).parent) == ["test.db"]


@pytest.mark.parametrize("fault", ["Ctrl-C", "SIGTERM", "kill -9", "dead worker"])
def test_a_stopped_build_resumes(fault, db, cli, earlier, undisturbed):
    build, workers = midway(db)
    if fault == "dead worker":
        workers[0].kill()
    else:
        build.send_signal({"Ctrl-C": signal.SIGINT, "SIGTERM": signal.SIGTERM, "kill -9": signal.SIGKILL}[fault])
    resume(workers)
    _, err = build.communicate(timeout=120)
    wait_until(lambda: all(map(is_gone, workers)))
    if fault != "kill -9":
        assert (build.returncode, "resumes it" in err, "Traceback" in err) == (1, True, False)
    check_recovery(db, cli, earlier, undisturbed)


def test_a_build_killed_among_its_indexes(db, cli, earlier, undisturbed):
    script = f"""
import os, signal, sqlalchemy, azcat
made = []
@sqlalchemy.event.listens_for(sqlalchemy.Engine, "after_cursor_execute")
def die(connection, cursor, statement, *rest):
    made.extend([statement] * ("INDEX" in statement and "CREATE" in statement))
    if len(made) == 2:
        os.kill(os.getpid(), signal.SIGKILL)
azcat.Catalogue({db!r}).build("Sp", 6)
"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == -signal.SIGKILL
    check_recovery(db, cli, earlier, undisturbed)


@pytest.mark.parametrize("dialect", ["sqlite"], indirect=True)
def test_a_full_disk(db, cli, earlier, undisturbed):
    """Past this limit the system refuses writes, as it does on a full disk."""
    build = start(*BUILD, "--db", db, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (6_000_000,) * 2))
    _, err = build.communicate(timeout=120)
    assert (build.returncode, "disk" in err, "Traceback" in err) == (1, True, False)
    check_recovery(db, cli, earlier, undisturbed)


def test_a_disk_that_holds_the_log_but_not_the_file_fails_the_build(cli):
    azcat.Catalogue().build("Sp", 4)
    limit = (os.path.getsize("azcat.db"),) * 2
    command = ("build", "--group", "SO", "--rank", "3", "--jobs", "1")
    build = start(*command, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, limit))
    out, err = build.communicate(timeout=120)
    assert (build.returncode, out, "not whole without azcat.db-wal" in err) == (1, "", True)
    assert (cli(*command).status, os.listdir()) == (0, ["azcat.db"])
    assert execute("azcat.db", "PRAGMA integrity_check") == [("ok",)]
    assert azcat.Catalogue().search(group="SO", rank=3).complete


def test_a_query_that_holds_rows_in_the_log_fails_the_build(monkeypatch):
    azcat.Catalogue().build("Sp", 1)
    monkeypatch.setattr("azcat.store.writing.sqlite_writer._CHECKPOINT_SECONDS", 0.1)
    writer = writer_for(Address())
    with (
        closing(sqlite3.connect("azcat.db")) as client,
        pytest.raises(azcat.AzcatError, match="still reading"),
        writer.locked(create=False) as connection,
    ):
        writer.prepare(connection)
        half_read = client.execute("SELECT * FROM representations")
        half_read.fetchone()
        with connection.begin():
            connection.exec_driver_sql("UPDATE azcat_build SET version = 'other'")


@pytest.mark.parametrize("dialect", ["postgresql"], indirect=True)
def test_a_lost_connection(db, cli, earlier, undisturbed):
    build, workers = midway(db)
    ours = "application_name = 'azcat' AND datname = current_database()"
    execute(db, f"SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE {ours}")
    resume(workers)
    _, err = build.communicate(timeout=120)
    assert (build.returncode, "connection" in err, "Traceback" in err) == (1, True, False)
    check_recovery(db, cli, earlier, undisturbed)


def test_readers_work_during_a_build_and_a_second_build_is_refused(db, cli, earlier, undisturbed):
    build, workers = midway(db)
    try:
        assert "computed" not in cli("show", "--db", db, "L([-1,0];S1+)").err
        assert "unfinished" in cli("sql", "--db", db, "SELECT count(*) FROM derivatives WHERE label = 'L(;S3+)'").err
        status, _, err = cli("build", "--db", db, "--group", "SO", "--rank", 1)
        assert (status, "another build" in err) == (1, True)
    finally:
        resume(workers)
    build.communicate(timeout=120)
    assert (build.returncode, contents(db)) == (0, undisturbed)


def test_other_bounds_after_an_abandoned_build(db, cli, new_db, dialect, monkeypatch):
    kind = type(writer_for(Address(db)))
    load = kind.load

    def only_the_first_unit(*arguments):
        with closing(load(*arguments)) as counts:
            yield next(counts)
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(kind, "load", only_the_first_unit)
        assert cli("build", "--db", db, "--group", "Sp", "--rank", 4, "--max-exponent", 6, "--jobs", 1).status == 1
    direct = new_db(dialect)
    for address in (db, direct):
        azcat.Catalogue(address).build("Sp", 3, max_exponent=7)
    assert "FAILED builds" in cli("verify", "--db", db, "--sample", 0).out
    for address in (db, direct):
        azcat.Catalogue(address).build("Sp", 4, max_exponent="13/2")
    assert execute(db, "SELECT count(*) FROM builds WHERE NOT finished") == [(0,)]
    assert view_rows(db) == view_rows(direct)


def test_a_build_beside_a_client_that_stays_connected(db, earlier):
    with closing(psycopg.connect(db) if is_postgresql(db) else sqlite3.connect(db)) as client:
        client.execute("SELECT * FROM representations").fetchall()
        azcat.Catalogue(db).build("Sp", 6, max_exponent=5)
        assert client.execute("SELECT count(*) FROM builds WHERE finished").fetchall() == [(2,)]


@pytest.mark.parametrize("journal", ["as built", "WAL"])
def test_one_file_in_a_read_only_folder(journal, tmp_path):
    azcat.Catalogue("built.db").build("Sp", 2)
    assert (os.listdir(), execute("built.db", "PRAGMA journal_mode")) == (["built.db"], [("delete",)])
    if journal == "WAL":
        execute("built.db", "PRAGMA journal_mode = WAL")
    with tempfile.TemporaryDirectory() as folder:
        mailed = shutil.copy("built.db", Path(folder, "a ?#% b.db"))
        mailed.chmod(0o444)
        os.chmod(folder, 0o555)
        script = f"""
import os, azcat
len(azcat.Catalogue("built.db").search())  # load everything while it can still be read
if os.getuid() == 0:
    os.setuid(65534)
print(len(azcat.Catalogue({str(mailed)!r}).search(rank=2)))
"""
        assert subprocess.check_output([sys.executable, "-c", script], text=True) == "26\n"
