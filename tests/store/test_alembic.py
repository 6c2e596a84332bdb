"""Alembic's own commands, from a clone."""

import io
import shutil
import sys

import pytest
from alembic import command
from alembic.config import Config
from alembic.util import CommandError

import azcat
from azcat.store.address import Address
from azcat.store.formats import NEWEST
from azcat.store.writing.by_database import writer_for
from tests.helpers.databases import execute
from tests.helpers.reference import ROOT


@pytest.fixture
def config(db, tmp_path, monkeypatch):
    monkeypatch.setenv("AZCAT_DB", db)
    monkeypatch.setattr("sys.path", list(sys.path))  # Alembic adds to it
    shutil.copytree(ROOT / "migrations", tmp_path / "migrations")
    return Config(shutil.copy(ROOT / "alembic.ini", tmp_path), stdout=io.StringIO())


def drafted(config, revision):
    script = command.revision(config, "draft", autogenerate=True, rev_id=revision)
    with open(script.path) as file:
        return [line.strip().partition("(")[0] for line in file if line.strip().startswith("op.")]


def test_upgrade_current_and_autogenerate(config, db):
    with pytest.raises(CommandError, match="no catalogue"):
        command.current(config)
    command.upgrade(config, "head")
    command.current(config)
    assert config.stdout.getvalue() == f"{NEWEST.revision} (head)\n"
    assert azcat.Catalogue().build("Sp", 1).added == len(azcat.Catalogue().search())
    execute(db, "CREATE TABLE mine (x integer)")
    assert drafted(config, "same") == []
    command.upgrade(config, "head")
    execute(db, "DROP TABLE azcat_unit", "DROP INDEX azcat_support_label")
    assert drafted(config, "mend") == ["op.create_table", "op.create_index"]
    command.upgrade(config, "head")
    assert drafted(config, "again") == []


def test_there_is_no_downgrade(config, db):
    command.upgrade(config, "head")
    with pytest.raises(CommandError, match="no way back"):
        command.downgrade(config, "-1")


@pytest.mark.parametrize("dialect", ["sqlite"], indirect=True)
def test_it_respects_a_build_and_another_programs_database(config, db):
    execute(db, "CREATE TABLE mine (x)")
    with pytest.raises(CommandError, match="some other database"):
        command.upgrade(config, "head")
    execute(db, "DROP TABLE mine")
    with writer_for(Address(db)).locked(create=True):
        command.current(config)
        with pytest.raises(CommandError, match="another build"):
            command.upgrade(config, "head")
