"""Invariants, unitarity, members of A-packets, multiplicities, and views that DuckDB can attach."""

import sqlalchemy as sa
from alembic import op
from alembic.util import CommandError

revision = "0002"
down_revision = "0001"

TEXT = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
KEY = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
WORDS = sa.Text().with_variant(sa.ARRAY(sa.SmallInteger()), "postgresql")
WHOLE, BIG = sa.Integer(), sa.BigInteger()
MEMBERS = 16777216
PACKET = (
    "('P' || substr(replace(CASE WHEN (r.flags & 128) = 0 THEN r.label"
    " ELSE replace(replace(r.label, '-,', ','), '-)', ')') END, '+', ''), 2))"
)


def _key() -> sa.Column[int]:
    return sa.Column("id", KEY, primary_key=True, autoincrement=False)


def _required(**types: sa.types.TypeEngine) -> list[sa.Column]:  # type: ignore[type-arg]
    return [sa.Column(name, column_type, nullable=False) for name, column_type in types.items()]


def _add_columns(table: str, **types: sa.types.TypeEngine) -> None:  # type: ignore[type-arg]
    for name, column_type in types.items():  # SQLite adds a required column only with a default
        default = sa.text("''" if column_type is TEXT else "false" if isinstance(column_type, sa.Boolean) else "0")
        op.add_column(table, sa.Column(name, column_type, nullable=False, server_default=default))


def _change_tables(postgresql: bool) -> None:
    _add_columns("azcat_cuspidal", checksum=BIG)
    _add_columns("azcat_build", multiplicities=sa.Boolean(), checksum=BIG)
    _add_columns("azcat_support", unitary_members=WHOLE)
    _add_columns("azcat_representation", orbit_dimension=WHOLE, partition_word=WHOLE)
    _add_columns("azcat_a_member", extended_multisegment=TEXT, signs=TEXT, flags=WHOLE)
    op.create_table("azcat_partition", _key(), *_required(parts=TEXT, dual_parts=TEXT))
    op.create_table(
        "azcat_composition",
        *_required(id=BIG, part=WHOLE, dictionary=BIG, factors=WORDS, jacquet=WORDS),
        sa.PrimaryKeyConstraint("id", "part"),
        sqlite_with_rowid=False,
    )
    op.create_table("azcat_polynomial", _key(), *_required(polynomial=TEXT, multiplicity=BIG, base=BIG))
    op.create_table(
        "azcat_jacquet_term",
        _key(),
        *_required(kind=TEXT, rho=TEXT),
        sa.Column("exponent", TEXT),
        *_required(multiplicity=BIG, base=BIG),
    )
    order, unitary = ["group_type", "rank", "label"], sa.text("unitary_members > 0")
    op.create_index("azcat_support_unitary", "azcat_support", order, sqlite_where=unitary, postgresql_where=unitary)
    if postgresql:
        # The condition is always true. With an index that has one, the planner ignores how many supports there
        # are, and so does not conclude that the view `multiplicities` has a handful of rows.
        support, always = sa.text(f"(id / {MEMBERS})"), sa.text("part >= 0")
        op.create_index("azcat_composition_support", "azcat_composition", [support], postgresql_where=always)


def _hint(likelihood: float, *conditions: str) -> str:
    """True conditions that tell SQLite how narrow a range is, hidden from DuckDB, which lacks the function.

    Comments nest in DuckDB, so it skips all of this. In SQLite they do not, so it reads the middle.
    Another condition must follow.
    """
    terms = " ".join(f"likelihood({condition}, {likelihood}) AND" for condition in conditions)
    return f"/* only for SQLite: /* */ {terms} -- */\n"


