import pickle
from fractions import Fraction
from itertools import repeat

import pytest

import azcat
from azcat import InputError, Point, Representation, Segment, Summand, parse
from azcat.api.core import data_of
from azcat.notation.writing.labels import both_sides, ordered_entries
from azcat.theory.data.multisegment import length
from tests.helpers.reference import MIXED

from_data = Representation.from_data


@pytest.mark.parametrize("group", ["Sp", "SO", "GL"])
def test_the_parts_are_those_of_the_data_and_lead_back(group):
    for pi in azcat.representations(group, 2, cuspidals=MIXED):
        data = data_of(pi)
        m, phi = ([entry for entry in part for _ in range(entry.copies)] for part in ordered_entries(data))
        assert pi.segments == tuple((e.line.rho.name, *map(e.line.exponent, e.segment)) for e in m)
        assert pi.summands == tuple((e.line.rho.name, length(e.segment), e.sign or None) for e in phi)
        assert list(pi.points) == sorted(
            (side.rho.name, side.exponent(sign * x))
            for line, counts in data.support().items()
            for side, sign in both_sides(line)
            for x in counts.elements()
        )
        assert from_data(pi.segments, pi.summands, cuspidals=MIXED) == pi
        assert from_data(map(tuple, pi.segments[::-1]), list(pi.summands), group, MIXED) == pi
        if group == "GL":
            assert pi.tempered_part is None and pi.twist("5/6").twist(Fraction(-5, 6)) == pi
        else:
            assert pi.tempered_part == from_data([], pi.summands, group, MIXED) and pi.tempered_part.is_tempered


def test_their_types():
    pi = parse("L([-5/2,1/2]_chi;S1+)")
    [segment] = pickle.loads(pickle.dumps(pi.segments))
    assert (type(segment), segment.length, segment.centre) == (Segment, 4, -1)
    assert type(pi.summands[0]) is Summand and type(pi.points[0]) is Point
    assert (parse("L(;)").segments, parse("L(;)").summands, parse("L(;)").points) == ((), (), ())


def test_what_decides_the_group():
    m = [("1", "-1/2", -0.5)]
    found = [
        from_data(m),
        from_data(m, []),
        from_data(m, group="SO3"),
        from_data(m, [], "GL"),
        from_data(m, [(1, 1, 1)]),
    ]
    assert [pi.group_type for pi in found] == ["GL", "SO", "SO", "GL", "Sp"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("L([0,1])",), "list of triples"),
        ((None,), "list of triples"),
        ((("1", 0, 1),), r"a segment is \(rho, begin, end\)"),
        (([(0, 1)],), r"a segment is \(rho, begin, end\)"),
        (([("1", 1, 0)],), "begins after its end"),
        (([("1", 0, 0.5)],), "differ by an integer"),
        (([("1", 0.3, 0.3)],), "not an exact half"),
        (([("tau", 0, 0)],), "unknown cuspidal tau"),
        (([("1", 0, 1)], [("1", 1, 1)]), "must be negative"),
        (([], [("1", 0, 1)]), "at least 1"),
        (([], [("1", 1, 0)]), "1, -1 or None"),
        (([], [("1", 1, None)]), "needs a sign"),
        (([], [("1", 1, 1), ("1", 1, -1)]), "different signs"),
        (([], [("1", 1, 1)], "GL"), "no tempered part"),
        (([], [("1", 3, 1)], "Sp4"), "has rank 1"),
        ((repeat(("1", 0, 0)),), "size limit"),
    ],
)
def test_bad_parts_are_refused(arguments, cause):
    with pytest.raises(InputError, match=cause):
        from_data(*arguments)


def test_only_gl_is_twisted():
    with pytest.raises(InputError, match="only a representation of GL"):
        parse("L(;S3+)").twist(1)


def test_the_summands_of_a_parameter():
    found = azcat.parameter_summands("A(S3xS1,S1xS2_chi,S1xS2_chi)")
    assert found == (("1", 3, 1), ("chi", 1, 2), ("chi", 1, 2))
