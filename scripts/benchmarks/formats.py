"""What multiplicities cost, and what an upgrade does."""

from __future__ import annotations

import sqlite3
from contextlib import closing
from pathlib import Path

from azcat.store import schema
from azcat.store.address import Address
from azcat.store.formats import FORMATS
from azcat.store.writing.by_database import writer_for
from azcat.store.writing.migrate import migrate
from benchmarks.builds import builds
from benchmarks.measuring import RANK_9, emptied, watched

WITH_MULTIPLICITIES = (
    "--group Sp --rank 8 --parity good --multiplicities",
    "--group Sp --rank 6 --multiplicities",
    "--group GL --rank 7 --multiplicities",
)


def stored_multiplicities(folder: Path, repeats: int) -> None:
    builds(folder, repeats, WITH_MULTIPLICITIES)


def copy_as_format_0001(source: str, target: str) -> None:
    """Its columns have the values that they have today."""
    with writer_for(Address(target), print).locked_database() as connection:
        migrate(connection, "0001")
    with closing(sqlite3.connect(target)) as old:
        old.execute("ATTACH ? AS new", (source,))
        for table in filter(FORMATS["0001"].has, schema.metadata.tables.keys() - {schema.position.name}):
            names = [row[1] for row in old.execute(f"PRAGMA main.table_info({table})")]
            cells = ", ".join(f"flags & {FORMATS['0001'].flags}" if name == "flags" else name for name in names)
            old.execute(f"INSERT INTO main.{table} SELECT {cells} FROM new.{table}")
        old.commit()


def upgrade(folder: Path, repeats: int) -> None:
    print("| build | build, s | upgrade, s | ratio | memory, MB |\n|---|--:|--:|--:|--:|")
    for options in ("--group Sp --rank 7", RANK_9):
        runs = []
        for _ in range(repeats):
            new, old = emptied(folder / "new.db")(), emptied(folder / "old.db")()
            built, _ = watched(["build", *options.split(), "--db", new])
            copy_as_format_0001(new, old)
            runs.append((built, *watched(["upgrade", "--db", old])))
        built, seconds, megabytes = sorted(runs, key=lambda run: run[1] / run[0])[(repeats - 1) // 2]
        print(f"| `{options}` | {built:.1f} | {seconds:.1f} | {seconds / built:.2f} | {megabytes:.0f} |", flush=True)


PARTS = (stored_multiplicities, upgrade)
