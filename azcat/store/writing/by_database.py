"""The writer for each kind of address."""

from __future__ import annotations

import sqlalchemy as sa

from azcat.batch.rows import Columns, Tables
from azcat.store.address import Address
from azcat.store.database import driver_of
from azcat.store.postgresql import copying
from azcat.store.writing import sqlite_writer
from azcat.store.writing.postgresql_writer import PostgresqlWriter
from azcat.store.writing.writer import Writer


def writer_for(address: Address) -> Writer:
    return (PostgresqlWriter if address.path is None else sqlite_writer.SqliteWriter)(address)


def insert(connection: sa.Connection, columns: Columns, tables: Tables) -> None:
    """Store rows in bulk, within the connection's open transaction."""
    if connection.dialect.name == "sqlite":
        sqlite_writer.insert(driver_of(connection), columns, tables)
    else:
        copying.copy(driver_of(connection), columns, copying.copy_texts(columns, tables))
