from fractions import Fraction

import pytest

import azcat
from azcat.api.core import data_of
from azcat.files.cuspidal_files import load_cuspidals
from azcat.notation.writing.labels import label
from azcat.theory.data.properties import is_supercuspidal
from azcat.theory.data.supercuspidals import CHI, CHI_OMEGA, OMEGA


def sigma(alpha):
    return data_of(azcat.parse(f"σ({alpha})"))


def test_the_first_few():
    assert [label(sigma(Fraction(n, 2))) for n in range(7)] == [
        "L(;S1_chi+,S1_chiomega+,S1_omega+)",
        "L(;)",
        "L(;S1+)",
        "L(;S2-,S2_chi-)",
        "L(;S1+,S3-,S1_chi-,S1_chiomega+,S1_omega+)",
        "L(;S2-,S4+,S2_chi-)",
        "L(;S1-,S3+,S5-)",
    ]


@pytest.mark.parametrize("alpha", [Fraction(n, 2) for n in range(18)], ids=str)
def test_it_is_supercuspidal_and_reduces_at_alpha_alone(alpha):
    data = sigma(alpha)
    assert not data.defects()
    assert is_supercuspidal(data)
    near = [x for x in (alpha - 1, alpha - Fraction(1, 2), alpha, alpha + 1) if x >= 0]
    assert [x for x in near if len(azcat.induce(f"L([{x},{x}])", label(data))) > 1] == [alpha]


def test_its_characters_are_those_of_the_presets():
    presets = load_cuspidals("quadratic")
    assert [presets[rho.name] for rho in (CHI, OMEGA, CHI_OMEGA)] == [CHI, OMEGA, CHI_OMEGA]
