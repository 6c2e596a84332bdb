"""What the rows rest on. docs/verification.md says more."""

from __future__ import annotations

from typing import NamedTuple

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
        "Each verdict names its rule. The rule of deformation uses the multiplicities, and so shares their assumption; "
        "the others are theorems. Where no rule decides, the value is unknown.",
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
        "The signature algorithm for real groups, carried over without proof. It is never stored, and is computed "
        "only on request.",
    ),
)
