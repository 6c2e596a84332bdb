"""What format 0002 adds to search, show and stats, and how they read format 0001."""

import csv
import gzip
import json
import os
from pathlib import Path

import pytest

import azcat
from azcat.api.facts import computed_facts
from azcat.base.columns import INVARIANTS
from azcat.store.formats import FORMATS
from tests.helpers.reference import ROOT, as_text, invariants, table

KNOWN = {"Sp": invariants("sp-3"), "SO": invariants("so-3")}


@pytest.mark.parametrize("group", KNOWN)
def test_the_columns_and_filters_of_invariants(group, built, cli):
    def found(*options):
        out = cli("search", "--db", built, "--group", group, "--format", "csv", *options).out
        return sorted(csv.DictReader(out.splitlines()), key=lambda row: row["label"])

    known = sorted(KNOWN[group], key=lambda row: row["label"])
    columns = ["--columns", ",".join(known[0])]
    assert found(*columns) == known
    assert found(*columns, "--generic") == [row for row in known if row["is_generic"] == "1"]
    assert found(*columns, "--not-generic") == [row for row in known if row["is_generic"] == "0"]
    for name in ("partition", "wavefront_bound"):
        value = known[40][name]
        assert found(*columns, f"--{name.replace('_', '-')}", value) == [row for row in known if row[name] == value]
    unitary = sum(row.unitary for row in azcat.Catalogue(built).stats() if row.group_type == group)
    assert unitary == sum(row["is_unitary"] == "1" for row in known)


def test_stats_counts_the_unitary_that_are_not_of_arthur_type():
    catalogue = azcat.Catalogue()
    catalogue.build("Sp", 3, max_exponent=1, cuspidals=ROOT / "data" / "reference" / "shifted.toml")
    unitary = sum(row["is_unitary"] == "1" for row in invariants("sp-3-shifted"))
    assert sum(row.unitary for row in catalogue.stats()) == unitary > sum(row.arthur for row in catalogue.stats())


def test_a_partition_fixes_the_rank(built):
    catalogue = azcat.Catalogue(built)
    spellings = ["[3,1,1]", "3 1 1", "(1, 3, 1)", "[3,1^2]", "$[3,1^{2}]$", "3+1+1", (3, 1, 1), [3, 1, 1, 0]]
    [count] = {len(catalogue.search(group="Sp", partition=each)) for each in spellings}
    assert count == sum(row["partition"] == "[3,1,1]" for row in KNOWN["Sp"])
    assert catalogue.search(group="Sp", partition="[7]").complete
    assert "no finished build reaches Sp(8)" in catalogue.search(group="Sp", partition="[9]").notes[0]
    assert "no finished build reaches GL(5)" in catalogue.search(wavefront_bound="[5]").notes[0]
    for filters in ({"group": "Sp", "partition": "[2]"}, {"rank": 1, "wavefront_bound": "[6]"}):
        with pytest.raises(azcat.InputError, match="fits none"):
            catalogue.search(**filters)
    for text in ("", "[3,-1]", "[3,,1]", "[1^999999999]", "3'--", 2.5):
        with pytest.raises(azcat.InputError, match="partition"):
            catalogue.search(partition=text)


def test_the_wavefront_bound_is_always_marked_as_conjectured(built, cli):
    for command in (
        ["search", "--wavefront-bound", "[2]"],
        ["search", "--columns", "wavefront_bound"],
        ["sql", "SELECT * FROM invariants"],
    ):
        assert "conjectured" in cli(*command, "--db", built).err
    assert "conjectured" in cli("show", "L(;S3+)", "--db", built).out
    assert "conjectured" in azcat.Catalogue(built).show("L(;S3+)").notes[0]
    assert "conjectured" in azcat.Catalogue(built).search(columns="wavefront_bound").notes[-1]


def test_show_gives_the_members_and_the_reason(built, cli):
    label = "L(;S1-,S1-,S3+)"
    facts = json.loads(cli("show", label, "--db", built, "--format", "json").out)
    known = sorted((row for row in table("a-members.tsv") if row.pop("label") == label), key=str)
    assert [{name: as_text(row[name]) for name in known[0]} for row in facts["a_members"]] == known
    for name in ("psi_max", "psi_min"):
        assert [facts[name]] == [row["parameter"] for row in known if row[f"is_{name}"] == "1"]
    assert facts["unitarity_reason"] == "arthur"
    assert azcat.Catalogue(built).show("L([-2,-2];S1+)").unitarity_reason == "good-parity"
    text = cli("show", label, "--db", built).out
    assert all(row["extended_multisegment"] in text and row["character"] in text for row in facts["a_members"])


@pytest.fixture
def released(tmp_path):
    path = tmp_path / "kept" / "old.db"
    path.parent.mkdir()
    stored = gzip.decompress((ROOT / "data" / "formats" / "0001.db.gz").read_bytes())
    path.write_bytes(stored)
    path.chmod(0o444)
    path.parent.chmod(0o555)
    yield path
    path.parent.chmod(0o755)
    assert (os.listdir(path.parent), path.read_bytes()) == (["old.db"], stored)


def test_format_0001_is_read_as_it_is(released):
    old = azcat.Catalogue(released)
    assert [row.unitary for row in old.stats()] == [row.arthur for row in old.stats()]
    for row in old.sample(25):
        shown, pi = old.show(row.label), old.parse(row.label)
        assert (shown.source, {name: shown[name] for name in row}) == ("catalogue", dict(row))
        assert [str(shown[name]) for name in (*INVARIANTS, "psi_max")] == [
            str(getattr(pi, name)) for name in (*INVARIANTS, "psi_max")
        ]
        assert shown.unitarity_reason == (None if row.is_unitary is None else pi.unitarity().reason)
    assert {file.view for file in old.export("out")} == set(FORMATS["0001"].views())


def test_what_needs_a_new_view_asks_for_an_upgrade(released, cli):
    for command in (
        ["search", "--generic"],
        ["search", "--partition", "[3]"],
        ["search", "--columns", "label,orbit_dimension"],
        ["sample", "--wavefront-bound", "[2]"],
        ["export", "out", "--views", "invariants"],
        ["sql", "SELECT * FROM a_members"],
    ):
        status, out, err = cli(*command, "--db", released)
        assert (status, out, "azcat upgrade" in err) == (2, "", True), command
    assert not Path("out").exists()


def test_sql_says_that_a_view_is_empty_for_want_of_a_build(built, cli):
    assert "no multiplicities are stored" in cli("sql", "SELECT count(*) FROM Jacquet_modules", "--db", built).err
    assert cli("sql", "SELECT count(*) FROM supports", "--db", built).err == ""


@pytest.mark.parametrize("group", ["Sp", "GL"])
def test_stored_and_computed_facts_agree_on_every_kind_of_line(group):
    catalogue = azcat.Catalogue()
    for name in ("mixed", "shifted"):
        catalogue.build(group, 2, max_exponent=1, cuspidals=ROOT / "data" / "reference" / f"{name}.toml")
    for row in catalogue.sample(40):
        computed = computed_facts(catalogue.parse(row.label))
        assert json.dumps(dict(catalogue.show(row.label))) == json.dumps({**computed, "source": "catalogue"})
