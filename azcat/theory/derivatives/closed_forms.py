"""Duals that the paper gives in closed form: e_max ≤ 1 (sections 10.3, 11.2) and reduced data (10.1).

Nothing here uses the recursion.
"""

from __future__ import annotations

from azcat.theory.data.lines import Kind
from azcat.theory.data.multisegment import HALF_STEP, STEP, Datum, Multisegment, signed, with_mirrors


def _half_integral(kind: Kind, datum: Datum) -> Datum:
    """m = c[-½,½] + n([-½,-½] + [½,½]), and each case gives the dual's c and n. Its sign, if any, is (-1)^c."""
    centred, point = (-HALF_STEP, HALF_STEP), (HALF_STEP, HALF_STEP)
    c, n = datum.m.count(centred), datum.m.count(point)
    if kind is Kind.BAD and n % 2:
        new_c, new_n = n - 1, c + 1
    elif kind is Kind.GOOD and c and datum.sign(HALF_STEP) == (-1) ** (n + 1):
        new_c, new_n = n + 1, c - 1
    else:
        new_c, new_n = n, c
    m = Multisegment().changed(added=[(centred, new_c), *with_mirrors([(point, new_n)])])
    return signed(m, [HALF_STEP] if kind is Kind.GOOD and c % 2 else [])


def _counts(m: Multisegment) -> tuple[int, int, int, int]:
    """c₀, c₁, t and n in m = c₀[0,0] + c₁[-1,1] + t([-1,0] + [0,1]) + n([-1,-1] + [1,1])."""
    return m.count((0, 0)), m.count((-STEP, STEP)), m.count((0, STEP)), m.count((STEP, STEP))


def _with_counts(c0: int, c1: int, t: int, n: int) -> Multisegment:
    pairs = with_mirrors([((0, STEP), t), ((STEP, STEP), n)])
    return Multisegment().changed(added=[((0, 0), c0), ((-STEP, STEP), c1), *pairs])


def _good_integral(datum: Datum) -> Datum:
    """Each case gives the dual's (c₀, c₁, t, n), and its sign on [0,0] as a multiple of (-1)^(c₀+c₁+1).

    ε₀ and ε₁ are the signs of [0,0] and [-1,1]. The dual's sign on [-1,1] is always (-1)^(c₀+c₁+1) ε₀.
    """
    c0, c1, t, n = _counts(datum.m)
    epsilon_0, epsilon_1 = datum.sign(0), datum.sign(STEP)
    alternating = c1 > 0 and epsilon_0 * epsilon_1 == (-1) ** (t + 1)
    if n >= c0:
        counts, sign = (c1, c0, t, n - c0 + c1), epsilon_1
    elif alternating and (c0 - n) % 2:
        counts, sign = (c0 + c1 - n - 1, n + 1, t, c1 - 1), -epsilon_0 * (-1) ** t
    elif alternating:
        counts, sign = (c0 + c1 - n - 2, n, t + 1, c1 - 1), -epsilon_0 * (-1) ** t
    elif t and (c0 - n) % 2:
        counts, sign = (c0 + c1 - n + 1, n + 1, t - 1, c1), epsilon_0 * (-1) ** t
    else:
        counts, sign = (c0 + c1 - n, n, t, c1), epsilon_0 * (-1) ** t
    twist = (-1) ** (c0 + c1 + 1)
    return signed(_with_counts(*counts), [x for x, found in ((0, sign), (STEP, epsilon_0)) if found * twist < 0])


def _bad_integral(datum: Datum) -> Datum:
    """Each case gives the dual's (c₀, c₁, t, n)."""
    c0, c1, t, n = _counts(datum.m)
    if n > c0:
        counts = c1, c0, t, n - c0 + c1
    elif n % 2 and t % 2:
        counts = c0 + c1 - n + 1, n - 1, t, c1 + 1
    elif n % 2:
        counts = c0 + c1 - n - 1, n - 1, t + 1, c1
    elif t % 2:
        counts = c0 + c1 - n + 2, n, t - 1, c1 + 1
    else:
        counts = c0 + c1 - n, n, t, c1
    return Datum(_with_counts(*counts))


def small_dual(kind: Kind, datum: Datum) -> Datum:
    """The dual of a datum with e_max ≤ 1 on a good or bad line."""
    if datum.m.ending_at(HALF_STEP):
        return _half_integral(kind, datum)
    return _good_integral(datum) if kind is Kind.GOOD else _bad_integral(datum)


def reduced_dual(kind: Kind, datum: Datum) -> Datum:
    """The dual of a datum on a good or bad line whose derivatives D_x and D_L are all zero.

    It is self-dual unless the line is good and [0,0] occurs an even number n₀ > 0 of times. Then every sign
    changes, and [0,0] + [-y₀,y₀] becomes [-y₀,0] + [0,y₀] if the greatest end y₀ is not 0.
    """
    n0 = datum.m.count((0, 0))
    if kind is Kind.BAD or n0 == 0 or n0 % 2:
        return datum
    y0 = max(datum.m.ends())
    flipped = set(datum.m.ends()) - datum.minus
    if y0 == 0:
        return signed(datum.m, flipped)
    return signed(datum.m.changed([((0, 0), 1), ((-y0, y0), 1)], with_mirrors([((0, y0), 1)])), flipped)
