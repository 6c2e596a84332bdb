"""The label of a family of representations, with s1, s2, … for its shifts."""

from __future__ import annotations

import re
from functools import lru_cache

_FRACTION = re.compile(r"([-−]?)(?:([0-9]++)/([0-9]++)|\\frac\{([0-9]++)\}\{([0-9]++)\})")


@lru_cache(maxsize=4096)
def _with_shift(fraction: str, k: int) -> str:
    sign, *numbers = next(_FRACTION.finditer(fraction)).groups()
    numerator, denominator = map(int, filter(None, numbers))
    if denominator == 2:
        return fraction
    steps = (-numerator if sign else numerator) * (2 * k + 2) // denominator
    whole = round(steps / (2 * k + 2))
    i = steps - whole * (2 * k + 2)
    shift = f"s_{{{abs(i)}}}" if "frac" in fraction else f"s{abs(i)}"
    return f"{whole or ''}{'-' if i < 0 else '+'}{shift}".removeprefix("+").replace("-", sign or "-")


def family_label(example: str, k: int) -> str:
    r"""From its member at s_i = i/(2k+2), in any notation.

    >>> family_label("L([-7/6,-1/6],[-2/3,-2/3],[-1/2,-1/2];S1+)", 2)
    'L([-1-s1,-s1],[-1+s2,-1+s2],[-1/2,-1/2];S1+)'
    >>> print(family_label(r"L([-\frac{3}{4},\frac{1}{4}];)", 1))
    L([-1+s_{1},s_{1}];)
    """
    return _FRACTION.sub(lambda match: _with_shift(match[0], k), example)
