"""Many rows of a view as one text for each column, with ``|`` between the cells.

There are a dozen steps and derivatives for each representation, and making a Python object of
every cell would cost more than all the checks. The first column is the label.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Any

Columns = Sequence[str]


def split(columns: Columns) -> list[list[str]]:
    return [column.split("|") if columns[0] else [] for column in columns]


def differing(first: Sequence[tuple[Any, ...]], second: Sequence[tuple[Any, ...]]) -> list[str]:
    """The labels whose rows are not the same in both, in whatever order."""
    if first == second:
        return []
    return sorted({str(label) for (label, *_), _ in Counter(first).items() ^ Counter(second).items()})


def differing_labels(first: Columns, second: Columns) -> set[str]:
    if first == second:
        return set()
    return set(differing(*(list(zip(*split(columns), strict=False)) for columns in (first, second))))


def last_column(columns: Columns, others: Columns) -> list[str]:
    """Its cells, for the rows whose other cells are ``others``. A row that is not there gives an empty text."""
    if columns[:-1] == others:
        return columns[-1].split("|") if columns[0] else []
    *keys, cells = split(columns)
    cell_of = dict(zip(zip(*keys, strict=False), cells, strict=False))
    return [cell_of.get(key, "") for key in zip(*split(others), strict=True)]
