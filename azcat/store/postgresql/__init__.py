"""Connecting to PostgreSQL as its own clients do, directly or through a pooler.

A pooler in transaction mode gives each transaction another session. So nothing here outlives a
transaction: no setting, no lock and no prepared statement.
"""

from __future__ import annotations

import os
import random
from contextlib import closing, suppress
from types import ModuleType
from typing import Any
from weakref import WeakSet

from azcat.base.deadline import seconds_left
from azcat.base.errors import AzcatError, InputError, install_hint
from azcat.store.address import MALFORMED, Address, MissingCatalogue

# For what neither the address, a service file nor libpq's variables say.
# A build idles on a connection for hours, and must notice when the server is gone.
_DEFAULTS = {
    "connect_timeout": "15",
    "keepalives_idle": "30",
    "keepalives_interval": "10",
    "keepalives_count": "6",
    "fallback_application_name": "azcat",
}
_SERVER = ("host", "hostaddr", "port")
# psycopg acts on these before libpq has read a service file, so it is told them.
_RESOLVED = (*_SERVER, "dbname", "target_session_attrs", "load_balance_hosts", *_DEFAULTS)
# The catalogue is in the first schema of the path that has one, or else will be made in the first schema.
_SCHEMA = """coalesce(
    (SELECT relnamespace::regnamespace::text FROM pg_class WHERE oid = to_regclass('azcat_build')),
    quote_ident(current_schema()))"""
# A writer sees no other schema, where it might drop another catalogue's index. A user's query does.
_WRITER_PATH = f"coalesce({_SCHEMA}, '')"
_READER_PATH = f"concat_ws(',', {_SCHEMA}, nullif(current_setting('search_path'), ''))"
_TIMEOUTS = ("statement_timeout", "lock_timeout", "idle_in_transaction_session_timeout")
# So that the server ends the query of a client that has died, and frees its locks.
_WATCH_CLIENT = "SET LOCAL client_connection_check_interval = '1s'"

_open: WeakSet[Any] = WeakSet()
_unwatched: WeakSet[Any] = WeakSet()


def _disown_connections() -> None:
    """A forked child shares its parent's sockets, and would end the parent's sessions by closing them."""
    for connection in _open:
        if not connection.closed:
            with open(os.devnull, "rb") as nothing:
                os.dup2(nothing.fileno(), connection.fileno(), inheritable=False)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_disown_connections)


def load_psycopg() -> ModuleType:
    try:
        import psycopg
    except ImportError:
        raise AzcatError(f"PostgreSQL needs psycopg 3: {install_hint('postgresql')}") from None
    return psycopg


def settings(address: Address) -> dict[str, str]:
    """The address, completed by libpq from service files and its variables, and then by our defaults."""
    psycopg = load_psycopg()
    try:
        given = psycopg.conninfo.conninfo_to_dict(address.url)
    except (psycopg.Error, UnicodeError):  # its message may quote the password
        raise InputError(MALFORMED) from None
    # libpq completes settings only for a connection. An invalid one stops it before it opens a socket.
    attempt = psycopg.pq.PGconn.connect_start(psycopg.conninfo.make_conninfo(**given | {"sslmode": "-"}).encode())
    found = {option.keyword.decode(): os.fsdecode(option.val) for option in attempt.info if option.val}
    attempt.finish()
    resolved = {name: found[name] for name in _RESOLVED if name in found}
    return _DEFAULTS | resolved | dict(given) | {"client_encoding": "UTF8"}


def _attempts(chosen: dict[str, str]) -> list[dict[str, str]]:
    """The settings for each host in turn, since psycopg may report only the last one's failure."""
    lists = {name: chosen[name].split(",") for name in _SERVER if name in chosen}
    count = max(map(len, lists.values()), default=1)
    if len(lists.get("port", ())) == 1:
        lists["port"] *= count
    if count == 1 or any(len(values) != count for values in lists.values()):
        return [chosen]
    attempts = [chosen | {name: values[place] for name, values in lists.items()} for place in range(count)]
    if chosen.get("load_balance_hosts") == "random":
        random.shuffle(attempts)
    if chosen.get("target_session_attrs") == "prefer-standby":
        return [attempt | {"target_session_attrs": kind} for kind in ("standby", "any") for attempt in attempts]
    return attempts


