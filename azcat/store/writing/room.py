"""The room on disk that writing takes at its peak, which is more than the catalogue takes at the end."""

from __future__ import annotations

from typing import NamedTuple

# Percentages of a catalogue's size, measured on builds of Sp, SO and GL and rounded up.
_MARGIN = 110  # an estimate of size may be a tenth short
_SQLITE_INDEX = 25  # each of the two large indexes
_SQLITE_SORTING = 65  # the runs of one index, and their merged copy
_POSTGRESQL_SORTING = 10
# SQLite's log is emptied when it passes 64 MiB, and one transaction may go well beyond that.
_SQLITE_LOG = 128 * 2**20
# Rows that join kept indexes change pages all over them, and each such page is logged whole.
_SCATTER = 10
# The indexes are sorted again when more than this part of a catalogue is added.
BULK_SHARE = 3


class Growth(NamedTuple):
    """``size`` bytes will be added, of which ``unindexed`` are in tables that have no further index.

    With ``at_once``, they replace what is there, in one transaction.
    """

    size: int
    unindexed: int = 0
    at_once: bool = False

    def sorted_bytes(self, held: int, lacks_indexes: bool = False) -> int:
        """How large a catalogue will have its indexes made."""
        indexed = self.size - self.unindexed
        if self.at_once:
            return indexed
        return held + indexed if lacks_indexes or indexed * BULK_SHARE > held else 0


class Room(NamedTuple):
    """Bytes beside the catalogue, in the temporary folder, and on a disk that has both."""

    beside: int
    temporary: int
    together: int


def _part(size: int, percent: int) -> int:
    return size * percent // 100


def on_sqlite(growth: Growth, used: int, spare: int, lacking: int) -> Room:
    """For a file with so many bytes of used and spare pages, which lacks so many of its large indexes."""
    held = used * 100 // (100 - _SQLITE_INDEX * min(lacking, 2))
    size = _part(growth.size, _MARGIN)
    added = max(0, size - used - spare if growth.at_once else size + held - used - spare)
    to_sort = growth.sorted_bytes(held, lacking > 0)
    sorting = _part(to_sort, _SQLITE_SORTING)
    if growth.at_once:
        return Room(added + size, sorting, max(added, sorting) + size)
    # An index is written to the log whole. Its sorted runs are gone before it is moved into the file.
    log = max(min(held + size, _SCATTER * size, _SQLITE_LOG), _part(to_sort, _SQLITE_INDEX))
    return Room(added + log, sorting, added + max(log, sorting))


def on_postgresql(growth: Growth, held: int, max_log: int) -> int:
    """``max_log`` is the server's max_wal_size, which a bulk load may overshoot."""
    size = _part(growth.size, _MARGIN)
    return size + min(2 * size, _part(max_log, 125)) + _part(growth.sorted_bytes(held), _POSTGRESQL_SORTING)
