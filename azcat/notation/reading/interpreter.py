"""From what was written to Langlands data: find the group, and refuse what is impossible."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from fractions import Fraction
from typing import NoReturn

from azcat.base.errors import InputError, excerpt
from azcat.base.limits import MAX_DIMENSION
from azcat.notation.reading.draft import TOO_LARGE, Draft, Reading, WrittenSegment, WrittenSummand
from azcat.notation.reading.names import checked_exponent, find_cuspidal
from azcat.notation.writing.labels import label, packet_label
from azcat.theory.data.cuspidals import Cuspidal
from azcat.theory.data.groups import CLASSICAL, FAMILIES, group_of_dimension
from azcat.theory.data.langlands import Entry, Langlands, symmetrise
from azcat.theory.data.lines import Group, Kind, Line, line_through


class _Interpreter:
    """With ``repair``, it makes the likeliest correction where it would otherwise refuse."""

    def __init__(self, draft: Draft, group: Group | None, cuspidals: Mapping[str, Cuspidal], repair: bool) -> None:
        self.draft, self.given, self.cuspidals, self.repair = draft, group, cuspidals, repair
        self.group = self._find_group()
        centres = [item.first + item.last for item in draft.segments]
        self.is_quotient = draft.either_sign and self.group != "GL" and any(centre > 0 for centre in centres)
        if self.is_quotient and min(centres) < 0:
            self.refuse(
                "positive and negative centres are mixed: all are positive in a Langlands quotient, "
                "and all negative in a subrepresentation",
                next(item for item, centre in zip(draft.segments, centres, strict=True) if centre * centres[0] <= 0),
            )

    def refuse(self, cause: str, item: WrittenSegment | WrittenSummand | None = None) -> NoReturn:
        self.draft.fail(cause, item.position if item else 0, "")

    def _repaired(self, draft: Draft) -> str:
        """The label to suggest, if there is one."""
        try:
            likely = label(_Interpreter(draft, self.given, self.cuspidals, repair=True).data())
        except InputError:
            return ""
        return "" if len(likely) >= 400 else packet_label(likely) if draft.is_packet else likely

    def _if_empty(self, item: WrittenSegment) -> str:
        """A segment of two points that runs against the convention, such as [2,1], is the empty one."""
        by_direction: dict[bool, list[WrittenSegment]] = {True: [], False: []}
        for other in self.draft.segments:
            if other.first != other.last:
                by_direction[other.first > other.last].append(other)
        falling, rising = by_direction.values()
        for odd in (falling, rising) if falling and rising else [falling] * (item.first > item.last):
            if all(abs(other.last - other.first) == 1 for other in odd):
                left_out = set(odd)
                kept = [other for other in self.draft.segments if other not in left_out]
                likely = self._repaired(self.draft._replace(segments=kept))
                return f" If {odd[0]} is an empty segment, leave it out" + f": {likely}" * bool(likely)
        return ""

    def refuse_or_repair(self, cause: str, item: WrittenSegment | WrittenSummand | None = None) -> None:
        if self.repair:
            return
        advice = f"; did you mean {likely}?" if (likely := self._repaired(self.draft)) else ""
        if advice and isinstance(item, WrittenSegment):
            advice += self._if_empty(item)
        self.draft.fail(cause, item.position if item else 0, advice)

    def rho(self, item: WrittenSegment | WrittenSummand) -> Cuspidal:
        try:
            return find_cuspidal(item.name, self.cuspidals)
        except InputError as error:
            self.refuse(str(error), item)

    def _dimension(self, is_gl: bool) -> int:
        dimension = 0
        items: list[WrittenSegment | WrittenSummand] = [*self.draft.segments, *self.draft.summands]
        for item in items:
            if isinstance(item, WrittenSummand):
                size = item.a
            else:
                span = abs(item.last - item.first)
                if span.denominator != 1:
                    self.refuse(f"the ends of {item} do not differ by an integer", item)
                size = (span.numerator + 1) * (1 if is_gl else 2)
            dimension += size * item.copies * self.rho(item).dimension
            if dimension > MAX_DIMENSION:
                self.refuse(f"the datum is {TOO_LARGE}", item)
        return dimension

    def _find_group(self) -> Group:
        """The one given, else what the signs imply, else what the dimension implies."""
        form = self.draft.form
        is_gl = self.given == "GL" or (form == "GL" and self.given is None)
        if is_gl and form == "classical":
            self.refuse("a representation of GL has no ; and no tempered part")
        dimension = self._dimension(is_gl)
        if is_gl:
            return "GL"
        if form == "GL":
            self.refuse_or_repair(f"without a ; this is a representation of GL, not of {self.given}")
        if self.given:
            return self.given
        implied: set[Group] = {
            group
            for group in CLASSICAL
            for summand in self.draft.summands
            if summand.sign and self._summand_line(group, summand).kind is Kind.GOOD
        }
        return implied.pop() if len(implied) == 1 else group_of_dimension(dimension)

    def _summand_line(self, group: Group, summand: WrittenSummand) -> Line:
        return line_through(group, self.rho(summand), Fraction(summand.a - 1, 2))

    def _segments(self) -> list[Entry]:
        entries = []
        direction = None
        written = {(item.first, item.last) for item in self.draft.segments} if self.repair else set()
        for item in self.draft.segments:
            b, e = item.first, item.last
            if b != e:
                if direction not in (None, b < e):
                    self.refuse_or_repair("rising and falling segments are mixed", item)
                direction = b < e
                b, e = (b, e) if direction else (e, b)
            if self.group != "GL" and b + e >= 0:
                if b + e == 0 and self.draft.induces:
                    continue
                if b + e == 0:
                    self.refuse(f"the centred segment {item} belongs to the tempered part, as S{2 * e + 1}", item)
                if not self.is_quotient:
                    self.refuse_or_repair(f"the centre of {item} is positive, and must be negative", item)
                if (-e, -b) in written:  # the paper's symmetric multisegment, which lists the mirrors too
                    continue
                rho, b, e = self.rho(item).dual(), -e, -b
            else:
                rho = self.rho(item)
            line = line_through(self.group, rho, checked_exponent(b))
            entries.append(Entry(line, (line.point(b), line.point(checked_exponent(e))), 0, item.copies))
        return entries

    def _sign(self, line: Line, item: WrittenSummand, known: int) -> int:
        if line.kind is not Kind.GOOD:
            if item.sign:
                self.refuse_or_repair(f"{item} is not of good parity for {self.group} and takes no sign", item)
            return 0
        if not item.sign and not self.draft.trivial_eta:
            self.refuse_or_repair(f"{item} is of good parity for {self.group} and needs a sign", item)
            return known or 1
        if known not in (0, item.sign or 1):
            self.refuse(f"equal summands {item} have different signs", item)
        return item.sign or 1

    def _induce(self, segment: WrittenSegment, copies: Counter[tuple[Line, int]]) -> None:
        """δ ⋊ τ is irreducible unless δ is of good parity and no summand of τ. Its parameter gains δ and δ^∨."""
        summand = WrittenSummand(int(2 * abs(segment.last)) + 1, 0, self.rho(segment).name)
        line, x = self._summand_line(self.group, summand), summand.a - 1
        if line.kind is Kind.GOOD and not copies[line, x]:
            advice = f"; add {summand}+,{summand}+ or {summand}-,{summand}- to the tempered part, or see `azcat induce`"
            self.draft.fail(
                f"for {self.group}, the tempered part that this induces is reducible", segment.position, advice
            )
        copies[line, x] += segment.copies
        copies[line.mirror(), x] += segment.copies

    def _summands(self) -> list[Entry]:
        copies: Counter[tuple[Line, int]] = Counter()
        signs: dict[tuple[Line, int], int] = {}
        written = {}
        for item in self.draft.summands:
            key = self._summand_line(self.group, item), item.a - 1
            signs[key] = self._sign(key[0], item, signs.get(key, 0))
            copies[key] += item.copies
            written[key] = item
        for (line, x), item in written.items():
            if line.kind is Kind.BAD and copies[line, x] % 2:
                self.refuse_or_repair(f"{item} is of bad parity for {self.group} and needs even multiplicity", item)
                copies[line, x] += 1
            if line.kind is Kind.UGLY and copies[line, x] > copies[line.mirror(), x]:
                partner = item._replace(name=line.rho.contragredient)
                self.refuse_or_repair(f"{item} is not self-dual and needs as many copies of {partner}", item)
                copies[line.mirror(), x] = copies[line, x]
        for segment in self.draft.segments if self.draft.induces else ():
            if segment.first + segment.last == 0:
                self._induce(segment, copies)
        return [Entry(line, (-x, x), signs.get((line, x), 0), n) for (line, x), n in copies.items()]

    def data(self) -> Langlands:
        entries = self._segments() + self._summands()
        if self.repair and self.draft.form == "GL" and FAMILIES[self.group].dual_odd:  # the tempered part of Sp(0)
            entries.append(Entry(self._summand_line(self.group, WrittenSummand(1)), (0, 0), 1))
        return symmetrise(self.group, entries)


def _over_trivial_group(draft: Draft, group: Group | None, cuspidals: Mapping[str, Cuspidal]) -> Draft:
    """The parameter of the trivial group is S1 for Sp(0), and empty for SO(1)."""
    for_so = draft._replace(over_trivial_group=False)
    for_sp = for_so._replace(summands=[WrittenSummand(1, 1)])
    if group is None:
        sp = excerpt(label(interpret(for_sp, "Sp", cuspidals).data), 100)
        so = excerpt(label(interpret(for_so, "SO", cuspidals).data), 100)
        raise InputError(f"1 is the trivial group of Sp or of SO: give --group Sp for {sp}, or --group SO for {so}")
    return for_sp if FAMILIES[group].dual_odd else for_so


def _parity_remark(data: Langlands) -> list[str]:
    """On a self-dual line, what is good for SO is bad for Sp."""
    kinds = {line.kind.value for line, _ in data.parts if line.kind.is_self_dual}
    if not kinds:
        return []
    taken, other = (
        ("mixed", "the opposite") if len(kinds) > 1 else ("good", "bad") if "good" in kinds else ("bad", "good")
    )
    return [
        f"with no tempered part a tuple does not say its parity: this is {taken} parity, and --group Sp gives {other}"
    ]


def interpret(draft: Draft, group: Group | None, cuspidals: Mapping[str, Cuspidal]) -> Reading:
    if group and draft.group not in (None, group):
        raise InputError(f"this is {draft.dialect}: it belongs to {draft.group}, not {group}; leave out --group")
    group = group or draft.group
    if draft.over_trivial_group:
        draft = _over_trivial_group(draft, group, cuspidals)
    interpreter = _Interpreter(draft, group, cuspidals, repair=False)
    data, remarks = interpreter.data(), list(draft.remarks)
    if interpreter.is_quotient:
        remarks.append("the centres are positive, so it is a Langlands quotient, and the label has their mirrors")
    if draft.form == "either" and group is None:
        remarks += _parity_remark(data)
    return Reading(data, draft.dialect, tuple(remarks))
