"""What the views hold for some supports.

A representation's steps and derivatives come as one text each, with ``|`` between rows and a space
between columns: making a Python object of every cell would cost more than all the checks.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, reduce
from typing import Any, NamedTuple

import sqlalchemy as sa

from azcat.columns import VIEWS
from azcat.store.schema import views


class Stored(NamedTuple):
    """A row of ``representations``. A derivative is "kind rho exponent k result dual-of-result"."""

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
    steps: str | None
    derivatives: str | None


class Chunk(NamedTuple):
    rows: list[Stored]
    packets: list[tuple[Any, ...]]
    supports: list[tuple[Any, ...]]
    a_packets: list[tuple[Any, ...]]


def _joined(*columns: sa.ColumnElement[Any]) -> sa.ColumnElement[str]:
    space = sa.literal_column("' '", sa.Text)
    texts: list[sa.ColumnElement[str]] = [sa.type_coerce(column, sa.Text) for column in columns]
    return sa.func.aggregate_strings(reduce(lambda left, right: left + space + right, texts), "|")


@cache
def _queries() -> list[sa.Select[Any]]:
    row, step, derivative = (views[name].c for name in ("representations", "trace_steps", "derivatives"))
    result = views["representations"].alias("result").c
    its_dual = sa.select(result.dual).where(result.label == derivative.result).scalar_subquery()
    steps = _joined(step.step, step.line, step.initial_sequence, step.extracted)
    derivatives = _joined(
        derivative.kind,
        derivative.rho,
        sa.func.coalesce(derivative.exponent, ""),
        derivative.k,
        derivative.result,
        sa.func.coalesce(its_dual, "?"),
    )

    def within(view: str, *columns: Any) -> sa.Select[Any]:
        # Joining the empty text keeps the group from being the way into the indexes.
        table = views[view].c
        wanted = table.support.in_(sa.bindparam("supports", expanding=True))
        return sa.select(*columns).where(wanted, table.group_type.concat("") == sa.bindparam("group"))

    members = views["a_packets"].c
    return [
        within(
            "representations",
            *(row[name] for name in VIEWS["representations"]),
            sa.select(steps).where(step.label == row.label).scalar_subquery(),
            sa.select(derivatives).where(derivative.label == row.label).scalar_subquery(),
        ),
        within("packets", *views["packets"].c),
        within("supports", *views["supports"].c),
        within("representations", *members).where(members.label == row.label, row.is_arthur),
    ]


def read_chunk(connection: sa.Connection, group: str, supports: Sequence[str]) -> Chunk:
    values = {"group": group, "supports": supports}
    rows, *others = (connection.execute(query, values).cursor.fetchall() for query in _queries())
    return Chunk(list(map(Stored._make, rows)), *others)  # type: ignore[arg-type]


def counts(connection: sa.Connection) -> dict[tuple[str, int], int]:
    row = views["representations"].c
    query = sa.select(row.group_type, row.rank, sa.func.count()).group_by(row.group_type, row.rank)
    return {(group, rank): count for group, rank, count in connection.execute(query)}


def size_of(connection: sa.Connection, view: str) -> int:
    return connection.execute(sa.select(sa.func.count()).select_from(views[view])).scalar_one()
