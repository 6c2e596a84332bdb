"""Telling a slow job from one that is only short of CPU."""

from __future__ import annotations

import os
import time
from pathlib import Path

SLOW_COMPUTING = 0.25  # seconds of CPU
SLOW_WAITING = 1.0  # seconds, mostly for the database, which may be short of CPU itself


def _state(pid: int) -> tuple[bool, float] | None:
    """Whether the process runs or wants to, and the seconds of CPU that it has had. None where there is no /proc."""
    try:
        fields = Path(f"/proc/{pid}/stat").read_bytes().rpartition(b")")[2].split()
    except OSError:
        return None
    return fields[0] == b"R", (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


class Effort:
    """What a worker has spent since this was made. The time for which other programs have the CPU does not count."""

    def __init__(self, pid: int) -> None:
        self._pid, self._first = pid, _state(pid)
        self._last_look, self._waited = time.monotonic(), 0.0

    def is_slow(self) -> bool:
        """Ask often: each look stands for the time since the last."""
        now, state = time.monotonic(), _state(self._pid)
        wants_cpu, computed = (state[0], state[1] - self._first[1]) if state and self._first else (False, 0.0)
        self._waited += 0 if wants_cpu else now - self._last_look
        self._last_look = now
        return computed > SLOW_COMPUTING or self._waited > SLOW_WAITING
