"""The pages of the service. Each has its JSON at the same path after /api."""

from __future__ import annotations

from typing import NamedTuple

from azcat.web.workers.pool import LaneName


class Route(NamedTuple):
    name: str  # of the function that answers it
    module: str  # in pages/
    path: str
    takes_label: bool = False
    lane: LaneName = "pages"
    has_page: bool = True
    is_for_crawlers: bool = False


ROUTES = (
    Route("home", "overview", "", is_for_crawlers=True),
    Route("about", "overview", "about", is_for_crawlers=True),
    Route("health", "overview", "health", has_page=False),
    Route("find", "box", "find"),
    Route("search", "search", "search"),
    Route("download", "download", "download/search", lane="downloads"),
    Route("sql", "console", "sql", lane="slow"),
    Route("representation", "representation", "representation", takes_label=True, is_for_crawlers=True),
    Route("packet", "packet", "packet", takes_label=True),
    Route("support", "support", "support", takes_label=True),
    Route("factors", "section_pages", "factors", takes_label=True, lane="slow"),
    Route("jacquet", "section_pages", "jacquet", takes_label=True, lane="slow"),
    Route("prediction", "section_pages", "prediction", takes_label=True, lane="slow"),
)
