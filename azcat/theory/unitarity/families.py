"""The unitary dual on the trivial character, as cells: of one group, or over one supercuspidal."""

from __future__ import annotations

from azcat.base.deadline import time_limit
from azcat.base.errors import AzcatError, InputError
from azcat.base.limits import MAX_ALL_SEARCHES_SECONDS, MAX_ARTHUR_SEARCH, MAX_SEARCH_CORANK, MAX_TABLE_POINTS
from azcat.theory.unitarity import table
from azcat.theory.unitarity.cells import Cell, cuspidal_vertex
from azcat.theory.unitarity.frontier import refute_frontier
from azcat.theory.unitarity.paths import levels


class OpenCells(AzcatError):
    """Cells that are neither proved unitary nor refuted."""

    def __init__(self, cells: list[Cell]) -> None:
        self.cells = cells


def cells_over(sigma: Cell, corank: int) -> list[Cell]:
    """All the unitary ones. Past the table they are found, and shown to be all, as the table was."""
    points = sigma.points() + 2 * corank
    if points <= MAX_TABLE_POINTS:
        return [cell for cell in table.listed_cells(sigma.half_is_good, points) if cuspidal_vertex(cell) == sigma]
    if corank > MAX_SEARCH_CORANK or points > MAX_ARTHUR_SEARCH:
        raise InputError(
            f"this has {points} points on the trivial character, in corank {corank}. The unitary dual is known up to "
            f"{MAX_TABLE_POINTS} points, and is searched for up to corank {MAX_SEARCH_CORANK} "
            f"with at most {MAX_ARTHUR_SEARCH} points"
        )
    with time_limit(MAX_ALL_SEARCHES_SECONDS):
        for lower in range(corank + 1):
            if resisting := refute_frontier(sigma, levels(sigma, lower)).resisting:
                raise OpenCells(resisting)
        return list(levels(sigma, corank)[-1])
