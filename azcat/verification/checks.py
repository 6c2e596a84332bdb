"""The checks on a set of whole supports. Each yields the labels that offend."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any

from azcat.facts import computed_derivatives, computed_row, computed_trace
from azcat.notation.labels import packet_label
from azcat.representation import parse
from azcat.theory.cuspidals import Cuspidal, Cuspidals
from azcat.verification.expected import Expected
from azcat.verification.stored import Chunk, Stored

_DUAL_KIND = {"D": "D", "L": "Z", "Z": "L", "left": "right", "right": "left"}
_SUMMAND = re.compile(r"S([0-9]+)xS([0-9]+)(?:_(\w+))?")


def _split(text: str | None) -> list[str]:
    return text.split("|") if text else []


def _is_minus(label: str) -> int:
    """1 if the signs multiply to -1."""
    return (label.count("-,") + label.count("-)")) % 2


def _text(values: Iterable[object]) -> str:
    return " ".join("" if value is None else str(value) for value in values)


class Checker:
    def __init__(self, chunk: Chunk, expected: dict[str, Expected], cuspidals: Cuspidals) -> None:
        self.chunk, self.expected, self.cuspidals = chunk, expected, cuspidals
        self._definitions = frozenset(cuspidals.values())
        self.stored = {row.label: row for row in chunk.rows}
        # A row with an unknown label fails the count, and cannot be checked further.
        self.rows = [(row, expected[row.label]) for row in chunk.rows if row.label in expected]
        self._dual_operator = lru_cache(maxsize=None)(self._find_dual_operator)

    def membership(self) -> Iterator[str]:
        yield from (f"{label} is missing" for label in self.expected if label not in self.stored)
        yield from (f"{label} does not belong in its support" for label in self.stored if label not in self.expected)
        if len(self.stored) < len(self.chunk.rows):
            yield from (
                f"{label} is repeated" for label, n in Counter(r.label for r in self.chunk.rows).items() if n > 1
            )

    def duality(self) -> Iterator[str]:
        for row, expected in self.rows:
            dual = self.stored.get(row.dual)
            if (
                dual is None
                or (dual.dual, dual.support, dual.cuspidal) != (row.label, row.support, row.cuspidal)
                or _is_minus(row.label) != _is_minus(row.dual)
                or row.dual != expected.dual
            ):
                yield row.label

    def _find_dual_operator(self, operator: str) -> str:
        """Proposition 8.5.1."""
        kind, rho, exponent, k = operator.split(" ")
        if kind == "D" and rho in self.cuspidals:
            rho = self.cuspidals[rho].contragredient
            exponent = exponent[1:] if exponent[:1] == "-" else exponent if exponent == "0" else "-" + exponent
        return f"{_DUAL_KIND.get(kind)} {rho} {exponent} {k}"

    def derivatives(self) -> Iterator[str]:
        flipped = self._dual_operator
        for row, expected in self.rows:
            found = [entry.rsplit(" ", 2) for entry in _split(row.derivatives)]
            operators = [entry[0] for entry in found]
            if operators != expected.derivatives and sorted(operators) != sorted(expected.derivatives):
                yield row.label
            elif (dual := self.stored.get(row.dual)) is not None:
                theirs = f"|{dual.derivatives}|"
                for operator, result, its_dual in found:
                    if f"|{flipped(operator)} {its_dual} {result}|" not in theirs:
                        yield row.label
                        break

    def traces(self) -> Iterator[str]:
        for row, expected in self.rows:
            replayed = [f"{number} {step}" for number, step in enumerate(expected.steps, 1)]
            same = "|".join(replayed) == row.steps or sorted(replayed) == sorted(_split(row.steps))
            if not same or row.dual != expected.dual:
                yield row.label

    def _facts_of_label(self, label: str, group: str) -> tuple[str | None, bool, bool, bool]:
        """The cuspidal support, and whether it is tempered, discrete and supercuspidal."""
        if group == "GL":
            tempered, single = _is_gl_tempered(label), label.count("[") <= 1
            return None, tempered, tempered and single, single and not re.search(r"\[([^,]*),(?!\1\])", label)
        m, _, phi = label.partition(";")
        cuspidal, discrete, supercuspidal = _tempered_facts(self._definitions, group, phi)
        tempered = m == "L("
        return cuspidal, tempered, tempered and discrete, tempered and supercuspidal

    def flags(self) -> Iterator[str]:
        for row, expected in self.rows:
            group, packet = expected.place[1], packet_label(row.label)
            good = None if group == "GL" else expected.is_good_parity
            cotempered = _is_gl_tempered(row.dual) if group == "GL" else row.dual.startswith("L(;")
            if (
                (row.support, row.group_type, row.rank, row.max_exponent) != expected.place
                or (row.cuspidal, row.is_tempered, row.is_discrete, row.is_supercuspidal)
                != self._facts_of_label(row.label, group)
                or (row.packet, row.is_good_parity, row.is_cotempered) != (packet, good, cotempered)
                or (row.is_self_dual, row.dual_in_packet) != (row.dual == row.label, packet_label(row.dual) == packet)
                or row.is_unitary != (row.is_arthur if row.is_arthur or good else None)
            ):
                yield row.label

    def totals(self) -> Iterator[str]:
        packets: defaultdict[tuple[Any, ...], list[Stored]] = defaultdict(list)
        for row in self.chunk.rows:
            packets[row.packet, row.group_type, row.rank, row.support].append(row)
        sizes, fixed = Counter[tuple[Any, ...]](), Counter[tuple[Any, ...]]()
        wanted = []
        for key, members in packets.items():
            self_dual = sum([row.dual == row.label for row in members])
            dual_packets = len({packet_label(row.dual) for row in members}) if len(members) > 1 else 1
            wanted.append((*key, len(members), self_dual, dual_packets))
            sizes[key[3], key[1], key[2]] += len(members)
            fixed[key[3], key[1], key[2]] += self_dual
        wanted += [(*key, size, fixed[key]) for key, size in sizes.items()]
        found = self.chunk.packets + self.chunk.supports
        if len(found) != len(wanted) or set(found) != set(wanted):
            difference = (Counter(found) - Counter(wanted)) + (Counter(wanted) - Counter(found))
            yield from sorted({str(row[0]) for row in difference})

    def a_packets(self, expected: set[tuple[str, str]]) -> Iterator[str]:
        found = {(parameter, label) for parameter, _, _, label in self.chunk.a_packets}
        offenders = found ^ expected
        for parameter, group, rank, label in self.chunk.a_packets:
            row = self.stored[label]
            if (_swapped(parameter), row.dual) not in found or (group, rank) != (row.group_type, row.rank):
                offenders.add((parameter, label))
        return (f"{label} in {parameter}" for parameter, label in sorted(offenders))

    def arthur(self) -> Iterator[str]:
        members = {label for *_, label in self.chunk.a_packets}
        for row in self.chunk.rows:
            if row.is_arthur != (row.label in members) or (
                (row.is_tempered or row.is_cotempered) and not row.is_arthur
            ):
                yield row.label

    def theory(self, sample: list[Stored]) -> Iterator[str]:
        for row in sample:
            pi = parse(row.label, row.group_type, self.cuspidals)
            computed = computed_row(pi)
            derivatives = sorted(entry.rsplit(" ", 1)[0] for entry in _split(row.derivatives))
            if (
                # Past its size limit the theory does not decide Arthur type.
                any(value != getattr(row, name) for name, value in computed.items() if value is not None)
                or derivatives != sorted(_text(found.values()) for found in computed_derivatives(pi))
                or sorted(_split(row.steps)) != sorted(_text(step.values()) for step in computed_trace(pi))
            ):
                yield row.label

    def second_algorithm(self, sample: list[Stored]) -> Iterator[str]:
        for row in sample:
            if parse(row.label, row.group_type, self.cuspidals).dual("derivatives").label != row.dual:
                yield row.label


@lru_cache(maxsize=100_000)
def _tempered_facts(definitions: frozenset[Cuspidal], group: str, phi: str) -> tuple[str | None, bool, bool]:
    """From the end of a label, which many share: the cuspidal support, discreteness and supercuspidality."""
    pi = parse("L(;" + phi, group, {rho.name: rho for rho in definitions})
    return pi.cuspidal, pi.is_discrete, pi.is_supercuspidal


def _is_gl_tempered(label: str) -> bool:
    return not re.search(r"\[(?!0,0\]|-([0-9/]+),\1\])", label)


def _swapped(parameter: str) -> str:
    summands = sorted((name, int(b), int(a)) for a, b, name in _SUMMAND.findall(parameter))
    return "A(" + ",".join(f"S{a}xS{b}{'_' * bool(name)}{name}" for name, a, b in summands) + ")"
