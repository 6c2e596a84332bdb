"""Induction and Jacquet modules by way of the duals, which may lie on far higher orbits (Aubert, Théorème 1.7).

The dual is handed in. Whatever tests the duality must not come here.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from azcat.theory.data.lines import Kind
from azcat.theory.data.multisegment import Datum
from azcat.theory.multiplicities.characters import Combination
from azcat.theory.multiplicities.induction import line_induce
from azcat.theory.multiplicities.irreducibles import Ends
from azcat.theory.multiplicities.modules import THEORY, Solver

Dual = Callable[[Kind, Datum], Datum]


def dual_product(kind: Kind, taus: Sequence[Datum], datum: Datum, dual: Dual) -> tuple[list[Datum], Datum]:
    return [dual(Kind.GL, tau) for tau in taus], dual(kind, datum)


def induce_by_duals(
    kind: Kind, taus: Sequence[Datum], datum: Datum, dual: Dual, solver: Solver = THEORY
) -> Combination:
    """Duality commutes with induction."""
    found = line_induce(kind, *dual_product(kind, taus, datum, dual), solver)
    return {dual(kind, factor): n for factor, n in found.items()}


def opposite(kind: Kind, datum: Datum, dual: Dual) -> Datum:
    """The involution that takes Jac_x to Jac_(-x). For GL duality exchanges left and right, so mirror as well."""
    found = dual(kind, datum)
    return found if kind.is_self_dual else Datum(found.m.mirrored())


def ends_by_duals(kind: Kind, datum: Datum, dual: Dual, solver: Solver = THEORY) -> Ends:
    found = solver.ends(kind, opposite(kind, datum, dual))
    return {(-x, opposite(kind, factor, dual)): n for (x, factor), n in found.items()}
