"""Invariants, Arthur type and unitarity, as methods of `Representation`.

The theory is imported where it is used, so that computing a dual does not wait for it.
"""

from __future__ import annotations

from typing import Any, Literal, Self, overload

from azcat.api.core import Core, data_of
from azcat.api.invariants import Partition
from azcat.api.unitarity import PredictedUnitarity, Unitarity, unitarity_of, with_prediction
from azcat.notation.writing import labels


class ArthurMethods(Core):
    __slots__ = ()

    @property
    def is_generic(self) -> bool:
        """For the Whittaker datum that fixes the signs: every sign is +, and the L-parameter's orbit is open."""
        from azcat.theory.invariants.genericity import is_generic

        return is_generic(self._data)

    @property
    def orbit_dimension(self) -> int:
        """The dimension of the L-parameter's orbit among those with its support."""
        from azcat.theory.data.orbits import orbit_dimension

        return orbit_dimension(self._data)

    @property
    def partition(self) -> Partition:
        """The Jordan type of the L-parameter's nilpotent element."""
        from azcat.theory.invariants.partitions import partition

        return Partition(partition(self._data))

    @property
    def wavefront_bound(self) -> Partition | None:
        """The Barbasch–Vogan dual of the dual's partition: in general a *conjectured* bound on the wavefront set.

        None for formal data whose dimension does not fit the group.
        """
        from azcat.theory.data.groups import group_of_dimension
        from azcat.theory.invariants.partitions import wavefront_bound

        if self.group_type not in ("GL", group_of_dimension(self._data.dimension())):
            return None
        return Partition(wavefront_bound(data_of(self._dual())))

    @property
    def is_arthur(self) -> bool | None:
        """None for formal data, and for some that are too large to search."""
        from azcat.kernel.back_end import with_kernel
        from azcat.theory.arthur.arthur_type import is_arthur

        return None if self.defects else with_kernel(is_arthur, self._data)

    def a_packets(self) -> list[str] | None:
        """The labels of the A-parameters whose packets hold it. None for formal data, or past the size limit."""
        from azcat.kernel.back_end import with_kernel
        from azcat.theory.arthur.arthur_type import parameters_holding

        found = None if self.defects else with_kernel(parameters_holding, self._data)
        return None if found is None else sorted(map(labels.parameter_label, found))

    @property
    def psi_max(self) -> str | None:
        """The greatest A-parameter whose packet holds it. None if there is none, or past the size limit."""
        return _extreme_labels(self)[0]

    @property
    def psi_min(self) -> str | None:
        """The least A-parameter whose packet holds it. None if there is none, or past the size limit."""
        return _extreme_labels(self)[1]

    @property
    def is_unitary(self) -> bool | None:
        """Only what a theorem decides, and otherwise None. `unitarity` says which."""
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

    def speh_socle(self, a: int, b: int, at: object = 0, extended_multisegment: object = None) -> list[Self]:
        """The socle of u(a,b)|·|^s ⋊ π, for a point such as -1 or "1/2_chi". π must be of Arthur type on that line.

        The Speh representation u(a,b) has b segments of length a. If π is too large for Arthur type
        to be searched for, give an extended multisegment of it.

        >>> import azcat
        >>> azcat.parse("L(;S3+)").speh_socle(1, 1)
        [L(;S1+,S1+,S3+), L(;S1-,S1-,S3+)]
        """
        from azcat.api.speh import given_rows, speh_socle

        return speh_socle(self, a, b, at, given_rows(self, extended_multisegment))


def _extreme_labels(pi: Core) -> list[str | None]:
    from azcat.kernel.back_end import with_kernel
    from azcat.theory.arthur.members import known_extremes

    found = (None, None) if pi.defects else with_kernel(known_extremes, data_of(pi))
    return [None if psi is None else labels.parameter_label(psi) for psi in found]


def memberships(pi: Core) -> list[dict[str, Any]] | None:
    """Its rows of the view ``a_members``, by parameter. None where `a_packets` is."""
    from azcat.api.members import memberships_of

    columns = ("parameter", "extended_multisegment", "character", "in_l_packet", "is_psi_max", "is_psi_min")
    found = None if pi.defects else memberships_of(data_of(pi))
    return None if found is None else [{name: getattr(member, name) for name in columns} for member in found]
