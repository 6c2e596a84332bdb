"""The checks, and what they found."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

_OFFENDERS_KEPT = 5

CHECKS = {
    "builds": "every build is finished",
    "counts": "each group and rank has the generating function's count",
    "duality": "an involution that keeps support, sign product and cuspidal support",
    "derivatives": "each commutes with duality, with equal order, and none is missing",
    "traces": "each replays to the stored dual",
    "flags": "flags, packets and cuspidal supports agree with the labels",
    "totals": "packet and support totals agree with their members",
    "a-packets": "exchanging a and b gives the packet of the duals, and no member is missing",
    "arthur": "Arthur type is lying in an A-packet, as tempered and co-tempered ones do",
    "theory": "the plain Python theory gives the stored row, derivatives and trace",
    "second-algorithm": "Atobe-Minguez gives the stored dual",
}


@dataclass
class Check:
    """``offenders`` names the first few of the ``failures``."""

    name: str
    description: str
    rows: int = 0
    failures: int = 0
    offenders: list[str] = field(default_factory=list)

    @property
    def passed(self) -> bool:
        return not self.failures

    def _add(self, rows: int, offenders: Iterable[str] = ()) -> None:
        self.rows += rows
        for offender in offenders:
            self.failures += 1
            if len(self.offenders) < _OFFENDERS_KEPT:
                self.offenders.append(offender)


class Report:
    def __init__(self) -> None:
        self.checks = {name: Check(name, description) for name, description in CHECKS.items()}

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks.values())

    def _merge(self, other: Report) -> None:
        for name, check in other.checks.items():
            self.checks[name]._add(check.rows, check.offenders)
            self.checks[name].failures += check.failures - len(check.offenders)

    def __repr__(self) -> str:
        lines = []
        for check in self.checks.values():
            lines.append(
                f"{'ok' if check.passed else 'FAILED':<7}{check.name:<17}{check.rows:>13,}  {check.description}"
            )
            lines += [f"         {offender}" for offender in check.offenders]
            if check.failures > len(check.offenders):
                lines.append(f"         and {check.failures - len(check.offenders):,} more")
        return "\n".join(lines)
