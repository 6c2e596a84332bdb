"""One command's rows are the next one's input."""

from pathlib import Path

import pytest

import azcat

DATUM = "L([-2,-2],[-1,-1];S1+)"
FORMATS = ("table", "csv", "tsv", "json", "jsonl")


@pytest.fixture
def piped(cli):
    def run(first, *second):
        Path("rows").write_text(cli(*first).out, encoding="utf-8")
        return cli(*second, "--input", "rows")

    return run


def duals(representations):
    return "".join(f"{pi.dual().label}\n" for pi in representations)


@pytest.mark.parametrize("format", FORMATS)
def test_factors_and_standard_modules_are_read(format, piped):
    pi = azcat.parse(DATUM)
    assert piped(("factors", DATUM, "--format", format), "dual") == (0, duals(pi.factors()), "")
    assert piped(("factors", DATUM, "--inverse", "--format", format), "dual").out == duals(pi.factors(inverse=True))
    assert piped(("jacquet", DATUM, "--format", format), "dual").out == duals(term.factor for term in pi.jacquet())


@pytest.mark.parametrize("format", FORMATS)
def test_the_column_that_is_named_is_read(format, piped):
    first = ("dual", DATUM, "L([0,1])", "--format", format)
    assert piped(first, "dual", "--column", "Dual") == (0, f"{DATUM}\nL([0,1])\n", "")
    assert "L(;S5+)" in piped(first, "unitary", "--column", "dual").out
    status, _, err = piped(first, "dual", "--column", "daul")
    assert (status, "no column 'daul'" in err or "has no daul" in err) == (2, True)


def test_an_empty_cell_of_an_aligned_table_moves_no_other(cli):
    Path("rows").write_text("label     cuspidal  dual\n--------  --------  ----\nL([0,1])            L([0,0],[1,1])\n")
    assert cli("dual", "--input", "rows", "--column", "dual").out == "L([0,1])\n"
    assert "the row has no cuspidal" in cli("dual", "--input", "rows", "--column", "cuspidal").err


@pytest.mark.parametrize(
    "text", ["Example\nn,label\n1,L([0,1])\n", "family,example\nx,L([0,1])\n", "Example\nL([0,1])\n"]
)
def test_example_is_a_column_or_a_title(text, cli):
    Path("rows").write_text(text)
    assert cli("dual", "--input", "rows") == (0, "L([0,0],[1,1])\n", "")


def test_a_column_needs_a_file(cli):
    assert "--input" in cli("dual", DATUM, "--column", "dual").err
