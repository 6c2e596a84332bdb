"""Duals that the paper gives in closed form: e_max ≤ 1 (sections 10.3, 11.2) and reduced data (10.1).

Nothing here uses the recursion.
"""

from __future__ import annotations

from azcat.theory.data.lines import Kind
from azcat.theory.data.multisegment import HALF_STEP, STEP, Datum, Multisegment, signed, with_mirrors


def _half_integral(kind: Kind, datum: Datum) -> Datum:
    c, n = datum.m.count((-HALF_STEP, HALF_STEP)), datum.m.count((HALF_STEP, HALF_STEP))
    if kind is Kind.BAD:
        new_c, new_n = (n - 1, c + 1) if n % 2 else (n, c)
    elif c and datum.sign(HALF_STEP) == (-1) ** (n + 1):
        new_c, new_n = n + 1, c - 1
    else:
        new_c, new_n = n, c
    m = Multisegment().changed(
        added=[((-HALF_STEP, HALF_STEP), new_c), *with_mirrors([((HALF_STEP, HALF_STEP), new_n)])]
    )
    return signed(m, [HALF_STEP] if kind is Kind.GOOD and c % 2 else [])


def _counts(m: Multisegment) -> tuple[int, int, int, int]:
    """c₀, c₁, t and n in m = c₀[0,0] + c₁[-1,1] + t([-1,0] + [0,1]) + n([-1,-1] + [1,1])."""
    return m.count((0, 0)), m.count((-STEP, STEP)), m.count((0, STEP)), m.count((STEP, STEP))


def _with_counts(c0: int, c1: int, t: int, n: int) -> Multisegment:
    pairs = with_mirrors([((0, STEP), t), ((STEP, STEP), n)])
    return Multisegment().changed(added=[((0, 0), c0), ((-STEP, STEP), c1), *pairs])


def _good_integral(datum: Datum) -> Datum:
    c0, c1, t, n = _counts(datum.m)
    epsilon_0, epsilon_1 = datum.sign(0), datum.sign(STEP)
    twist = (-1) ** (c0 + c1 + 1)
    rest = c0 + c1 - n
    if n >= c0:
        counts, sign_0 = (c1, c0, t, n - c0 + c1), epsilon_1 * twist
    elif c1 and epsilon_0 * epsilon_1 == (-1) ** (t + 1):
        counts = (rest - 1, n + 1, t, c1 - 1) if (c0 - n) % 2 else (rest - 2, n, t + 1, c1 - 1)
        sign_0 = -epsilon_0 * twist * (-1) ** t
    else:
        counts = (rest + 1, n + 1, t - 1, c1) if (c0 - n) % 2 and t else (rest, n, t, c1)
        sign_0 = epsilon_0 * twist * (-1) ** t
    signs = {0: sign_0, STEP: epsilon_0 * twist}
    return signed(_with_counts(*counts), [x for x, sign in signs.items() if sign < 0])


def _bad_integral(datum: Datum) -> Datum:
    c0, c1, t, n = _counts(datum.m)
    rest = c0 + c1 - n
    if n > c0:
        counts = c1, c0, t, n - c0 + c1
    elif n % 2:
        counts = (rest + 1, n - 1, t, c1 + 1) if t % 2 else (rest - 1, n - 1, t + 1, c1)
    else:
        counts = (rest + 2, n, t - 1, c1 + 1) if t % 2 else (rest, n, t, c1)
    return Datum(_with_counts(*counts))


def small_dual(kind: Kind, datum: Datum) -> Datum:
    """The dual of a datum with e_max ≤ 1 on a good or bad line."""
    if datum.m.ending_at(HALF_STEP):
        return _half_integral(kind, datum)
    return _good_integral(datum) if kind is Kind.GOOD else _bad_integral(datum)


def reduced_dual(kind: Kind, datum: Datum) -> Datum:
    """The dual of a datum on a good or bad line whose derivatives D_x and D_L are all zero."""
    n0 = datum.m.count((0, 0))
    if kind is Kind.BAD or n0 == 0 or n0 % 2:
        return datum
    y0 = max(datum.m.ends())
    flipped = set(datum.m.ends()) - datum.minus
    if y0 == 0:
        return signed(datum.m, flipped)
    return signed(datum.m.changed([((0, 0), 1), ((-y0, y0), 1)], with_mirrors([((0, y0), 1)])), flipped)
