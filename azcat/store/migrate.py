"""Running Alembic, which alone creates and changes the schema."""

from __future__ import annotations

import sqlalchemy as sa

from azcat.files import shipped


def migrate(connection: sa.Connection) -> None:
    """Bring the schema to the newest format, in one transaction."""
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(shipped.MIGRATIONS).replace("%", "%%"))
    connection.rollback()
    with connection.begin():
        command.upgrade(config, "head")
