"""Jacquet modules and induction on one line, from the data or from their duals, whichever is less work."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache, partial

from azcat import kernel
from azcat.kernel import MAX_POINTS, KernelDatum, to_blocks
from azcat.kernel.multiplicities.limits import MAX_WORK, TooMuchWork, counted
from azcat.kernel.multiplicities.lines import SOLVER, fits, stand_in
from azcat.kernel.multiplicities.narrowing import NarrowedSupport
from azcat.kernel.multiplicities.refusals import blaming
from azcat.kernel.multiplicities.solvers import ask, datum_of
from azcat.theory.data.langlands import line_support
from azcat.theory.data.lines import Kind
from azcat.theory.data.multisegment import Datum
from azcat.theory.multiplicities import duals, induction
from azcat.theory.multiplicities.characters import Combination
from azcat.theory.multiplicities.irreducibles import Ends
from azcat.theory.multiplicities.reach import to_solve

QUICK_WORK = 50_000  # about a millisecond: so little is done at once, without a look at the duals


@lru_cache(maxsize=4096)
def _dual(kind: Kind, datum: Datum) -> Datum:
    return datum_of(kind, tuple(kernel.blocks_dual(kind, to_blocks(kind, datum))))


def _lesser_in_theory(kind: Kind, sides: Sequence[Datum], for_jacquet: bool, limit: int) -> int:
    """Count the sides in turn, each time four times as far."""
    allowed = QUICK_WORK // 16
    while True:
        allowed = min(4 * allowed, limit)
        for place, side in enumerate(sides):
            try:
                counted(kind, [side] if for_jacquet else to_solve(kind, side), allowed)
                return place
            except TooMuchWork:
                if allowed == limit and place == len(sides) - 1:
                    raise


def _lesser(kind: Kind, sides: Sequence[Datum], for_jacquet: bool, limit: int) -> int:
    """The place of the side that is less work, of one or two. The kernel solves it at once."""
    blocks: Callable[[Kind, Datum], KernelDatum] = (
        NarrowedSupport(line_support(sides[0])).blocks if for_jacquet else to_blocks
    )
    found = ask(kind, limit, lambda solver: solver.solve_lesser([blocks(kind, side) for side in sides], for_jacquet))
    return _lesser_in_theory(kind, sides, for_jacquet, limit) if found is None else found


def _is_dual_cheaper(kind: Kind, own: Datum, dual_side: Callable[[], Datum], for_jacquet: bool) -> bool:
    """Whether to turn to the dual side. For a long datum, the work for its factors stands for all the rest."""
    for_jacquet = for_jacquet and own.size() <= MAX_POINTS

    def fitting(datum: Datum) -> Datum:
        return datum if for_jacquet or fits(datum) else stand_in(kind, datum)[1]

    try:
        own = fitting(own)
    except TooMuchWork as refusal:
        try:
            fitting(dual_side())
        except TooMuchWork:
            raise refusal from None
        return True
    try:
        return bool(_lesser(kind, [own], for_jacquet, QUICK_WORK))
    except TooMuchWork:
        pass
    try:
        sides = [own, fitting(dual_side())]
    except TooMuchWork:
        return False
    with blaming(kind, own, ", and the dual side does too"):
        return bool(_lesser(kind, sides, for_jacquet, MAX_WORK))


@lru_cache(maxsize=1024)
def line_ends(kind: Kind, datum: Datum) -> Ends:
    if _is_dual_cheaper(kind, datum, partial(duals.opposite, kind, datum, _dual), True):
        return duals.ends_by_duals(kind, datum, _dual, SOLVER)
    return SOLVER.ends(kind, datum)


def line_induce(kind: Kind, taus: Sequence[Datum], datum: Datum) -> Combination:
    """The factors of τ₁ × … × τ_r ⋊ π on one line, with their multiplicities. Each τ is a datum of GL."""

    def dual_side() -> Datum:
        return induction.leading_standard(kind, *duals.dual_product(kind, taus, datum, _dual))

    if taus and _is_dual_cheaper(kind, induction.leading_standard(kind, taus, datum), dual_side, False):
        return duals.induce_by_duals(kind, taus, datum, _dual, SOLVER)
    return induction.line_induce(kind, taus, datum, SOLVER)


EITHER_SIDE = SOLVER._replace(ends=line_ends)
