"""The disk check asks for what builds were seen to take, and not for much more."""

import os
import shutil
from types import SimpleNamespace

import pytest

import azcat
from azcat.store.writing.room import Growth, on_sqlite
from azcat.store.writing.sqlite_writer import SqliteWriter
from tests.helpers.databases import execute

MB = 10**6


def test_the_room_asked_for_covers_what_a_build_takes(monkeypatch):
    peak, settle = [], SqliteWriter.settle

    def measured(*arguments):
        peak.append(sum(map(os.path.getsize, os.listdir())))
        settle(*arguments)

    monkeypatch.setattr(SqliteWriter, "settle", measured)
    monkeypatch.setattr("azcat.store.writing.building._BULK_LOAD", 0)
    size = azcat.Catalogue().build("Sp", 5, jobs=1).estimated_bytes
    assert max(peak) < on_sqlite(Growth(size), 0, 0, 0).beside < 2.5 * os.path.getsize("azcat.db")


def test_a_little_more_for_a_large_catalogue_needs_little_unless_indexes_are_lacking():
    assert on_sqlite(Growth(0), 10_000 * MB, 0, 0) == (0, 0, 0)
    assert on_sqlite(Growth(100 * MB), 10_000 * MB, 0, 0).together < 250 * MB
    assert on_sqlite(Growth(0), 5_000 * MB, 0, 2) == (7_500 * MB, 6_500 * MB, 11_500 * MB)


def test_a_disk_of_50_mb_is_too_small_for_rank_6(db, cli, monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda path: SimpleNamespace(free=50 * MB))
    if "AZCAT_TEST_POSTGRESQL" in os.environ and db.startswith("postgresql"):
        pytest.skip("the server's disk may be out of sight")
    status, _, err = cli("build", "--db", db, "--group", "Sp", "--rank", 6)
    assert (status, "disk has 50.0 MB free" in err) == (2, True)


def test_the_folder_for_sorting_is_checked_also_when_only_indexes_are_left(cli, monkeypatch, tmp_path):
    azcat.Catalogue().build("Sp", 2)
    execute("azcat.db", "DROP INDEX azcat_representation_label")
    if not os.path.isdir("/dev/shm") or os.stat("/dev/shm").st_dev == tmp_path.stat().st_dev:
        pytest.skip("needs a second file system")
    monkeypatch.setenv("SQLITE_TMPDIR", "/dev/shm")
    monkeypatch.setattr(shutil, "disk_usage", lambda path: SimpleNamespace(free=0 if path == "/dev/shm" else 99 * MB))
    status, _, err = cli("build", "--group", "Sp", "--rank", 2)
    assert (status, "SQLITE_TMPDIR" in err) == (2, True)
