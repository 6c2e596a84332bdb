"""What a build tells its caller."""

from dataclasses import dataclass


@dataclass(frozen=True)
class BuildReport:
    """``total`` lie within the bounds, and ``added`` were stored by this run, or would be by a dry run.

    ``multiplicities_added`` counts likewise those that got their multiplicities; it is None unless
    these were asked for. ``estimated_bytes`` is for both together. ``upgraded_from`` is the older format
    that the catalogue had, if it had to be upgraded first.

    >>> import azcat
    >>> report = azcat.Catalogue("new.db").build("Sp", 2, dry_run=True)
    >>> report.by_rank, report.total, report.added
    ((1, 6, 26), 33, 33)
    """

    bounds: str
    by_rank: tuple[int, ...]
    total: int
    added: int
    estimated_bytes: int
    seconds: float
    multiplicities_added: int | None = None
    upgraded_from: str | None = None
