"""unitary."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator

import click

from azcat.api.representation import Representation
from azcat.api.unitarity import ContradictionError, PredictedUnitarity, Unitarity, with_prediction
from azcat.base.errors import AzcatError, InputError, excerpt
from azcat.base.progress import bar
from azcat.cli import common
from azcat.cli.data_input import FileData, check_one_source, column_option, input_option
from azcat.cli.output import print_rows
from azcat.notation.reading.names import read_optional_group


class _Verdicts:
    """A prediction that fails is reported, and the other rows still come."""

    def __init__(self, predict: bool) -> None:
        self.predict = predict
        self.columns = ("label", *(PredictedUnitarity if predict else Unitarity)._fields)
        self.contradictions = self.too_large = 0

    def _predicted(self, pi: Representation, known: Unitarity) -> bool | None:
        try:
            return with_prediction(pi, known).predicted
        except ContradictionError as error:
            self.contradictions += 1
            print(f"error: {error}", file=sys.stderr)
            return not known.is_unitary
        except InputError as error:
            self.too_large += 1
            print(f"error: {excerpt(pi)}: {error}", file=sys.stderr)
            return None

    def rows(self, data: Iterable[Representation | str]) -> Iterator[tuple[object, ...]]:
        for pi in data:
            if isinstance(pi, str):
                yield pi, *[None] * (len(self.columns) - 1)
                continue
            known = pi.unitarity()
            yield pi.label, *known, *([self._predicted(pi, known)] if self.predict else [])

    def finish(self) -> None:
        if self.contradictions:
            raise AzcatError(f"THE PREDICTION CONTRADICTS A THEOREM for {self.contradictions:,} of the data")
        if self.too_large:
            raise InputError(f"{self.too_large:,} of the data are too large for a prediction")


def _watched(rows: Iterator[tuple[object, ...]], total: int | None) -> Iterator[tuple[object, ...]]:
    """On a terminal the rows wait for the bar, which would write over them."""
    with bar("unitarity", total) as advance:
        held = []
        for row in rows:
            advance(1)
            if sys.stdout.isatty():
                held.append(row)
            else:
                yield row
    yield from held


@click.command()
@click.argument("data", nargs=-1, metavar="[DATUM]...")
@input_option
@column_option
@click.option("--predict", is_flag=True, help="Add a prediction by signatures. It is not a theorem.")
@common.datum_options()
@common.notation_option
@common.format_option(*common.TABLE_FORMATS)
def unitary(
    data: tuple[str, ...],
    path: str | None,
    column: str | None,
    predict: bool,
    group: str | None,
    cuspidals: str | None,
    db: str | None,
    notation: str,
    format: str,
) -> None:
    """Say whether representations are unitary, and by which theorem.

    is_unitary is empty where no theorem decides. The reasons are arthur, not-hermitian, good-parity,
    complementary, tadic and unbounded. --predict adds the column `predicted`, which is a prediction
    and not a theorem; a note gives the evidence for it.

    \b
    Example:
      azcat unitary "L([-1/4,-1/4];S1+)" "L([-2,-2];S1+)"
      azcat search --group Sp --rank 3 --format csv | azcat unitary --predict --input -
    """
    check_one_source(data, path, column)
    read_optional_group(group)
    names = common.names_for(db, cuspidals)
    given = common.read_arguments(data, group, names) if path is None else FileData(path, column, group, names)
    verdicts = _Verdicts(predict)
    rows = verdicts.rows(given)
    if predict:
        from azcat.theory.unitarity.prediction import EVIDENCE

        common.note(f"the column predicted: {EVIDENCE}")  # first, so that output that is cut short has it too
        rows = _watched(rows, len(given) if isinstance(given, list) and len(given) > 1 else None)
    print_rows(verdicts.columns, rows, format, notation, names, group)
    verdicts.finish()
    if isinstance(given, FileData):
        given.finish()
