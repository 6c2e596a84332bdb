"""The pages of the service. Each has its JSON at the same path after /api."""

from __future__ import annotations

from typing import NamedTuple

from azcat.base.filters import FLAG_FILTERS, TEXT_FILTERS
from azcat.web.workers.pool import LaneName

SEARCH_PARAMETERS = (*TEXT_FILTERS, *FLAG_FILTERS, "columns", "limit", "after")
PAGING = ("columns", "limit", "after", "start", "count")  # which do not change what a search finds
_OF_A_DUAL = ("group", "rank", "cuspidal", "corank")
FROM_THE_BOX = ("q", "q_group")  # what was typed, so that the page can say how it was read


class Route(NamedTuple):
    name: str  # of the function that answers it
    module: str  # in pages/
    path: str
    parameters: tuple[str, ...] = ()  # any other is refused
    takes_label: bool = False
    lane: LaneName = "pages"
    has_page: bool = True
    is_for_crawlers: bool = False


def _of_label(name: str, module: str, *parameters: str) -> Route:
    return Route(name, module, name, ("group", *parameters), takes_label=True)


ROUTES = (
    Route("home", "overview", "", is_for_crawlers=True),
    Route("about", "overview", "about", is_for_crawlers=True),
    Route("glossary", "overview", "glossary", is_for_crawlers=True),
    Route("health", "overview", "health", lane="health", has_page=False),
    Route("find", "box", "find", ("q", "group")),
    Route("induce", "induction", "induce", ("q", "group")),
    Route("series_file", "induction", "download/complementary", ("q", "group", "format")),
    Route("unitary_dual", "unitary_dual", "unitary-dual", (*_OF_A_DUAL, "start", "limit")),
    Route("families_file", "unitary_dual", "download/unitary-dual", (*_OF_A_DUAL, "format"), lane="downloads"),
    Route("group", "group", "group", FROM_THE_BOX, takes_label=True),
    Route("search", "search", "search", (*SEARCH_PARAMETERS, "start", "count")),
    Route("download", "download", "download/search", (*SEARCH_PARAMETERS, "format"), lane="downloads"),
    Route("sql", "console", "sql", ("query", "format"), lane="computations"),
    _of_label("representation", "representation", *FROM_THE_BOX)._replace(is_for_crawlers=True),
    _of_label("packet", "packet", "limit", *FROM_THE_BOX),
    _of_label("support", "support", *FROM_THE_BOX),
    Route("graph", "support", "download/graph", ("group", "order"), takes_label=True),
    _of_label("factors", "section_pages"),
    _of_label("jacquet", "section_pages", "levi"),
    _of_label("proof", "proof"),
    Route("proof_file", "proof", "download/proof", ("group",), takes_label=True),
    _of_label("prediction", "section_pages"),
)


def route_of(path: str) -> tuple[Route, str] | None:
    """The route of a decoded path below the prefix, with its label.

    >>> route, label = route_of("/api/support/{-1/2,1/2}")
    >>> route.name, label
    ('support', '{-1/2,1/2}')
    """
    bare = path.removeprefix("/api/").removeprefix("/")
    for route in ROUTES:
        if route.takes_label and bare.startswith(f"{route.path}/"):
            return route, bare.removeprefix(f"{route.path}/")
        if not route.takes_label and bare == route.path:
            return route, ""
    return None
