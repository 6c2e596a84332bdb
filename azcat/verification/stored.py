"""What the views hold for some supports."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any, NamedTuple

import sqlalchemy as sa

from azcat.base.columns import VIEWS
from azcat.store.queries import fetch
from azcat.store.schema import views
from azcat.verification.columns import Columns

_LABELS_PER_QUERY = 900
_LIST = sa.literal_column("the_bound_values", sa.Text)
_ROW = views["representations"].c


class RepresentationRow(NamedTuple):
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


class Viewed(NamedTuple):
    rows: list[RepresentationRow]
    steps: Columns
    derivatives: Columns
    packets: list[tuple[Any, ...]]
    supports: list[tuple[Any, ...]]
    a_packets: list[tuple[Any, ...]]


class _ListQuery:
    """A query with one list of bound values. SQLAlchemy takes longer to expand one than the database to answer."""

    def __init__(self, query: sa.Select[Any]) -> None:
        self.query = query
        self.texts: dict[str, str] = {}

    def rows(self, connection: sa.Connection, values: Sequence[str]) -> list[Any]:
        dialect = connection.dialect
        if dialect.name not in self.texts:
            self.texts[dialect.name] = str(self.query.compile(dialect=dialect, compile_kwargs={"literal_binds": True}))
        return fetch(connection, self.texts[dialect.name].replace(_LIST.name, ",".join("?" * len(values))), *values)


def _within(group: str, view: str, *columns: Any) -> sa.Select[Any]:
    # Joining the empty text keeps the group from being the way into the indexes.
    table = views[view].c
    return sa.select(*columns).where(table.support.in_([_LIST]), table.group_type.concat("") == sa.literal(group))


def _as_columns(group: str, view: str, dialect: str) -> sa.Select[Any]:
    table = views[view].c
    cells: dict[str, Any] = {"exponent": sa.func.coalesce(table.get("exponent"), "")}
    cells.update({name: sa.cast(table[name], sa.Text) for name in ("step", "k") if name in table})
    # Not aggregate_strings: SQLAlchemy 2.0 leaves its separator a parameter, even among literal values.
    joined = sa.func.group_concat if dialect == "sqlite" else sa.func.string_agg
    texts = (sa.func.coalesce(joined(cells.get(name, table[name]), "|"), "") for name in VIEWS[view])
    return _within(group, "representations", *texts).where(table.label == _ROW.label)


@cache
def _queries(group: str, dialect: str) -> list[_ListQuery]:
    members = views["a_packets"].c
    queries = (
        _within(group, "representations", *_ROW[RepresentationRow._fields]),
        _as_columns(group, "trace_steps", dialect),
        _as_columns(group, "derivatives", dialect),
        _within(group, "packets", *views["packets"].c),
        _within(group, "supports", *views["supports"].c),
        _within(group, "representations", *members).where(members.label == _ROW.label, _ROW.is_arthur),
    )
    return list(map(_ListQuery, queries))


def read_viewed(connection: sa.Connection, group: str, supports: Sequence[str]) -> Viewed:
    rows, [steps], [derivatives], *others = (
        q.rows(connection, supports) for q in _queries(group, connection.dialect.name)
    )
    return Viewed(list(map(RepresentationRow._make, rows)), list(steps), list(derivatives), *others)


@cache
def _joined_query(group: str, view: str) -> _ListQuery:
    return _ListQuery(_within(group, "representations", *views[view].c).where(views[view].c.label == _ROW.label))


def read_joined(connection: sa.Connection, view: str, group: str, supports: Sequence[str]) -> list[Any]:
    """The rows of a view that has one for each representation."""
    return _joined_query(group, view).rows(connection, supports)


_DUALS = _ListQuery(sa.select(_ROW.label, _ROW.dual).where(_ROW.label.in_([_LIST])))


def duals_of(connection: sa.Connection, labels: Iterable[str]) -> dict[str, str]:
    wanted = sorted(labels)  # neighbours in the index are read together
    found: dict[str, str] = {}
    for start in range(0, len(wanted), _LABELS_PER_QUERY):
        found.update(_DUALS.rows(connection, wanted[start : start + _LABELS_PER_QUERY]))
    return found


def counts(connection: sa.Connection) -> dict[tuple[str, int], int]:
    query = sa.select(_ROW.group_type, _ROW.rank, sa.func.count()).group_by(_ROW.group_type, _ROW.rank)
    return {(group, rank): count for group, rank, count in connection.execute(query)}
