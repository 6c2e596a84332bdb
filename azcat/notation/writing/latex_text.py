"""Text and formulas for pdfLaTeX: escaped, measured, and with places to break a line."""

from __future__ import annotations

import re
from collections.abc import Iterable

from azcat.notation.writing.greek import GREEK

_SYMBOLS = {
    **{letter: name for name, letter in GREEK.items()},
    **dict(zip("Δ×⋊⊠⊗·∨", ("Delta", "times", "rtimes", "boxtimes", "otimes", "cdot", "vee"), strict=True)),
    **dict(zip("≤≥±…∞⟨⟩", ("le", "ge", "pm", "dots", "infty", "langle", "rangle"), strict=True)),
}
_ESCAPES = {
    **{character: "\\" + character for character in "#$%&_{}"},
    **{character: rf"\ensuremath{{\{name}}}" for character, name in _SYMBOLS.items()},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "*": "{*}",
    "−": r"\ensuremath{-}",
    "–": r"\textendash{}",
    "\n": " ",
    "\t": " ",
}
# The letters beyond ASCII that pdfLaTeX sets with no further package.
_ACCENTED = frozenset("àáâäçèéêëìíîïñòóôöøùúûüßœÀÁÂÄÇÈÉÊËÍÎÏÑÓÔÖØÚÜŒ")
# In em, of Computer Modern. A digit, and most small letters, have the default.
_WIDTHS = {
    **dict.fromkeys("ABCDEFGHKLNOPQRTUVXYZ+=<>w", 0.78),
    **dict.fromkeys("mMW@%", 0.9),
    **dict.fromkeys("Sbdhkqnpuvxy", 0.56),
    **dict.fromkeys("()_-rst ", 0.39),
    **dict.fromkeys("[],;.:|fijl'", 0.3),
}
_FORMULA_WIDTHS = {"-": 0.78, ",": 0.45, ";": 0.45, "S": 0.67, " ": 0, "{": 0, "}": 0, r"\boxtimes": 1.25}
_FORMULA_PART = re.compile(r"\\frac\{([0-9]++)\}\{([0-9]++)\}|([_^])\{([^{}]*+)\}|\\[a-z]++|\\?.")
# What stays on one line: a segment, but not a whole partition; and of text, part of a word.
_FORMULA_PIECE = re.compile(r"(?:\[[^\[\],]*+,[^\[\],]*+\]|\\.|[^,;])*+[,;]? ?")
_TEXT_PIECE = re.compile(r"[^\s,;_]{1,16}+[\s,;_]?|[\s,;_]")


class Formula(str):
    """LaTeX of our own making, for mathematics mode. Any other text is escaped."""

    __slots__ = ()


def escaped(text: str) -> str:
    parts = [_ESCAPES.get(c) or (c if " " <= c <= "~" or c in _ACCENTED else f"(U+{ord(c):04X})") for c in text]
    return re.sub("-(?=-)", "-{}", "".join(parts))  # the -- of an option is no dash


def pieces(text: str) -> list[str]:
    """A line may break between these.

    >>> pieces(Formula("L([-1,0]; S_{1})")), pieces(Formula("[3,1,1]")), pieces("is_self_dual")
    (['L([-1,0]; ', 'S_{1})'], ['[3,', '1,', '1]'], ['is_', 'self_', 'dual'])
    """
    return [piece for piece in (_FORMULA_PIECE if isinstance(text, Formula) else _TEXT_PIECE).findall(text) if piece]


def text_width(text: str) -> float:
    """An estimate, in em."""
    return sum(_WIDTHS.get(c, 0.5) if c <= "~" else 0.8 if c in _ESCAPES or c in _ACCENTED else 4.6 for c in text)


def formula_width(formula: str) -> float:
    """An estimate, in em."""
    width = 0.0
    for part in _FORMULA_PART.finditer(formula):
        if part[1]:
            width += 0.25 + 0.42 * max(len(part[1]), len(part[2]))
        elif part[3]:  # a sign stands above the index, and adds little
            width += 0.25 if part[4] in "+-" else 0.05 + 0.8 * formula_width(part[4])
        else:
            width += _FORMULA_WIDTHS.get(part[0], _WIDTHS.get(part[0], 0.65 if len(part[0]) > 2 else 0.5))
    return width


def _sentence(note: str) -> str:
    """Python's <= reads badly in print."""
    words = note.replace("<=", "≤").replace(">=", "≥").replace("`", "").split(" ")
    return " ".join(r"\allowbreak{}".join(map(escaped, pieces(w))) if len(w) > 30 else escaped(w) for w in words)


def notes_text(notes: Iterable[str]) -> str:
    """Small print, not comments, so that whoever sees the table sees what it rests on."""
    lines = [rf"Note: {_sentence(note)}.\par" for note in dict.fromkeys(notes)]
    return "\n".join([r"\begin{flushleft}\footnotesize", *lines, r"\end{flushleft}", ""]) if lines else ""
