"""An answer that calls itself complete says what it leaves out."""

import json

import pytest
from pyarrow import parquet

import azcat


@pytest.mark.parametrize(
    ("filters", "note"),
    [
        ({"support": "{-1,0,1}"}, "GL has this support too, but only the rows of Sp(2) are listed"),
        ({"support": "{-1/2,1/2}"}, "GL has this support too, but only the rows of SO(3) are listed"),
        ({"a_packet": "A(S1xS3)"}, "GL has this A-parameter too, but only the rows of Sp(2) are listed"),
        ({"support_contains": "(1)"}, "GL has supports with these exponents too, but only the rows of Sp and SO"),
    ],
)
def test_rows_of_gl_are_not_left_out_in_silence(filters, note, built):
    catalogue = azcat.Catalogue(built)
    found, of_gl = catalogue.search(**filters), catalogue.search(group="GL", **filters)
    assert ("GL" in {row.group_type for row in found}, len(of_gl) > 0) == (False, True)
    assert (note in " ".join(found.notes), " too" in " ".join(of_gl.notes)) == (True, False)


def test_that_note_needs_gl_and_an_unnamed_group(built, cli):
    for options in (["--group", "Sp"], ["--packet", "P(;S3)"], ["--cuspidal", "L(;S1+)"]):
        assert "GL" not in cli("search", "--db", built, "--support", "{-1,0,1}", *options).err
    azcat.Catalogue().build("Sp", 1)
    assert "GL" not in cli("search", "--support", "(1)").err
    azcat.Catalogue().build("GL", 1, max_exponent=1)
    assert "GL has a support with these exponents too" in cli("search", "--support", "(1)").err


@pytest.mark.parametrize(
    ("bounds", "words"),
    [
        ({"group": "SO", "rank": 3}, "lines 0, 1/2, only on the trivial character"),
        ({"group": "GL", "rank": 1, "cuspidals": "unramified"}, "only on the trivial character and the cuspidal chi"),
        ({"group": "SO", "support": "(1/2_chi,1/2_omega)"}, ", only on the cuspidals chi, omega"),
    ],
)
def test_bounds_name_their_cuspidals(bounds, words):
    assert azcat.Catalogue().build(**bounds, dry_run=True).bounds.endswith(words)


def test_a_line_of_sp_brings_its_contragredient():
    with open("mine.toml", "w") as file:
        file.write('[cuspidals.psi]\ncontragredient = "psibar"\nshifts = ["0"]\n')
    assert azcat.Catalogue().build("Sp", 1, cuspidals="mine.toml", dry_run=True).bounds.endswith("psi, psibar")


def test_wherever_bounds_are_shown(cli):
    words = "only on the trivial character"
    assert words in cli("build", "--group", "SO7").out
    assert words in cli("stats").out
    for options in (["--discrete"], ["--support", "{-1/2,1/2}"], ["--rank", 4]):
        assert words in cli("search", "--group", "SO", *options).err
    assert words in repr(azcat.Catalogue().search(group="SO7", discrete=True))
    [file] = azcat.Catalogue().export("out", "supports")
    assert words in json.loads(parquet.read_metadata(file.path).metadata[b"azcat"])["notes"][0]