class _Sqlite:
    """The pieces of the views, in SQL that DuckDB understands too. CROSS JOIN fixes the order of the joins."""

    dual = "d.id = r.id + r.dual_offset AND r.id = d.id + d.dual_offset"
    own_support = "s.id = r.id >> 24"
    # A second condition says the same, so that a join can be followed in both directions with no index.
    support = _hint(0.001, "r.id >= s.id << 24", "r.id < (s.id + 1) << 24") + own_support
    same_support_and = _hint(0.02, "c.id >= (f.id >> 24) << 24", "c.id < ((f.id >> 24) + 1) << 24")
    first_member = "((c.id >> 24) << 24)"

    @staticmethod
    def terms(column: str, width: int) -> tuple[str, str, list[str]]:
        """A row p for each term of a list: the table, the condition, and the words of the term."""
        places = (f"{width} * p.id - {n}" for n in reversed(range(width)))
        words = [f"(CAST(unicode(substr({column}, {place}, 1)) AS BIGINT) - 35)" for place in places]
        return "azcat_position p", f"p.id <= length({column}) / {width}", words


class _Postgresql:
    dual = "d.id = r.id + r.dual_offset"
    own_support = support = f"s.id = r.id / {MEMBERS}"
    # The shift matches no index, so this leads from a factor to its support, and never from a term to all of one.
    same_support_and = f"c.id / {MEMBERS} = f.id >> 24 AND c.part >= 0 AND"
    first_member = f"c.id / {MEMBERS} * {MEMBERS}"

    @staticmethod
    def terms(column: str, width: int) -> tuple[str, str, list[str]]:
        words = ["p.word", *(f"CAST({column}[p.id + {n}] AS bigint)" for n in range(1, width))]
        return f"LATERAL unnest({column}) WITH ORDINALITY AS p(word, id)", f"p.id % {width} = 1", words


def _builds(condition: str) -> str:
    """Negating twice makes DuckDB see a boolean."""
    return f"""
        SELECT id AS build, group_type, rank, max_exponent, parity, support, lines, version,
            NOT (NOT finished) AS finished
        FROM azcat_build WHERE {condition}"""


def _views(sql: type[_Sqlite] | type[_Postgresql]) -> dict[str, str]:
    factors, each_factor, (polynomial, place) = sql.terms("c.factors", 2)
    terms, each_term, (term, second, third) = sql.terms("c.jacquet", 3)
    return {
        "representations": f"""
            SELECT r.label, s.group_type, s.rank, d.label AS dual, s.label AS support,
                {PACKET} AS packet, r.cuspidal, s.max_exponent,
                CASE WHEN s.group_type <> 'GL' THEN (r.flags & 1) <> 0 END AS is_good_parity,
                (r.flags & 2) <> 0 AS is_tempered,
                (r.flags & 4) <> 0 AS is_discrete,
                (r.flags & 8) <> 0 AS is_supercuspidal,
                (r.flags & 16) <> 0 AS is_cotempered,
                r.dual_offset = 0 AS is_self_dual,
                (r.flags & 32) <> 0 AS dual_in_packet,
                (r.flags & 64) <> 0 AS is_arthur,
                CASE WHEN (r.flags & 1536) <> 0 THEN (r.flags & 512) <> 0 END AS is_unitary
            FROM azcat_representation r JOIN azcat_support s ON {sql.support}
            JOIN azcat_representation d ON {sql.dual}""",
        "builds": _builds("NOT multiplicities"),
        "invariants": f"""
            SELECT r.label, (r.flags & 256) <> 0 AS is_generic, r.orbit_dimension,
                p.parts AS "partition", w.dual_parts AS wavefront_bound
            FROM azcat_representation r CROSS JOIN azcat_support s CROSS JOIN azcat_partition p
            CROSS JOIN azcat_representation d CROSS JOIN azcat_partition w
            WHERE {sql.own_support} AND p.id = s.dictionary + r.partition_word
                AND d.id = r.id + r.dual_offset AND w.id = s.dictionary + d.partition_word""",
        "a_members": f"""
            SELECT a.parameter, s.group_type, s.rank, r.label, a.extended_multisegment, a.signs AS "character",
                (a.flags & 1) <> 0 AS in_l_packet, (a.flags & 2) <> 0 AS is_psi_max, (a.flags & 4) <> 0 AS is_psi_min
            FROM azcat_a_member a JOIN azcat_representation r ON r.id = a.representation_id
            JOIN azcat_support s ON {sql.support}""",
        "multiplicities": f"""
            SELECT r.label AS standard, f.label AS factor, q.multiplicity, q.polynomial
            FROM azcat_representation r, azcat_composition c, {factors}, azcat_polynomial q, azcat_representation f
            WHERE c.id = r.id AND {each_factor} AND q.id = c.dictionary + {polynomial}
                AND {sql.same_support_and} f.id = {sql.first_member} + q.base + {place}""",
        "jacquet_modules": f"""
            SELECT r.label, o.kind, o.rho, o.exponent, t.label AS factor, o.multiplicity
            FROM azcat_representation r CROSS JOIN azcat_composition c CROSS JOIN {terms}
            CROSS JOIN azcat_jacquet_term o CROSS JOIN azcat_representation t
            WHERE c.id = r.id AND {each_term} AND o.id = c.dictionary + {term}
                AND t.id = o.base + {second} * {MEMBERS} + {third}""",
        "multiplicity_builds": _builds("multiplicities"),
    }


