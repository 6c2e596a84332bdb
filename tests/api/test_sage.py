"""The Python interface as a Sage session calls it."""

from contextlib import nullcontext
from fractions import Fraction

import pytest

import azcat
from tests.helpers.kernels import without_kernel
from tests.helpers.sage import sage_value


@pytest.mark.parametrize("path", [nullcontext, without_kernel])
def test_every_exponent_compares_and_adds(path):
    with path():
        pi = sage_value("azcat.parse(([[-1/2,-1/2]], []))", azcat=azcat)
        exponents = [pi.max_exponent, -pi.derivatives()[0].exponent, -pi.trace("derivatives")[0].exponent]
    for x in exponents:
        assert isinstance(x, Fraction)
        assert sage_value("x == 1/2 == x and 0 < x <= 1 and x + 1/2 == 1 == 1/2 + x", x=x)


@pytest.mark.parametrize(
    "call",
    [
        "azcat.count('Sp', 3, max_exponent=2)",
        "list(azcat.representations('SO', 2, max_exponent=1))",
        "list(azcat.representations('GL', support=(0, 1, 1)))",
        "azcat.sample(3, max_exponent=2, segments=2, summands=1, seed=5, line=0)",
        "azcat.parse('L(;S3+)').socle(-1, 2)",
        "azcat.parse('L(;S3+)').trace()[0].remainder",
        "azcat.parse('L(;S3+)').derivatives()[0].k == 1",
    ],
)
def test_integers_do_wherever_ints_do(call):
    assert sage_value(call, azcat=azcat) == eval(call)


def test_a_refusal_can_print_sages_integers():
    with pytest.raises(azcat.InputError, match="7,000 were asked for, but only 6 exist"):
        sage_value("azcat.sample(7000, 'GL', max_exponent=1, segments=1)", azcat=azcat)


@pytest.mark.parametrize(
    "claim",
    [
        "s in ZZ and h not in ZZ and h in QQ and 2*h in ZZ",
        "ZZ(s) == 2 and parent(ZZ(s)) is ZZ and parent(QQ(h)) is QQ",
        "polygen(QQ)^s == polygen(QQ)^2 and 2^(-s) == 1/4 and 4^h == 2 and int(2)^(-s) == 1/4",
        "binomial(s, 1) == 2 and list(range(s)) == [0, 1]",
        "QQ(h) in {1/2} and s in {2}",
        r"latex(h) == r'\frac{1}{2}'",
        "azcat.parse(([[-1.5, 0.5]], [])).label == 'L([-3/2,1/2];)'",
    ],
)
def test_exponents_are_numbers_to_sage(claim):
    s, h = (azcat.parse(label).max_exponent for label in ("L(;S5+)", "L(;S2+)"))
    assert sage_value(claim, s=s, h=h, azcat=azcat)


def test_half_is_no_integer():
    with pytest.raises(TypeError, match="1/2 is not an integer"):
        sage_value("ZZ(h)", h=azcat.parse("L(;S2+)").max_exponent)


def test_a_jacquet_term_is_found_by_sages_half():
    names = {"module": azcat.parse("L(;S2+)").jacquet(), "one": azcat.parse("L(;)"), "azcat": azcat}
    assert sage_value("module['D', '1', 1/2, one], module.get(azcat.JacquetTerm('D', '1', 1/2, one))", **names) == (
        1,
        1,
    )
    assert sage_value("('D', '1', 3/2, one) not in module", **names)


def test_the_service_takes_sages_seconds():
    app = sage_value("azcat.create_app(time_limit=12.5)", azcat=azcat)
    assert app.test_client().get("/api/representation/L(;S3+)").status_code == 200
