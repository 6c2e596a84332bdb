"""The page of a group, or of a family of groups: what the catalogue holds of it."""

from __future__ import annotations

from azcat.api.unitary.dual import largest_listed_rank
from azcat.notation.reading.names import read_group
from azcat.notation.writing.labels import group_name
from azcat.web.messages import Reply
from azcat.web.pages.box import how_read
from azcat.web.pages.visit import NO_CATALOGUE, Visit
from azcat.web.rendering import json_reply


def group(visit: Visit) -> Reply:
    group_type, rank = read_group(visit.job.label)
    name = group_type if rank is None else group_name(group_type, rank)
    address = visit.to.page(f"group/{name}")
    if name != visit.job.label:
        return visit.go_to(address)
    rows, is_complete, notes = [], False, [NO_CATALOGUE]
    if visit.has_catalogue:
        found = visit.reader.search({"group": name})
        is_complete, notes = found.complete, list(found.notes)
        rows = [dict(row) for row in visit.reader.stats() if row.group_type == group_type and rank in (None, row.rank)]
    held = {"group_type": group_type, "rank": rank, "rows": rows, "complete": is_complete, "notes": notes}
    if visit.job.wants_json:
        return json_reply(held)
    is_listed = group_type != "GL" and (rank or 0) <= largest_listed_rank(group_type)
    dual = is_listed and visit.to.page("unitary-dual", [] if rank is None else [("group", group_type), ("rank", rank)])
    return Reply(
        visit.render(
            "group.html", name=name, address=address, unitary_dual=dual, how_read=how_read(visit, name), **held
        )
    )