def _views_for_duckdb() -> dict[str, str]:
    """These have the rows and the plans that they had."""
    derivatives, each_derivative, (operator, second, third) = _Sqlite.terms("r.derivatives", 3)
    return {
        "derivatives": f"""
            SELECT r.label, o.kind, o.rho, o.exponent, o.k, t.label AS result
            FROM azcat_representation r CROSS JOIN azcat_support s CROSS JOIN {derivatives}
            CROSS JOIN azcat_operator o CROSS JOIN azcat_representation t
            WHERE {_Sqlite.own_support} AND {each_derivative} AND o.id = s.dictionary + {operator}
                AND t.id = o.base + {second} * {MEMBERS} + {third}""",
        "trace_steps": f"""
            SELECT r.label, p.id AS step, t.line, t.initial_sequence, t.extracted
            FROM azcat_representation r CROSS JOIN azcat_support s CROSS JOIN azcat_position p CROSS JOIN azcat_step t
            WHERE {_Sqlite.own_support} AND p.id <= length(r.trace)
                AND t.id = s.dictionary + (unicode(substr(r.trace, p.id, 1)) - 35)""",
        "packets": f"""
            SELECT {PACKET} AS packet, s.group_type, s.rank, s.label AS support,
                r.packet_size AS size, r.packet_self_dual AS self_dual_members, r.packet_duals AS dual_packets
            FROM azcat_representation r JOIN azcat_support s ON {_Sqlite.support} WHERE r.packet_size > 0""",
        "a_packets": f"""
            SELECT a.parameter, s.group_type, s.rank, r.label
            FROM azcat_a_member a JOIN azcat_representation r ON r.id = a.representation_id
            JOIN azcat_support s ON {_Sqlite.support}""",
    }


def _change_views(postgresql: bool) -> None:
    """On PostgreSQL a view that is replaced keeps its grants, and the users' views that depend on it."""
    views = _views(_Postgresql) if postgresql else _views(_Sqlite) | _views_for_duckdb()
    for name, query in views.items():
        is_new = name in ("invariants", "a_members", "multiplicities", "jacquet_modules", "multiplicity_builds")
        if not is_new and not postgresql:
            op.execute(f"DROP VIEW {name}")
        op.execute(f"CREATE {'OR REPLACE ' if postgresql and not is_new else ''}VIEW {name} AS {query}")


def upgrade() -> None:
    postgresql = op.get_bind().dialect.name == "postgresql"
    _change_tables(postgresql)
    _change_views(postgresql)


def downgrade() -> None:
    raise CommandError("there is no way back to format 0001; build such a catalogue with azcat 0.1")
