"""What the query planner is told about the tables, once they are filled and indexed."""

from __future__ import annotations

import sqlalchemy as sa

from azcat.store import schema

# SQLite would guess that a group has ten supports, and so walk them all rather than use a label's index.
# These are its default size of a table, and the supports for one group, one rank and one label. They are
# fixed, so plans are alike at every size; a true count for a rank would spoil the joins from small ranks.
_ORDER_INDEX = """
    INSERT INTO sqlite_stat1 SELECT 'azcat_support', 'azcat_support_order', '1000000 500000 100 1'
    WHERE NOT EXISTS (SELECT 1 FROM sqlite_stat1 WHERE idx = 'azcat_support_order')"""


def inform_planner(connection: sa.Connection) -> None:
    if connection.dialect.name == "postgresql":
        connection.exec_driver_sql("ANALYZE " + ", ".join(schema.metadata.tables))
    else:
        connection.exec_driver_sql("ANALYZE sqlite_master")  # which only makes the table of statistics
        connection.exec_driver_sql(_ORDER_INDEX)
