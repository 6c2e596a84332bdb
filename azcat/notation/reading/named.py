"""Representations that have names: St, trivial or 1, and the Speh representations u(a,b)."""

from __future__ import annotations

import re
from fractions import Fraction

from azcat.base.errors import InputError
from azcat.notation.reading.characters import Character, take_character, twist_around
from azcat.notation.reading.draft import Draft, WrittenSegment, WrittenSummand, check_dimension
from azcat.notation.reading.names import read_group
from azcat.notation.reading.scanner import Scanner
from azcat.theory.data.groups import FAMILIES
from azcat.theory.data.lines import Group

STEINBERG = r"(?:[Ss]teinberg|St|st)(?![a-z])"
_TRIVIAL = r"[Tt]riv(?:ial)?(?![a-z])|1(?=\s*+(?:[_)]|$))"
_GROUP = r"_?\s*+[({]?\s*+((?i:sp|so|gl))[\s_({]{0,9}+([0-9]{1,9})(?:\s*+,\s*+F)?"


def take_group(scanner: Scanner) -> tuple[Group | None, int | None]:
    """The type and rank that follow a name, as in St_{Sp(4)} or 1_GL2. A bare number, as in St_3, has no type."""
    start, match = scanner.place(), scanner.take(_GROUP)
    if match is None:
        size = scanner.take(r"_\s*+\{\s*+[0-9]{1,9}\s*+\}|\(\s*+[0-9]{1,9}\s*+\)|_?[0-9]{1,9}")
        return None, int(re.sub("[^0-9]", "", size[0])) if size else None
    for opening in reversed(re.findall("[({]", match[0])):
        scanner.take(r"\(F\)")
        scanner.expect(")" if opening == "(" else "}")
    try:
        return read_group(match[1] + match[2])
    except InputError as error:
        scanner.fail(str(error), start)


def speh_segments(a: int, b: int, twist: Character) -> list[WrittenSegment]:
    """u(a,b) has b segments of length a, with centres -(b-1)/2, …, (b-1)/2 before the twist."""
    check_dimension(a * b, "the datum")
    first = twist.exponent - Fraction(a + b - 2, 2)
    return [WrittenSegment(first + i, first + i + a - 1, twist.name) for i in range(b if a else 0)]


def _steinberg_summands(group: Group, rank: int) -> list[WrittenSummand]:
    size = FAMILIES[group].dimension(rank)
    return [WrittenSummand(size, 1)] if size else []


def _speh(scanner: Scanner, before: Character | None) -> Draft:
    """u(a,b), u_ρ(a,b), u(ρ,a,b), or Tadić's u(δ(ρ,a),b)."""
    lowered, scanner.example = scanner.subscript(), "ν^{1/2} u_χ(2,3)"
    scanner.expect("(")
    delta = scanner.take(r"(?:δ|delta)\s*+\(")
    inside = None if scanner.peek("[0-9]") else take_character(scanner)
    if inside and not scanner.take("[,;]"):
        scanner.fail(", is missing")
    a = scanner.count()
    if delta:
        scanner.expect(")")
    scanner.expect(",")
    b = scanner.count()
    scanner.expect(")")
    inside, after, twist = inside or Character(), scanner.subscript(), twist_around(scanner, before)
    twist = Character(twist.exponent + inside.exponent, scanner.one_name(lowered, inside.name, after, twist.name))
    scanner.finish()
    dialect = f"a Speh representation, with {b} segment{'s' * (b > 1)} of length {a}"
    return Draft(speh_segments(a, b, twist), [], "GL", dialect, scanner.fail, "GL")


def _of_group(scanner: Scanner, is_steinberg: bool, group: Group, rank: int, twist: Character) -> Draft:
    dialect = "the Steinberg representation" if is_steinberg else "the trivial representation"
    if group == "GL":
        segments = speh_segments(rank, 1, twist) if is_steinberg else speh_segments(1, rank, twist)
        return Draft(
            segments, [], "GL", dialect if twist == Character() else f"a twist of {dialect}", scanner.fail, group
        )
    if twist != Character():
        scanner.fail(f"only a representation of GL takes a twist, not one of {group}", 0)
    check_dimension(2 * rank, "the datum")
    points = [] if is_steinberg else [Fraction(FAMILIES[group].odd, 2) - i for i in range(1, rank + 1)]
    summands = _steinberg_summands(group, rank if is_steinberg else 0)
    return Draft([WrittenSegment(x, x) for x in points], summands, "classical", dialect, scanner.fail, group)


def read_named(scanner: Scanner, group: Group | None, rank: int | None) -> Draft | None:
    """None, with the scanner where it was, unless the whole text is one name."""
    start, example = scanner.place(), scanner.example
    scanner.example = "St_{Sp4}"
    before = None if scanner.peek(f"{STEINBERG}|{_TRIVIAL}") else take_character(scanner)
    if scanner.take(r"(?:u|Speh)(?=\s*+[_(])"):
        return _speh(scanner, before)
    if name := scanner.take(f"({STEINBERG})|{_TRIVIAL}"):
        own_group, own_rank = take_group(scanner)
        twist = twist_around(scanner, before)
    if not name or not scanner.peek("$"):
        scanner.position, scanner.example = start, example
        return None
    if own_rank is not None and own_group is None and group not in (None, "GL"):
        advice = f"; write the group, as in {name[0]}_{{Sp4}} or {name[0]}_{{SO5}}"
        scanner.fail(f"for {group}, the number {own_rank} may be a rank or a size", start, advice)
    if own_rank is not None:
        group, rank = own_group or "GL", own_rank
    if group is None or rank is None:
        advice = f"; write {name[0]}_{{GL3}} or {name[0]}_{{Sp4}}, or give --group with a rank, such as SO7"
        scanner.fail(f"{name[0]} needs a group with its rank", start, advice)
    return _of_group(scanner, bool(name[1]), group, rank, twist)


def with_tempered_part(scanner: Scanner, draft: Draft) -> Draft:
    """The τ of L(…; τ), when it is one word: 1 for the trivial group, or St with its group."""
    start = scanner.place()
    name = scanner.take(f"({STEINBERG})|{_TRIVIAL}")
    if name is None:
        advice = "; give its parameter with signs, as in L(ν^-1; S1-,S3-,S5+), or 1 with --group for the trivial group"
        scanner.fail(f"the tempered part {scanner.text[start]} must be spelled out", start, advice)
    if not name[1] and scanner.take(r"_\s*+(?:\{\s*+(?:G\s*+_?\s*+)?(?:0|\{0\})\s*+\}|0)|(?=\)|$)"):
        return draft._replace(over_trivial_group=True)
    group, rank = take_group(scanner)
    if group is None or group == "GL" or rank is None or (rank and not name[1]):
        advice = "; write 1 for the trivial group, St_{Sp4} or St_{SO5}, or a parameter such as S1-,S3-,S5+"
        scanner.fail("a tempered representation of Sp or SO is needed here", start, advice)
    return draft._replace(summands=_steinberg_summands(group, rank), group=group)
