from azcat import induce, parse

TRIVIAL, STEINBERG = parse("L([-1,-1];S1+)"), parse("L(;S3+)")


def test_sums_in_different_bases_differ_but_each_equals_its_dict():
    irreducibles, standards = STEINBERG.factors(), STEINBERG.factors(inverse=True)
    assert irreducibles != standards and standards != irreducibles
    assert irreducibles == {STEINBERG: 1} == standards
    assert TRIVIAL.factors() == induce("L([1,1])", "L(;S1+)")
