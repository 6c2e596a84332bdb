"""The views ``unitarity``, ``fixed_vectors`` and ``exponents``, against what the labels and the other views say."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import isclose
from typing import Any

from azcat.theory.data.cuspidals import Cuspidals
from azcat.theory.invariants.fixed_vectors import are_unramified
from azcat.verification.columns import differing
from azcat.verification.stored import RepresentationRow

# What is left once Arthur type and good parity have decided, and the verdicts that each rule can give.
_OF_ANY_GROUP = {(False, "not-hermitian"), (True, "complementary")}
_OF_GL = _OF_ANY_GROUP | {(False, "tadic")}
_OF_SP_AND_SO = _OF_ANY_GROUP | {(None, None), (True, "deformation")}
_OF_SP_AND_SO |= {(False, reason) for reason in ("complementary", "unbounded", "gap", "deformation")}
_NOT_SPHERICAL = re.compile(r"\[([^,]*),(?!\1\])|[;,]S(?!1(?![0-9]))|-[,)]")  # a longer segment or summand, or a minus
_NAME = re.compile(r"_(\w+)")


def unitarity_faults(rows: list[RepresentationRow], found: Sequence[tuple[Any, ...]]) -> list[str]:
    reasons, wanted = {label: reason for label, _, reason in found}, []
    for row in rows:
        reason = reasons.get(row.label)
        if row.is_arthur or row.is_good_parity:
            reason = "arthur" if row.is_arthur else "good-parity"
        elif (row.is_unitary, reason) not in (_OF_GL if row.group_type == "GL" else _OF_SP_AND_SO):
            reason = "another"
        wanted.append((row.label, row.is_unitary, reason))
    return differing(wanted, found)


def fixed_vector_faults(
    rows: list[RepresentationRow], found: Sequence[tuple[Any, ...]], cuspidals: Cuspidals
) -> list[str]:
    supports = {row.support for row in rows}
    unramified = {each: are_unramified(cuspidals[name] for name in _NAME.findall(each)) for each in supports}
    wanted = [
        (
            row.label,
            not _NOT_SPHERICAL.search(row.label) and unramified[row.support],
            row.cuspidal in (None, "L(;)", "L(;S1+)") and unramified[row.support],
        )
        for row in rows
    ]
    return differing(wanted, found)


def exponent_faults(used: set[str], found: Sequence[tuple[Any, ...]]) -> Iterator[str]:
    """``used`` are those of a fresh build's derivatives and Jacquet modules."""
    yield from differing([(text,) for text in used], [(text,) for text, _ in found])
    for text, value in found:
        if text in used and not (isinstance(value, float) and isclose(value, Fraction(text), rel_tol=1e-14)):
            yield f"{text} has the value {value!r}"
