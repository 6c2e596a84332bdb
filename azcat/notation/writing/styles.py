"""A datum in Unicode, in LaTeX, as Z(m), and as the tuples of Atobe's and Lanard's programs. Each reads back."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Mapping
from fractions import Fraction

from azcat.base.errors import InputError, excerpt
from azcat.notation.writing.greek import GREEK
from azcat.notation.writing.labels import SIGNS, label, line_name, ordered_entries
from azcat.theory.data.langlands import Entry, Langlands
from azcat.theory.data.lines import Kind, Line
from azcat.theory.data.multisegment import length
from azcat.theory.duality.recursion import dual

_GREEK_WORD = "|".join(sorted(GREEK, key=len, reverse=True))
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def _in_langlands_order(data: Langlands) -> tuple[list[Entry], list[Entry]]:
    """Segments by rising centre, as in the standard module of which π is the socle."""
    segments, summands = ordered_entries(data)
    segments.sort(key=lambda entry: (sum(entry.segment), entry.line.offset))
    return segments, summands


def _greek_letters(name: str) -> list[str]:
    letters = re.findall(_GREEK_WORD, name)
    return letters if "".join(letters) == name else []


def latex_number(number: Fraction) -> str:
    if number.denominator == 1:
        return str(number)
    return rf"{'-' if number < 0 else ''}\frac{{{abs(number.numerator)}}}{{{number.denominator}}}"


def latex_name(name: str) -> str:
    return "".join(f"\\{letter}" for letter in _greek_letters(name)) or rf"\mathrm{{{name}}}"


def latex_text(text: str) -> str:
    r"""Typeset the label of a support, an L-packet, an A-parameter or a segment, as it stands.

    >>> print(latex_text("{-1/2_chi}"), latex_text("A(S1xS3)"))
    \{-\frac{1}{2}_{\chi}\} A(S_{1}\boxtimes S_{3})
    """

    def typeset(match: re.Match[str]) -> str:
        if match["a"]:
            name = rf"{latex_name(match['rho'])}\boxtimes " if match["rho"] else ""
            return name + f"S_{{{match['a']}}}" + (rf"\boxtimes S_{{{match['b']}}}" if match["b"] else "")
        if match["name"]:
            return f"_{{{latex_name(match['name'])}}}"
        return latex_number(Fraction(match[0])) if "/" in match[0] else "\\" + match[0]

    return re.sub(
        r"S(?P<a>\d+)(?:xS(?P<b>\d+))?(?:_(?P<rho>\w+))?|_(?P<name>\w+)|(?<!\d)\d++/[1-9]\d*|[{}]", typeset, text
    )


def _unicode_name(name: str) -> str:
    return "".join(GREEK[letter] for letter in _greek_letters(name)) or name


def _typeset(
    data: Langlands,
    number: Callable[[Fraction], str],
    subscript: Callable[[str], str],
    factor: Callable[[str], str],
    summand: Callable[[int, int], str],
) -> str:
    def named(line: Line, write: Callable[[str], str]) -> str:
        return "" if line.rho.name == "1" else write(line.rho.name)

    segments, summands = _in_langlands_order(data)
    m = ", ".join(
        f"[{number(line.exponent(b))},{number(line.exponent(e))}]{named(line, subscript)}"
        for line, (b, e), _, copies in segments
        for _ in range(copies)
    )
    phi = ", ".join(
        named(line, factor) + summand(length(segment), sign)
        for line, segment, sign, copies in summands
        for _ in range(copies)
    )
    return f"L({m})" if data.group == "GL" else f"L({m}; {phi})" if phi else f"L({m};)"


def as_unicode(data: Langlands) -> str:
    return _typeset(
        data,
        lambda x: str(x).replace("-", "−"),
        lambda name: f"_{_unicode_name(name)}",
        lambda name: f"{_unicode_name(name)}⊠",
        lambda a, sign: f"S{a}".translate(_LOWERED) + {1: "⁺", -1: "⁻", 0: ""}[sign],
    )


def as_latex(data: Langlands) -> str:
    return _typeset(
        data,
        latex_number,
        lambda name: f"_{{{latex_name(name)}}}",
        lambda name: rf"{latex_name(name)}\boxtimes ",
        lambda a, sign: f"S_{{{a}}}" + (f"^{{{SIGNS[sign]}}}" if sign else ""),
    )


def _python_tuple(items: list[str]) -> str:
    return "(" + ",".join(items) + ("," if len(items) == 1 else "") + ")"


def _by_line(tuples: Mapping[str, str], empty: str) -> str:
    """One tuple for one line of the trivial character, and otherwise a dict of tuples by line."""
    if len(tuples) <= 1 and not any("_" in name for name in tuples):
        return next(iter(tuples.values()), empty)
    return "{" + ", ".join(f"'{name}': {text}" for name, text in tuples.items()) + "}"


def _as_tuples(data: Langlands, atobe: bool) -> str:
    """For GL, the bare multisegment. Atobe's segments fall, and of two with one centre the shorter comes first."""
    by_line: defaultdict[Line, tuple[list[str], list[str]]] = defaultdict(lambda: ([], []))
    segments, summands = _in_langlands_order(data)
    if atobe:
        segments.sort(key=lambda entry: (sum(entry.segment), length(entry.segment)))
    for line, segment, _, copies in segments:
        first, last = map(line.exponent, reversed(segment) if atobe else segment)
        by_line[line][0].extend([f"[{first},{last}]"] * copies)
    for line, (_, x), sign, copies in summands:
        by_line[line][1].extend([f"[{line.exponent(x)},{sign}]" if sign else str(line.exponent(x))] * copies)
    lines = {line_name(line): (_python_tuple(m), _python_tuple(phi)) for line, (m, phi) in sorted(by_line.items())}
    if data.group == "GL":
        return _by_line({name: m for name, (m, _) in lines.items()}, "()")
    return _by_line({name: f"({m},{phi})" for name, (m, phi) in lines.items()}, "((),())")


