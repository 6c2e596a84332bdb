"""The reason for each verdict on unitarity, spherical representations, and exponents as numbers."""

import sqlalchemy as sa
from alembic import op
from alembic.util import CommandError

revision = "0003"
down_revision = "0002"

MEMBERS = 16777216
REASONS = ("arthur", "not-hermitian", "good-parity", "complementary", "tadic", "unbounded", "gap", "deformation")


def _views(postgresql: bool) -> dict[str, str]:
    """On SQLite, in SQL that DuckDB understands too."""
    if postgresql:
        own_support, in_bytes, slash = f"s.id = r.id / {MEMBERS}", ' COLLATE "C"', "strpos(exponent, '/')"
    else:
        own_support, in_bytes, slash = "s.id = r.id >> 24", "", "instr(exponent, '/')"
    reasons = " ".join(f"WHEN {code} THEN '{reason}'" for code, reason in enumerate(REASONS))
    return {
        "unitarity": f"""
            SELECT label, CASE WHEN (flags & 1536) <> 0 THEN (flags & 512) <> 0 END AS is_unitary,
                CASE WHEN (flags & 1536) <> 0 THEN CASE (flags >> 11) & 7 {reasons} END END{in_bytes} AS reason
            FROM azcat_representation""",
        # An orbit has dimension 0 just when every segment has one point. Flag 128 is for a minus sign.
        "fixed_vectors": f"""
            SELECT r.label, s.unramified <> 0 AND r.orbit_dimension = 0 AND (r.flags & 128) = 0 AS is_spherical,
                s.unramified <> 0 AND coalesce(r.cuspidal, 'L(;)') IN ('L(;)', 'L(;S1+)') AS is_iwahori_spherical
            FROM azcat_representation r CROSS JOIN azcat_support s WHERE {own_support}""",
        "exponents": f"""
            SELECT exponent, CASE WHEN {slash} = 0 THEN CAST(exponent AS DOUBLE PRECISION)
                ELSE CAST(substr(exponent, 1, {slash} - 1) AS DOUBLE PRECISION)
                    / CAST(substr(exponent, {slash} + 1) AS DOUBLE PRECISION) END AS "value"
            FROM (SELECT exponent FROM azcat_operator UNION SELECT exponent FROM azcat_jacquet_term) AS used
            WHERE exponent IS NOT NULL""",
    }


def upgrade() -> None:
    op.add_column("azcat_support", sa.Column("unramified", sa.Integer()))
    for name, query in _views(op.get_bind().dialect.name == "postgresql").items():
        op.execute(f"CREATE VIEW {name} AS {query}")


def downgrade() -> None:
    raise CommandError("there is no way back to format 0002; build such a catalogue with azcat 0.2")
