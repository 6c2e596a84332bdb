"""Standard modules on one line: their Jacquet modules, and induction.

Jac_x is the part of the semisimplified Jacquet module that begins with ρ|·|^x. The powers of q in
Jac_x M(d) count isotropic lines over F_q. These counts were derived for this project, and are in no paper.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from azcat.theory.data.langlands import line_support
from azcat.theory.data.lines import Kind
from azcat.theory.data.multisegment import HALF_STEP, STEP, Datum, Multisegment, is_centred, signed, with_mirrors
from azcat.theory.data.orbits import line_orbit_dimension
from azcat.theory.multiplicities.polynomials import Laurent

Term = tuple[Datum, Laurent]


def _power(k: int, sign: int = 1) -> Laurent:
    """±q^k."""
    return Laurent([(2 * k, sign)])


def _projective_space(n: int) -> Laurent:
    """1 + q + … + q^(n-1)."""
    return Laurent.of((1,) * n)


def with_new_signs(kind: Kind, m: Multisegment, old: Datum) -> list[Datum]:
    """The data on m with the signs of ``old``. A centred segment that is new on a good line takes each sign."""
    choices = [old.minus]
    if kind is Kind.GOOD:
        for x, _ in Datum(m).centred():
            if not old.m.count((-x, x)):
                choices += [minus | {x} for minus in choices]
    return [signed(m, minus) for minus in choices]


def _turned(datum: Datum, x: int) -> Datum:
    return signed(datum.m, datum.minus ^ {x})


def _centred_terms(datum: Datum, x: int, copies: int) -> Iterator[Term]:
    """What [-x, x] gives on a good line: two copies lose an end each, or one copy loses both."""
    if copies >= 2:
        m = datum.m.changed([((-x, x), 2)], with_mirrors([((-x, x - STEP), 1)]))
        yield signed(m, datum.minus), _projective_space(copies - 1)
        if copies >= 4 and copies % 2 == 0:
            yield _turned(signed(m, datum.minus), x), _power(copies // 2 - 1)
    if x >= HALF_STEP:  # for x = 1/2 the shorter segment is empty, and has the sign +
        m = datum.m.changed([((-x, x), 1)], [((STEP - x, x - STEP), 1)])
        for smaller in with_new_signs(Kind.GOOD, m, datum):
            if smaller.sign(x - STEP) == datum.sign(x):
                yield smaller, _power(copies - 1)
                if copies >= 3 and copies % 2:
                    yield _turned(smaller, x), _power(copies // 2)
            elif copies % 2 == 0:
                yield _turned(smaller, x), _power(copies // 2 - 1, -1)


def standard_terms(kind: Kind, datum: Datum, x: int) -> Iterator[Term]:
    """Jac_x M(d) in standard modules, over Z[q]. Each segment that ends at x loses that end in turn.

    >>> [(d.m, c.in_q()) for d, c in standard_terms(Kind.GL, Datum(Multisegment([(0, 2), (2, 2), (2, 2)])), 2)]
    [(Multisegment([(0, 0), (2, 2), (2, 2)]), (1,)), (Multisegment([(0, 2), (2, 2)]), (0, 1, 1))]
    """
    longer = 0
    for b, copies in sorted(datum.m.ending_at(x).items()):
        terms: Iterable[Term]
        if kind is Kind.GOOD and is_centred((b, x)):
            terms = _centred_terms(datum, x, copies)
        else:
            removed, added = [((b, x), 1)], [((b, x - STEP), 1)]
            m = datum.m.changed(*(map(with_mirrors, (removed, added)) if kind.is_self_dual else (removed, added)))
            terms = [(smaller, _projective_space(copies)) for smaller in with_new_signs(kind, m, datum)]
        for smaller, coefficient in terms:
            yield smaller, coefficient * _power(longer)
        longer += copies


def balanced_terms(kind: Kind, datum: Datum, x: int) -> Iterator[Term]:
    """The same, times the powers of v for which Jac_x of an irreducible is unchanged by v → 1/v."""
    dimension, support = line_orbit_dimension(kind, datum), line_support(datum)
    for smaller, coefficient in standard_terms(kind, datum, x):
        s = support[x] - 1 + line_support(smaller)[x - STEP]
        if kind is Kind.GOOD:
            s += (x == HALF_STEP) - (x == 0)
        yield smaller, coefficient.shifted(dimension - line_orbit_dimension(kind, smaller) - s)


def joined(kind: Kind, m: Multisegment, datum: Datum) -> list[Datum]:
    """The standard modules whose sum is M(m) ⋊ M(d), or M(m) × M(d) for GL and on an ugly line.

    >>> [sorted(d.minus) for d in joined(Kind.GOOD, Multisegment([(0, 0)]), Datum(Multisegment([(-2, 2)])))]
    [[], [0]]
    """
    added = with_mirrors(m.items()) if kind.is_self_dual else m.items()
    return with_new_signs(kind, datum.m.changed(added=added), datum)
