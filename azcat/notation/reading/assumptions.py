"""What a reader of papers may have meant otherwise. Each remark is the same for every datum, so a file gets it once."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from azcat.base.errors import InputError
from azcat.notation.reading.draft import Doubt, WrittenSegment
from azcat.theory.data.cuspidals import MU, TRIVIAL, Cuspidal
from azcat.theory.data.supercuspidals import CHI, OMEGA

# As a label has it, after _, a name is ours. Elsewhere it was probably copied from a paper.
_SPELLINGS = {
    "χ": r"χ|(?<![_a-z])chi(?![a-z0-9])",
    "ξ": r"ξ|(?<![a-z])xi(?![a-z0-9])",
    "ω": r"ω|(?<![_a-z])omega(?![a-z0-9])",
}


def of_characters(text: str, cuspidals: Mapping[str, Cuspidal]) -> tuple[str, ...]:
    """Sally and Tadić write χ for any unitary character and ξ for one of order 2. Our χ has order 2."""
    used = [letter for letter, pattern in _SPELLINGS.items() if re.search(pattern, text)]
    if not used:
        return ()
    meant = {"χ": cuspidals.get("chi"), "ξ": cuspidals.get("xi", cuspidals.get("chi")), "ω": cuspidals.get("omega")}
    if "χ" in used and "ξ" in used and "xi" not in cuspidals:
        raise InputError(
            "χ and ξ are two names for the same character of order 2; "
            "write mu for a general character, or omega for another of order 2"
        )
    remarks = [
        "ξ is read as chi, the unramified character of order 2"
        if letter == "ξ"
        else Doubt(f"{letter} is taken to have order 2")
        for letter in used
        if meant[letter] in (CHI, OMEGA)
    ]
    if remarks and used != ["ξ"] and cuspidals.get("mu") == MU:
        remarks.append("for a general character write mu, and mubar for its inverse")
    return tuple(remarks)


def of_falling(segments: Sequence[WrittenSegment]) -> tuple[str, ...]:
    """Where segments rise, [x,x-1] is the empty one."""
    if {item.first - item.last for item in segments} - {0} == {1}:
        return (Doubt("a falling segment [x,x-1] is read as [x-1,x]; if it is meant to be empty, leave it out"),)
    return ()


def of_unnamed_pi(segments: Sequence[WrittenSegment], cuspidals: Mapping[str, Cuspidal]) -> tuple[str, ...]:
    """Atobe's π(x^ε) lies on the ρ of the segments beside it, and does not say so."""
    for item in segments:
        if item.name and (item.name != "rho" or "rho" in cuspidals) and cuspidals.get(item.name) != TRIVIAL:
            name = item.name.removesuffix("∨")
            return (
                Doubt(f"π(…) names no cuspidal, so it lies on the trivial character; for {name} write π_{name}(…)"),
            )
    return ()
