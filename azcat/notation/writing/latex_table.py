"""Rows as a LaTeX longtable, which breaks across pages."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from azcat.notation.writing.cells import TableRow, cell_text

_ROWS_MEASURED = 200
_CHARACTERS_PER_LINE = 72
_ESCAPES = {
    **{character: "\\" + character for character in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "*": "{*}",
    "\n": " ",
    "\t": " ",
}
# The letters beyond ASCII that pdfLaTeX sets with no further package.
_ACCENTED = frozenset("àáâäçèéêëìíîïñòóôöøùúûüßœÀÁÂÄÇÈÉÊËÍÎÏÑÓÔÖØÚÜŒ")


class Formula(str):
    """LaTeX of our own making, for mathematics mode. Any other text is escaped."""

    __slots__ = ()


def _escaped(text: str) -> str:
    return "".join(_ESCAPES.get(c) or (c if " " <= c <= "~" or c in _ACCENTED else f"(U+{ord(c):04X})") for c in text)


def _cell(value: object) -> str:
    if isinstance(value, Formula):
        return r"\raggedright $" + re.sub(r"([,;])(?![^\[]*\])", r"\1\\allowbreak ", value).replace("  ", " ") + "$"
    return _escaped(cell_text(value))


def _width(value: object) -> int:
    return len(
        re.sub(r"\\frac|[_^{} ]|(?<=\\[a-z])[a-z]+|\\", "", value) if isinstance(value, Formula) else cell_text(value)
    )


def _column_types(columns: Sequence[str], rows: Sequence[TableRow]) -> str:
    """Long columns share what the short ones leave of the line, and wrap."""
    widths = [max(_width(row[i]) for row in (columns, *rows)) + 3 for i in range(len(columns))]
    wrapping = [width > len(name) + 3 and width > 16 for name, width in zip(columns, widths, strict=True)]
    wide = sum(width for width, wraps in zip(widths, wrapping, strict=True) if wraps)
    share = max(0.4, 1 - (sum(widths) - wide) / _CHARACTERS_PER_LINE)
    return "".join(
        rf"p{{\dimexpr{share * width / wide:.3f}\linewidth-2\tabcolsep}}"
        if wraps and sum(widths) > _CHARACTERS_PER_LINE
        else "l"
        for width, wraps in zip(widths, wrapping, strict=True)
    )


def latex_lines(columns: Sequence[str], rows: Iterable[TableRow]) -> Iterator[str]:
    remaining = iter(rows)
    first = list(islice(remaining, _ROWS_MEASURED))
    yield r"% Needs \usepackage{longtable,amssymb}. The columns line up on the second run."
    yield rf"\begin{{longtable}}{{{_column_types(columns, first)}}}"
    yield " & ".join(map(_cell, columns)) + r" \tabularnewline \hline"
    yield r"\endhead"
    for row in chain(first, remaining):
        yield " & ".join(map(_cell, row)) + r" \tabularnewline"
    yield r"\end{longtable}"
