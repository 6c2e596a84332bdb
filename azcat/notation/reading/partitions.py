"""Partitions, as people write them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping

from azcat.base.errors import InputError, excerpt
from azcat.base.limits import MAX_DIMENSION

_PART = re.compile(r"([0-9]{1,9})(?:\^([0-9]{1,9}))?")
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"


def _powers(text: str) -> list[str]:
    """Each part with its power, in the plain form 3^2."""
    text = re.sub(f"[{_RAISED}]+", lambda match: "^" + "".join(str(_RAISED.index(c)) for c in match[0]) + " ", text)
    text = re.sub(r" ?\^ ?(?:\{ ?([0-9]++) ?\})?", r"^\1", " ".join(text.strip().strip("$").split()))
    inside = text[1:-1] if text[:1] + text[-1:] in ("[]", "()", "{}") else text
    return re.split(r" ?[,+] ?| ", inside.strip().removesuffix(",").strip()) if inside.strip() else []


def read_partition(source: object) -> tuple[int, ...]:
    """Its parts, falling.

    >>> read_partition("[3,1,1]"), read_partition("(1², 3)"), read_partition([3, 1, 1]), read_partition("[]")
    ((3, 1, 1), (3, 1, 1), (3, 1, 1), ())
    """
    is_sequence = isinstance(source, Iterable) and not isinstance(source, str | bytes | Mapping)
    text = f"[{','.join(map(str, source))}]" if is_sequence else str(source)  # type: ignore[call-overload]
    matches = [_PART.fullmatch(item) for item in _powers(text)]
    if not text.strip() or not all(matches):
        raise InputError(f"a partition is a list of whole numbers, such as [3,1,1] or [3,1^2], not '{excerpt(text)}'")
    powers = [(int(match[1]), int(match[2] or 1)) for match in matches if match and int(match[1])]
    if sum(part * copies for part, copies in powers) > MAX_DIMENSION:
        raise InputError(f"this partition is past the size limit of {MAX_DIMENSION:,}")
    return tuple(sorted((part for part, copies in powers for _ in range(copies)), reverse=True))
