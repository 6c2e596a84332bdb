"""Progress and notes.

Long work calls `report` as it goes, which also keeps the time limit. Whoever wants that shown opens a `bar`.
"""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sized
from contextlib import AbstractContextManager, ExitStack, contextmanager
from contextvars import ContextVar
from typing import TypeVar, cast

from azcat.base.deadline import check_time
from azcat.base.errors import shortened

T = TypeVar("T")
Listener = Callable[[int, int], None]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)
_is_shown = ContextVar("is_shown", default=True)


@contextmanager
def _setting(variable: ContextVar[T], value: T) -> Iterator[None]:
    token = variable.set(value)
    try:
        yield
    finally:
        variable.reset(token)


def report(done: int = 0, total: int = 0) -> None:
    """Tell this thread's listener how far the work is. The total is 0 while it is not known."""
    check_time()
    if (listener := _listener.get()) is not None:
        listener(done, total)


def counting(items: Iterable[T], total: int | None = None) -> Iterator[T]:
    """Report each item as it is reached. Without a total, the items must have a length."""
    total = len(cast("Sized", items)) if total is None else total
    for done, item in enumerate(items):
        if done:
            report(done, total)
        yield item


def reporting_to(listener: Listener | None) -> AbstractContextManager[None]:
    return _setting(_listener, listener)


def one_step(done: int, total: int) -> AbstractContextManager[None]:
    """Meanwhile the listener is told these numbers, and not those of the parts of the step."""
    report(done, total)
    outer = _listener.get()
    return reporting_to(outer and (lambda *_: outer(done, total)))


def shown(is_shown: bool) -> AbstractContextManager[None]:
    """Whether notes and bars appear meanwhile."""
    return _setting(_is_shown, is_shown)


def note(text: str) -> None:
    if _is_shown.get():
        print(f"note: {shortened(text)}", file=sys.stderr, flush=True)


@contextmanager
def bar(title: str, total: int | None = None, quiet_seconds: float = 0) -> Iterator[Callable[[int], None]]:
    """On a terminal, a bar on standard error. Gives the function that advances it towards the total.

    Without a total it follows what the work reports, and starts again for each stage of that.
    """
    if not (_is_shown.get() and sys.stderr.isatty()):
        yield lambda steps: None
        return
    start, last = time.monotonic(), (0, 0)
    move_to: Callable[[int], None] | None = None

    def show(done: int, of: int) -> None:
        nonlocal move_to, last
        if time.monotonic() - start >= quiet_seconds:
            if move_to is None or of != last[1] or done < last[0]:
                drawn.close()
                move_to = drawn.enter_context(_drawn(title, of or None))
            move_to(done)
        last = done, of

    with ExitStack() as drawn, reporting_to(show if total is None else None):
        show(0, total or 0)
        yield lambda steps: show(last[0] + steps, total or 0)


@contextmanager
def _drawn(title: str, total: int | None) -> Iterator[Callable[[int], None]]:
    from rich import progress
    from rich.console import Console

    columns: list[progress.ProgressColumn | str] = [title, progress.BarColumn()]
    if total is None:
        columns.append(progress.TimeElapsedColumn())
    else:
        counts = "{task.completed:,.0f}/{task.total:,} {task.fields[rate]:,.0f}/s"
        columns += [counts, progress.TimeRemainingColumn(), "left"]
    with progress.Progress(
        *columns, console=Console(stderr=True), transient=True, refresh_per_second=4, redirect_stdout=False
    ) as display:
        task = display.add_task(title, total=total, rate=0)
        yield lambda done: display.update(task, completed=done, rate=display.tasks[0].speed or 0)
