"""Integer combinations on one line: from standard modules to irreducibles, and back."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping

from azcat.theory.data.lines import Kind
from azcat.theory.data.multisegment import Datum
from azcat.theory.data.orbits import line_orbit_dimension
from azcat.theory.multiplicities.deletion import Shortest
from azcat.theory.multiplicities.irreducibles import line_factors
from azcat.theory.multiplicities.reach import data_above

Combination = Mapping[Datum, int]


def in_irreducibles(kind: Kind, standards: Combination) -> Combination:
    total: Counter[Datum] = Counter()
    for datum, n in standards.items():
        for factor, polynomial in line_factors(kind, datum).items():
            total[factor] += n * sum(polynomial)
    return {datum: n for datum, n in total.items() if n}


def in_standards(kind: Kind, datum: Datum) -> Combination:
    """π(d) as a combination of standard modules, by inverting a triangular matrix.

    >>> from azcat.theory.data.multisegment import Multisegment
    >>> [(d.m, n) for d, n in in_standards(Kind.GL, Datum(Multisegment([(0, 0), (2, 2)]))).items()]
    [(Multisegment([(0, 0), (2, 2)]), 1), (Multisegment([(0, 2)]), -1)]
    """
    shortest = Shortest(kind, [datum])
    found, rest = {}, Counter(shortest.data)
    for lowest in [
        *shortest.data,
        *sorted(data_above(kind, *shortest.data), key=lambda e: line_orbit_dimension(kind, e)),
    ]:
        if rest[lowest]:
            found[lowest] = rest[lowest]
            rest.subtract(in_irreducibles(kind, {lowest: found[lowest]}))
    return shortest.restored(found)
