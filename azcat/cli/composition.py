"""factors and jacquet."""

from __future__ import annotations

import re

import click

from azcat.base.progress import bar
from azcat.cli import common
from azcat.cli.output import print_rows
from azcat.notation.writing.latex_table import Formula


def _polynomial(text: str, format: str) -> str:
    return Formula(re.sub(r"\^([0-9]+)", r"^{\1}", text)) if format == "latex" else text


@click.command()
@click.argument("datum")
@click.option("--inverse", is_flag=True, help="Write the irreducible in standard modules instead.")
@common.notation_option
@common.datum_options()
@common.format_option(*common.TABLE_FORMATS)
def factors(
    datum: str, inverse: bool, notation: str, group: str | None, cuspidals: str | None, db: str | None, format: str
) -> None:
    """List the composition factors of a datum's standard module.

    Each comes with its multiplicity, which is its p-adic Kazhdan-Lusztig polynomial at q = 1.
    docs/multiplicities.md says what this rests on.

    \b
    Example:
      azcat factors "L([-1,-1];S1+,S1+,S1+)"
      azcat factors "L([-2,-2],[-1,-1];S1+)" --inverse
    """
    names = common.names_for(db, cuspidals)
    pi = common.read_argument(datum, group, names)
    with bar("Solving", quiet_seconds=1):
        if inverse:
            columns, rows = ["standard", "coefficient"], [[e.label, n] for e, n in pi.factors(inverse=True).items()]
        else:
            found = pi.factors()
            columns = ["factor", "multiplicity", "polynomial"]
            rows = [[e.label, n, _polynomial(found.polynomials[e], format)] for e, n in found.items()]
    print_rows(columns, rows, format, notation, names, pi.group_type)


@click.command()
@click.argument("datum")
@click.option("--at", metavar="POINT", help="Only at this point, such as 1 or -1/2_chi.")
@common.notation_option
@common.datum_options()
@common.format_option(*common.TABLE_FORMATS)
def jacquet(
    datum: str, at: str | None, notation: str, group: str | None, cuspidals: str | None, db: str | None, format: str
) -> None:
    """List the factors of an irreducible's Jacquet modules.

    A row says how often rho|.|^exponent (x) factor occurs in the Jacquet module that splits off one
    cuspidal. The kind is D. For GL it is left, or right for factor (x) rho|.|^exponent.

    \b
    Example:
      azcat jacquet "L(;S1+,S1+,S3+)"
      azcat jacquet "L([-1,0],[0,1])" --at 0
    """
    names = common.names_for(db, cuspidals)
    pi = common.read_argument(datum, group, names)
    with bar("Solving", quiet_seconds=1):
        found = pi.jacquet(at)
    rows = [[kind, rho, str(exponent), factor.label, n] for (kind, rho, exponent, factor), n in found.items()]
    print_rows(["kind", "rho", "exponent", "factor", "multiplicity"], rows, format, notation, names, pi.group_type)
