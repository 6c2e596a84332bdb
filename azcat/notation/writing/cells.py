"""The cells of a table as text."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

TableRow = Sequence[Any]


def cell_text(value: object) -> str:
    """The same on both databases: truth as 1 and 0, and NULL as nothing."""
    if isinstance(value, str):
        return value
    if value is None:
        return ""
    if isinstance(value, bool) or (isinstance(value, float) and value.is_integer() and abs(value) < 1e15):
        return str(int(value))
    return value.hex() if isinstance(value, bytes) else str(value)
