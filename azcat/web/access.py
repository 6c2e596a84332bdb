"""Who reaches the service, and what follows for one request: its host name, the console, and the cited address."""

from __future__ import annotations

import logging
from collections.abc import Iterable
from ipaddress import ip_address
from urllib.parse import urlsplit

from flask import Request
from werkzeug.exceptions import BadRequest

_PROXY_HEADERS = ("Forwarded", "Via", "X-Forwarded-For", "X-Forwarded-Host", "X-Forwarded-Proto", "X-Real-IP")
_NO_PUBLIC_URL = (
    "a request came through a proxy, but the service does not know its public address; "
    "give --public-url to azcat serve, or origin= to create_app"
)
_log = logging.getLogger("azcat.web")


def _is_loopback(name: str | None) -> bool:
    try:
        return name == "localhost" or ip_address(name or "").is_loopback
    except ValueError:
        return False


def _host_name(request: Request) -> str | None:
    try:
        return None if "@" in request.host else urlsplit(f"//{request.host}").hostname
    except ValueError:
        return None


def is_proxied(request: Request) -> bool:
    """nginx adds no header unless it is told to. But it then speaks HTTP/1.0, which no browser does."""
    return request.environ.get("SERVER_PROTOCOL") == "HTTP/1.0" or any(map(request.headers.get, _PROXY_HEADERS))


class Access:
    """With ``sql`` None, the console is on for private requests alone.

    ``is_private`` says that only this machine is meant to reach the service. If it is None, the ``hosts`` tell.
    """

    def __init__(
        self, sql: bool | None, hosts: Iterable[str] | None, origin: str | None, is_private: bool | None = None
    ) -> None:
        self._sql, self._origin, self._has_warned = sql, origin and origin.rstrip("/"), False
        self._hosts = None if hosts is None else {host.lower().strip("[]") for host in hosts}
        if is_private is None:
            is_private = not origin and self._hosts is not None and all(map(_is_loopback, self._hosts))
        self._is_private = is_private

    def _warn_once(self) -> None:
        if not self._has_warned:
            self._has_warned = True
            _log.warning(_NO_PUBLIC_URL)

    def check_host(self, request: Request) -> None:
        """Else a foreign site could point a name of its own at this machine, and read the service from a browser."""
        if self._hosts is not None and _host_name(request) not in self._hosts:
            if is_proxied(request) and not self._origin:
                self._warn_once()
            raise BadRequest("the service does not answer under this host name, until it is given its public address")

    def is_private(self, request: Request) -> bool:
        return self._is_private and not is_proxied(request)

    def has_console(self, request: Request) -> bool:
        return self.is_private(request) if self._sql is None else self._sql

    def origin(self, request: Request) -> str:
        """The scheme and host to cite. It is empty where a proxy hides them."""
        if self._origin:
            return self._origin
        if is_proxied(request) and _is_loopback(_host_name(request)):
            self._warn_once()
            return ""
        return f"{request.scheme}://{request.host}"
