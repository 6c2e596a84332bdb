"""Giving jobs to workers, so that each stops at its time limit and heavy ones cannot starve the pages.

A job needs a place in a lane. Nobody can tell in advance which page will be slow, so a page that turns out slow moves
to the slow lane. If that is full, it gives way as soon as another page waits for its place.
"""

from __future__ import annotations

import threading
import time
from collections import deque
from collections.abc import Callable, Generator
from typing import Any, Literal, NamedTuple

from azcat.base.deadline import Deadline
from azcat.base.errors import AzcatError
from azcat.web.workers.fork_server import ForkServer, Preparation, Worker

LaneName = Literal["pages", "slow", "downloads"]

# For each lane: how many jobs run at once, and how many more may wait.
LANES: dict[LaneName, tuple[int, int]] = {"pages": (4, 256), "slow": (4, 12), "downloads": (4, 8)}
_SLOW_AFTER = 0.25
_POLL = 0.05
_KEPT_WORKERS = 5


class Done(NamedTuple):
    """A worker's last message for a job."""

    is_spent: bool = False


class GaveWay(Exception):
    """The job was stopped to make room for other pages. It may be run again in the slow lane."""


class Busy(AzcatError):
    def __init__(self) -> None:
        super().__init__("the service is busy with other long requests; try again in a moment")


class _Lane:
    """Places are handed over in the order of arrival."""

    def __init__(self, places: int, queue: int) -> None:
        self._free, self._queue, self._lock = places, queue, threading.Lock()
        self.waiting: deque[threading.Event] = deque()

    def enter(self, patience: float) -> bool:
        with self._lock:
            if self._free:
                self._free -= 1
                return True
            if not patience or len(self.waiting) >= self._queue:
                return False
            self.waiting.append(turn := threading.Event())
        turn.wait(patience)
        with self._lock:
            if not turn.is_set():
                self.waiting.remove(turn)
            return turn.is_set()

    def leave(self) -> None:
        with self._lock:
            if self.waiting:
                self.waiting.popleft().set()
            else:
                self._free += 1


class Pool:
    """A worker answers a job with any number of messages, and then `Done`."""

    def __init__(self, prepare: Preparation, time_limit: float) -> None:
        self._fork_server, self._time_limit = ForkServer(prepare), time_limit
        self._lanes = {name: _Lane(*sizes) for name, sizes in LANES.items()}
        self._idle: list[Worker] = []

    def _take(self) -> Worker:
        while True:
            try:
                worker = self._idle.pop()
            except IndexError:
                return self._fork_server.new_worker()
            if not worker.connection.poll():
                return worker
            worker.connection.close()  # it died while idle

    def run(self, job: object, lane_name: LaneName, has_left: Callable[[], bool]) -> Generator[Any, None, None]:
        """The worker's messages. Closing this stops it. For a download, the limit holds for each message."""
        lane, pages, slow = self._lanes[lane_name], self._lanes["pages"], self._lanes["slow"]
        if not lane.enter(max(self._time_limit, 2)):
            raise Busy
        worker = None
        try:
            worker = self._take()
            worker.connection.send(job)
            start = time.monotonic()
            while True:
                is_ready = worker.connection.poll(_POLL)
                if is_ready and isinstance(message := worker.connection.recv(), Done):
                    break
                if is_ready:
                    yield message
                    if lane_name == "downloads":
                        start = time.monotonic()
                    continue
                spent = time.monotonic() - start
                if spent > self._time_limit:
                    raise Deadline(start + self._time_limit, self._time_limit).exceeded()
                if has_left():
                    raise AzcatError("the client has left")
                if lane is pages and spent > _SLOW_AFTER:
                    if slow.enter(0):
                        lane = slow
                        pages.leave()
                    elif pages.waiting:
                        raise GaveWay
            # One that came near the limit may have been interrupted in the middle of something.
            is_fit = not message.is_spent and time.monotonic() - start < self._time_limit / 2
            if is_fit and len(self._idle) < _KEPT_WORKERS:
                self._idle.append(worker)
                worker = None
        except (EOFError, OSError):
            if worker is not None:
                worker.connection.close()
                worker = None
            raise AzcatError("the worker for this request died; it may have run out of memory") from None
        finally:
            if worker is not None:
                worker.stop()
            lane.leave()

    def close(self) -> None:
        while self._idle:
            self._idle.pop().connection.close()
        self._fork_server.close()
