"""The bounds of a build. They are closed under duals, derivatives and cuspidal support."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import ceil, floor
from typing import NamedTuple

from azcat.base.errors import InputError, excerpt
from azcat.base.limits import MAX_BUILD_EXPONENT, MAX_BUILD_RANK
from azcat.notation.reading.names import read_group, read_number
from azcat.notation.reading.supports import read_points, support_on_lines
from azcat.notation.writing.labels import line_name, support_label
from azcat.theory.data.cuspidals import TRIVIAL, Cuspidals
from azcat.theory.data.groups import FAMILIES, rank_of
from azcat.theory.data.langlands import Support, max_exponent, support_dimension
from azcat.theory.data.lines import Group, Kind, Line, lines_of
from azcat.theory.data.multisegment import STEP

FrozenSupport = tuple[tuple[Line, tuple[tuple[int, int], ...]], ...]


def freeze(support: Support) -> FrozenSupport:
    return tuple((line, tuple(sorted(counts.items()))) for line, counts in sorted(support.items()))


class Bounds(NamedTuple):
    """Ranks 0 to ``rank``, on these lines, up to this exponent and, if it is given, inside this support."""

    group: Group
    rank: int
    max_exponent: Fraction
    parity: str
    lines: tuple[Line, ...]
    support: FrozenSupport | None = None

    def _window(self, line: Line) -> range:
        low, high = ceil(2 * (-self.max_exponent - line.offset)), floor(2 * (self.max_exponent - line.offset))
        return range(low + (low + line.is_half_integral) % STEP, high + 1, STEP)

    def points(self, line: Line) -> Sequence[int]:
        """The points of a line that may occur, rising."""
        return self._window(line) if self.support is None else sorted(self.caps(line))

    def caps(self, line: Line) -> dict[int, int]:
        """The greatest multiplicity of each point, where the bounds name a support."""
        window = self._window(line)
        return {x: copies for x, copies in dict(self.support or ()).get(line, ()) if x in window}

    def holds(self, group: Group, support: Support) -> bool:
        if group != self.group or rank_of(group, support_dimension(support)) > self.rank:
            return False
        if max_exponent(support) > self.max_exponent or not set(support) <= set(self.lines):
            return False
        caps = {line: self.caps(line) for line in support}
        return self.support is None or all(
            copies <= caps[line].get(x, 0) for line, counts in support.items() for x, copies in counts.items()
        )

    def intersection(self, other: Bounds) -> Bounds:
        lines = tuple(line for line in self.lines if line in other.lines)
        support = other.support if self.support is None else self.support
        if self.support is not None and other.support is not None:
            theirs = {line: other.caps(line) for line in lines}
            support = freeze(
                {line: {x: min(n, theirs[line].get(x, 0)) for x, n in self.caps(line).items()} for line in lines}
            )
        rank, exponent = min(self.rank, other.rank), min(self.max_exponent, other.max_exponent)
        return Bounds(self.group, rank, exponent, min(self.parity, other.parity, key="all".__eq__), lines, support)

    def support_text(self) -> str | None:
        return None if self.support is None else support_label({line: dict(counts) for line, counts in self.support})

    def _cuspidals_text(self) -> str:
        """In words, since a reader does not see from "lines 0, 1/2" that all other cuspidals are left out."""
        names = {line.rho.name for line in self.lines}
        names |= {line.rho.contragredient for line in self.lines if line.kind is Kind.UGLY}
        others = sorted(names - {TRIVIAL.name})
        named = ["the trivial character"] * (TRIVIAL.name in names)
        named += [f"the cuspidal{'s' * (len(others) > 1)} {', '.join(others)}"] * bool(others)
        return f"only on {' and '.join(named)}" if named else "on no cuspidal"

    def __str__(self) -> str:
        parts = [f"|exponent| <= {self.max_exponent}", *["good parity"] * (self.parity == "good")]
        if self.support is None:
            parts.append(f"lines {', '.join(map(line_name, self.lines)) or 'none'}")
        else:
            parts.insert(0, f"support within {self.support_text()}")
        return ", ".join([self.group, f"rank <= {self.rank}", *parts, self._cuspidals_text()])


def default_exponent(group: Group, rank: int) -> Fraction:
    """That of the trivial representation."""
    return Fraction(max(0, FAMILIES[group].dimension(rank) - 1), 2)


def merge_rank(named: int | None, rank: object) -> int | None:
    """The rank that a group's name gives, or the one given beside it."""
    if rank is None:
        return named
    value = read_number(rank)
    if value.denominator != 1 or value < 0:
        raise InputError(f"the rank must be a whole number from 0 up, not {value}")
    if named not in (None, value):
        raise InputError(f"the name of the group gives rank {named}, which is not the rank {value} given beside it")
    return int(value)


def make_bounds(
    group: str | None, rank: object, exponent: object, parity: str, support: object, cuspidals: Cuspidals
) -> Bounds:
    """The bounds that a user's options ask for. A support brings its own lines."""
    group_type, named_rank = (None, None) if group is None else read_group(group)
    top_rank = merge_rank(named_rank, rank)
    frozen = None
    if support is not None:
        if rank is not None:
            raise InputError("a support replaces the rank; give one of them")
        group_type, within = support_on_lines(read_points(support, cuspidals), group_type, exact=False)
        own_rank = rank_of(group_type, support_dimension(within))
        top_rank = own_rank if top_rank is None else min(top_rank, own_rank)
        lines, frozen, widest = list(within), freeze(within), max_exponent(within)
    elif group_type is None or top_rank is None:
        raise InputError("give --group with --rank or --support, such as --group Sp --rank 4")
    else:
        lines, widest = lines_of(group_type, cuspidals), default_exponent(group_type, top_rank)
    if top_rank > MAX_BUILD_RANK:
        raise InputError(f"rank {top_rank} is past the size limit of {MAX_BUILD_RANK:,}")
    widest = widest if exponent is None else read_number(exponent)
    if widest < 0 or (widest > MAX_BUILD_EXPONENT and frozen is None):
        raise InputError(f"--max-exponent must be between 0 and the size limit of {MAX_BUILD_EXPONENT:,}")
    if parity not in ("all", "good"):
        raise InputError(f"the parity is 'all' or 'good', not '{excerpt(parity)}'")
    if parity == "good":
        if group_type == "GL":
            raise InputError("GL has no lines of good parity; leave out --parity")
        lines = [line for line in lines if line.kind is Kind.GOOD]
    return Bounds(group_type, top_rank, widest, parity, tuple(lines), frozen)
