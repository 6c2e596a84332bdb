"""The numbers, lists, tuples and dicts of Python and Sage, as objects or spelt in text."""

from __future__ import annotations

from fractions import Fraction
from numbers import Rational, Real
from typing import TypeGuard

from azcat.base.errors import InputError, excerpt
from azcat.base.limits import MAX_DIMENSION
from azcat.notation.reading.draft import TOO_LARGE
from azcat.notation.reading.scanner import Scanner

Sequence = list[object] | tuple[object, ...]
VARIABLE = r"[A-Za-z_][A-Za-z0-9_]*+"


def exact(value: object) -> Fraction:
    """An int, a Fraction, an exact half as a float, or one of Sage's integers and rationals.

    >>> exact(-1.5)
    Fraction(-3, 2)
    """
    if isinstance(value, Real) and not isinstance(value, Rational):  # in Sage, 1.5 is no float
        value = float(value)
        if not (2 * value).is_integer():
            raise InputError(f"the float {value} is not an exact half; use a Fraction")
        return Fraction(value)
    parts = [getattr(value, name, None) for name in ("numerator", "denominator")]
    numerator, denominator = (part() if callable(part) else part for part in parts)  # methods, in Sage
    if isinstance(value, bool) or not all(hasattr(part, "__index__") for part in (numerator, denominator)):
        raise InputError(f"an exact number such as -1 or Fraction(1, 2) is needed, not a {type(value).__name__}")
    result = Fraction(int(numerator), int(denominator))  # type: ignore[arg-type]
    if max(abs(result.numerator), result.denominator).bit_length() > 64:
        raise InputError("a number is past the size limit of 18 digits")
    return result


def sign_of(value: object) -> int | None:
    """1 or -1, from that number or from + or -."""
    if isinstance(value, str):
        return {"+": 1, "-": -1}.get(value)
    return int(number) if abs(number := exact(value)) == 1 else None


def is_sequence(value: object) -> TypeGuard[Sequence]:
    return isinstance(value, list | tuple)


def is_flat(value: object) -> TypeGuard[Sequence]:
    """Whether it is one segment, summand or pair: a few values, and no sequence among them."""
    return is_sequence(value) and 0 < len(value) <= 3 and not any(map(is_sequence, value))


def is_pairs(value: object) -> TypeGuard[Sequence]:
    return is_sequence(value) and bool(value) and all(map(is_flat, value))


def is_literal(scanner: Scanner) -> bool:
    """Whether nothing is left but brackets and numbers, with no + between brackets."""
    return not scanner.holds(r"[^-+0-9\s.,/()\[\]÷{}]|[\])]\s*+\+")


def looks_like_tuple(scanner: Scanner) -> bool:
    if scanner.peek(r"""[{(\[]\s*+["']"""):
        return True
    return bool(scanner.peek(r"\(|\[\s*+[\[\](]")) and is_literal(scanner)


def _dict(scanner: Scanner, variables: dict[str, object]) -> dict[str, object]:
    found = {}
    while key := scanner.take(r"""["']([^"']*+)["']\s*+:"""):
        if key[1] in found:
            scanner.fail(f"the line {excerpt(key[1])} is given twice", key.start())
        found[key[1]] = read_value(scanner, variables)
        scanner.take(",")
    scanner.expect("}")
    return found


def read_value(scanner: Scanner, variables: dict[str, object]) -> object:
    """The object that stands here. Unlike in Python, ([0,1]) is a tuple of one list.

    A variable is taken out of ``variables`` when it is used, so that what is left over can be seen.
    """
    if word := scanner.take(r"""["']([^"']*+)["']|([-+])(?=\s*+[,\])])"""):
        return word[2] or word[1]
    if name := scanner.take(VARIABLE):
        if name[0] not in variables:
            scanner.fail(f"{excerpt(name[0])} has no value here; paste the line that defines it too", name.start())
        return variables.pop(name[0])
    opening = scanner.take(r"""[\[(]|\{(?=\s*+["'])""")
    if not opening:
        return scanner.number()
    values: list[object] = []
    with scanner.nested():
        if opening[0] == "{":
            return _dict(scanner, variables)
        while not scanner.peek(r"[\])]|$"):
            values.append(read_value(scanner, variables))
            if len(values) > MAX_DIMENSION:
                scanner.fail(f"the datum is {TOO_LARGE}")
            if not scanner.take(","):
                break
    scanner.expect("]" if opening[0] == "[" else ")")
    return values if opening[0] == "[" else tuple(values)


def read_values(scanner: Scanner, variables: dict[str, object]) -> object:
    """One value, or a tuple that is written without its brackets."""
    values = [read_value(scanner, variables)]
    while scanner.take(r",(?=\s*+[\[(])") and len(values) <= MAX_DIMENSION:
        values.append(read_value(scanner, variables))
    return values[0] if len(values) == 1 else tuple(values)
