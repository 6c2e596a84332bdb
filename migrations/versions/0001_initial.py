"""The first format. It spells out its constants, since a migration must not change with the code."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

TEXT = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")
KEY = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
WORDS = sa.Text().with_variant(sa.ARRAY(sa.SmallInteger()), "postgresql")
MEMBERS = 16777216
# A label with P and without signs. Few have a minus sign (flag 128), and each replace costs time.
PACKET = (
    "('P' || substr(replace(CASE WHEN ({0}flags & 128) = 0 THEN {0}label"
    " ELSE replace(replace({0}label, '-,', ','), '-)', ')') END, '+', ''), 2))"
)


def _key() -> sa.Column[int]:
    return sa.Column("id", KEY, primary_key=True, autoincrement=False)


def _required(**types: sa.types.TypeEngine) -> list[sa.Column]:  # type: ignore[type-arg]
    return [sa.Column(name, column_type, nullable=False) for name, column_type in types.items()]


def _create_tables() -> None:
    whole, big = sa.Integer(), sa.BigInteger()
    op.create_table(
        "azcat_cuspidal",
        sa.Column("name", TEXT, primary_key=True),
        *_required(dimension=whole, contragredient=TEXT, determinant=TEXT),
        sa.Column("type", TEXT),
    )
    op.create_table(
        "azcat_build",
        _key(),
        *_required(group_type=TEXT, rank=whole, max_exponent=sa.Double(), exact_exponent=TEXT, parity=TEXT),
        *_required(lines=TEXT, version=TEXT, finished=sa.Boolean(), first_support=big, supports=big),
        sa.Column("support", TEXT),
    )
    op.create_table(
        "azcat_unit",
        *_required(build_id=big, start=big, stop=big, representations=big),
        sa.PrimaryKeyConstraint("build_id", "start"),
    )
    op.create_table(
        "azcat_support",
        _key(),
        *_required(label=TEXT, group_type=TEXT, rank=whole, max_exponent=sa.Double(), dictionary=big),
        *_required(size=whole, self_dual_members=whole, packets=whole, arthur_members=whole),
    )
    op.create_table(
        "azcat_representation",
        _key(),
        *_required(label=TEXT, dual_offset=whole, flags=whole),
        sa.Column("cuspidal", TEXT),
        *_required(packet_size=whole, packet_self_dual=whole, packet_duals=whole, derivatives=WORDS, trace=WORDS),
    )
    op.create_table(
        "azcat_operator",
        _key(),
        *_required(kind=TEXT, rho=TEXT),
        sa.Column("exponent", TEXT),
        *_required(k=whole, base=big),
    )
    op.create_table("azcat_step", _key(), *_required(line=TEXT, initial_sequence=TEXT, extracted=TEXT))
    op.create_table("azcat_a_member", *_required(parameter=TEXT, representation_id=big))
    positions = op.create_table("azcat_position", _key())
    op.bulk_insert(positions, [{"id": position} for position in range(1, 4097)])


def _create_indexes(postgresql: bool) -> None:
    packet = sa.text(PACKET.format(""))
    if postgresql:
        # Labels can be longer than a B-tree's entries, and a hash index takes any length.
        op.create_index("azcat_representation_label", "azcat_representation", ["label"], postgresql_using="hash")
        op.create_index("azcat_representation_packet", "azcat_representation", [packet], postgresql_using="hash")
        op.create_index("azcat_representation_dual", "azcat_representation", [sa.text("(id + dual_offset)")])
        op.create_index("azcat_representation_support", "azcat_representation", [sa.text(f"(id / {MEMBERS})")])
    else:
        op.create_index("azcat_representation_label", "azcat_representation", ["label"], unique=True)
        op.create_index("azcat_representation_packet", "azcat_representation", [packet])
    op.create_index("azcat_support_label", "azcat_support", ["label"])
    op.create_index("azcat_support_order", "azcat_support", ["group_type", "rank", "label"], unique=True)
    op.create_index("azcat_a_member_parameter", "azcat_a_member", ["parameter"])
    op.create_index("azcat_a_member_representation", "azcat_a_member", ["representation_id"])


def _views(postgresql: bool) -> dict[str, str]:
    # Each join can be followed in both directions: on PostgreSQL through an index on its expression,
    # and on SQLite, where bytes count, through a second condition that says the same.
    support = f"JOIN azcat_support s ON s.id = r.id / {MEMBERS}"
    dual = "JOIN azcat_representation d ON d.id = r.id + r.dual_offset"
    if postgresql:
        join = "JOIN"
        each = "CROSS JOIN LATERAL unnest(r.{0}) WITH ORDINALITY AS p(word, id)"
        step_positions, derivative_positions = each.format("trace"), each.format("derivatives")
        step, operator = "p.word", "p.word AND p.id % 3 = 1"
        second, third = (f"CAST(r.derivatives[p.id + {n}] AS bigint)" for n in (1, 2))
        own_support = support
    else:
        join = "CROSS JOIN"  # which fixes the order of the joins
        own_support = f"CROSS {support}"
        # The hints tell the planner how narrow this range is.
        support += f" AND likelihood(r.id >= s.id * {MEMBERS}, 0.001)"
        support += f" AND likelihood(r.id < s.id * {MEMBERS} + {MEMBERS}, 0.001)"
        dual += " AND r.id = d.id + d.dual_offset"
        step_positions = "CROSS JOIN azcat_position p ON p.id <= length(r.trace)"
        derivative_positions = "CROSS JOIN azcat_position p ON p.id <= length(r.derivatives) / 3"
        step = "(unicode(substr(r.trace, p.id, 1)) - 35)"
        operator, second, third = (f"(unicode(substr(r.derivatives, 3 * p.id - {n}, 1)) - 35)" for n in (2, 1, 0))
    return {
        "representations": f"""
            SELECT r.label, s.group_type, s.rank, d.label AS dual, s.label AS support,
                {PACKET.format("r.")} AS packet, r.cuspidal, s.max_exponent,
                CASE WHEN s.group_type <> 'GL' THEN (r.flags & 1) <> 0 END AS is_good_parity,
                (r.flags & 2) <> 0 AS is_tempered,
                (r.flags & 4) <> 0 AS is_discrete,
                (r.flags & 8) <> 0 AS is_supercuspidal,
                (r.flags & 16) <> 0 AS is_cotempered,
                r.dual_offset = 0 AS is_self_dual,
                (r.flags & 32) <> 0 AS dual_in_packet,
                (r.flags & 64) <> 0 AS is_arthur,
                CASE WHEN (r.flags & 65) <> 0 THEN (r.flags & 64) <> 0 END AS is_unitary
            FROM azcat_representation r {support} {dual}""",
        "derivatives": f"""
            SELECT r.label, o.kind, o.rho, o.exponent, o.k, t.label AS result
            FROM azcat_representation r {own_support} {derivative_positions}
            {join} azcat_operator o ON o.id = s.dictionary + {operator}
            {join} azcat_representation t ON t.id = o.base + {second} * {MEMBERS} + {third}""",
        "trace_steps": f"""
            SELECT r.label, p.id AS step, t.line, t.initial_sequence, t.extracted
            FROM azcat_representation r {own_support} {step_positions}
            {join} azcat_step t ON t.id = s.dictionary + {step}""",
        "packets": f"""
            SELECT {PACKET.format("r.")} AS packet, s.group_type, s.rank, s.label AS support,
                r.packet_size AS size, r.packet_self_dual AS self_dual_members, r.packet_duals AS dual_packets
            FROM azcat_representation r {support} WHERE r.packet_size > 0""",
        "supports": "SELECT label AS support, group_type, rank, size, self_dual_members FROM azcat_support",
        "a_packets": f"""
            SELECT a.parameter, s.group_type, s.rank, r.label
            FROM azcat_a_member a JOIN azcat_representation r ON r.id = a.representation_id {support}""",
        "builds": """
            SELECT id AS build, group_type, rank, max_exponent, parity, support, lines, version, finished
            FROM azcat_build""",
        "cuspidals": "SELECT name, dimension, type, contragredient, determinant FROM azcat_cuspidal",
    }


def upgrade() -> None:
    postgresql = op.get_bind().dialect.name == "postgresql"
    _create_tables()
    _create_indexes(postgresql)
    for name, query in _views(postgresql).items():
        op.execute(f"CREATE VIEW {name} AS {query}")
