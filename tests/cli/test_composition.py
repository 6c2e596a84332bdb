import json

import pytest

import azcat
from azcat.base.columns import VIEW_OF


def rows(cli, *arguments):
    status, out, _ = cli(*arguments, "--format", "tsv")
    assert status == 0
    return [line.split("\t") for line in out.splitlines()]


def test_factors(cli):
    assert rows(cli, "factors", "L([-1,-1];S1+)") == [
        ["factor", "multiplicity", "polynomial"],
        ["L([-1,-1];S1+)", "1", "1"],
        ["L(;S3+)", "1", "1"],
    ]
    assert rows(cli, "factors", "L([-1,-1];S1+)", "--inverse") == [
        ["standard", "coefficient"],
        ["L([-1,-1];S1+)", "1"],
        ["L(;S3+)", "-1"],
    ]
    found = json.loads(cli("factors", "L([-1,-1],[0,0],[0,0],[1,1])", "--format", "json").out)
    assert {"factor": "L([-1,0],[0,1])", "multiplicity": 2, "polynomial": "1+q"} in found


def test_polynomials_are_mathematics_in_latex(cli):
    assert "$1+q+q^{2}$" in cli("factors", "L([-1,-1],[0,0],[0,0],[0,0],[1,1],[1,1])", "--format", "latex").out


def test_jacquet(cli):
    assert rows(cli, "jacquet", "L([0,0],[1/2,1/2])", "--at", "1/2") == [
        ["kind", "rho", "exponent", "factor", "multiplicity"],
        ["left", "1", "1/2", "L([0,0])", "1"],
        ["right", "1", "1/2", "L([0,0])", "1"],
    ]
    assert rows(cli, "jacquet", "L(;S1+,S1+,S1+)")[1:] == [["D", "1", "0", "L(;S1+)", "2"]]
    assert rows(cli, "jacquet", "L(;S3+)", "--at", "-1")[1:] == []


def test_standard_modules_are_written_m_for_people(cli):
    def first_cell(*options):
        return cli("factors", "L([0,0],[1,1])", "--inverse", *options).out.splitlines()[-1].split("  ")[0]

    assert first_cell() == first_cell("--notation", "unicode") == first_cell("--notation", "zelevinsky") == "M([0,1])"
    assert "$M([0," in cli("factors", "L([0,0],[1,1])", "--inverse", "--format", "latex").out
    assert (
        json.loads(cli("factors", "L([0,0],[1,1])", "--inverse", "--format", "json").out)[1]["standard"] == "L([0,1])"
    )


def test_all_maximal_levi_subgroups(cli):
    assert rows(cli, "jacquet", "L(;S1+,S1+,S3+)", "--levi", "all") == [
        ["tau", "factor", "multiplicity"],
        ["L()", "L(;S1+,S1+,S3+)", "1"],
        ["L([0,0])", "L(;S3+)", "1"],
        ["L([1,1])", "L(;S1+,S1+,S1+)", "1"],
        ["L([0,0],[1,1])", "L(;S1+)", "1"],
        ["L([0,1])", "L(;S1+)", "2"],
    ]
    assert rows(cli, "jacquet", "L(;S5+)", "--levi", "2", "--notation", "zelevinsky")[1][0] == "Z([1,1],[2,2])"
    assert r"$L([\frac{1}{2}" in cli("jacquet", "L(;S2+)", "--levi", "1", "--format", "latex").out


@pytest.mark.parametrize("command", [["factors", "L([-1,-1];S1+)"], ["induce", "L([1,1])", "L(;S1+)"]])
def test_the_table_of_a_paper(cli, command):
    assert rows(cli, *command, "--columns", "factor,multiplicity, dual,is_discrete,is_generic,is_unitary")[1:] == [
        ["L([-1,-1];S1+)", "1", "L(;S3+)", "0", "0", "1"],
        ["L(;S3+)", "1", "L([-1,-1];S1+)", "1", "1", "1"],
    ]


@pytest.mark.parametrize("text", ["L([-1,0];S1+)", "L([-1,0];S1-)", "L([0,1],[1,2])"])
@pytest.mark.parametrize("command", [["factors"], ["factors", "--inverse"], ["jacquet"], ["jacquet", "--levi", "1"]])
def test_every_column_of_a_representation_may_be_asked_for(cli, command, text):
    heading, *found = rows(cli, *command, text, "--columns", ",".join(VIEW_OF))
    assert heading == list(VIEW_OF) and found
    assert all(azcat.parse(row[0], row[1]).dual().label == row[3] for row in found)


def test_what_is_assumed_is_said_and_saved(cli):
    _, out, err = cli("factors", "L([-1,-1];S1+)", "--columns", "factor,wavefront_bound", "--format", "latex")
    assert all("conjectured" in text and "assume" in text for text in (out, err))
    assert not cli("factors", "L([0,0],[1,1])").err
    assert "assume" in cli("reducibility", "L([0,0],[1,2])", "L(;S1+)").err
    assert not cli("reducibility", "L([0,0])", "L(;S1+)").err, "socles decide it"


@pytest.mark.parametrize(
    "product",
    [["L([1,1])", "L(;S1+)"], ["L([1,1]) ⋊ L(;S1+)"], [r"\nu^1 \rtimes L(;S1+)"], ["L([-1,-1])", "x", "L(;S1+)"]],
)
def test_induce(cli, product):
    assert rows(cli, "induce", *product) == [["factor", "multiplicity"], ["L([-1,-1];S1+)", "1"], ["L(;S3+)", "1"]]


def test_reducibility(cli):
    assert rows(cli, "reducibility", "L([0,0])", "L(;)") == [["s"], ["-1/2"], ["1/2"]]


def test_the_dual_by_its_definition(cli):
    assert cli("dual", "L([-1,0];S1+)", "--method", "definition").out == "L(;S1-,S1-,S3+)\n"


def test_formal_data_are_answered_with_a_note(cli):
    for arguments in (["factors", "L([-1,-1];S1-)"], ["induce", "L([1,1])", "L(;S1-)"]):
        status, out, err = cli(*arguments)
        assert status == 0 and "L(;S3-)" in out and "is formal" in err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["factors", "L(" + ",".join(f"[{x},{x}]" for x in range(40)) + ")"], "past the size limit"),
        (
            ["factors", "L(" + ",".join(f"[{k + x * 99}/99,{k + x * 99}/99]" for k in range(20) for x in (0, 1)) + ")"],
            "200,000 terms",
        ),
        (["jacquet", "L(;S3+)", "--at", "1_nobody"], "unknown cuspidal"),
        (["jacquet", "L(;S3+)", "--at", "1", "--levi", "1"], "only one"),
        (["jacquet", "L(;S3+)", "--levi", "2"], "from 0 to 1"),
        (["jacquet", "L(;S3+)", "--columns", "tau"], "no column 'tau'"),
        (["induce", "St_2 x St_2", "--columns", ","], "names no column"),
        (["induce", "L(;S3+)", "L(;S3+)"], "of GL"),
        (["reducibility", "L(;S3+)"], "one τ of GL and one π"),
    ],
)
def test_refusals(cli, arguments, cause):
    status, out, err = cli(*arguments)
    assert (status, out) == (2, "") and cause in err


def test_a_stored_standard_module_is_typeset_as_one(cli):
    cli("build", "--group", "GL", "--rank", 2, "--max-exponent", "1/2", "--multiplicities")
    table = cli("sql", "SELECT standard, factor FROM multiplicities WHERE standard <> factor", "--format", "latex").out
    assert table.count("$M(") == table.count("$L(") == 1
