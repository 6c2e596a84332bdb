"""Whether an answer is complete, so that "no rows" is never taken for "no such representation"."""

from __future__ import annotations

from collections import Counter

from azcat.batch.bounds import Bounds
from azcat.notation.labels import group_name
from azcat.notation.supports import Points, WrittenSupport, support_on_lines
from azcat.store.filters import Selection
from azcat.store.ledger import Ledger


def unfinished_notes(ledger: Ledger, group: str | None = None) -> list[str]:
    return [
        f"INCOMPLETE: the build of {bounds} is unfinished, so rows are missing; run it again to resume"
        for bounds in ledger.unfinished(group)
    ]


def bounds_notes(ledger: Ledger, group: str | None = None) -> list[str]:
    return [f"complete within: {bounds}" for bounds in ledger.complete_bounds(group)]


def _reaches(bounds: Bounds, points: Points) -> bool:
    """Whether the bounds take in the least support with these points."""
    if bounds.group != "GL":
        points = points | Counter({(rho.dual(), -x): copies for (rho, x), copies in points.items()})
    return bounds.holds(*support_on_lines(WrittenSupport(points, False), bounds.group, exact=False))


def assess(selection: Selection, ledger: Ledger) -> tuple[bool, list[str]]:
    """Whether finished builds cover the groups, ranks and support asked for, and what to tell the user."""
    group, support = selection.group, selection.support
    finished, notes = ledger.complete_bounds(group), unfinished_notes(ledger, group)
    if group is not None and support is not None:
        holder = next((bounds for bounds in finished if bounds.holds(group, support)), None)
        if holder is not None:
            return True, [*notes, f"complete: this support lies within {holder}"]
        gap = "this support lies outside the bounds of every finished build"
    elif not finished:
        gap = f"the catalogue has no finished build{f' of {group}' if group else ''}"
    elif not any(_reaches(bounds, selection.points) for bounds in finished):
        gap = "the points asked for lie outside the bounds of every finished build"
    elif selection.ranks and selection.ranks[1] > (top := max(bounds.rank for bounds in finished)):
        first = max(selection.ranks[0], top + 1)
        gap = f"no finished build reaches {group_name(group, first) if group else f'rank {first}'}"
    else:
        return not notes, [*notes, *bounds_notes(ledger, group), "representations outside these bounds are not listed"]
    gap = f"INCOMPLETE: {gap}, so this answer does not show what exists there"
    return False, [*notes, gap, *(f"the catalogue holds: {bounds}" for bounds in ledger.complete_bounds())]
