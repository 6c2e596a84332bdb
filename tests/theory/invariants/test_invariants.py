from collections import Counter, defaultdict

import pytest

import azcat
from azcat.files.cuspidal_files import known_cuspidals
from azcat.theory.invariants.partitions import barbasch_vogan, collapse, dominates
from tests.helpers.reference import CATALOGUES, SHIFTED_CATALOGUES, as_text, invariants

COLUMNS = ("is_generic", "orbit_dimension", "partition", "wavefront_bound", "is_unitary")
ALL = CATALOGUES | SHIFTED_CATALOGUES


def partitions(total, most=None):
    if not total:
        yield ()
    for first in range(min(total, most or total), 0, -1):
        yield from ((first, *rest) for rest in partitions(total - first, first))


def is_paired(parts, parity):
    return all(copies % 2 == 0 for part, copies in Counter(parts).items() if part % 2 == parity)


@pytest.mark.parametrize("name", ALL)
def test_the_reference_invariants(name):
    cuspidals = known_cuspidals(ALL[name].get("cuspidals"))
    for row in invariants(name):
        pi = azcat.parse(row["label"], cuspidals=cuspidals)
        assert {"label": pi.label} | {column: as_text(getattr(pi, column)) for column in COLUMNS} == row


@pytest.mark.parametrize(("total", "parity"), [(12, 1), (13, 0)])
def test_the_collapse_is_the_largest_below(total, parity):
    allowed = [parts for parts in partitions(total) if is_paired(parts, parity)]
    for parts in partitions(total):
        below, found = [other for other in allowed if dominates(parts, other)], collapse(parts, parity)
        assert found in below
        assert all(dominates(found, other) for other in below)


def test_barbasch_vogan_duality_three_times_is_once():
    for parts in partitions(13):
        if is_paired(parts, 0):
            dual = barbasch_vogan("Sp", parts)
            assert is_paired(dual, 1)
            assert barbasch_vogan("Sp", barbasch_vogan("SO", dual)) == dual


@pytest.mark.parametrize("group", ["Sp", "SO", "GL"])
def test_each_support_has_one_generic_representation_and_its_bound_is_regular(group):
    generic = defaultdict(list)
    for pi in azcat.representations(group, 3):
        generic[pi.support] += [pi.wavefront_bound] * pi.is_generic
    assert all(found == [{"Sp": (6,), "SO": (7,), "GL": (3,)}[group]] for found in generic.values())


def test_a_partition_is_a_tuple_that_prints_as_the_views_do():
    parts = azcat.parse("L([-1,0];S1+)").partition
    assert (str(parts), sum(parts), {parts}) == ("[2,2,1]", 5, {(2, 2, 1)})
    assert [parts != other for other in ([2, 2, 1], (2, 2, 1), [2, 2], None)] == [False, False, True, True]


def test_formal_data_of_the_wrong_dimension_have_no_bound():
    assert azcat.parse("L([-1,0];)", "Sp").wavefront_bound is None