def _as_zelevinsky(data: Langlands) -> str:
    """Z(m) is the dual of L(m). Sp and SO have no such classification, and keep their labels."""
    return "Z" + label(dual(data))[1:] if data.group == "GL" else label(data)


NOTATIONS: dict[str, Callable[[Langlands], str]] = {
    "label": label,
    "unicode": as_unicode,
    "latex": as_latex,
    "atobe": lambda data: _as_tuples(data, atobe=True),
    "lanard": lambda data: _as_tuples(data, atobe=False),
    "zelevinsky": _as_zelevinsky,
}


def written(data: Langlands, notation: str) -> str:
    if notation not in NOTATIONS:
        raise InputError(f"unknown notation '{excerpt(notation)}'; use one of {', '.join(NOTATIONS)}")
    return NOTATIONS[notation](data)


def notation_warning(data: Langlands, notation: str) -> str | None:
    """Why this notation does not suit these data, if it does not."""
    if notation == "zelevinsky" and data.group != "GL":
        return "Z(…) is only for GL, so a representation of Sp or SO keeps its label L(…)"
    if notation != "atobe" or all(line.kind in (Kind.GOOD, Kind.GL) for line, _ in data.parts):
        return None
    return (
        f"{excerpt(label(data))} is not of good parity, which Atobe's program assumes: "
        "its answer for such a tuple is not about this representation"
    )


def extended_in_notation(text: str, notation: str) -> str:
    """Our own text of an extended multisegment, for Atobe's program. Anything else stays as it is.

    >>> extended_in_notation("{([1,0],0,-),([2,0],0,+)}", "atobe")
    '(([1,0],0,-1),([2,0],0,1))'
    """
    row = r"\((\[[0-9]+(/2)?,-?[0-9]+(?:/2)?\])(_[A-Za-z0-9]+)?,([0-9]+),([-+])\)"
    if notation != "atobe" or not re.fullmatch(rf"\{{(?:{row},?)*+\}}", text):
        return text
    by_line: defaultdict[str, list[str]] = defaultdict(list)
    for ends, half, name, pairs, sign in re.findall(row, text):
        by_line[("1/2" if half else "0") + name].append(f"({ends},{pairs},{int(sign + '1')})")
    return _by_line({name: _python_tuple(rows) for name, rows in by_line.items()}, "()")
