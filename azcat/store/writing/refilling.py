"""The second half of a migration: computing all rows again, within its transaction."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import closing
from typing import Any

import sqlalchemy as sa

from azcat.base.errors import DamagedCatalogue
from azcat.base.progress import bar, note
from azcat.batch.plan import Plan, Unit, stored_tasks
from azcat.batch.pool import job_count, run_locally
from azcat.batch.production import produce, why_slow
from azcat.batch.rows import COLUMNS, WORD_COLUMNS, Rows
from azcat.store import ledger, schema
from azcat.store.writing import by_database
from azcat.store.writing.statistics import inform_planner

_WORTH_WORKERS = 10_000  # fewer representations take less time than a worker takes to start


def _produce(task: tuple[Plan, Unit]) -> Rows:
    return produce(*task)


def refill(connection: sa.Connection, held: int, options: Mapping[str, Any]) -> None:
    """Fill the emptied tables with what the builds had stored, which was ``held`` representations.

    ``options`` may have ``jobs``. Under plain Alembic it has not.
    """
    ledger.add_checksums(connection)
    builds = ledger.read_ledger(connection).builds
    if not builds and not held:
        return
    dialect = connection.dialect.name
    for reason in sorted({why_slow(build.bounds) or "" for build in builds} - {""}):
        note(f"upgrading on the slow path, in plain Python: {reason}")
    indexes = schema.indexes(dialect)
    for index in indexes:
        connection.execute(sa.schema.DropIndex(index, if_exists=True))
    stored = 0
    jobs = job_count(options.get("jobs")) if held > _WORTH_WORKERS else 1
    results = run_locally(_produce, stored_tasks(builds), jobs)
    with bar("upgrading", held) as advance, closing(results):
        for rows in results:
            stored += rows.count("representation")
            if stored > held:
                break
            by_database.insert(connection, COLUMNS, rows.tables, WORD_COLUMNS)
            advance(rows.count("representation"))
    if stored != held:
        more_or_fewer = "more" if stored > held else "fewer"
        raise DamagedCatalogue(f"it holds {held:,} representations, and its record of builds speaks of {more_or_fewer}")
    with bar("indexing"):
        for index in indexes:
            connection.execute(sa.schema.CreateIndex(index))
        inform_planner(connection)
