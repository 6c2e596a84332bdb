"""Catalogues in SQLite and PostgreSQL: the schema, building, and queries."""
