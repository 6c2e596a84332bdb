"""Who gets a compiled solver, and how data are handed to it."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import TypeVar

from azcat import kernel
from azcat.base.progress import report
from azcat.kernel import KernelDatum
from azcat.kernel.multiplicities.limits import DATUM_WORK, TooMuchWork
from azcat.theory.data.lines import Kind
from azcat.theory.data.multisegment import STEP, Datum

try:
    from azcat.kernel.multiplicities import compiled
except ImportError:
    IS_COMPILED = False
else:
    IS_COMPILED = True

MAX_MEMORY = 200 * 2**20  # of the solvers that are kept, together

Answer = TypeVar("Answer")

# A solver is taken out while it is in use, so no thread ever waits for another: it would make a new one.
_idle: dict[Kind, compiled.Solver] = {}


def forget() -> None:
    _idle.clear()


def ask(kind: Kind, limit: int, question: Callable[[compiled.Solver], Answer]) -> Answer | None:
    """None if the theory must answer: there is no kernel, a coefficient is too large for it, or peeling stalls."""
    if not (IS_COMPILED and kernel.is_available()):
        return None
    solver = _idle.pop(kind, None) or compiled.Solver(kernel.KINDS[kind])
    solver.report = report
    solver.set_limit(limit, DATUM_WORK)
    is_sound = True
    try:
        return question(solver)
    except compiled.PastLimit:
        raise TooMuchWork from None
    except (compiled.Stalled, OverflowError):
        return None
    except MemoryError:
        is_sound = False
        raise
    finally:
        if sum(other.memory() for other in (solver, *_idle.copy().values())) > MAX_MEMORY:
            forget()
        if is_sound and solver.memory() <= MAX_MEMORY:
            _idle[kind] = solver


@lru_cache(maxsize=32768)
def _datum(kind: Kind, blocks: tuple[tuple[int, int, int], ...]) -> Datum:
    return kernel.from_blocks(kind, list(blocks))


class Chart:
    """The points of one support, with each gap narrowed to one missing point.

    Only neighbours matter to multiplicities. So exponents of any size fit, and supports of one shape are solved once.

    >>> chart = Chart([-9, 1, 3, 2001])
    >>> chart.inward([(1, 3, 0), (-9, -9, 0), (2001, 2001, 0)]), chart.outward[11]
    ([(1, 3, 0), (-7, -7, 0), (11, 11, 0)], 2001)
    """

    def __init__(self, support: Iterable[int]) -> None:
        self._inward: dict[int, int] = {}
        for x in sorted(set(map(abs, support))):
            if not self._inward:
                last = image = x % STEP
            last, image = x, image + min(x - last, 2 * STEP)
            self._inward |= {x: image, -x: -image}
        self.outward = {image: x for x, image in self._inward.items()}

    def inward(self, blocks: KernelDatum) -> KernelDatum:
        return [(self._inward[b], self._inward[e], sign) for b, e, sign in blocks]

    def blocks(self, kind: Kind, datum: Datum) -> KernelDatum:
        return self.inward(kernel.to_blocks(kind, datum))

    def datum(self, kind: Kind, blocks: KernelDatum) -> Datum:
        return _datum(kind, tuple([(self.outward[b], self.outward[e], sign) for b, e, sign in blocks]))
