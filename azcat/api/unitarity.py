"""Verdicts on unitarity, as users hold them."""

from __future__ import annotations

from typing import Literal, NamedTuple, NoReturn, overload

from azcat.api.core import Core, data_of
from azcat.base.errors import AzcatError, excerpt

EXPLANATIONS = {
    "arthur": "it is of Arthur type, and the members of A-packets are unitary",
    "not-hermitian": "it is not Hermitian",
    "good-parity": "it is of good parity and not of Arthur type (Atobe-Minguez, arXiv:2505.09991)",
    "complementary": "it is induced from twisted Speh representations and one of Arthur type, "
    "for which Tadic (GL) and Hazeltine-Jiang-Liu-Lo-Zhang (arXiv:2505.11381) decide",
    "tadic": "it is not in Tadic's classification of the unitary dual of GL",
    "unbounded": "its matrix coefficients are unbounded",
}
# A tuple that is not empty would be true, also for a representation that is not unitary.
_NO_TRUTH = "a verdict is neither true nor false; ask for its is_unitary, which is True, False or None"


class Unitarity(NamedTuple):
    """What the theorems say, and which of them. Both are None where none applies.

    >>> import azcat
    >>> azcat.parse("L(;S3+)").unitarity()
    Unitarity(is_unitary=True, reason='arthur')
    """

    is_unitary: bool | None
    reason: str | None

    def __bool__(self) -> NoReturn:
        raise TypeError(_NO_TRUTH)


class PredictedUnitarity(NamedTuple):
    """The fields of `Unitarity`, and a prediction by signatures, which is not a theorem.

    ``predicted`` is None only for formal data.

    >>> import azcat
    >>> azcat.parse("L(;S3+)").unitarity(predict=True).predicted
    True
    """

    is_unitary: bool | None
    reason: str | None
    predicted: bool | None

    def __bool__(self) -> NoReturn:
        raise TypeError(_NO_TRUTH)

    @property
    def evidence(self) -> str:
        """What the prediction rests on.

        >>> import azcat
        >>> "theorem" in azcat.parse("L(;S3+)").unitarity(predict=True).evidence
        True
        """
        from azcat.theory.unitarity.prediction import EVIDENCE

        return EVIDENCE

    def __repr__(self) -> str:
        fields = ", ".join(f"{name}={value!r}" for name, value in self._asdict().items())
        return f"PredictedUnitarity({fields})  # predicted: {self.evidence}"


class ContradictionError(AzcatError):
    """The prediction is against a theorem."""


def unitarity_of(pi: Core, is_arthur: bool | None) -> Unitarity:
    """There is no search for Arthur type if that is given."""
    from azcat.kernel.back_end import with_kernel
    from azcat.theory.unitarity.theorems import verdict

    return Unitarity(*with_kernel(verdict, data_of(pi), is_arthur))


def with_prediction(pi: Core, known: Unitarity) -> PredictedUnitarity:
    """It is made also where a theorem decides, so that every use tests it."""
    from azcat.kernel.prediction import predict

    predicted = None if pi.defects else predict(data_of(pi))
    if known.reason is not None and predicted != known.is_unitary:
        raise ContradictionError(
            f"THE PREDICTION CONTRADICTS A THEOREM. {excerpt(pi, 1000)} is {'' if known.is_unitary else 'not '}unitary "
            f"({known.reason}), but is predicted {'' if predicted else 'not '}to be. Rely on no prediction until "
            "this is explained, and please report it"
        )
    return PredictedUnitarity(*known, predicted)


class UnitarityMethods(Core):
    __slots__ = ()

    @property
    def is_unitary(self) -> bool | None:
        """Whether it is unitary, where a theorem decides that, and otherwise None. `unitarity` names the theorem.

        >>> import azcat
        >>> azcat.parse("L([-1,-1];S1+)").is_unitary, azcat.parse("L([-2,-2];S1+)").is_unitary
        (True, False)
        """
        return self.unitarity().is_unitary

    @overload
    def unitarity(self, predict: Literal[False] = False) -> Unitarity: ...
    @overload
    def unitarity(self, predict: bool) -> Unitarity | PredictedUnitarity: ...
    def unitarity(self, predict: bool = False) -> Unitarity | PredictedUnitarity:
        """The verdict of the theorems, with its reason.

        ``predict`` adds a prediction that is not a theorem, and its evidence. If that ever contradicts
        a theorem, an AzcatError says so.

        >>> import azcat
        >>> azcat.parse("L([-1/4,-1/4];S1+)").unitarity()
        Unitarity(is_unitary=True, reason='complementary')
        """
        known = unitarity_of(self, None)
        return with_prediction(self, known) if predict else known
