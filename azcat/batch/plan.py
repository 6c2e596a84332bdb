"""What a build has to do, given the builds before it.

Each build reserves an id for every support within its bounds, and a support keeps the id from the
first build that reserved one. So ids do not depend on what was finished, or in what order.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from azcat.batch.bounds import Bounds
from azcat.batch.counting import count_by_rank
from azcat.batch.numbering import Family, Vector, numbering_of

Unit = tuple[int, int]  # the supports numbered from start up to stop: one task, and one transaction

_REPRESENTATIONS_PER_UNIT = 10_000
_MAX_SUPPORTS_PER_UNIT = 2_000


class Build(NamedTuple):
    """``done`` holds the numbers of its supports that are stored, as disjoint rising ranges."""

    id: int
    bounds: Bounds
    first_support: int
    finished: bool = False
    done: tuple[Unit, ...] = ()

    def has_stored(self, number: int) -> bool:
        if self.finished:
            return True
        place = bisect_right(self.done, number, key=lambda unit: unit[0])
        return place > 0 and number < self.done[place - 1][1]


class Plan(NamedTuple):
    """A build, and all builds of its group (itself too) in order."""

    build: Build
    builds: tuple[Build, ...]

    def units(self) -> Iterator[Unit]:
        """What is left to do. The cuts depend on the bounds alone, so a resumed build stores the same rows."""
        bounds = self.build.bounds
        supports = numbering_of(bounds).size
        width = _REPRESENTATIONS_PER_UNIT * supports // max(1, sum(count_by_rank(bounds)))
        width = min(max(1, width), _MAX_SUPPORTS_PER_UNIT)
        start = 0
        for low, high in (*self.build.done, (supports, supports)):
            for cut in range(start, low, width):
                yield cut, min(cut + width, low)
            start = high


def fresh_plan(bounds: Bounds) -> Plan:
    build = Build(1, bounds, 0)
    return Plan(build, (build,))


class Claim(NamedTuple):
    """A build's numbering of a family, with the index there of each of our points, or -1."""

    build: Build
    family: Family
    indices: list[int]


class Directory:
    """The ids of the supports of one family, and which of them other builds have stored."""

    def __init__(self, plan: Plan, family: Family) -> None:
        self.family = family
        self.claims = [
            Claim(build, theirs, [theirs.index.get(point, -1) for point in family.points])
            for build in plan.builds
            if (theirs := numbering_of(build.bounds).families.get(family.odd))
        ]
        self._others = [claim for claim in self.claims if claim.build.id != plan.build.id]

    def support_id(self, vector: Vector) -> int:
        return next(
            build.first_support + number
            for build, family, indices in self.claims
            if (number := family.number(vector, indices)) is not None
        )

    def is_stored(self, vector: Vector) -> bool:
        for build, family, indices in self._others:
            number = family.number(vector, indices)
            if number is not None and build.has_stored(number):
                return True
        return False
