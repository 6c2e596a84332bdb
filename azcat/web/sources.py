"""What the rows rest on. docs/verification.md says more."""

from __future__ import annotations

from typing import NamedTuple

from azcat.base.limits import MAX_TABLE_POINTS

PAPER = "T. Lanard and A. Mínguez, An algorithm for Aubert–Zelevinsky duality à la Mœglin–Waldspurger, arXiv:2509.13231"


class Source(NamedTuple):
    subject: str
    standing: str
    basis: str


SOURCES = (
    Source(
        "the list of representations",
        "theorem",
        "The Langlands classification, and Arthur’s classification of tempered representations.",
    ),
    Source("duals and traces", "theorem", "Mœglin and Waldspurger for GL; Lanard and Mínguez for Sp and SO."),
    Source("derivatives", "theorem", "Atobe and Mínguez, as Lanard and Mínguez state them."),
    Source(
        "A-packets",
        "theorem",
        "Arthur’s results, and Mœglin’s construction in the form of Atobe’s extended multisegments.",
    ),
    Source(
        "unitarity",
        "theorem and assumption",
        "Every representation of GL is decided, and every one of Sp or SO with at most "
        f"{MAX_TABLE_POINTS} points on each self-dual cuspidal. Each verdict names its rule, and has a checked proof. "
        "The rule of deformation uses the multiplicities, and so shares their one assumption; the others are theorems. "
        "For a larger representation that no theorem decides, the value is unknown, but its page searches for a proof.",
    ),
    Source(
        "factors and Jacquet modules",
        "theorem and assumption",
        "Multiplicities come from intersection cohomology, by Kazhdan, Lusztig and Solleveld. For Sp and SO, azcat "
        "assumes that their parametrisation has the same signs as Arthur’s. Its recursive formulas are its own, and "
        "unpublished; they are tested against the duals, the derivatives, and the stability of A-packets.",
    ),
    Source(
        "the wavefront bound",
        "conjecture",
        "Proved for GL and in the Iwahori-spherical case with real infinitesimal character, at large residue "
        "characteristic. Otherwise it is a conjectured upper bound.",
    ),
    Source(
        "predicted unitarity",
        "prediction",
        "The signature algorithm for real groups, carried over without proof. It is never stored, and pages offer it "
        "only where they have no proof.",
    ),
)
