"""LaTeX and Unicode, reduced to one plain alphabet."""

from __future__ import annotations

import re
import unicodedata
from bisect import bisect_right

from azcat.notation.writing.greek import GREEK

_COMMANDS = {
    **GREEK,
    **{f"var{name}": GREEK[name] for name in ("rho", "phi", "epsilon")},
    **dict.fromkeys(("frac", "tfrac", "dfrac"), "÷"),
    **dict.fromkeys(("vert", "lvert", "rvert", "mid"), "|"),
    **dict.fromkeys(("emptyset", "varnothing"), "∅"),
    **dict.fromkeys(("boxtimes", "otimes"), "⊠"),
    **dict.fromkeys(("cong", "simeq", "coloneqq", "coloneq", "equiv"), "="),
    "Delta": "Δ",
    "cdot": "·",
    "circ": "∘",
    "times": "×",
    "rtimes": "⋊",
    "oplus": "⊕",
    "cup": "∪",
    "langle": "⟨",
    "rangle": "⟩",
    "det": "det",
    "vee": "∨",
    "{": "{",
    "}": "}",
    "lbrack": "[",
    "rbrack": "]",
}
_SPACING = r"[,;:! ()\[\]\\]|left|right|[bB]igg?[lr]?|q?quad|displaystyle|allowbreak|math[a-z]+"
_CHARACTERS = {
    **dict.fromkeys("−–—‐‑‒", "-"),
    **dict.fromkeys("$~&\ufeff\u200b\u200c\u200d\u2060", " "),
    **dict.fromkeys("⋅∙•", "·"),
    **dict.fromkeys("≅≃≔≡", "="),
    **dict.fromkeys("“”„", '"'),
    **dict.fromkeys("‘’′", "'"),
    "\u3008": "⟨",
    "\u3009": "⟩",
    "⁄": "/",
    "∕": "/",
    "∆": "Δ",
    "◦": "∘",
    "⊗": "⊠",
    "∣": "|",
    "∗": "*",
}
_SPECIAL = (
    r"(?s)(?:\\(?:math[a-z]{2,4}|text[a-z]{0,2}|operatorname|boldsymbol|bm)\s{0,9}\{|\{\\(?:rm|bf)\b\s?)"
    r"(?P<upright>[A-Za-z0-9 ]{1,99})\}"
    r"|\\(?P<command>[A-Za-z]{1,30}|.)"
    r"|(?P<raised>[⁰¹²³⁴-⁹⁺⁻]+(?:[⁄/ᐟ][⁰¹²³⁴-⁹]+)?)|(?P<lowered>[₀-₉]+)|[^\x00-\x7f]|[$~&]"
)


def _plain(text: str) -> str:
    return "".join(_CHARACTERS.get(c, c) for c in unicodedata.normalize("NFKC", text)).replace("ᐟ", "/")


def _replacement(match: re.Match[str]) -> str:
    if styled := match["upright"] or ("\U0001d7ce" <= match[0] <= "\U0001d7ff" and _plain(match[0])):
        # The bold 1 of ν^2𝟙 is no digit of the exponent.
        return " " * (styled[0].isdigit() and "0" <= match.string[match.start() - 1 : match.start()] <= "9") + styled
    if command := match["command"]:
        return _COMMANDS.get(command, " " if re.fullmatch(_SPACING, command) else match[0])
    if match["raised"] or match["lowered"]:
        return ("^{" if match["raised"] else "_{") + _plain(match[0]) + "}"
    if unicodedata.category(match[0]) == "No":  # 1½ must not become 11/2
        return "{" + _plain(match[0]) + "}"
    return _plain(match[0])


def plain_text(written: str) -> str:
    r"""
    >>> plain_text(r"\Delta[−1,0] \rtimes S₃")
    'Δ[-1,0] ⋊ S_{3}'
    """
    return re.sub(_SPECIAL, _replacement, written)


def written_column(written: str, position: int) -> int:
    """Where a position of the plain text lies in what was written."""
    plain_ends, written_ends = [0], [0]
    for match in re.finditer(_SPECIAL, written):
        start = plain_ends[-1] + match.start() - written_ends[-1]
        if start >= position:
            break
        plain_ends.append(start + len(_replacement(match)))
        written_ends.append(match.end())
    last = bisect_right(plain_ends, position) - 1
    return min(len(written), written_ends[last] + position - plain_ends[last])
