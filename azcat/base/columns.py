"""The public views and their columns."""

FLAGS = (
    "is_good_parity",
    "is_tempered",
    "is_discrete",
    "is_supercuspidal",
    "is_cotempered",
    "is_self_dual",
    "dual_in_packet",
    "is_arthur",
    "is_unitary",
)
INVARIANTS = ("is_generic", "orbit_dimension", "partition", "wavefront_bound")
MEMBER_FLAGS = ("in_l_packet", "is_psi_max", "is_psi_min")

_RELEASED_VIEWS = {
    "representations": ("label", "group_type", "rank", "dual", "support", "packet", "cuspidal", "max_exponent", *FLAGS),
    "derivatives": ("label", "kind", "rho", "exponent", "k", "result"),
    "trace_steps": ("label", "step", "line", "initial_sequence", "extracted"),
    "packets": ("packet", "group_type", "rank", "support", "size", "self_dual_members", "dual_packets"),
    "supports": ("support", "group_type", "rank", "size", "self_dual_members"),
    "a_packets": ("parameter", "group_type", "rank", "label"),
    "builds": ("build", "group_type", "rank", "max_exponent", "parity", "support", "lines", "version", "finished"),
    "cuspidals": ("name", "dimension", "type", "contragredient", "determinant"),
}
VIEWS = {
    **_RELEASED_VIEWS,
    "invariants": ("label", *INVARIANTS),
    "a_members": (*_RELEASED_VIEWS["a_packets"], "extended_multisegment", "character", *MEMBER_FLAGS),
    "multiplicities": ("standard", "factor", "multiplicity", "polynomial"),
    "jacquet_modules": ("label", "kind", "rho", "exponent", "factor", "multiplicity"),
    "multiplicity_builds": _RELEASED_VIEWS["builds"],
}

# Every other column is text.
BOOLEAN_COLUMNS = frozenset((*FLAGS, *MEMBER_FLAGS, "is_generic", "finished"))
INTEGER_COLUMNS = frozenset(
    ("rank", "k", "step", "size", "self_dual_members", "dual_packets", "build", "dimension")
) | {"orbit_dimension", "multiplicity"}
FLOAT_COLUMNS = frozenset(("max_exponent",))
