"""What a column of a view can hold. Rows pass through here on their way out, so that damage is named as such.

These are the checks that cost next to nothing. A value that is possible but wrong is left to `azcat verify`.
"""

from __future__ import annotations

import math
import re
import sys
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from azcat.base.columns import BOOLEAN_COLUMNS, COLUMNS
from azcat.base.errors import DamagedCatalogue, excerpt

Values = Sequence[Any]
ViewRow = tuple[Any, ...]

_TRUTH = {0: False, 1: True, None: None}


@cache
def _test(name: str) -> Callable[[Values], bool]:
    """Whether all of some values, none of them NULL, fit the column."""
    holds = COLUMNS[name].holds
    if holds is bool:
        return {0, 1}.issuperset
    if isinstance(holds, range):
        return lambda values: set(map(type, values)) == {int} and min(values) >= holds.start
    if holds is float:
        least = 0 if name == "max_exponent" else -sys.float_info.max
        return lambda values: all(type(value) is float and least <= value < math.inf for value in set(values))
    lines = re.compile(rf"(?:(?:{holds})\n)*+")

    def fit(values: Values) -> bool:
        distinct = set(values)
        try:
            text = "\n".join(distinct) + "\n"
        except TypeError:
            return False
        return text.count("\n") == len(distinct) and lines.fullmatch(text) is not None

    return fit


def check_column(name: str, values: Values) -> None:
    # A build's support may be NULL, but no table lets any other support be.
    if (COLUMNS[name].may_be_null or name == "support") and None in values:
        values = [value for value in values if value is not None]
    fit = _test(name)
    if values and not fit(values):
        value = next(value for value in values if not fit([value]))
        raise DamagedCatalogue(f"the column {name} holds {excerpt(repr(value))}, which it cannot")


def checked_columns(names: Sequence[str], rows: Sequence[Sequence[Any]]) -> list[Values]:
    """The rows as columns, with True and False on SQLite too."""
    columns: list[Values] = []
    for name, values in zip(names, zip(*rows, strict=True) if rows else [()] * len(names), strict=True):
        check_column(name, values)
        columns.append([_TRUTH[value] for value in values] if name in BOOLEAN_COLUMNS else values)
    return columns


def checked_rows(names: Sequence[str], rows: Sequence[Sequence[Any]]) -> list[ViewRow]:
    return list(zip(*checked_columns(names, rows), strict=True)) if rows else []
