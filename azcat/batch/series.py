"""Power series with large integer coefficients, and a bound on the work that they may take."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from math import gcd
from operator import mul

from azcat.base.errors import InputError
from azcat.base.limits import MAX_COUNTING_WORK

Series = list[int]

# In products of a small and a large integer: some seconds.
_BITS_SQUARED_PER_PRODUCT = 400_000


class Budget:
    def __init__(self) -> None:
        self.left = MAX_COUNTING_WORK

    def spend(self, work: int) -> None:
        self.left -= work
        if self.left < 0:
            raise InputError(
                "these bounds are past the size limit: they hold too much even to count; "
                "give a lower rank or fewer cuspidals"
            )


def _stride(factors: Mapping[int, int], degree: int) -> int:
    return gcd(*(d for d, n in factors.items() if n and d <= degree)) or degree + 1


def euler_work(factors: Mapping[int, int], degree: int) -> int:
    return (degree // _stride(factors, degree)) ** 2 // 2


def euler_product(factors: Mapping[int, int], degree: int) -> Series:
    """The product of (1 - q^d)^(-n), from its logarithmic derivative.

    >>> euler_product({2: 1, 4: 1}, 8)
    [1, 0, 1, 0, 2, 0, 2, 0, 3]
    """
    stride = _stride(factors, degree)
    logarithm = [0] * (degree + 1)
    for d, n in factors.items():
        for multiple in range(d, degree + 1, d):
            logarithm[multiple] += d * n
    series = [1] + [0] * degree
    found, logarithm = [1], logarithm[::stride]
    for k in range(1, len(logarithm)):
        found.append(sum(map(mul, logarithm[k:0:-1], found)) // (k * stride))
    series[::stride] = found
    return series


def change_of_sign(factors: Mapping[int, int], unit: int) -> Counter[int]:
    """What q^unit → -q^unit adds to the factors of an Euler product, as 1 + x = (1 - x²)/(1 - x)."""
    change: Counter[int] = Counter()
    for d, n in factors.items():
        if d // unit % 2 and n:
            change[d] -= 2 * n
            change[2 * d] += n
    return change


def add_product(total: Series, first: Series, second: Series, degrees: Iterable[int], budget: Budget) -> None:
    """Add to ``total`` the first series times the terms of the second in these degrees."""
    present = [i for i in degrees if second[i]]
    size = 1 + max(first).bit_length() * max(second).bit_length() // _BITS_SQUARED_PER_PRODUCT
    budget.spend(size * sum(len(total) - i for i in present))
    for i in present:
        total[i:] = [old + second[i] * n for old, n in zip(total[i:], first, strict=False)]
