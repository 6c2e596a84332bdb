"""Everything about one representation, as plain values named like the columns of the views."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from azcat.columns import VIEWS
from azcat.representation import Representation


def computed_row(pi: Representation) -> dict[str, Any]:
    """Its row in the view ``representations``."""
    row = {name: getattr(pi, name) for name in VIEWS["representations"]}
    return {**row, "dual": pi.dual().label, "max_exponent": float(pi.max_exponent)}


def computed_derivatives(pi: Representation) -> list[dict[str, Any]]:
    return [
        {
            **found._asdict(),
            "exponent": None if found.exponent is None else str(found.exponent),
            "result": found.result.label,
        }
        for found in pi.derivatives()
    ]


def computed_trace(pi: Representation) -> list[dict[str, Any]]:
    return [{name: getattr(step, name) for name in VIEWS["trace_steps"][1:]} for step in pi.trace()]


def computed_facts(pi: Representation) -> dict[str, Any]:
    lists = {"a_packets": pi.a_packets(), "derivatives": computed_derivatives(pi), "trace": computed_trace(pi)}
    return in_order({**computed_row(pi), **lists}, "computed")


def in_order(facts: dict[str, Any], source: str) -> dict[str, Any]:
    """The same order, wherever the facts came from."""
    if facts["a_packets"]:
        facts["a_packets"].sort()
    facts["derivatives"].sort(key=lambda row: (row["kind"], row["rho"], Fraction(row["exponent"] or 0)))
    facts["trace"].sort(key=lambda row: row["step"])
    return {**facts, "source": source}
