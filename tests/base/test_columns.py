"""docs/views.md says of each column what its record says."""

import re

import pytest

from azcat.base.columns import COLUMNS, VIEWS, caveats
from azcat.store.formats import since
from tests.helpers.reference import ROOT

PAGE = (ROOT / "docs" / "views.md").read_text(encoding="utf-8")
SECTIONS = dict(re.findall(r"^## `(\w+)`\n(.*?)(?=^## |\Z)", PAGE, re.MULTILINE | re.DOTALL))
TYPES = {str: "text", int: "integer", float: "float", bool: "boolean"}
# In these views a shared column differs from its record.
MAY_BE_NULL = {("builds", "support"): True, ("jacquet_modules", "exponent"): False, ("exponents", "exponent"): False}


@pytest.mark.parametrize("view", VIEWS)
def test_the_page_has_each_column_with_its_type_and_its_caveat(view):
    if same := re.search(r"the same columns as `(\w+)`", SECTIONS[view]):
        assert VIEWS[view] == VIEWS[same[1]]
        return
    rows = re.findall(r"^\| `(\w+)` \| (\w+)( or NULL)? \| (.+) \|$", SECTIONS[view], re.MULTILINE)
    assert [(name, type, bool(null), re.findall(r"\*\*(.+?)\*\*", text)) for name, type, null, text in rows] == [
        (
            column.name,
            TYPES[column.type],
            MAY_BE_NULL.get((view, column.name), column.may_be_null),
            [column.caveat.mark] if column.caveat else [],
        )
        for column in map(COLUMNS.get, VIEWS[view])
    ]


def test_the_page_lists_each_view_with_its_format():
    listed = re.findall(r"^\| \[`(\w+)`\]\(#\1\) \| .+ \| (\d+) \|$", PAGE, re.MULTILINE)
    assert dict(listed) == {view: since(view) for view in VIEWS}
    assert SECTIONS.keys() == VIEWS.keys()


def test_a_caveat_is_said_once_and_not_for_gl():
    [note] = caveats(["label", "is_unitary", "reason"], ["GL", "Sp"])
    assert "deformation" in note and "assume" in note
    assert caveats(COLUMNS, ["GL"]) == []
