"""The records of builds and cuspidals, as far as they follow from one another."""

from __future__ import annotations

from collections.abc import Iterator

import sqlalchemy as sa

from azcat.store import ledger_rows, schema
from azcat.store.ledger import Ledger, stored_rows

# Format 0001 has no checksums, but only one version wrote it.
_FIRST_VERSION = "0.1.0"


def _disagreements(what: str, stored: ledger_rows.LedgerRow, wanted: dict[str, object]) -> Iterator[str]:
    for name, value in stored.items():
        if name != "checksum" and value != wanted[name]:
            yield f"{what} has the {name} {value!r}, and should have {wanted[name]!r}"


def record_faults(connection: sa.Connection, record: Ledger) -> Iterator[str]:
    """Each row must be the one that azcat would write for what it says. Reading the ledger held it to its checksum."""
    cuspidals = {row["name"]: row for row in stored_rows(connection, schema.cuspidal)}
    for rho in record.cuspidals.values() if record.builds else ():
        if rho.name not in cuspidals:
            yield f"the cuspidal {rho.name} is missing"
        else:
            yield from _disagreements(f"the cuspidal {rho.name}", cuspidals[rho.name], ledger_rows.cuspidal_row(rho))
    rows, reserved = {row["id"]: row for row in stored_rows(connection, schema.build)}, 0
    for number, build in enumerate(sorted((*record.builds, *record.multiplicities.builds), key=lambda b: b.id), 1):
        first = 0 if build.multiplicities else reserved
        wanted = ledger_rows.build_row(build._replace(id=number, first_support=first))
        wanted["version"] = rows[build.id]["version"] if "checksum" in rows[build.id] else _FIRST_VERSION
        yield from _disagreements(f"build {build.id}", rows[build.id], wanted)
        reserved += wanted["supports"]
