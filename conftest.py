import shutil

import pytest

import azcat


@pytest.fixture(scope="session")
def _example_catalogue(tmp_path_factory):
    path = tmp_path_factory.mktemp("examples") / "azcat.db"
    with azcat.Catalogue(path) as catalogue:
        catalogue.build("Sp", 2)
    return path


@pytest.fixture(autouse=True)
def _own_folder(request, tmp_path, monkeypatch):
    """Every test starts in an empty folder. A docstring's example that opens azcat.db finds one there."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("AZCAT_DB", raising=False)
    if isinstance(request.node, pytest.DoctestItem) and "Catalogue()" in request.node.dtest.docstring:
        shutil.copy(request.getfixturevalue("_example_catalogue"), "azcat.db")
