"""The box on every page. It takes any notation, and the page that it leads to says how it was read."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import NamedTuple
from urllib.parse import urlencode

from azcat.api.packet_rows import open_packet
from azcat.api.representation import Representation
from azcat.base.errors import InputError
from azcat.notation.reading.data import read
from azcat.notation.reading.mistakes import A_PARAMETER
from azcat.notation.reading.names import check_rank, read_optional_group
from azcat.notation.reading.parameters import read_packet
from azcat.notation.reading.scanner import Scanner
from azcat.notation.reading.supports import read_points, support_on_lines
from azcat.notation.reading.surroundings import strip_surroundings
from azcat.notation.writing.labels import group_name, support_label
from azcat.theory.data.groups import rank_of
from azcat.theory.data.langlands import support_dimension
from azcat.web.messages import Reply
from azcat.web.pages.visit import Visit
from azcat.web.rendering import json_reply, redirect

_POINTS = r"[{(]\s*+(?:[-+0-9][^(\[]*+|\}\s*+)"
_SUMMAND = r"S\s*+[_0-9]"


class Found(NamedTuple):
    kind: str
    label: str
    group_type: str
    address: str
    note: str


def _representation(visit: Visit, text: str, group: str | None) -> Found:
    reading = read(text, group, visit.names)
    pi = Representation(reading.data, visit.names)
    where = (
        f"formal data of {pi.group_type}" if pi.defects else f"a representation of {group_name(pi.group_type, pi.rank)}"
    )
    address = visit.to.of(pi.label, pi.group_type, is_formal=bool(pi.defects))
    return Found("representation", pi.label, pi.group_type, address, reading.note() or f"read as the label of {where}")


def _packet(visit: Visit, text: str, group: str | None) -> Found:
    note, packet = read_packet(text, group, visit.names).note(), open_packet(text, group, visit.names)
    note = note or f"read as the label of a packet of {group_name(packet.group_type, packet.rank)}"
    return Found("packet", packet.label, packet.group_type, visit.to.of(packet.label, packet.group_type), note)


def read_support(visit: Visit, text: str, group: str | None) -> tuple[str, str, int]:
    """Its label, group and rank."""
    named_type, named_rank = read_optional_group(group)
    group_type, points = support_on_lines(read_points(text, visit.names), named_type)
    rank = rank_of(group_type, support_dimension(points))
    check_rank(group_type, named_rank, rank, "the support")
    return support_label(points), group_type, rank


def _support(visit: Visit, text: str, group: str | None) -> Found:
    label, group_type, rank = read_support(visit, text, group)
    note = f"read as a support: {label}, of {group_name(group_type, rank)}"
    return Found("support", label, group_type, visit.to.of(label, group_type), note)


def _identify(visit: Visit, text: str, group: str | None) -> Found:
    """A datum if it reads as one. Otherwise its form decides, so that an ambiguous tuple stays refused."""
    try:
        return _representation(visit, text, group)
    except InputError:
        scanner = Scanner(text)
        strip_surroundings(scanner)
        bare = scanner.text[scanner.place() :]
        if re.search(A_PARAMETER, bare) or re.match(r"P\s*\(", bare):
            return _packet(visit, text, group)
        if re.fullmatch(_POINTS, bare):
            return _support(visit, text, group)
        if re.search(_SUMMAND, bare):
            with suppress(InputError):
                return _packet(visit, text, group)
        raise


def how_read(visit: Visit, label: str) -> str | None:
    """For a page that the box led to. An address that was put together otherwise gets no note."""
    text = visit.argument("q")
    try:
        found = None if text is None else _identify(visit, text, visit.argument("q_group"))
    except InputError:
        return None
    return found.note if found and found.label == label else None


def find(visit: Visit) -> Reply:
    text, group = visit.argument("q"), visit.argument("group")
    if text is None:
        raise InputError("type or paste a datum, a packet or a support, such as L([-1,0];S1+)")
    found = _identify(visit, text, group)
    if visit.job.wants_json:
        return json_reply(found._asdict())
    query = urlencode({"q": text, "q_group": group} if group else {"q": text})
    return redirect(f"{found.address}{'&' if '?' in found.address else '?'}{query}")
