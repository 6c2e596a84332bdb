import pytest

import azcat
from tests.helpers.reference import MIXED
from tests.helpers.spellings import Refused, check, rows

TABLE = [
    ("(m, T) = (([-1,0],), ([0,1],))", "L([-1,0];S1+)"),
    ('AD("good", m=([-1,0],), T=([0,1],))', "L([-1,0];S1+)"),
    ('AD("bad", T=(0,0), m=([-1,0],))', Refused("in their order")),
    ({"T": ([0, 1],)}, "L(;S1+)"),
    ({"m": ([0, 1],)}, "L([0,1])"),
    ("m = ([0,-1],)\nT = ([1,+1],)", "L([-1,0];S3+)"),
    ("sage: T=([1,1],)  # tempered\nsage: m = ([-3,-3],[-2,-1])", "L([-3,-3],[-2,-1];S3+)"),
    ("m1 = ([-1,0],), T1 = (0,0)", "L([-1,0];S1,S1)"),
    ('a = ([-2,-1],); b = ([0,1],); print(AD("good", a, b, verbose=True))', "L([-2,-1];S1+)"),
    ("m = ([-1,0],); T = ([0,1],); pi = (m, T)", "L([-1,0];S1+)"),
    ("AD(([0,1],[1,1]))", "L([0,1],[1,1])"),
    ("AD(([-1,0],), (0,0))", "L([-1,0];S1,S1)"),
    ("AD(“GL”, ([0,1],))", "L([0,1])"),
    (("good", [[-2, -1]], [[0, 1]]), "L([-2,-1];S1+)"),
    ({"T": [[0, 1]], "m": [[-2, -1]]}, "L([-2,-1];S1+)"),
    ('AD("good", m, T)', Refused("m has no value")),
    ('AD("good", ([-2,-1],), (0,0))', Refused("[x, sign]")),
    ('AD("bad", ([-2,-1],), ([0,1],))', Refused("no sign")),
    ('AD("good", ([-2,-1],[-1/2,-1/2]), ())', Refused("all integers or all half-integers")),
    ('AD("good", ([-2,-1],))', Refused('AD("good", m, T)')),
    ('AD("nice", (), ())', Refused("good, bad, ugly or gl")),
    ('AD("good", ([-2,-1],), ())', "SO", Refused("belongs to Sp")),
    ('AD("gl", ([-2,-1],))', "SO", Refused("belongs to GL")),
    ('AD("ugly", ([-1,0],), (), ())', "L([-1,0]_mu;)"),
    ("p1 = ((),([0,1],)); p2 = ((),([1,1],))", Refused("more than one datum")),
    ("m = ([0,1],); m = ([1,2],)", Refused("second datum")),
    ("m = ([-1,0],); x = ([0,1],)", Refused("not called m and T")),
]


@rows(TABLE)
def test_table(source, group, expected):
    check(source, group, expected)


def test_the_ugly_case_needs_a_pair_of_cuspidals():
    with pytest.raises(azcat.InputError, match="pair of cuspidals"):
        azcat.parse('AD("ugly", ([-1,0],), (), ())', cuspidals="quadratic")


def test_the_case_decides_the_group():
    calls = [f'AD("{case}", ({m},), ())' for case in ("good", "bad") for m in ("[-1,0]", "[-1/2,-1/2]")]
    assert [azcat.parse(call).group_type for call in calls] == ["Sp", "SO", "SO", "Sp"]


def test_the_ugly_case_lies_on_the_pair_of_cuspidals():
    for source in ('AD("ugly", ([-1,0],), ([-2,-2],), (1,))', ([[-1, 0]], [[-2, -2]], [1])):
        assert azcat.parse(source, cuspidals=MIXED).label == "L([-1,0]_psi,[-2,-2]_psibar;S3_psi,S3_psibar)"
