"""Running Alembic, which alone creates and changes the schema."""

from __future__ import annotations

from contextlib import nullcontext

import sqlalchemy as sa

from azcat.files import shipped


def migrate(connection: sa.Connection, revision: str = "head", **attributes: object) -> None:
    """Bring the schema to a format, within the open transaction or else in one of its own.

    A migration finds the attributes in its context's ``config.attributes``.
    """
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={**attributes, "connection": connection})
    config.set_main_option("script_location", str(shipped.MIGRATIONS).replace("%", "%%"))
    with nullcontext() if connection.in_transaction() else connection.begin():
        command.upgrade(config, revision)
