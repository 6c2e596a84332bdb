from collections import defaultdict

import pytest

import azcat
from tests.helpers.reference import MIXED

GROUPS = ["Sp", "SO", "GL"]


@pytest.mark.parametrize("group", GROUPS)
def test_each_unramified_support_has_one_spherical_representation(group):
    spherical = defaultdict(list)
    for pi in azcat.representations(group, 3, max_exponent="3/2", cuspidals="unramified"):
        spherical[pi.support] += [pi] * pi.is_spherical
    for found in spherical.values():
        [pi] = found
        assert pi.is_iwahori_spherical
        assert pi.dual().is_generic or group == "Sp"  # for Sp the dual may be generic for another Whittaker datum


@pytest.mark.parametrize("group", ["Sp", "SO"])
def test_iwahori_spherical_is_having_a_jacquet_module_on_the_torus(group):
    answers = set()
    for pi in azcat.representations(group, 3, max_exponent="3/2", cuspidals="unramified"):
        rest = pi
        while terms := rest.jacquet():
            rest = next(iter(terms)).factor
        assert pi.is_iwahori_spherical == (rest.rank == 0), pi
        answers.add(pi.is_iwahori_spherical)
    assert answers == {True, False}


@pytest.mark.parametrize(
    ("text", "answers"),
    [
        ("L(;S1+,S1_chi+,S1_chi+)", (True, True)),
        ("L(;S1+,S1_chi-,S1_chi-)", (False, True)),
        ("L(;S1+,S1_omega+,S1_omega+)", (False, False)),
        ("L([-1,-1]_chiomega;S1+)", (False, False)),
        ("L([-1,-1]_mu;S1+)", (None, None)),
        ("L([-2,-1]_mu;S1+)", (False, None)),
        ("L([-1,-1]_mu,[-1,-1]_omega;S1+)", (False, False)),
        ("L([-1,-1]_mu;S1+,S3-,S5-)", (False, None)),
        ("L([-1,-1]_mu;S1-,S3+,S5-)", (False, False)),
    ],
)
def test_other_characters(text, answers):
    pi = azcat.parse(text)
    assert (pi.is_spherical, pi.is_iwahori_spherical) == answers


def test_a_cuspidal_of_higher_dimension_is_ramified_and_formal_data_have_no_answer():
    found = [pi for pi in azcat.representations("GL", 2, max_exponent=0, cuspidals=MIXED) if pi.rank == 2]
    cuspidal = [pi.is_iwahori_spherical for pi in found if pi.is_supercuspidal]
    assert cuspidal and set(cuspidal) == {False}
    assert azcat.parse("L([-1,-1];)", "Sp").is_spherical is None
