"""Every kind of derivative and socle behind one interface (section 8)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal, NamedTuple

from azcat.theory.data.langlands import Langlands
from azcat.theory.data.lines import Kind, Line
from azcat.theory.data.multisegment import STEP, Datum
from azcat.theory.derivatives import matching, self_dual, zero_derivatives

# What is taken away: the end x of segments, their beginning x, L([-1,0]) or Z([0,1]).
# On a self-dual line the beginning x is the end -x, so only "end" is used there.
Side = Literal["end", "beginning", "L", "Z"]


class Operator(NamedTuple):
    side: Side
    x: int = 0

    def dual(self, kind: Kind) -> Operator:
        """The operator that duality turns this one into (proposition 8.5.1)."""
        if self.side in ("L", "Z"):
            return Operator("Z" if self.side == "L" else "L")
        if kind.is_self_dual:
            return Operator("end", -self.x)
        return Operator("beginning" if self.side == "end" else "end", self.x)


def is_defined(kind: Kind, datum: Datum, operator: Operator) -> bool:
    """L([-1,0]) needs a (-1)-reduced datum, and Z([0,1]) a 1-reduced one."""
    if operator.side in ("L", "Z"):
        return not self_dual.derivative(kind, datum, STEP if operator.side == "Z" else -STEP)[0]
    return True


def derive(kind: Kind, datum: Datum, operator: Operator) -> tuple[int, Datum]:
    """The order and result of a highest derivative that is defined."""
    if operator.side == "L":
        return zero_derivatives.l_derivative(datum)
    if operator.side == "Z":
        return zero_derivatives.z_derivative(kind, datum)
    if kind.is_self_dual:
        return self_dual.derivative(kind, datum, operator.x)
    one_sided = matching.left_derivative if operator.side == "end" else matching.right_derivative
    order, m = one_sided(datum.m, operator.x)
    return order, Datum(m)


def socle(kind: Kind, datum: Datum, operator: Operator, times: int) -> Datum:
    if operator.side == "L":
        return zero_derivatives.l_socle(datum, times)
    if operator.side == "Z":
        return zero_derivatives.z_socle(kind, datum, times)
    if kind.is_self_dual:
        return self_dual.socle(kind, datum, operator.x, times)
    one_sided = matching.left_socle if operator.side == "end" else matching.right_socle
    return Datum(one_sided(datum.m, operator.x, times))


def line_derivatives(kind: Kind, datum: Datum) -> Iterator[tuple[Operator, int, Datum]]:
    """Every highest derivative of order k ≥ 1: by rising end, by rising beginning, then L and Z."""
    operators = [Operator("end", x) for x in sorted(datum.m.ends()) if x or not kind.is_self_dual]
    if not kind.is_self_dual:
        operators += [Operator("beginning", b) for b in sorted({b for b, _ in datum.m})]
    elif datum.m and min(datum.m.ends()) % STEP == 0:
        operators += [Operator("L"), Operator("Z")]
    for operator in operators:
        if is_defined(kind, datum, operator):
            order, result = derive(kind, datum, operator)
            if order:
                yield operator, order, result


def all_derivatives(data: Langlands) -> Iterator[tuple[Line, Operator, int, Langlands]]:
    for line, datum in data.parts:
        for operator, order, result in line_derivatives(line.kind, datum):
            yield line, operator, order, data.replacing(line, result)
