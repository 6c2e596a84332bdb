from html import escape

import pytest

import azcat


@pytest.mark.parametrize("options", [{}, {"limit": 7}, {"limit": 0}, {"tempered": False, "columns": "dual,partition"}])
def test_a_search_is_indexed_like_its_list(db, options):
    with azcat.Catalogue(db) as catalogue:
        catalogue.build("Sp", 2)
        found = catalogue.search(**options)
        rows = list(found)
        for index in [
            slice(5),
            slice(2, 500, 3),
            slice(-3, None),
            slice(-4, 6),
            slice(9, 2, -2),
            slice(0),
            slice(3, -1),
        ]:
            assert found[index] == rows[index]
        for place in range(-len(rows), len(rows), 3):
            assert found[place] == rows[place]
        for place in (len(rows), -len(rows) - 1, 10**30):
            with pytest.raises(IndexError):
                found[place]


def test_in_jupyter_it_is_a_table_with_its_notes():
    with azcat.Catalogue("small.db") as catalogue:
        catalogue.build("Sp", 2)
        found = catalogue.search(group="Sp", rank="0..3", columns="label,wavefront_bound")
        page = found._repr_html_()
        assert page.count("<tr>") == 21 and f"the first 20 of {len(found)} rows" in page
        assert f"<td>{found[19].label}</td>" in page
        assert "conjectured" in page and all(escape(note) in page for note in found.notes)
