"""What the views hold for some supports."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any, NamedTuple

import sqlalchemy as sa

from azcat.columns import VIEWS
from azcat.store.schema import views
from azcat.verification.columns import Columns

_LABELS_PER_QUERY = 900


class Stored(NamedTuple):
    """A row of ``representations``."""

    label: str
    group_type: str
    rank: int
    dual: str
    support: str
    packet: str
    cuspidal: str | None
    max_exponent: float
    is_good_parity: bool | None
    is_tempered: bool
    is_discrete: bool
    is_supercuspidal: bool
    is_cotempered: bool
    is_self_dual: bool
    dual_in_packet: bool
    is_arthur: bool
    is_unitary: bool | None


class Chunk(NamedTuple):
    rows: list[Stored]
    steps: Columns
    derivatives: Columns
    packets: list[tuple[Any, ...]]
    supports: list[tuple[Any, ...]]
    a_packets: list[tuple[Any, ...]]


def _within(view: str, *columns: Any) -> sa.Select[Any]:
    # Joining the empty text keeps the group from being the way into the indexes.
    table = views[view].c
    wanted = table.support.in_(sa.bindparam("supports", expanding=True))
    return sa.select(*columns).where(wanted, table.group_type.concat("") == sa.bindparam("group"))


def _as_columns(view: str) -> sa.Select[Any]:
    table = views[view].c
    cells: dict[str, Any] = {"exponent": sa.func.coalesce(table.get("exponent"), "")}
    cells.update({name: sa.cast(table[name], sa.Text) for name in ("step", "k") if name in table})
    texts = (sa.func.coalesce(sa.func.aggregate_strings(cells.get(name, table[name]), "|"), "") for name in VIEWS[view])
    return _within("representations", *texts).where(table.label == views["representations"].c.label)


@cache
def _queries() -> list[sa.Select[Any]]:
    row, members = views["representations"].c, views["a_packets"].c
    return [
        _within("representations", *row),
        _as_columns("trace_steps"),
        _as_columns("derivatives"),
        _within("packets", *views["packets"].c),
        _within("supports", *views["supports"].c),
        _within("representations", *members).where(members.label == row.label, row.is_arthur),
    ]


def read_chunk(connection: sa.Connection, group: str, supports: Sequence[str]) -> Chunk:
    values = {"group": group, "supports": supports}
    found: list[Any] = [connection.execute(query, values).cursor.fetchall() for query in _queries()]
    return Chunk(list(map(Stored._make, found[0])), list(found[1][0]), list(found[2][0]), *found[3:])


def duals_of(connection: sa.Connection, labels: Iterable[str]) -> dict[str, str]:
    row, wanted = views["representations"].c, sorted(labels)  # neighbours in the index are read together
    query = sa.select(row.label, row.dual).where(row.label.in_(sa.bindparam("labels", expanding=True)))
    found: dict[str, str] = {}
    for start in range(0, len(wanted), _LABELS_PER_QUERY):
        found.update(connection.execute(query, {"labels": wanted[start : start + _LABELS_PER_QUERY]}).cursor.fetchall())
    return found


def counts(connection: sa.Connection) -> dict[tuple[str, int], int]:
    row = views["representations"].c
    query = sa.select(row.group_type, row.rank, sa.func.count()).group_by(row.group_type, row.rank)
    return {(group, rank): count for group, rank, count in connection.execute(query)}


def size_of(connection: sa.Connection, view: str) -> int:
    return connection.execute(sa.select(sa.func.count()).select_from(views[view])).scalar_one()
