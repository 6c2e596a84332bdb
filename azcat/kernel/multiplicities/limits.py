"""The limit on the work, which is counted before it is done."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from azcat.base.errors import InputError
from azcat.base.limits import MAX_MULTIPLICITY_WORK
from azcat.base.progress import report
from azcat.theory.data.langlands import line_support
from azcat.theory.data.lines import Kind
from azcat.theory.data.multisegment import Datum
from azcat.theory.data.orbits import line_orbit_dimension
from azcat.theory.multiplicities.irreducibles import solve
from azcat.theory.multiplicities.reach import reached

# Each datum that is reached counts as DATUM_WORK, and each pair of them that may meet in a standard module as 1.
MAX_WORK = MAX_MULTIPLICITY_WORK
DATUM_WORK = 100
NO_LIMIT = 2**60


class TooMuchWork(InputError):
    data = of_one_support = 0  # how many were counted, if that is known

    def __init__(self, reason: str = f"it needs more than {MAX_WORK:,} units of work") -> None:
        super().__init__(f"this is past the size limit for multiplicities: {reason}")

    @staticmethod
    def after(data: int = 0, of_one_support: int = 0) -> TooMuchWork:
        error = TooMuchWork()
        error.data, error.of_one_support = data, of_one_support
        return error


def counted(kind: Kind, data: Iterable[Datum], limit: int, deleting: bool = True) -> tuple[list[Datum], int]:
    """What the theory must solve for some data, and how much work that is."""
    plan: list[Datum] = []
    work, by_support = 0, Counter[object]()
    for datum in reached(kind, data, deleting):
        support = frozenset(line_support(datum).items()), datum.sign_product()
        work += DATUM_WORK + by_support[support]
        if work > limit:
            raise TooMuchWork.after(len(plan), max(by_support.values(), default=0))
        by_support[support] += 1
        plan.append(datum)
        report()
    return plan, work


def solve_in_theory(kind: Kind, data: list[Datum], limit: int) -> None:
    """Fill the theory's cache from the bottom up, so that the work is limited and can be watched."""
    report()
    if max(map(Datum.size, data), default=0) > (12 if kind.is_self_dual else 6):  # anything smaller takes a moment
        plan, _ = counted(kind, data, limit)
        for done, datum in enumerate(sorted(plan, key=lambda d: (d.size(), -line_orbit_dimension(kind, d)))):
            solve(kind, datum)
            report(done, len(plan))
