"""The pieces into which walls cut a square of the plane: open regions, open edges, and points."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, pairwise
from typing import NamedTuple

from azcat.base.progress import report
from azcat.theory.unitarity.twists import Twist, Wall

Corners = tuple[Twist, ...]


class Piece(NamedTuple):
    """The open convex hull of its corners. An edge knows its wall."""

    corners: Corners
    wall: Wall | None = None

    def inner_point(self) -> Twist:
        return tuple(sum(values, Fraction(0)) / len(self.corners) for values in zip(*self.corners, strict=True))


def cut(corners: Corners, wall: Wall, side: int) -> Corners:
    """What a convex polygon, an edge or a point has on one closed side of a wall."""
    kept = []
    for p, q in pairwise([*corners, *corners[:1]]):
        here, there = side * wall.at(p), side * wall.at(q)
        if here >= 0:
            kept.append(p)
        if here * there < 0:
            kept.append(tuple(x + (y - x) * here / (here - there) for x, y in zip(p, q, strict=True)))
    return tuple(dict.fromkeys(kept))


def _crossings(walls: Sequence[Wall]) -> Iterator[Twist]:
    for ((a, b), u), ((c, d), v) in combinations(walls, 2):
        if determinant := a * d - b * c:
            yield (u * d - b * v) / determinant, (a * v - u * c) / determinant


def pieces(walls: Sequence[Wall]) -> list[Piece]:
    """Points first, then edges, then regions. The square is so large that every piece of the plane meets it.

    >>> axes = [Wall((1, 0), Fraction(0)), Wall((0, 1), Fraction(0))]
    >>> [len(piece.corners) for piece in pieces(axes)]
    [1, 2, 2, 2, 2, 4, 4, 4, 4]
    """
    points = sorted(set(_crossings(walls)))
    r = 1 + max([Fraction(0), *(abs(wall.value) for wall in walls), *(abs(s) for point in points for s in point)])
    square: Corners = ((-r, -r), (r, -r), (r, r), (-r, r))
    regions, edges = [square], []
    for wall in walls:
        report()
        regions = [half for region in regions for side in (1, -1) if len(half := cut(region, wall, side)) > 2]
        on_wall = sorted(point for point in (*points, *cut(square, wall, 1)) if not wall.at(point))
        edges += [Piece(ends, wall) for ends in pairwise(on_wall)]
    return [*(Piece((point,)) for point in points), *edges, *map(Piece, regions)]
