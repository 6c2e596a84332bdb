"""The page of a product τ₁ × … × τ_k ⋊ π: its composition factors, and where it reduces."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from itertools import islice
from typing import Any

from azcat.api.induction import induced, reducible_at
from azcat.api.packet_rows import column_value
from azcat.api.representation import Representation
from azcat.api.sums import Sum
from azcat.base.columns import caveats
from azcat.base.deadline import check_time, seconds_left, time_limit
from azcat.base.errors import InputError, TimeLimitExceeded
from azcat.notation.reading.draft import Reading
from azcat.web.messages import Message, Reply
from azcat.web.pages.identifying import read_induced
from azcat.web.pages.visit import Visit
from azcat.web.rendering import json_reply, part
from azcat.web.tables import Tables
from azcat.web.wording import for_visitors

MAX_SHOWN_FACTORS = 500
OF_A_FACTOR = ("dual", "is_tempered", "is_generic", "is_unitary")

_QUICK_RANK = 6


class _Product:
    def __init__(self, visit: Visit, readings: Sequence[Reading]) -> None:
        self._readings, self._names = readings, visit.names
        self.parts = [Representation(reading.data, visit.names) for reading in readings]
        self.last, self.rank = self.parts[-1], sum(pi.rank for pi in self.parts)
        self.tables = Tables(visit.to, self.last.group_type, bool(self.last.defects))
        self._part = partial(part, "induction_parts.html", self.tables)

    @cached_property
    def factors(self) -> Sum[Representation]:
        return induced(self._readings, self._names)

    def rows(self, limit: int | None = None) -> list[dict[str, Any]]:
        rows = []
        for pi, n in islice(self.factors.items(), limit):
            check_time()
            rows.append(
                {"factor": pi.label, "multiplicity": n} | {name: column_value(pi, name) for name in OF_A_FACTOR}
            )
        return rows

    def points(self) -> list[str]:
        return list(map(str, reducible_at(self._readings)))

    def factors_section(self, json_address: str) -> str:
        counts = len(self.factors), sum(self.factors.values())
        return self._part("factors", self.rows(MAX_SHOWN_FACTORS), *counts, json_address)

    def reducibility_section(self) -> str:
        return self._part("reducibility", self.points(), self.last.group_type == "GL")


def _as_json(product: _Product) -> dict[str, Any]:
    rows, points, notes = product.rows(), None, caveats(("multiplicity", *OF_A_FACTOR), [product.last.group_type])
    notes += [f"the last factor is formal: {' and '.join(product.last.defects)}"] if product.last.defects else []
    if len(product.parts) == 2:
        try:
            with time_limit((seconds_left() or 0) / 2):
                points = product.points()
        except (InputError, TimeLimitExceeded) as error:
            notes.append(f"the points of reducibility are left out: {for_visitors(error)}")
    return {"rank": product.rank, "rows": rows, "reducible_at": points, "notes": notes}


def induce(visit: Visit) -> Iterator[Message]:
    text = visit.argument("q")
    if text is None:
        raise InputError("type or paste a product, such as δ([ρ,νρ]) ⋊ St_{Sp4}")
    found, readings = read_induced(visit, text, visit.argument("group"))
    product = _Product(visit, readings)
    if product.rank > _QUICK_RANK:
        visit.expect_slow_work()
    if visit.job.wants_json:
        yield json_reply({"product": found.label, "group_type": found.group_type, **_as_json(product)})
        return
    yield Reply(
        visit.render(
            "induction.html",
            product=product,
            found=found,
            copied=f"{found.label} of {found.group_type}" if product.last.defects else found.label,
            address=found.address,
            how_read=None if text == found.label else found.note,
            gl=Tables(visit.to, "GL"),
        )
    )
    makers = {"factors": partial(product.factors_section, visit.to.json(found.address))}
    yield from visit.sections(makers | ({"reducibility": product.reducibility_section} if len(readings) == 2 else {}))
