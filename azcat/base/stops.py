"""Ctrl-C, SIGTERM and SIGHUP: each ends the work with a KeyboardInterrupt that cannot get lost.

Python raises it wherever the program happens to be. In a weakref callback, a ``__del__`` or a callback of a C
library it is dropped, and the work would run on. So a stop is remembered, and a timer raises it again.
"""

from __future__ import annotations

import signal
import sys
import time
from _thread import get_ident
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

from azcat.base.errors import AzcatError

ALL_STOPS = tuple(getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name))

_REMINDER_SECONDS = 0.05
_REMINDERS = 20  # so that they end even if the stop lands in the code that would end them
# One stop often sends two signals. Only one that comes this much later may cut the tidying up short.
_INSISTING_SECONDS = 2


class _Watch:
    def __init__(self) -> None:
        self.stopped_at: float | None = None
        self.deferrals = self._reminded = 0
        self.undo = ExitStack()
        self._callers_exception = sys.exception()

    def replace_handler(self, number: int, handler: Any) -> None:
        self.undo.callback(signal.signal, number, signal.signal(number, handler) or signal.SIG_DFL)

    def on_signal(self, *_: object) -> None:
        if self.stopped_at is None:
            self.stopped_at = time.monotonic()
            self._start_reminders()
            if not self.deferrals:
                raise KeyboardInterrupt
        elif time.monotonic() - self.stopped_at > _INSISTING_SECONDS and not self.deferrals:
            raise KeyboardInterrupt

    def _start_reminders(self) -> None:
        report = sys.unraisablehook
        sys.unraisablehook = lambda lost: None if lost.exc_type is KeyboardInterrupt else report(lost)
        self.undo.callback(setattr, sys, "unraisablehook", report)
        if hasattr(signal, "setitimer"):
            self.replace_handler(signal.SIGALRM, self._remind)
            signal.setitimer(signal.ITIMER_REAL, _REMINDER_SECONDS, _REMINDER_SECONDS)
            self.undo.callback(signal.setitimer, signal.ITIMER_REAL, 0)

    def _remind(self, *_: object) -> None:
        is_tidying_up = sys.exception() is not self._callers_exception
        if self.stopped_at is not None and not self.deferrals and not is_tidying_up and self._reminded < _REMINDERS:
            self._reminded += 1
            raise KeyboardInterrupt


_watches: dict[int, _Watch] = {}  # by thread, though only the main one gets signals


def _came_while_stopping(error: BaseException | None) -> bool:
    return error is not None and (isinstance(error, KeyboardInterrupt) or _came_while_stopping(error.__context__))


@contextmanager
def stoppable(stops: Sequence[int] = (signal.SIGINT,)) -> Iterator[None]:
    """Within it these signals cannot get lost. One that is ignored, as under nohup, or has a handler stays so."""
    if get_ident() in _watches:
        yield
        return
    watch = _watches[get_ident()] = _Watch()
    try:
        with suppress(ValueError):  # this is not the main thread
            for number in stops:
                if signal.getsignal(number) in (signal.SIG_DFL, signal.default_int_handler):
                    watch.replace_handler(number, watch.on_signal)
        yield
        check_stop()
    except Exception as error:
        # A library may make an error of its own out of a stop. What we say while tidying up still matters.
        if watch.stopped_at is not None and not (isinstance(error, AzcatError) and _came_while_stopping(error)):
            raise KeyboardInterrupt from None
        raise
    finally:
        watch.deferrals += 1
        del _watches[get_ident()]
        watch.undo.close()


def check_stop() -> None:
    """For the moment before a step that cannot be undone, which may come sooner than the timer."""
    if (watch := _watches.get(get_ident())) and watch.stopped_at is not None:
        raise KeyboardInterrupt


def run_until_stopped(work: Callable[[], object]) -> None:
    """For work whose normal end is a stop."""
    watch = _watches.get(get_ident()) or _Watch()
    try:
        work()
        watch.stopped_at = None
    except KeyboardInterrupt:
        watch.stopped_at = None


@contextmanager
def stops_deferred() -> Iterator[None]:
    """For a few quick steps that belong together. A stop comes before the first, or after the last."""
    check_stop()
    watch = _watches.get(get_ident()) or _Watch()
    watch.deferrals += 1
    try:
        yield
    finally:
        watch.deferrals -= 1
    check_stop()
