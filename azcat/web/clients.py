"""What WSGI does not say about a client's connection, on the servers that let it be found out."""

from __future__ import annotations

import os
import socket
import sys
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

PATIENCE = 60  # seconds, with a client that neither sends nor reads

Environ = Mapping[str, Any]


def limit_patience(connection: socket.socket) -> None:
    """Else a download that is never read would keep its place."""
    with suppress(AttributeError, OSError):  # not Linux, or not TCP
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_USER_TIMEOUT, PATIENCE * 1000)


def _is_closed(descriptor: int) -> bool:
    try:
        with socket.socket(fileno=os.dup(descriptor)) as connection:
            return not connection.recv(1, socket.MSG_PEEK | socket.MSG_DONTWAIT)
    except OSError as error:
        return isinstance(error, ConnectionError)


def watch(environ: Environ) -> Callable[[], bool]:
    """A function that says whether the client has left."""
    descriptor = None
    if "gunicorn.socket" in environ:
        descriptor = environ["gunicorn.socket"].fileno()
    elif "uwsgi.version" in environ and "uwsgi" in sys.modules:
        descriptor = sys.modules["uwsgi"].connection_fd()
    if descriptor is not None:
        with socket.socket(fileno=os.dup(descriptor)) as connection:
            limit_patience(connection)
        return partial(_is_closed, descriptor)
    has_left: Callable[[], bool] = environ.get("waitress.client_disconnected", lambda: False)
    return has_left


def sees_a_broken_stream(environ: Environ) -> bool:
    """Only chunked coding shows that a body of unknown length broke off. HTTP/1.0 lacks it, and so do some servers."""
    sends_chunks = "waitress.client_disconnected" in environ or "gunicorn.socket" in environ
    return sends_chunks and environ.get("SERVER_PROTOCOL") == "HTTP/1.1"
