"""One task on PostgreSQL: the worker that computes the rows also writes them, by COPY."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import closing
from functools import cache
from typing import Any

from azcat.base.errors import AzcatError
from azcat.batch.rows import RECORDED_COLUMNS, WORD_COLUMNS, WORD_ZERO, WORDS, Columns, Rows, Tables
from azcat.store import postgresql
from azcat.store.address import Address, MissingCatalogue
from azcat.store.postgresql import locks

_ESCAPES = {"\\": r"\\", "\t": r"\t", "\n": r"\n", "\r": r"\r"}


@cache
def _word_texts() -> list[str]:
    return ["\n" if code == ord("\n") else f"{code - WORD_ZERO}," for code in range(WORD_ZERO + WORDS)]


def _column_texts(values: list[Any], holds_words: bool) -> list[str]:
    if holds_words:
        listed = "\n".join(values).translate(_word_texts())
        return ("{" + listed.replace("\n", "}\n{") + "}").replace(",}", "}").split("\n")
    example = next((value for value in values if value is not None), None)
    if isinstance(example, bytes):
        return [r"\N" if value is None else rf"\\x{value.hex()}" for value in values]
    if isinstance(example, str):
        together = "".join(filter(None, values))
        if any(character in together for character in _ESCAPES):
            values = [value and value.translate(str.maketrans(_ESCAPES)) for value in values]
    return [r"\N" if value is None else str(value) for value in values]


def copy_texts(columns: Columns, tables: Tables) -> dict[str, str]:
    texts = {}
    for table, values in tables.items():
        if values:
            names = columns[table]
            cells = [
                _column_texts(values[place :: len(names)], name in WORD_COLUMNS) for place, name in enumerate(names)
            ]
            texts[table] = "\n".join(map("\t".join, zip(*cells, strict=True))) + "\n"
    return texts


def copy(driver: Any, columns: Columns, texts: Mapping[str, str]) -> None:
    for table, text in texts.items():
        statement = f"COPY azcat_{table} ({','.join(columns[table])}) FROM STDIN"
        with driver.cursor() as cursor, cursor.copy(statement) as stream:
            stream.write(text)


def store_task(address: Address, token: int, produce: Callable[[Any], Rows], task: object) -> int:
    """Safe to repeat: the task's record is written with its rows, and only once."""
    tables = dict(produce(task).tables)
    record = tables.pop("unit")
    texts = copy_texts(RECORDED_COLUMNS, tables)
    claim = f"INSERT INTO azcat_unit ({','.join(RECORDED_COLUMNS['unit'])}) VALUES (%s, %s, %s, %s)"
    try:
        with closing(postgresql.connect(address)) as driver:
            postgresql.begin(driver, write=True, patient=True)
            # A crash of the server loses whole tasks only, and the build's last commit waits for the disk.
            driver.execute("SET LOCAL synchronous_commit = off; SET LOCAL idle_in_transaction_session_timeout = '5min'")
            locks.join(driver, address, token)
            if driver.execute(f"{claim} ON CONFLICT DO NOTHING", record).rowcount:
                copy(driver, RECORDED_COLUMNS, texts)
            driver.commit()
    except MissingCatalogue:
        raise AzcatError(f"a worker finds no database at {address}") from None
    except postgresql.load_psycopg().Error as error:
        raise address.failure(error) from None
    return int(record[-1])
