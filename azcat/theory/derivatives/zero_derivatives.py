"""Derivatives and socles for L([-1,0]) and Z([0,1]), on integral self-dual lines (section 8.4).

They stand in for the derivative at the self-dual point 0. The recipe for Z([0,1]) is Atobe's
reduction to e_max ≤ 1, which section 9.4 cites; it makes no use of the recursion.
"""

from __future__ import annotations

from typing import NamedTuple

from azcat.theory.data.lines import Kind
from azcat.theory.data.multisegment import STEP, Datum, LineSegment, Multisegment, is_centred, signed, with_mirrors
from azcat.theory.derivatives.closed_forms import small_dual
from azcat.theory.derivatives.matching import left_derivative, left_socle
from azcat.theory.derivatives.self_dual import derivative, socle


def _gl_derivative(n: Multisegment, x: int) -> tuple[int, Multisegment]:
    """The highest left derivative along 0 and then x = ±1, of an x-reduced multisegment."""
    k0, n = left_derivative(n, 0)
    k, n = left_derivative(n, x)
    return k, left_socle(n, 0, k0 - k)


def _gl_socle(n: Multisegment, x: int, times: int) -> Multisegment:
    k0, n = left_derivative(n, 0)
    return left_socle(left_socle(n, x, times), 0, k0 + times)


def _negative(m: Multisegment) -> Multisegment:
    return Multisegment().changed(added=[item for item in m.items() if sum(item[0]) < 0])


def _with_negative(datum: Datum, n: Multisegment) -> Datum:
    centred = [item for item in datum.m.items() if is_centred(item[0])]
    return Datum(Multisegment().changed(added=[*centred, *with_mirrors(n.items())]), datum.minus)


def l_derivative(datum: Datum) -> tuple[int, Datum]:
    """The highest L([-1,0])-derivative of a (-1)-reduced datum. It changes no centred segment."""
    k, n = _gl_derivative(_negative(datum.m), -STEP)
    return k, _with_negative(datum, n)


def l_socle(datum: Datum, times: int) -> Datum:
    return _with_negative(datum, _gl_socle(_negative(datum.m), -STEP, times))


class _Reduction(NamedTuple):
    """A datum as the part that Z([0,1]) acts on, which is a GL multisegment, and two that it spares."""

    gl: Multisegment
    core_dual: Datum
    set_aside: Datum


def _in_core(segment: LineSegment) -> bool:
    return segment[0] >= -STEP and segment[1] <= STEP


def _reduce(kind: Kind, datum: Datum) -> _Reduction:
    inside = [item for item in datum.m.items() if _in_core(item[0])]
    outside = datum.m.changed(inside)
    order, core = derivative(kind, signed(Multisegment().changed(added=inside), datum.minus), STEP)
    core_dual = small_dual(kind, core)
    p = core_dual.m.count((-STEP, 0))
    return _Reduction(
        _negative(outside).changed(added=[((0, 0), p), ((STEP, STEP), p + order)]),
        Datum(core_dual.m.changed(with_mirrors([((-STEP, 0), p)])), core_dual.minus),
        signed(outside, datum.minus),
    )


def _restore(kind: Kind, reduction: _Reduction, gl: Multisegment) -> Datum:
    p, ones = gl.count((0, 0)), gl.count((STEP, STEP))
    core_dual = Datum(reduction.core_dual.m.changed(added=with_mirrors([((-STEP, 0), p)])), reduction.core_dual.minus)
    core = socle(kind, small_dual(kind, core_dual), STEP, ones - p)
    outside = _with_negative(reduction.set_aside, gl.changed([((0, 0), p), ((STEP, STEP), ones)]))
    return Datum(outside.m.changed(added=core.m.items()), outside.minus | core.minus)


def z_derivative(kind: Kind, datum: Datum) -> tuple[int, Datum]:
    """The highest Z([0,1])-derivative of a 1-reduced datum."""
    reduction = _reduce(kind, datum)
    k, gl = _gl_derivative(reduction.gl, STEP)
    return k, _restore(kind, reduction, gl) if k else datum


def z_socle(kind: Kind, datum: Datum, times: int) -> Datum:
    reduction = _reduce(kind, datum)
    return _restore(kind, reduction, _gl_socle(reduction.gl, STEP, times))
