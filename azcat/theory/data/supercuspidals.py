"""The σ of "σ is supercuspidal, and ν^α ⋊ σ reduces"."""

from __future__ import annotations

from fractions import Fraction
from math import prod

from azcat.theory.data.cuspidals import ORTHOGONAL, TRIVIAL, Cuspidal
from azcat.theory.data.groups import good_group
from azcat.theory.data.lines import Group

CHI = Cuspidal("chi", 1, ORTHOGONAL, "chi", frozenset({"chi"}))
OMEGA = Cuspidal("omega", 1, ORTHOGONAL, "omega", frozenset({"omega"}))
CHI_OMEGA = Cuspidal("chiomega", 1, ORTHOGONAL, "chiomega", frozenset({"chi", "omega"}))


def sigma_group(alpha: Fraction | int) -> Group:
    """The group for which the line of ν^α is good."""
    return good_group(TRIVIAL.type, alpha.denominator == 1)


def sigma_summands(alpha: Fraction | int) -> list[tuple[Cuspidal, int, int]]:
    """The summands ρ⊠S_a of a supercuspidal σ(α), as (ρ, a, sign). It is of Sp for a whole α, and otherwise of SO.

    By Mœglin, ν^α ⋊ σ reduces when the summands on the trivial character are S_(2α-1), S_(2α-3), …
    Their signs alternate, and that of S_2 is -. Summands on the quadratic characters then mend the
    parity of the dimension and the product of the signs. Nothing on the trivial character depends on them.
    """
    if alpha < 0 or alpha.denominator > 2:
        raise ValueError(f"α is one of 0, 1/2, 1, 3/2, …, not {alpha}")
    is_integral = alpha.denominator == 1
    sizes = range(1 if is_integral else 2, int(2 * alpha), 2)
    smallest = -1 if not is_integral or alpha % 4 == 3 else 1
    summands = [(TRIVIAL, a, smallest * (-1) ** place) for place, a in enumerate(sizes)]
    product = prod(sign for _, _, sign in summands)
    if not is_integral and product < 0:
        summands.append((CHI, 2, -1))
    if alpha % 2 == 0:
        summands += [(CHI, 1, product), (CHI_OMEGA, 1, 1), (OMEGA, 1, 1)]
    return summands
