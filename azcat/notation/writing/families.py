"""The label of a family of representations, with s1, s2, … for its shifts."""

from __future__ import annotations

import re
from fractions import Fraction


def family_label(example: str, k: int) -> str:
    """From the label of its member at s_i = i/(2k+2).

    >>> family_label("L([-7/6,-1/6],[-2/3,-2/3],[-1/2,-1/2];S1+)", 2)
    'L([-1-s1,-s1],[-1+s2,-1+s2],[-1/2,-1/2];S1+)'
    """

    def written(match: re.Match[str]) -> str:
        exponent = Fraction(match[0])
        if exponent.denominator == 2:
            return match[0]
        whole = round(exponent)
        i = (exponent - whole) * (2 * k + 2)
        return f"{whole or ''}{'-' if i < 0 else '+'}s{abs(i)}".removeprefix("+")

    return re.sub(r"-?[0-9]++/[0-9]++", written, example)
