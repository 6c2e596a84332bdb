"""The main commands give the same answers on the oldest libraries that pyproject.toml allows."""

import gzip
import json
import os
import re
import subprocess
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import pyarrow.parquet
import pytest

import azcat
from azcat.store.formats import NEWEST
from tests.helpers.databases import execute, is_postgresql, view_rows
from tests.helpers.reference import ROOT

OLDEST = os.environ.get("AZCAT_OLDEST_PYTHON")
DATUM = "L([-1,0];S1+)"
pytestmark = pytest.mark.skipif(not OLDEST, reason="`scripts/test --oldest` runs this")


@pytest.fixture(autouse=True)
def _this_checkout(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.setenv("AZCAT_DEBUG", "1")


def python(*arguments):
    done = subprocess.run([OLDEST, *map(str, arguments)], capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def old(*arguments):
    return python("-m", "azcat", *arguments)


def test_the_libraries_are_the_oldest():
    bound = re.search(r"SQLAlchemy>=([\d.]+)", (ROOT / "pyproject.toml").read_text())[1]
    assert python("-c", "import sqlalchemy; print(sqlalchemy.__version__)").strip() == bound


@pytest.mark.parametrize("command", ["dual", "factors"])
def test_without_a_catalogue(command, cli):
    assert old(command, DATUM) == cli(command, DATUM).out


def test_with_a_catalogue(db, new_db, dialect, cli, monkeypatch):
    other = new_db(dialect)
    monkeypatch.setenv("AZCAT_DB", db)
    build = ("build", "--group", "Sp", "--rank", 3, "--multiplicities", "--jobs", 2)
    old(*build)
    cli(*build, "--db", other)
    assert view_rows(db) == view_rows(other)
    for command in (
        ("search", "--rank", "2..3", "--self-dual"),
        ("sql", "SELECT rank, count(*) AS size FROM representations GROUP BY rank ORDER BY rank"),
        ("show", DATUM),
    ):
        assert old(*command) == cli(*command).out
    slips = "import azcat, sys; sys.stderr = sys.stdout; azcat.Catalogue().sql('SELECT max(exponent) FROM derivatives')"
    assert "exponent is text" in python("-c", slips)
    old("verify", "--full")
    old("export", "tables")
    [exported] = Path("tables").glob("representations*")
    assert pyarrow.parquet.read_table(exported).num_rows == len(azcat.Catalogue().search())
    with subprocess.Popen([OLDEST, "-m", "azcat", "serve", "--port", "0"], stdout=subprocess.PIPE, text=True) as server:
        try:
            site = re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline())[0]
            fetch, page = build_opener(ProxyHandler({})).open, "/representation/L(%3BS3%2B)"
            assert b"<math" in fetch(site + page).read()
            assert json.load(fetch(f"{site}/api{page}"))["source"] == "catalogue"
        finally:
            server.kill()


def test_upgrade(db, monkeypatch):
    monkeypatch.setenv("AZCAT_DB", db)
    if is_postgresql(db):
        python("-m", "alembic", "-c", ROOT / "alembic.ini", "upgrade", "0001")
    else:
        Path(db).write_bytes(gzip.decompress((ROOT / "data" / "formats" / "0001.db.gz").read_bytes()))
    old("upgrade")
    assert execute(db, "SELECT * FROM alembic_version") == [(NEWEST.revision,)]
    python("-m", "alembic", "-c", ROOT / "alembic.ini", "check")


def test_a_cluster():
    script = """
import azcat, distributed
loopback = dict(host="127.0.0.1", protocol="tcp", dashboard_address="127.0.0.1:0")
with distributed.LocalCluster(n_workers=1, processes=False, **loopback) as cluster:
    print(azcat.Catalogue().build("Sp", 3, scheduler=cluster.scheduler_address).added)
"""
    assert int(python("-c", script)) == len(azcat.Catalogue().search()) > 0


def test_the_experiment():
    assert "| smallest, beginning |" in python(ROOT / "scripts" / "experiment.py", "--rows", 300, "--epochs", 2)
