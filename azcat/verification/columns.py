"""Many rows of a view as one text for each column, with ``|`` between the cells.

There are a dozen steps and derivatives for each representation, and making a Python object of
every cell would cost more than all the checks. The first column is the label.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

Columns = Sequence[str]


def split(columns: Columns) -> list[list[str]]:
    return [column.split("|") if columns[0] else [] for column in columns]


def differing_labels(first: Columns, second: Columns) -> set[str]:
    """The labels whose rows are not the same in both, in whatever order."""
    if first == second:
        return set()
    ours, theirs = (Counter(zip(*split(columns), strict=False)) for columns in (first, second))
    return {row[0] for row, _ in ours.items() ^ theirs.items()}
