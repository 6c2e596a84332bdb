"""Alembic's entry. azcat.store.migrate passes a connection that is already in a transaction."""

from alembic import context

from azcat.store.schema import metadata

context.configure(connection=context.config.attributes["connection"], target_metadata=metadata, transactional_ddl=True)
with context.begin_transaction():
    context.run_migrations()
