"""The worked examples and closed forms of the paper, and the formula of Knight and Zelevinsky."""

from itertools import product

import networkx
import pytest

import azcat
from azcat.theory.data.lines import Kind
from azcat.theory.data.multisegment import STEP, Datum, Multisegment, signed, with_mirrors
from azcat.theory.derivatives.closed_forms import small_dual
from azcat.theory.duality.recursion import labelled_order, labels_of, line_dual
from tests.helpers.data import LINES, line_data, random_line_data
from tests.helpers.reference import MIXED, table

EXAMPLES = table("../worked-examples.tsv")


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example["source"])
def test_worked_example(example):
    pi = azcat.parse(example["label"], example["group"], MIXED)
    assert pi.dual().label == pi.dual("derivatives").label == example["dual"]
    assert len(pi.trace()) == int(example["steps"])


def test_the_steps_of_the_introduction():
    steps = azcat.parse(EXAMPLES[0]["label"]).trace()
    assert [(step.initial_sequence, step.extracted, step.remainder.label) for step in steps] == [
        ("[1,3],[0,2],[-1,1],[-1,0],[-3,-1]", "[-1,3]", "L([-2,-2],[-2,-2],[-1,0],[-1,-1];S1+)"),
        ("[2,2],[1,1],[0,0]", "[-2,2]+", "L([-2,-2],[-1,0];)"),
        ("[2,2],[0,1],[-1,0]", "[0,2]", "L(;)"),
    ]


@pytest.mark.parametrize("kind", [Kind.GOOD, Kind.BAD])
def test_closed_forms_for_small_e_max(kind):
    centred = range(7) if kind is Kind.GOOD else range(0, 7, 2)
    signs = [(), (0, 1), (STEP,), (0, STEP)] if kind is Kind.GOOD else [()]
    for c0, c1, t, n, minus in product(centred, centred, range(5), range(8), signs):
        integral = [((0, 0), c0), ((-STEP, STEP), c1), *with_mirrors([((0, STEP), t), ((STEP, STEP), n)])]
        half_integral = [((-1, 1), c0), *with_mirrors([((1, 1), n)])]
        for segments in (integral, half_integral) if c1 == t == 0 else (integral,):
            datum = signed(Multisegment().changed(added=segments), minus)
            assert small_dual(kind, datum) == line_dual(kind, datum)


def capacity(segments, precedes, i, j):
    """The greatest number of vertex-disjoint paths from level i to level j."""
    graph = networkx.DiGraph()
    graph.add_nodes_from(["source", "sink"])
    vertices = [(copy, x) for copy, (b, e) in enumerate(segments) for x in range(max(b, i), min(e, j) + 1, STEP)]
    for copy, x in vertices:
        graph.add_edge(("in", copy, x), ("out", copy, x), capacity=1)
        if x == i:
            graph.add_edge("source", ("in", copy, x))
        if x == j:
            graph.add_edge(("out", copy, x), "sink")
        graph.add_edges_from(
            (("out", copy, x), ("in", other, y)) for other, y in vertices if y == x + STEP and precedes(copy, other)
        )
    return networkx.maximum_flow_value(graph, "source", "sink")


def containing(datum, i, j):
    return sum(b <= i and j <= e for b, e in datum.m)


def test_knight_zelevinsky_agrees_with_moeglin_waldspurger():
    line = LINES["GL"]
    for datum in [*line_data(line, 4, 1), *random_line_data(line, 40, reach=2)]:
        segments, dual = list(datum.m), line_dual(Kind.GL, datum)

        def precedes(first, second, segments=segments):
            (b, e), (later_b, later_e) = segments[first], segments[second]
            return b < later_b <= e + STEP and e < later_e

        for i, j in product(range(-4, 5, STEP), repeat=2):
            if i <= j:
                assert capacity(segments, precedes, i, j) == containing(dual, i, j)


def test_knight_zelevinsky_fails_on_a_good_line_as_the_remark_says():
    [(_, datum)] = azcat.parse(EXAMPLES[-1]["label"])._data.parts
    labelled = [
        (s, label) for s, copies in datum.m.items() for label, n in labels_of(s, copies).items() for _ in range(n)
    ]
    order = [labelled_order(*copy) for copy in labelled]
    paths = capacity([segment for segment, _ in labelled], lambda first, second: order[first] < order[second], 2, 6)
    assert (containing(line_dual(Kind.GOOD, datum), 2, 6), paths) == (1, 2)


def test_moeglin_waldspurger_turns_a_segment_into_its_points():
    assert line_dual(Kind.GL, Datum(Multisegment([(0, 4)]))).m == Multisegment([(0, 0), (2, 2), (4, 4)])
