"""The folder of an export. Its files must come from one catalogue, or a join of two would lose rows in silence."""

from __future__ import annotations

import os
from collections.abc import Callable, Collection
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

from azcat.base.errors import InputError, excerpt
from azcat.store import parquet


def make_folder(folder: Path, stack: ExitStack) -> None:
    """The folders that it makes go again, if they stay empty."""

    def remove(made: Path) -> None:
        with suppress(OSError):
            made.rmdir()

    if os.path.lexists(folder) and not folder.is_dir():
        raise InputError(f"{excerpt(folder, 300)} is not a folder")
    for made in reversed([each for each in (folder, *folder.parents) if not os.path.lexists(each)]):
        stack.callback(remove, made)
    folder.mkdir(parents=True, exist_ok=True)


def check_folder(folder: Path, written: Collection[Path], is_current: Callable[[dict[str, Any], int], bool]) -> None:
    """``is_current`` says from a file's metadata and its number of rows whether the catalogue would give it again."""
    for path in written:
        if os.path.lexists(path) and (path.is_symlink() or parquet.described(path) is None):
            raise InputError(f"{excerpt(path, 300)} exists and is no export of azcat; move it, or name another folder")
    # A file that a user has renamed is theirs.
    stale = [
        path.name
        for path in sorted(set(folder.glob("*.parquet")) - set(written))
        if (found := parquet.described(path)) and found[0].get("view") == path.stem and not is_current(*found)
    ]
    if stale:
        raise InputError(
            f"{excerpt(folder, 300)} holds an export of another catalogue, or of an earlier state of this one, and "
            f"joins with what would stay of it could lose rows: {excerpt(', '.join(stale), 400)}; "
            "export those views too, move those files, or name another folder"
        )
