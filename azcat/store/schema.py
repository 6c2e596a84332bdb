"""The tables and views as the newest migration leaves them. docs/format.md explains the layout."""

from __future__ import annotations

from typing import Any

import sqlalchemy as sa

from azcat.base.columns import VIEWS
from azcat.batch.rows import MEMBERS, RECORDED_COLUMNS, WORD_COLUMNS
from azcat.store.formats import NEWEST, Format

# Byte order, whatever the server's collation, so that both databases sort alike.
_TEXT = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
_KEY = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
_WORDS = sa.Text().with_variant(sa.ARRAY(sa.SmallInteger()), "postgresql")
_WHOLE, _BIG = sa.Integer(), sa.BigInteger()
# By the name of a column that a build fills. Any other holds text.
_TYPES: dict[str, sa.types.TypeEngine[Any]] = {
    "id": _KEY,
    "max_exponent": sa.Double(),
    **dict.fromkeys(WORD_COLUMNS, _WORDS),
    **dict.fromkeys(("build_id", "start", "stop", "representations"), _BIG),
    **dict.fromkeys(("representation_id", "dictionary", "base", "multiplicity"), _BIG),
    **dict.fromkeys(("rank", "size", "packets", "self_dual_members", "arthur_members", "unitary_members"), _WHOLE),
    **dict.fromkeys(("dual_offset", "flags", "packet_size", "packet_self_dual", "packet_duals"), _WHOLE),
    **dict.fromkeys(("unramified", "orbit_dimension", "partition_word", "k", "part"), _WHOLE),
}
_OPTIONAL = {"type", "support", "cuspidal", "exponent", "unramified"}

metadata = sa.MetaData()


def _table(table: str, key: tuple[str, ...], /, **types: sa.types.TypeEngine[Any]) -> sa.Table:
    columns = (
        sa.Column(name, column_type, primary_key=name in key, autoincrement=False, nullable=name in _OPTIONAL)
        for name, column_type in types.items()
    )
    return sa.Table(f"azcat_{table}", metadata, *columns)


def _filled(table: str, key: tuple[str, ...] = ("id",), **unusual: sa.types.TypeEngine[Any]) -> sa.Table:
    """A table that a build fills, with the columns that it produces."""
    return _table(table, key, **{name: _TYPES.get(name, _TEXT) for name in RECORDED_COLUMNS[table]} | unusual)


cuspidal = _table(
    "cuspidal",
    ("name",),
    name=_TEXT,
    dimension=_WHOLE,
    contragredient=_TEXT,
    determinant=_TEXT,
    type=_TEXT,
    checksum=_BIG,
)
build = _table(
    "build",
    ("id",),
    id=_KEY,
    group_type=_TEXT,
    rank=_WHOLE,
    max_exponent=sa.Double(),
    exact_exponent=_TEXT,
    parity=_TEXT,
    lines=_TEXT,
    version=_TEXT,
    finished=sa.Boolean(),
    first_support=_BIG,
    supports=_BIG,
    support=_TEXT,
    multiplicities=sa.Boolean(),
    checksum=_BIG,
)
position = _table("position", ("id",), id=_KEY)
unit = _filled("unit", ("build_id", "start"))
support = _filled("support")
representation = _filled("representation")
operator = _filled("operator")
step = _filled("step")
a_member = _filled("a_member", ())
partition = _filled("partition")
composition = _filled("composition", ("id", "part"), id=_BIG)
composition.dialect_kwargs["sqlite_with_rowid"] = False
polynomial = _filled("polynomial")
jacquet_term = _filled("jacquet_term")


def _index(table: sa.Table, name: str, *terms: str, only: str | None = None, **options: Any) -> sa.Index:
    expressions = [table.c[term] if term in table.c else sa.text(term) for term in terms]
    index = sa.Index(f"{table.name}_{name}", *expressions, info={"only": only, "table": table.name}, **options)
    table.append_constraint(index.ddl_if(dialect=only))
    return index


_PACKET = (
    "('P' || substr(replace(CASE WHEN (flags & 128) = 0 THEN label"
    " ELSE replace(replace(label, '-,', ','), '-)', ')') END, '+', ''), 2))"
)
_SEARCH_ORDER, _HAS_UNITARY = ("group_type", "rank", "label"), sa.text("unitary_members > 0")
_INDEXES = (
    _index(representation, "label", "label", only="sqlite", unique=True),
    _index(representation, "label", "label", only="postgresql", postgresql_using="hash"),
    _index(representation, "packet", _PACKET, postgresql_using="hash"),
    _index(representation, "dual", "(id + dual_offset)", only="postgresql"),
    _index(representation, "support", f"(id / {MEMBERS})", only="postgresql"),
    _index(support, "label", "label"),
    _index(support, "order", *_SEARCH_ORDER, unique=True),
    _index(support, "unitary", *_SEARCH_ORDER, sqlite_where=_HAS_UNITARY, postgresql_where=_HAS_UNITARY),
    _index(a_member, "parameter", "parameter"),
    _index(a_member, "representation", "representation_id"),
    _index(composition, "support", f"(id / {MEMBERS})", only="postgresql", postgresql_where=sa.text("part >= 0")),
)


def indexes(dialect: str, format: Format = NEWEST) -> list[sa.Index]:
    known = (index for index in _INDEXES if format.has(str(index.name)) and format.has(index.info["table"]))
    return [index for index in known if index.info["only"] in (None, dialect)]


views = {name: sa.table(name, *map(sa.column, columns)) for name, columns in VIEWS.items()}
