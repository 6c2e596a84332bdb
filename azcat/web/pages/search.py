"""Search. The address is its whole state."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from azcat.api.search import COLUMNS, Page, Search
from azcat.base.deadline import time_limit
from azcat.base.errors import InputError, TimeLimitExceeded, excerpt
from azcat.base.filters import FLAG_FILTERS, TEXT_FILTERS
from azcat.web.messages import Reply
from azcat.web.pages.visit import Visit, explained
from azcat.web.rendering import json_reply, redirect
from azcat.web.tables import Tables

MAX_PAGE_SIZE = 1_000
PAGE_SIZE = 50
PARAMETERS = (*TEXT_FILTERS, *FLAG_FILTERS, "columns", "limit", "after")

_COUNTED_ROWS, _COUNTING_SECONDS = 1_000, 0.1
_NOT_FILTERS = ("columns", "limit", "after", "count")
_SHOWN_COLUMNS = ("label", "dual", "group_type", "rank", "is_tempered", "is_self_dual", "is_arthur", "is_unitary")
_TRUTHS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


class _Counted(NamedTuple):
    page: Page
    total: int
    is_exact: bool
    valid_for: object  # None if it is not to be kept


def _flag(visit: Visit, name: str) -> bool | None:
    text = visit.argument(name)
    if text is not None and text.lower() not in _TRUTHS:
        raise InputError(f"{name} is true or false, not '{excerpt(text)}'")
    return None if text is None else _TRUTHS[text.lower()]


def chosen_columns(visit: Visit) -> list[str]:
    """With commas between them, or one at a time as the form sends them."""
    names = (
        name.strip().lower() for key, value in visit.job.arguments if key == "columns" for name in value.split(",")
    )
    return list(dict.fromkeys(filter(None, names)))


def open_search(visit: Visit, columns: Sequence[str] | None) -> Search:
    texts = {name: visit.argument(name) for name in TEXT_FILTERS}
    return visit.reader.search({**texts, **{name: _flag(visit, name) for name in FLAG_FILTERS}}, columns or None)


def _state(visit: Visit) -> dict[str, str]:
    """The arguments in their shortest form."""
    columns = ",".join(chosen_columns(visit))
    state = {name: columns if name == "columns" else visit.argument(name) for name in (*PARAMETERS, "count")}
    return {name: value for name, value in state.items() if value}


def _count(visit: Visit, found: Search, page: Page, may_stop: bool) -> tuple[int, bool]:
    """How many rows there are, and whether that is all. If not, there are more."""
    if page.after is None and not visit.argument("after"):
        return len(page.rows), True
    if not may_stop:
        return found.count(), True
    with suppress(TimeLimitExceeded), time_limit(_COUNTING_SECONDS):
        counted = found.count(_COUNTED_ROWS + 1)
        return min(counted, _COUNTED_ROWS), counted <= _COUNTED_ROWS
    return max(0, len(page.rows) - (page.after is None)), False


def _counted_page(visit: Visit, found: Search, state: dict[str, str]) -> _Counted:
    """To find rare rows, a filter reads many. So its answer is kept, and holds as long as the catalogue's builds do."""
    size, counts_all = visit.number("limit", 1, MAX_PAGE_SIZE) or PAGE_SIZE, _flag(visit, "count")
    scans, valid_for = not set(state) <= {"group", "rank", *_NOT_FILTERS}, None
    if scans and not (overview := visit.reader.overview()).unfinished:
        valid_for = (overview, dict(visit.names))
    kept: _Counted | None = visit.job.memo
    if kept is not None and kept.valid_for == valid_for:
        return kept
    page = found.page(size, visit.argument("after"))
    return _Counted(page, *_count(visit, found, page, may_stop=scans and not counts_all), valid_for)


def _answer(visit: Visit, state: dict[str, str], columns: Sequence[str]) -> tuple[dict[str, object], _Counted | None]:
    """With the memo for the next time."""
    if visit.job.wants_json:
        found = open_search(visit, columns)
    else:  # a link to a support needs its group
        found = open_search(visit, list(dict.fromkeys([*columns, "group_type"])))
    counted = _counted_page(visit, found, state)
    rows, after = counted.page
    kept = {name: value for name, value in state.items() if name != "count"}
    following = None if after is None else visit.to.page("search", {**kept, "after": after}.items())
    answer: dict[str, object] = {
        "rows": [dict(zip(found.columns, row, strict=True)) for row in rows],
        "next": visit.to.json(following) if following and visit.job.wants_json else following,
        "complete": found.complete,
        "notes": [*found.warnings, *found.notes],
        "warnings": found.warnings,
        "count": counted.total,
        "count_is_exact": counted.is_exact,
    }
    return answer, counted if counted.valid_for else None


def search(visit: Visit) -> Reply:
    visit.allow_only((*PARAMETERS, "count"))
    state, columns = _state(visit), chosen_columns(visit)
    if visit.job.wants_json:
        found, memo = _answer(visit, state, columns)
        return json_reply(found)._replace(memo=memo)
    if len(state) < len(visit.job.arguments):  # as the form sends them
        if set(columns) == set(_SHOWN_COLUMNS):
            del state["columns"]
        return redirect(visit.to.page("search", state.items()))
    columns = columns or list(_SHOWN_COLUMNS)
    answer, memo, error, status = None, None, None, 200
    try:
        answer, memo = _answer(visit, state, columns)
    except Exception as failure:  # the form stays, so that it can be corrected
        status, error = explained(failure)
    filters = {name: value for name, value in state.items() if name not in _NOT_FILTERS}
    page = visit.render(
        "search.html",
        state=state,
        filters=filters,
        texts=TEXT_FILTERS,
        flags={name: (column, _TRUTHS.get(state.get(name, "").lower())) for name, column in FLAG_FILTERS.items()},
        columns=columns,
        offered=COLUMNS,
        answer=answer,
        error=error,
        tables=Tables(visit.to),
    )
    return Reply(page, status=status, memo=memo)
