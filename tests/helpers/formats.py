"""The catalogues under data/formats/, which stand for those that users hold."""

import gzip
from pathlib import Path

import psycopg

from azcat.batch.rows import WORD_COLUMNS, WORD_ZERO
from azcat.store.address import Address
from azcat.store.writing.by_database import writer_for
from azcat.store.writing.migrate import migrate
from tests.helpers.databases import execute, is_postgresql
from tests.helpers.reference import ROOT

FORMATS = ROOT / "data" / "formats"


def _for_postgresql(column, value):
    if column in WORD_COLUMNS:
        return [ord(character) - WORD_ZERO for character in value]
    return value


def restore(name, db):
    """Put a fixture at this address. PostgreSQL gets the tables of that format's migration, and the file's rows."""
    file = "fixture.db" if is_postgresql(db) else db
    Path(file).write_bytes(gzip.decompress((FORMATS / f"{name}.db.gz").read_bytes()))
    if not is_postgresql(db):
        return
    [(revision,)] = execute(file, "SELECT version_num FROM alembic_version")
    with writer_for(Address(db)).locked_database() as connection:
        migrate(connection, revision)
    tables = "SELECT name FROM sqlite_master WHERE type = 'table' AND name LIKE 'azcat%' AND name <> 'azcat_position'"
    with psycopg.connect(db) as connection:
        for (table,) in execute(file, tables):
            columns = [row[1] for row in execute(file, f"PRAGMA table_info({table})")]
            with connection.cursor().copy(f"COPY {table} ({', '.join(columns)}) FROM STDIN") as copy:
                for row in execute(file, f"SELECT * FROM {table}"):
                    copy.write_row(list(map(_for_postgresql, columns, row)))
    Path(file).unlink()
