from collections import defaultdict
from itertools import product

import pytest

import azcat
from azcat.theory.arthur import packets
from azcat.theory.arthur.arthur_type import parameters_holding
from azcat.theory.data.multisegment import STEP, Datum, Multisegment
from azcat.theory.derivatives.self_dual import good_derivative
from azcat.theory.duality import recursion
from tests.helpers.parameters import all_parameters
from tests.helpers.reference import CATALOGUES, MIXED, as_text, table


def test_the_reference_packets():
    packets = defaultdict(list)
    for row in table("a-packets.tsv"):
        packets[row["parameter"]].append(row["label"])
    for parameter, members in packets.items():
        assert [member.representation.label for member in azcat.a_packet(parameter)] == sorted(members)
        assert all(parameter in azcat.parse(member).a_packets() for member in members)


@pytest.mark.parametrize("name", CATALOGUES)
def test_computed_flags_match_the_reference(name):
    for row in table(f"{name}.representations.tsv"):
        pi = azcat.parse(row["label"], cuspidals=CATALOGUES[name].get("cuspidals"))
        columns = [column for column in row if column not in ("dual", "is_unitary")]
        assert [as_text(getattr(pi, column)) for column in columns] == [row[column] for column in columns]
        assert bool(pi.a_packets()) == pi.is_arthur


@pytest.mark.parametrize("bounds", [("Sp", 5, "good"), ("SO", 5, "good"), ("Sp", 3, "all", MIXED, 1), ("GL", 4)])
def test_exchanging_a_and_b_gives_the_duals(bounds):
    for psi in all_parameters(*bounds):
        members = [data for data, _ in packets.a_packet(psi)]
        assert len(set(members)) == len(members) > 0
        assert set(map(recursion.dual, members)) == {data for data, _ in packets.a_packet(packets.swapped(psi))}
        assert all(psi in parameters_holding(data) for data in members)


def literal_member(rows, choices, t):
    """The construction as it is stated: shift every row, and only then bring them down."""
    segments, minus, shifted, ceiling = [], set(), [], -STEP
    for (B, A), (pairs, eta) in zip(rows, choices, strict=True):
        shift = max(0, ceiling + STEP - B - t) if shifted else 0
        B, A = B + t + shift, A + t + shift
        shifted.append((B, A, shift))
        ceiling = A
        for j in range(0, STEP * pairs, STEP):
            segments += [(-A + j, B + j), (-B - j, A - j)]
        for place, x in enumerate(range(B + STEP * pairs, A - STEP * pairs + 1, STEP)):
            segments.append((-x, x))
            minus |= {x} if eta * (-1) ** place < 0 else set()
    datum = Datum(Multisegment(segments), frozenset(minus))
    for B, A, shift in shifted:
        for x in (x - lowered for lowered in range(0, shift, STEP) for x in range(B, A + 1, STEP)):
            order, datum = good_derivative(datum, x)
            if order != 1:
                assert order == 0
                return None
    return packets.undo_t(datum, t)


@pytest.mark.parametrize("group", ["Sp", "SO"])
def test_adding_rows_one_at_a_time_is_the_stated_construction(group):
    for psi in all_parameters(group, 4, "good"):
        for _, summands in psi.parts:
            if len(summands) > 5:
                continue
            rows, t = packets.ordered_rows(summands)
            sizes = [(A - B) // STEP + 1 for B, A in rows]
            options = [
                [(n, eta) for n in range(b // 2 + 1) for eta in ((1,) if 2 * n == b else (1, -1))] for b in sizes
            ]
            literal = {choice: datum for choice in product(*options) if (datum := literal_member(rows, choice, t))}
            assert literal == {
                tuple(row[2:] for row in chosen): datum for chosen, datum in packets.good_members(summands)
            }


def test_arthur_type_is_rare():
    assert sum(pi.is_arthur for pi in azcat.representations("Sp", 5, parity="good")) == 102


def test_past_the_size_limit_nothing_is_guessed():
    large = azcat.parse("L([-2,0],[-1,-1];S1+,S1+,S41+)")
    assert (large.a_packets(), large.is_arthur, large.is_unitary) == (None, None, None)
    assert azcat.parse("L(;S101+)").is_unitary is True
    assert azcat.parse("L([-50,-50];S31+)").is_unitary is False
    with pytest.raises(azcat.InputError, match="size limit"):
        azcat.a_packet("A(S300xS301,S8xS9)")
