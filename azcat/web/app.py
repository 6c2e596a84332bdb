"""The WSGI application: its routes and guards. Workers do all that could take long."""

from __future__ import annotations

import os
import weakref
from collections.abc import Generator, Iterable
from contextlib import closing
from functools import partial
from typing import Any
from urllib.parse import quote, urlsplit

from flask import Flask, Response, request
from werkzeug.exceptions import BadRequest, Forbidden, HTTPException

from azcat.api.reader import Reader
from azcat.base.errors import AzcatError, InputError
from azcat.web.addresses import STATIC
from azcat.web.answering import prepare
from azcat.web.messages import Job, Reply
from azcat.web.openapi import document
from azcat.web.rendering import FAULT, error_reply, filled, json_reply
from azcat.web.routes import ROUTES, Route
from azcat.web.workers.pool import GaveWay, LaneName, Pool

TIME_LIMIT = 5.0
MAX_TIME_LIMIT = 3_600

_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
}
_REFUSALS = {
    404: "there is no such page",
    405: "the service only answers GET",
    500: FAULT,
}
_MEMOS = 64
_A_YEAR = 365 * 24 * 3600


def _response(reply: Reply, chunks: Iterable[bytes] | None = None) -> Response:
    body = reply.body.encode(errors="replace") if chunks is None else chunks
    response = Response(body, reply.status, list(reply.headers), content_type=reply.content_type)
    if reply.status == 503:
        response.headers["Retry-After"] = "5"
    return response


def with_sections(reply: Reply, sections: Generator[Any, None, None]) -> Reply:
    """A page with the sections that came in time. Each of the others says why it is missing."""
    arrived: dict[str, str] = {}
    cause: object = "it could not be computed"
    with closing(sections):
        try:
            for name, html in sections:
                arrived[name] = html
        except AzcatError as error:
            cause = error
    return (
        reply._replace(body=filled(reply.body, arrived, cause)) if reply.content_type.startswith("text/html") else reply
    )


class _Service:
    def __init__(self, pool: Pool, has_console: bool, hosts: Iterable[str] | None, origin: str | None) -> None:
        self._pool, self._has_console, self._origin = pool, has_console, origin
        self._hosts = None if hosts is None else {host.lower().strip("[]") for host in hosts}
        self._memos: dict[Job, object] = {}

    def _job(self, page: str = "", label: str = "") -> Job:
        wants_json = request.path == "/api" or request.path.startswith("/api/")
        origin = self._origin or f"{request.scheme}://{request.host}"
        arguments = tuple(request.args.items(multi=True))
        return Job(page, label, arguments, wants_json, origin, quote(request.script_root), self._has_console)

    def check_host(self) -> None:
        """Else a foreign site could point a name of its own at this machine, and read the service from a browser."""
        if self._hosts is not None:
            try:
                name = urlsplit(f"//{request.host}").hostname
            except ValueError:
                name = None
            if name not in self._hosts or "@" in request.host:
                raise BadRequest("the service does not answer under this host name; see --public-url of `azcat serve`")

    def answer(self, route: Route, label: str = "") -> Response:
        job = self._job(route.name, label)
        if route.name == "sql" and not self._has_console:
            raise Forbidden("the SQL console is off; whoever runs the service can turn it on with --sql")
        try:
            return self._ask(job, route.lane)
        except GaveWay:
            return self._ask(job, "slow")

    def _ask(self, job: Job, lane: LaneName) -> Response:
        has_left = request.environ.get("waitress.client_disconnected", lambda: False)
        messages = self._pool.run(job._replace(memo=self._memos.get(job)), lane, has_left)
        try:
            reply: Reply = next(messages)
        except AzcatError as error:
            return _response(error_reply(job, 503, error))
        if reply.memo is not None:
            if len(self._memos) >= _MEMOS:
                self._memos.clear()
            self._memos[job] = reply.memo
        if lane == "downloads" and reply.status == 200:
            # A later failure breaks the connection, so that no client takes a part for the whole.
            return _response(reply, messages)
        return _response(with_sections(reply, messages))

    def refuse(self, error: HTTPException) -> Response:
        status = error.code or 500
        response = _response(error_reply(self._job(), status, _REFUSALS.get(status, error.description)))
        if status == 405:
            response.headers["Allow"] = "GET, HEAD, OPTIONS"
        return response

    def openapi(self) -> Response:
        return _response(json_reply(document(self._job().root)))

    def robots(self) -> Response:
        root = self._job().root
        rules = "".join(f"Disallow: {root}/{route.path}\n" for route in ROUTES if not route.is_for_crawlers)
        return _response(Reply(f"User-agent: *\n{rules}", "text/plain; charset=utf-8"))


def _secured(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response


def create_app(
    db: str | os.PathLike[str] | None = None,
    *,
    time_limit: float = TIME_LIMIT,
    sql: bool = False,
    hosts: Iterable[str] | None = None,
    origin: str | None = None,
) -> Flask:
    """The service over a catalogue, for any WSGI server and under any path prefix.

    A request is stopped after ``time_limit`` seconds, and ``sql`` turns the console on. If ``hosts`` are given, other
    host names are refused. ``origin``, such as https://example.org, replaces the request's own in citations.

    >>> create_app().test_client().get("/about").status_code
    200
    """
    if not 0 < time_limit <= MAX_TIME_LIMIT:
        raise InputError(f"the time limit is a number of seconds above 0, and at most {MAX_TIME_LIMIT:,}")
    pool = Pool(partial(prepare, Reader(db, discreet=True), time_limit), time_limit)
    service = _Service(pool, sql, [hosts] if isinstance(hosts, str) else hosts, origin)
    app = Flask(__name__, static_folder=STATIC)
    weakref.finalize(app, pool.close)
    app.config["SEND_FILE_MAX_AGE_DEFAULT"] = _A_YEAR
    app.url_map.merge_slashes = app.url_map.strict_slashes = False
    app.before_request(service.check_host)
    app.after_request(_secured)
    app.register_error_handler(HTTPException, service.refuse)
    app.add_url_rule("/api/openapi.json", view_func=service.openapi)
    app.add_url_rule("/robots.txt", view_func=service.robots)
    for route in ROUTES:
        rule = f"/{route.path}/<path:label>" if route.takes_label else f"/{route.path}"
        for start in ("", "/api") if route.has_page else ("/api",):
            app.add_url_rule(start + rule, start + route.name, partial(service.answer, route))
    return app
