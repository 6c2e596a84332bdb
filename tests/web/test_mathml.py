from xml.etree import ElementTree

import pytest

from azcat.web.mathml import typeset, typeset_name
from tests.helpers.reference import table

_JOINERS = {"mfrac": ["", "/"], "msub": ["", "_"], "msup": ["", "^"], "msubsup": ["", "_", "^"]}


def spoken(element):
    if not len(element) or element.tag == "mn":
        return element.text or ""
    joiners = _JOINERS.get(element.tag, [""] * len(element))
    return "".join(joiner + spoken(child) for joiner, child in zip(joiners, element, strict=True))


@pytest.mark.parametrize(
    ("label", "expected"),
    [
        ("L([-3/2,1/2]_chi;S1-,S3_chiomega+,S2_r2)", "L([−3/2,1/2]_χ;S_1^−,χω⊠S_3^+,r2⊠S_2)"),
        ("L(;)", "L(;)"),
        ("A(S1xS3,S2xS2_chi)", "A(S_1⊠S_3,χ⊠S_2⊠S_2)"),
        ("{-1/2_chi,0}", "{(−1/2)_χ,0}"),
        ("{([1,-1],1,+),([0,0],0,-)}", "{([1,−1],1,+),([0,0],0,−)}"),
        ("[-1,1]-", "[−1,1]−"),
        ("1+2q+q^12", "1+2q+q^12"),
        ('<b>&"', '<b>&"'),
    ],
)
def test_a_label_is_typeset_as_it_stands(label, expected):
    formula = ElementTree.fromstring(typeset(label))
    assert (formula.get("alttext"), spoken(formula)) == (label, expected)


def test_the_bare_text_of_a_formula_keeps_its_fractions():
    assert "".join(ElementTree.fromstring(typeset("{-3/2,1/2}")).itertext()) == "{−3/2,1/2}"


def test_different_labels_look_different():
    labels = {row[name] for row in table("sp-2-mixed.representations.tsv") for name in ("label", "support", "packet")}
    assert len({spoken(ElementTree.fromstring(typeset(label))) for label in labels}) == len(labels)


def test_the_name_of_a_cuspidal_is_not_read_as_a_label():
    assert [spoken(ElementTree.fromstring(typeset_name(name))) for name in ("1", "chi", "S3")] == ["1", "χ", "S3"]


def test_a_very_long_label_says_that_it_is_cut():
    assert "cut from 2,003 characters" in typeset("{" + "0," * 1000 + "0}")


@pytest.mark.parametrize(
    ("label", "items"),
    [
        ("L([-1,0],[-1,-1];S1+)", ["L([−1,0],", "[−1,−1];", "S_1^+)"]),
        ("{([1,-1],1,+),([0,0],0,-)}", ["{([1,−1],1,+),", "([0,0],0,−)}"]),
        ("[3,1,1]", ["[3,", "1,", "1]"]),
    ],
)
def test_where_a_line_may_break(label, items):
    assert [spoken(item) for item in ElementTree.fromstring(typeset(label))] == items
