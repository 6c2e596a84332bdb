"""Integer combinations of representations: mappings that print as mathematics, in Jupyter and Sage too."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction
from types import MappingProxyType
from typing import Any, NamedTuple, TypeVar

from azcat.api.core import Core, R
from azcat.notation.writing.styles import latex_name, latex_number

Key = TypeVar("Key")


class Combination(Mapping[Key, int]):
    __slots__ = ("_terms",)
    _basis = "L"  # irreducibles; or M, standard modules

    def __init__(self, terms: Iterable[tuple[Key, int]]) -> None:
        self._terms = dict(terms)

    def __getitem__(self, key: Key) -> int:
        return self._terms[key]

    def __iter__(self) -> Iterator[Key]:
        return iter(self._terms)

    def __len__(self) -> int:
        return len(self._terms)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Mapping):
            return NotImplemented
        return getattr(other, "_basis", self._basis) == self._basis and self._terms == dict(other)

    def _joined(self, write: Callable[[Key], str], times: str) -> str:
        text = "".join(
            f" {'-' if n < 0 else '+'} {'' if abs(n) == 1 else f'{abs(n)}{times}'}{write(key)}"
            for key, n in self._terms.items()
        )
        return text.removeprefix(" +").strip() or "0"

    @abstractmethod
    def _latex_(self) -> str:
        """For Sage's ``latex``."""

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"


class Sum(Combination[R]):
    """Maps each irreducible to its multiplicity. A label does as well as a representation for looking one up."""

    __slots__ = ("_by_label",)

    def __init__(self, terms: Iterable[tuple[R, int]]) -> None:
        super().__init__(terms)
        self._by_label = {pi.label: n for pi, n in self._terms.items()}

    def __getitem__(self, key: R | str) -> int:
        return self._by_label[key] if isinstance(key, str) else self._terms[key]

    def __repr__(self) -> str:
        return self._joined(lambda pi: self._basis + pi.label[1:], " ")

    def _latex_(self) -> str:
        return self._joined(lambda pi: self._basis + pi.notation("latex")[1:], r"\,")


class StandardSum(Sum[R]):
    """Maps each datum to the coefficient of its standard module, which is printed as M(…)."""

    __slots__ = ()
    _basis = "M"


class CompositionSeries(Sum[R]):
    """The factors of a standard module."""

    __slots__ = ("_polynomials",)

    def __init__(self, terms: Iterable[tuple[R, int]], polynomials: Iterable[str]) -> None:
        super().__init__(terms)
        self._polynomials = dict(zip(self._terms, polynomials, strict=True))

    @property
    def polynomials(self) -> Mapping[R, str]:
        """The Kazhdan–Lusztig polynomial of each factor, such as ``1+2q+q^2``. At q = 1 it is the multiplicity."""
        return MappingProxyType(self._polynomials)


class JacquetTerm(NamedTuple):
    """ρ|·|^exponent ⊗ factor, or the reverse for the kind ``right``. The fields are columns of ``jacquet_modules``."""

    kind: str
    rho: str
    exponent: Fraction
    factor: Any


def _tensor(term: JacquetTerm, cuspidal: str, sign: str, write: Callable[[Core], str]) -> str:
    sides = [cuspidal, write(term.factor)]
    return sign.join(reversed(sides) if term.kind == "right" else sides)


def _text(term: JacquetTerm) -> str:
    power = term.exponent if term.exponent.denominator == 1 else f"({term.exponent})"
    return _tensor(term, ("" if term.rho == "1" else f"{term.rho} ") + f"ν^{power}", " ⊗ ", str)


def _latex(term: JacquetTerm) -> str:
    cuspidal = ("" if term.rho == "1" else latex_name(term.rho)) + rf"\nu^{{{latex_number(term.exponent)}}}"
    return _tensor(term, cuspidal, r" \otimes ", lambda pi: pi.notation("latex"))


class JacquetModule(Combination[JacquetTerm]):
    """Maps each `JacquetTerm` to its multiplicity. It is printed with ν for |·|."""

    __slots__ = ()

    def __repr__(self) -> str:
        return self._joined(_text, " ")

    def _latex_(self) -> str:
        return self._joined(_latex, r"\,")
