"""From steps between cells to steps between representations: shifts are chosen, and one line moves at a time."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from fractions import Fraction
from math import floor

from azcat.theory.data.blocks import from_blocks
from azcat.theory.data.cuspidals import Cuspidal
from azcat.theory.data.langlands import Langlands, assemble
from azcat.theory.data.lines import Kind, line_through
from azcat.theory.multiplicities.induction import twisted
from azcat.theory.unitarity.cells import cell_of, with_cell
from azcat.theory.unitarity.checker import ProofStep
from azcat.theory.unitarity.parts import Part, mirrored
from azcat.theory.unitarity.steps import Step


def simplest_between(low: Fraction, high: Fraction) -> Fraction:
    """The fraction with the least denominator in an open interval.

    >>> simplest_between(Fraction(1, 3), Fraction(1, 2))
    Fraction(2, 5)
    """
    whole = floor(low)
    if whole + 1 < high:
        return Fraction(whole + 1)
    if low == whole:
        return whole + Fraction(1, floor(1 / (high - whole)) + 1)
    return whole + 1 / simplest_between(1 / (high - whole), 1 / (low - whole))


def _tau(rho: Cuspidal, m: Part, s: Fraction) -> Langlands:
    """L(m)|·|^s."""
    line = line_through("GL", rho, Fraction(m[0][0], 2))
    return twisted(Langlands("GL", ((line, from_blocks(Kind.GL, m)),)), s)


def _real_step(data: Langlands, rho: Cuspidal, step: Step) -> ProofStep:
    cell, shifts = cell_of(data, rho)
    is_deformation, grows = step.rule in ("close", "open"), step.cell.k > cell.k
    wide = step.cell if grows else cell
    moving = min(step.place + 1, wide.k) if is_deformation else step.place  # the part that only the wide cell has
    wide_shifts = list(shifts)
    if grows:
        wide_shifts.insert(moving, simplest_between(shifts[moving - 1], shifts[moving]))
    s = wide_shifts[moving]
    narrow_shifts = [other for other in wide_shifts if other != s or step.cell.k == cell.k]
    after = with_cell(data, rho, step.cell, wide_shifts if grows else narrow_shifts)
    if is_deformation:
        rest = with_cell(data, rho, wide.replacing(moving, moving + 1), narrow_shifts)
        wall = wide_shifts[step.place + (step.place == wide.k)]
        start, end = (wall, s) if grows else (s, wall)
        return ProofStep("deformation", after, _tau(rho, wide.parts[moving], start), rest, end - start)
    if step.cell.k == cell.k:
        tau = _tau(rho, step.m, Fraction(0))
    else:
        tau = assemble("GL", _tau(rho, step.m, s).parts + _tau(rho, mirrored(step.m), -s).parts)
    return ProofStep("tadic", data, tau, after) if step.rule == "tadic" else ProofStep(step.rule, after, tau)


def realised(data: Langlands, rho: Cuspidal, path: Iterable[Step]) -> Iterator[ProofStep]:
    """The steps of a path from the cell of these data on ρ."""
    for step in path:
        yield (real := _real_step(data, rho, step))
        data = real.data