def _connect(address: Address, chosen: dict[str, str], autocommit: bool) -> Any:
    psycopg, causes = load_psycopg(), {}
    attempts = _attempts(chosen)
    for attempt in attempts:
        if (left := seconds_left()) is not None:
            attempt = attempt | {"connect_timeout": str(max(2, round(left)))}
        try:
            connection = psycopg.connect(**attempt, autocommit=autocommit, prepare_threshold=None)
        except psycopg.Error as error:
            server = ":".join(attempt[name] for name in _SERVER if attempt.get(name))
            causes[server] = f"[{server}] " * (len(attempts) > 1) + address.cause(error)
        else:
            _open.add(connection)
            return connection
    raise ConnectionError("; ".join(causes.values()))


def connect_to_server(address: Address) -> Any:
    """A connection to a database that every server has, for questions about the catalogue's own."""
    chosen = settings(address)
    try:
        return _connect(address, chosen | {"dbname": "postgres"}, autocommit=True)
    except ConnectionError as error:
        with suppress(ConnectionError):
            return _connect(address, chosen | {"dbname": "template1"}, autocommit=True)
        raise address.failure(error) from None


def _is_missing(address: Address, name: str) -> bool:
    """A refused connection has no error code, and its text is in the server's language. So ask."""
    with suppress(AzcatError, load_psycopg().Error), closing(connect_to_server(address)) as server:
        return not server.execute("SELECT 1 FROM pg_database WHERE datname = CAST(%s AS name)", [name]).fetchone()
    return False


def connect(address: Address) -> Any:
    chosen = settings(address)
    try:
        return _connect(address, chosen, autocommit=False)
    except ConnectionError as error:
        name = chosen.get("dbname", "")
        if name and name[:15] in str(error) and _is_missing(address, name):
            raise MissingCatalogue(address) from None
        raise address.failure(error) from None


def create_database(address: Address) -> None:
    psycopg = load_psycopg()
    statement = psycopg.sql.SQL("CREATE DATABASE {}").format(psycopg.sql.Identifier(settings(address)["dbname"]))
    try:
        with closing(connect_to_server(address)) as server:
            try:
                server.execute(statement)
            except psycopg.errors.QueryCanceled:  # it runs in no transaction, so only the session can lift a timeout
                server.execute("SET statement_timeout = 0")
                server.execute(statement)
                server.execute("RESET statement_timeout")
    except (psycopg.errors.DuplicateDatabase, psycopg.errors.UniqueViolation):
        return  # another build was quicker
    except psycopg.Error as error:
        raise address.failure(error) from None


def begin(driver: Any, write: bool, patient: bool, snapshot: bool = False) -> str:
    """Start a transaction. If ``patient``, the role's timeouts do not apply to it.

    With ``snapshot`` it sees the catalogue as it was at one moment. The text that is returned
    changes whenever anything on the server is committed.
    """
    psycopg = load_psycopg()
    version, path = driver.info.server_version, _WRITER_PATH if write else _READER_PATH
    lifted = (*_TIMEOUTS, *["transaction_timeout"] * (version >= 170000)) if patient else ()
    statements = [
        *(f"SET LOCAL {name} = 0" for name in lifted),
        *[_WATCH_CLIENT] * (version >= 140000 and driver not in _unwatched),
        "SET LOCAL jit = off",  # compiling takes longer than our queries
        # Tables that an upgrade has refilled look empty to an earlier snapshot, so wait for it before taking one.
        *["LOCK TABLE azcat_build IN ACCESS SHARE MODE"] * snapshot,
        f"SELECT txid_current_snapshot()::text, set_config('search_path', {path}, true)",
    ]
    # Whatever the role's default: a build must see what its workers have committed.
    levels = psycopg.IsolationLevel
    driver.isolation_level = levels.REPEATABLE_READ if snapshot else levels.READ_COMMITTED
    driver.read_only = not write or None
    try:
        cursor = driver.execute("; ".join(statements))
    except psycopg.errors.UndefinedTable:  # there is no catalogue, as the caller will find
        driver.rollback()
        return begin(driver, write, patient)
    except psycopg.errors.InvalidParameterValue:  # a server on Windows cannot watch its clients
        if driver in _unwatched:
            raise
        _unwatched.add(driver)
        driver.rollback()
        return begin(driver, write, patient, snapshot)
    while cursor.nextset():
        pass
    return str(cursor.fetchone()[0])
