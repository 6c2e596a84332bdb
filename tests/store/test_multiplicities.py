"""`build --multiplicities`. The reference tables are reproduced in test_references.py."""

import re
from contextlib import contextmanager

import pytest
from distributed import LocalCluster

import azcat
from azcat.batch import compositions, plan, production
from azcat.store.writing import phases
from tests.helpers.databases import contents, execute, view_rows

NEW = ("multiplicities", "jacquet_modules")
BOUNDS = "SELECT group_type, rank, finished FROM multiplicity_builds ORDER BY build"


@pytest.fixture(scope="module")
def whole(new_db):
    db = new_db("sqlite")
    azcat.Catalogue(db).build("Sp", 3, multiplicities=True)
    return view_rows(db, NEW)


@pytest.fixture
def bars(monkeypatch):
    """The title, the total and the sum of the steps of each progress bar."""
    shown = []

    @contextmanager
    def bar(title, total=None):
        steps = []
        yield steps.append
        if total is not None:
            shown.append((title, total, sum(steps)))

    monkeypatch.setattr("azcat.store.writing.phases.bar", bar)
    return shown


def stopping(plan, unit):
    if plan.build.multiplicities and unit[0] >= 40:
        raise azcat.AzcatError("stopped")
    return production.produce_recorded(plan, unit)


def test_they_are_added_to_a_catalogue_for_smaller_and_overlapping_bounds(db, cli, whole, bars):
    catalogue = azcat.Catalogue(db)
    catalogue.build("Sp", 3, parity="good")
    assert catalogue.build("Sp", 3).multiplicities_added is None
    assert view_rows(db, (*NEW, "multiplicity_builds")) == {view: [] for view in (*NEW, "multiplicity_builds")}
    bars.clear()
    status, out, _ = cli("build", "--db", db, "--group", "Sp", "--rank", 2, "--max-exponent", 2, "--multiplicities")
    assert (status, "added the multiplicities of 33 in" in out) == (0, True)
    small = {
        label for (label,) in execute(db, "SELECT label FROM representations WHERE rank <= 2 AND max_exponent <= 2")
    }
    assert view_rows(db, NEW) == {view: [row for row in whole[view] if row[0] in small] for view in NEW}
    assert re.search(r"multiplicities.*Sp, rank <= 2, \|exponent\| <= 2", "".join(cli("stats", "--db", db)[1:]))
    added = [catalogue.build("Sp", 3, parity=parity, multiplicities=True) for parity in ("good", "all", "good")]
    counts = [report.multiplicities_added for report in added]
    assert (33 + sum(counts), counts[-1], {report.added for report in added}) == (234, 0, {0})
    assert bars == [("multiplicities", count, count) for count in (33, *counts[:2])]
    assert view_rows(db, NEW) == whole
    assert execute(db, BOUNDS) == [("Sp", 2, True), ("Sp", 3, True), ("Sp", 3, True)]
    assert execute(db, "SELECT count(*) FROM builds") == [(2,)]


def test_a_stopped_build_resumes(db, new_db, dialect, cli, monkeypatch, bars):
    monkeypatch.setattr(plan, "_MULTIPLICITIES_PER_UNIT", 50)
    undisturbed = new_db(dialect)
    azcat.Catalogue(undisturbed).build("Sp", 3, multiplicities=True, jobs=1)
    command = ("build", "--db", db, "--group", "Sp", "--rank", 3, "--multiplicities", "--jobs", 1)
    with monkeypatch.context() as patch:
        patch.setattr(phases, "produce_recorded", stopping)
        assert "the same command resumes it" in cli(*command).err
    assert (execute(db, BOUNDS), execute(db, "SELECT finished FROM builds")) == ([("Sp", 3, False)], [(True,)])
    [(left,)] = execute(db, "SELECT 234 - count(DISTINCT standard) FROM multiplicities")
    assert 0 < left < 234
    assert f"multiplicities: those of {left} representations are not" in cli(*command, "--dry-run").out
    assert cli(*command).status == 0
    assert bars[-1] == ("multiplicities", left, left)
    assert contents(db) == contents(undisturbed)


def test_the_count_is_exact_when_a_stopped_build_is_partly_overtaken(db, whole, monkeypatch, bars):
    monkeypatch.setattr(plan, "_MULTIPLICITIES_PER_UNIT", 20)
    catalogue = azcat.Catalogue(db)
    with monkeypatch.context() as patch, pytest.raises(azcat.AzcatError, match="stopped"):
        patch.setattr(phases, "produce_recorded", stopping)
        catalogue.build("Sp", 3, multiplicities=True, jobs=1)
    for rank, exponent in ((2, 3), (3, 2), (3, 3)):
        options = {"max_exponent": exponent, "multiplicities": True, "jobs": 1}
        expected = catalogue.build("Sp", rank, **options, dry_run=True).multiplicities_added
        assert catalogue.build("Sp", rank, **options).multiplicities_added == expected > 0
        assert bars[-1] == ("multiplicities", expected, expected)
    assert view_rows(db, NEW) == whole


def test_a_cluster_builds_them(db, whole, monkeypatch):
    monkeypatch.setattr(plan, "_MULTIPLICITIES_PER_UNIT", 30)
    options = {"protocol": "tcp://", "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=1, threads_per_worker=3, processes=False, **options) as cluster:
        azcat.Catalogue(db).build("Sp", 3, multiplicities=True, scheduler=cluster.scheduler_address)
        assert cluster.workers[0].state.executed_count > 5
    assert view_rows(db, NEW) == whole


def test_long_lists_take_several_rows_and_full_dictionaries_are_followed_by_new_ones(db, whole, monkeypatch):
    monkeypatch.setattr(compositions, "TERMS_PER_ROW", 2)
    monkeypatch.setattr(compositions, "WORDS", 4)
    azcat.Catalogue(db).build("Sp", 3, multiplicities=True, jobs=1)
    assert execute(db, "SELECT max(part) > 1, max(dictionary % 16777216) > 0 FROM azcat_composition") == [(True, True)]
    assert execute(db, "SELECT max(base) > 0 FROM azcat_polynomial") == [(True,)]
    assert view_rows(db, NEW) == whole


def test_the_estimate_is_near_the_size(tmp_path):
    catalogue = azcat.Catalogue("cat.db")
    catalogue.build("Sp", 5, parity="good")
    before = (tmp_path / "cat.db").stat().st_size
    estimate = catalogue.build("Sp", 5, parity="good", multiplicities=True, dry_run=True).estimated_bytes
    assert (tmp_path / "cat.db").stat().st_size == before
    catalogue.build("Sp", 5, parity="good", multiplicities=True)
    assert 0.9 < estimate / ((tmp_path / "cat.db").stat().st_size - before) < 2


@pytest.mark.parametrize(
    "options", ["--group GL --rank 1000 --dry-run", "--group Sp --rank 20 --max-exponent 2 --parity good"]
)
def test_past_the_limit_on_the_work_nothing_is_built(options, cli, tmp_path):
    status, out, err = cli("build", "--multiplicities", *options.split())
    assert (status, out, "size limit for multiplicities" in err, list(tmp_path.iterdir())) == (2, "", True, [])


def test_a_high_rank_with_small_supports_is_within_the_limit(cli):
    assert cli("build", "--multiplicities", "--group", "Sp", "--rank", 14, "--max-exponent", 0).status == 0
    assert execute("azcat.db", "SELECT max(multiplicity) FROM jacquet_modules") == [(28,)]
