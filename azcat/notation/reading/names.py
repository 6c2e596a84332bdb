"""The names of groups, cuspidals and points."""

from __future__ import annotations

import re
from collections.abc import Mapping
from fractions import Fraction

from azcat.base.errors import InputError, excerpt
from azcat.base.limits import MAX_DENOMINATOR, MAX_EXPONENT
from azcat.notation.reading.literals import exact
from azcat.notation.reading.scanner import Scanner
from azcat.notation.writing.labels import group_name
from azcat.theory.data.cuspidals import TRIVIAL, Cuspidal
from azcat.theory.data.groups import FAMILIES, GROUPS, rank_of
from azcat.theory.data.lines import Group


def read_group(text: object) -> tuple[Group, int | None]:
    """The type of a group, and its rank if the name gives one.

    >>> read_group("so(7)"), read_group("GL")
    (('SO', 3), ('GL', None))
    """
    match = re.fullmatch(r"(?i)\s*(sp|so|gl)\s*_?(?:([0-9]{1,9})|[({]\s*([0-9]{1,9})\s*[)}])?\s*", str(text))
    if not match:
        raise InputError(f"unknown group '{excerpt(text)}'; use Sp, SO or GL, or a name such as Sp6, SO(7) or GL4")
    group = next(group for group in GROUPS if group.lower() == match[1].lower())
    if not (digits := match[2] or match[3]):
        return group, None
    size = int(digits)
    if FAMILIES[group].size(rank := rank_of(group, size)) != size:
        raise InputError(f"there is no {group}({size}) here: the groups are Sp(2n), SO(2n+1) and GL(n)")
    return group, rank


def read_optional_group(text: object) -> tuple[Group | None, int | None]:
    return (None, None) if text is None else read_group(text)


def check_rank(group: Group, named: int | None, rank: int, what: str) -> None:
    if named is not None and named != rank:
        raise InputError(f"{what} has rank {rank}, and {group_name(group, named)} has rank {named}")


def is_label(text: str) -> bool:
    """Whether the text is spelt as the label of a datum, a packet or an A-parameter, in whatever order.

    >>> is_label("L([-1/2,-1/2]_chi; S2+)"), is_label("L(Δ[0,-1];π(0+))")
    (True, False)
    """
    item = r"(?:\[-?[0-9/]++,-?[0-9/]++\]|S[0-9]++(?:xS[0-9]++)?)(?:_[A-Za-z0-9]++)?[-+]?(?=[,;)])"
    return bool(re.fullmatch(rf"\s*+[LPA]\((?:{item}|[,;] ?)*+\)\s*+", text))


def find_cuspidal(name: str | None, cuspidals: Mapping[str, Cuspidal]) -> Cuspidal:
    """The paper's ρ is the trivial character, unless a cuspidal is called rho."""
    if name in (None, "1"):
        return TRIVIAL
    assert name is not None
    bare = name.removesuffix("∨")
    if bare in cuspidals:
        return cuspidals[bare] if bare == name else cuspidals[bare].dual()
    if name == "rho":
        return TRIVIAL
    if bare == "rho":
        raise InputError(
            "ρ stands for the trivial character; for ρ^∨, define rho and its contragredient in --cuspidals"
        )
    raise InputError(
        f"unknown cuspidal {excerpt(bare)}; those known are {', '.join(cuspidals)}, and --cuspidals defines others"
    )


def checked_exponent(exponent: Fraction) -> Fraction:
    if abs(exponent.numerator) > MAX_EXPONENT * exponent.denominator:
        raise InputError(f"the exponent {exponent} is past the size limit of {MAX_EXPONENT:,}")
    if exponent.denominator > MAX_DENOMINATOR:
        raise InputError(f"the denominator of {exponent} is past the size limit of {MAX_DENOMINATOR:,}")
    return exponent


def read_number(value: object) -> Fraction:
    if not isinstance(value, str):
        return checked_exponent(exact(value))
    scanner = Scanner(value, "-3/2")
    number = scanner.number()
    scanner.finish()
    return checked_exponent(number)


def read_point(value: object, cuspidals: Mapping[str, Cuspidal]) -> tuple[Cuspidal, Fraction]:
    """A point ρ|·|^x, from a number or from text such as -1/2_chi."""
    if not isinstance(value, str):
        return TRIVIAL, read_number(value)
    scanner = Scanner(value, "-1/2 or 1_chi")
    exponent, name = scanner.number(), scanner.subscript()
    scanner.finish()
    return find_cuspidal(name, cuspidals), checked_exponent(exponent)
