"""Everything about one representation, as plain values named like the columns of the views."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from azcat.api.arthur import memberships
from azcat.api.representation import Derivative, Representation
from azcat.api.unitarity import unitarity_of
from azcat.base.columns import FURTHER_COLUMNS, VIEWS, caveats
from azcat.base.errors import DamagedCatalogue, excerpt


def _derivative_row(found: Derivative) -> dict[str, Any]:
    exponent = None if found.exponent is None else str(found.exponent)
    return {**found._asdict(), "exponent": exponent, "result": found.result.label}


def _invariants(pi: Representation) -> dict[str, Any]:
    bound = pi.wavefront_bound
    return {
        "is_generic": pi.is_generic,
        "orbit_dimension": pi.orbit_dimension,
        "partition": str(pi.partition),
        "wavefront_bound": None if bound is None else str(bound),
    }


def computed_facts(pi: Representation) -> dict[str, Any]:
    members = memberships(pi)
    is_arthur = pi.is_arthur if members is None else bool(members)
    unitarity = unitarity_of(pi, is_arthur)
    known = {
        "dual": pi.dual().label,
        "max_exponent": float(pi.max_exponent),
        "is_arthur": is_arthur,
        "is_unitary": unitarity.is_unitary,
    }
    facts = {name: known[name] if name in known else getattr(pi, name) for name in VIEWS["representations"]}
    facts.update(
        a_packets=None if members is None else [member["parameter"] for member in members],
        derivatives=list(map(_derivative_row, pi.derivatives())),
        trace=[{name: getattr(step, name) for name in VIEWS["trace_steps"][1:]} for step in pi.trace()],
        **_invariants(pi),
        a_members=members,
        unitarity_reason=unitarity.reason,
        **{name: getattr(pi, name) for name in FURTHER_COLUMNS},
    )
    return in_order(facts, "computed")


def stored_facts(pi: Representation, viewed: dict[str, Any]) -> dict[str, Any]:
    """What the views hold about it. What an older format lacks is computed, but no verdict is added."""
    facts = dict(viewed)
    if "a_members" not in facts:
        facts.update(_invariants(pi), a_members=memberships(pi) if facts["is_arthur"] else [])
    is_unitary, reason = facts["is_unitary"], facts.pop("reason", None)
    if is_unitary is not None and "reason" not in viewed:
        is_unitary, reason = unitarity_of(pi, facts["is_arthur"])
    fixed = {name: facts.pop(name) if name in facts else getattr(pi, name) for name in FURTHER_COLUMNS}
    facts = in_order({**facts, "unitarity_reason": reason, **fixed}, "catalogue")
    steps = [row["step"] for row in facts["trace"]]
    if (
        is_unitary not in (None, facts["is_unitary"])
        or facts["is_arthur"] != bool(facts["a_packets"])
        or steps != list(range(1, len(steps) + 1))
    ):
        raise DamagedCatalogue(f"its rows for {excerpt(pi)} contradict each other")
    return facts


def operator_order(row: dict[str, Any]) -> tuple[str, str, Fraction | int]:
    exponent = row["exponent"] or "0"
    return row["kind"], row["rho"], Fraction(exponent) if "/" in exponent else int(exponent)


def in_order(facts: dict[str, Any], source: str) -> dict[str, Any]:
    """The same order, wherever the facts came from, and what follows from them."""
    if facts["a_packets"]:
        facts["a_packets"].sort()
    facts["derivatives"].sort(key=operator_order)
    facts["trace"].sort(key=lambda row: row["step"])
    derived: dict[str, Any] = {}
    if "a_members" in facts:
        members = facts["a_members"] or []
        members.sort(key=lambda row: row["parameter"])
        for name in ("psi_max", "psi_min"):
            derived[name] = next((row["parameter"] for row in members if row[f"is_{name}"]), None)
        assuming = (name for name in facts if name != "is_unitary" or facts["unitarity_reason"] == "deformation")
        derived["notes"] = caveats(assuming, [facts["group_type"]])
    return {**facts, **derived, "source": source}
