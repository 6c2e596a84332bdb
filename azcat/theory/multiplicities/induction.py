"""The composition factors of τ₁ × … × τ_r ⋊ π, and the points at which τ|·|^s ⋊ π can be reducible."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import prod

from azcat.theory.data.cuspidals import Cuspidal
from azcat.theory.data.langlands import Entry, Langlands, desymmetrise, symmetrise
from azcat.theory.data.lines import Kind, Line, line_through
from azcat.theory.data.multisegment import Datum, Multisegment
from azcat.theory.multiplicities.characters import Combination
from azcat.theory.multiplicities.modules import THEORY, Solver, check_terms, multiplied_out
from azcat.theory.multiplicities.standard import joined


def _by_line(taus: Sequence[Langlands], pi: Langlands) -> dict[Line, list[Datum]]:
    """What the τ bring to each line of the result. The second side of an ugly pair is mirrored onto the first."""
    brought: defaultdict[Line, list[Datum]] = defaultdict(list, {line: [] for line, _ in pi.parts})
    for tau in taus:
        for own, datum in tau.parts:
            line = line_through(pi.group, own.rho, own.shift)
            brought[line.first_side()].append(datum if line.first_side() == line else Datum(datum.m.mirrored()))
    return brought


def leading_standards(taus: Sequence[Langlands], pi: Langlands) -> Iterator[tuple[Line, Datum]]:
    """On each line that the τ meet, a standard module that the standard modules of all of them induce."""
    for line, brought in _by_line(taus, pi).items():
        if brought:
            m = Multisegment().changed(added=[item for tau in brought for item in tau.m.items()])
            yield line, joined(line.kind, m, pi.on(line))[0]


def _line_induce(kind: Kind, taus: Sequence[Datum], datum: Datum, solver: Solver) -> Combination:
    """Write all in standard modules, on which induction only joins the data, and then go back."""
    if not taus:
        return {datum: 1}
    standards = solver.in_standards(kind, datum)
    for tau in taus:
        left = solver.in_standards(Kind.GL, tau)
        check_terms(len(left) * len(standards))
        total: Counter[Datum] = Counter()
        for first, m in left.items():
            for second, n in standards.items():
                for standard in joined(kind, first.m, second):
                    total[standard] += m * n
        standards = {standard: n for standard, n in total.items() if n}
    found = solver.in_irreducibles(kind, standards)
    if min(found.values()) < 0:
        raise ArithmeticError("an induced representation has a negative multiplicity")
    return found


def induce(taus: Sequence[Langlands], pi: Langlands, solver: Solver = THEORY) -> dict[Langlands, int]:
    """The τ are representations of GL. If π is one too, this is their product."""
    sums = [(line, _line_induce(line.kind, on, pi.on(line), solver)) for line, on in _by_line(taus, pi).items()]
    return multiplied_out(pi.group, sums, prod)


def induce_standards(taus: Sequence[Langlands], pi: Langlands) -> dict[Langlands, int]:
    """The same for the standard modules of these data, as a sum of standard modules."""
    sums = []
    for line, brought in _by_line(taus, pi).items():
        m = Multisegment(segment for tau in brought for segment in tau.m)
        sums.append((line, Counter(joined(line.kind, m, pi.on(line)))))
    return multiplied_out(pi.group, sums, prod)


def twisted(tau: Langlands, s: Fraction) -> Langlands:
    """τ|·|^s."""

    def moved(entry: Entry) -> Entry:
        b, e = (entry.line.exponent(x) + s for x in entry.segment)
        line = line_through("GL", entry.line.rho, b)
        return Entry(line, (line.point(b), line.point(e)), 0, entry.copies)

    return symmetrise("GL", map(moved, desymmetrise(tau)))


def _points(data: Langlands) -> Iterator[tuple[Cuspidal, Fraction]]:
    for line, counts in data.support().items():
        for x in counts:
            yield line.rho, line.exponent(x)
            if line.kind is Kind.UGLY:
                yield line.rho.dual(), -line.exponent(x)


def possible_reducibility(tau: Langlands, pi: Langlands) -> list[Fraction]:
    """Each s, rising, at which a point of τ|·|^s lies next to one of π.

    For Sp and SO, also those at which it is its own mirror, or lies next to a point of the mirror of τ|·|^s.
    At any other s, τ|·|^s ⋊ π is irreducible.
    """
    own, others = list(_points(tau)), list(_points(pi))
    found = {y - x + step for rho, x in own for other, y in others if other == rho for step in (-1, 1)}
    if pi.group != "GL":
        found |= {-x for rho, x in own if rho.dual() == rho}
        found |= {(step - x - y) / 2 for rho, x in own for other, y in own if other == rho.dual() for step in (-1, 1)}
    return sorted(found)
