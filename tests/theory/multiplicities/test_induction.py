"""Induction, held against the laws that it must obey and against Arthur's packets and Atobe's socles."""

from collections import Counter
from fractions import Fraction
from math import prod
from random import Random

import pytest

import azcat
from azcat.api.core import data_of
from azcat.kernel import multiplicities
from azcat.notation.writing.labels import label
from azcat.theory.arthur import packets, speh_socles
from azcat.theory.arthur.arthur_type import parameters
from azcat.theory.arthur.members import line_character
from azcat.theory.data.cuspidals import TRIVIAL
from azcat.theory.data.langlands import Entry, symmetrise
from azcat.theory.data.lines import line_through
from azcat.theory.data.properties import l_packet
from azcat.theory.multiplicities import induction
from tests.helpers.data import LINES
from tests.helpers.kernels import fast_dual
from tests.helpers.multiplicities import read, small_data
from tests.helpers.reference import table


@pytest.mark.parametrize("source", [induction, multiplicities])
def test_known_answers(source):
    expected = {}
    for row in table("induced.tsv"):
        expected.setdefault((row["tau"], row["pi"]), {})[row["factor"]] = int(row["multiplicity"])
    assert len(expected) > 250
    for (tau, pi), factors in list(expected.items())[:: 1 if source is multiplicities else 4]:
        assert {label(factor): n for factor, n in source.induce([read(tau)], read(pi)).items()} == factors


def _products(name, count=25):
    """Two τ and a π that meet. On an ugly line each τ lies on either side."""
    random, line = Random(name), LINES[name]
    for _ in range(count):
        shifts = random.choices((line.shift, -line.shift), k=2)
        yield (
            [induction.twisted(random.choice(small_data("GL", 2, 1)), s) for s in shifts],
            random.choice(small_data(name, 2)),
        )


def _induce_sums(taus, pis):
    total = Counter()
    for tau, m in taus.items():
        for pi, n in pis.items():
            total.update({factor: m * n * k for factor, k in multiplicities.induce([tau], pi).items()})
    return total


@pytest.mark.parametrize("name", LINES)
def test_induction_is_associative(name):
    lengths = set()
    for (first, second), pi in _products(name):
        at_once = multiplicities.induce([first, second], pi)
        assert at_once == _induce_sums({first: 1}, multiplicities.induce([second], pi))
        assert at_once == _induce_sums(multiplicities.induce([first], second), {pi: 1})
        lengths.add(len(at_once))
    assert max(lengths) > 2


@pytest.mark.parametrize("name", LINES)
def test_induction_commutes_with_duality(name):
    for taus, pi in _products(name):
        duals = {fast_dual(factor): n for factor, n in multiplicities.induce(taus, pi).items()}
        assert duals == multiplicities.induce(list(map(fast_dual, taus)), fast_dual(pi))


@pytest.mark.parametrize("name", LINES)
def test_no_point_of_reducibility_is_left_out(name):
    for (tau, _), pi in _products(name, 4):
        twists = {s: induction.twisted(tau, s) for s in (Fraction(k, 6) for k in range(-33, 34))}
        reducible = [s for s, twist in twists.items() if sum(multiplicities.induce([twist], pi).values()) > 1]
        assert multiplicities.reducibility(tau, pi) == reducible


def _speh(summand):
    line = line_through("GL", TRIVIAL, Fraction(sum(summand), 2))
    return symmetrise("GL", [Entry(line, segment) for segment in packets.speh(summand)])


@pytest.mark.parametrize("group", ["Sp", "SO"])
@pytest.mark.parametrize("summand", [(1, 1), (2, 1), (1, 2), (2, 2), (3, 1)])
def test_speh_socles_agree_with_composition_series(group, summand):
    of_arthur_type = [data_of(pi) for rank in (0, 1, 2) for pi in azcat.representations(group, rank) if pi.is_arthur]
    assert len(of_arthur_type) > 10
    for pi in of_arthur_type:
        points = speh_socles.reducibility_points(pi, TRIVIAL, summand)
        assert points == multiplicities.reducibility(_speh(summand), pi)
        for s in {Fraction(0), *points}:
            factors = multiplicities.induce([induction.twisted(_speh(summand), s)], pi)
            socle = speh_socles.speh_socle(pi, TRIVIAL, summand, s)
            assert socle and all(member in factors for member in socle)
            assert s or factors == dict.fromkeys(socle, 1)  # unitary, so semisimple


def _is_stable(weights):
    total = Counter()
    for member, weight in weights.items():
        total.update({standard: weight * n for standard, n in multiplicities.inverse(member).items()})
    return all(total[other] == n for standard, n in total.items() for other in l_packet(standard))


@pytest.mark.parametrize("group", ["Sp", "SO"])
def test_a_packets_are_stable_in_standard_modules(group):
    supports = {pi.support: data_of(pi).support() for pi in azcat.representations(group, 5, parity="good")}
    stable = unstable_without_signs = 0
    for psi in (psi for support in supports.values() for psi in parameters(group, support)):
        [(_, summands)] = psi.parts
        weights = {
            member: prod(sign for sign, (_, b) in zip(line_character(rows), summands, strict=True) if b % 2 == 0)
            for member, [(_, rows)] in packets.a_packet(psi)
        }
        assert _is_stable(weights)
        stable += 1
        unstable_without_signs += not _is_stable(dict.fromkeys(weights, 1))
    assert stable > 40 and unstable_without_signs > 5
