"""A process that has loaded everything once, and forks a worker from itself in a few milliseconds.

The web server cannot fork safely, since it has threads. Python's own fork server would run the user's script again.
"""

from __future__ import annotations

import gc
import json
import os
import signal
import socket
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import NamedTuple

from azcat.base.errors import AzcatError
from azcat.base.interpreter import python_executable

# Called once in the fork server. It gives the function that each worker then runs on its connection.
Preparation = Callable[[], Callable[[Connection], None]]

_START = "import json, sys; sys.path[:] = json.loads(sys.argv[1]); import azcat.web.workers.fork_server as f; f.serve()"


class Worker(NamedTuple):
    """It leads a process group, so that whatever it starts is stopped with it."""

    pid: int
    connection: Connection

    def lower_priority(self) -> None:
        with suppress(OSError):
            os.setpriority(os.PRIO_PGRP, self.pid, os.getpriority(os.PRIO_PROCESS, 0) + 10)

    def stop(self) -> None:
        with suppress(OSError):
            os.killpg(self.pid, signal.SIGKILL)
        self.connection.close()


def serve() -> None:
    """The fork server's life. Standard input is a socket, on which the connections of new workers arrive."""
    control, living = socket.socket(fileno=os.dup(0)), set[int]()
    with suppress(EOFError, ConnectionError):
        with Connection(os.dup(0)) as first:
            work = first.recv()()
            first.send("ready")
        gc.freeze()  # or each worker's collector would copy all the pages that they share
        signal.signal(signal.SIGCHLD, lambda *_: _bury(living))
        while descriptors := socket.recv_fds(control, 1, 1)[1]:
            signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGCHLD])  # until the worker is on the list
            if (pid := os.fork()) == 0:
                control.close()
                _live(work, Connection(descriptors[0]))
            living.add(pid)
            signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGCHLD])
            os.close(descriptors[0])
    for pid in list(living):  # the server is gone, however it went, and no worker outlives it
        with suppress(OSError):
            os.killpg(pid, signal.SIGKILL)
    os._exit(0)


def _bury(living: set[int]) -> None:
    with suppress(ChildProcessError):
        while pid := os.waitpid(-1, os.WNOHANG)[0]:
            living.discard(pid)


def _live(work: Callable[[Connection], None], connection: Connection) -> None:
    try:
        os.setpgid(0, 0)
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGCHLD])
        connection.send(os.getpid())
        work(connection)
    finally:
        os._exit(0)


class ForkServer:
    """It starts with the first worker, so after any fork of the server, and again if it has died."""

    def __init__(self, prepare: Preparation) -> None:
        if not hasattr(os, "fork"):
            raise AzcatError("the service needs Linux or macOS; on Windows, run it in WSL")
        self._prepare, self._lock = prepare, threading.Lock()
        self._running: tuple[subprocess.Popen[bytes], socket.socket] | None = None

    def _control(self) -> socket.socket:
        if self._running is None or self._running[0].poll() is not None:
            self.close()
            control, theirs = socket.socketpair()
            with theirs:
                command = [python_executable(), "-P", "-c", _START, json.dumps(list(map(str, sys.path)))]
                process = subprocess.Popen(
                    command, stdin=theirs.fileno(), stdout=subprocess.DEVNULL, start_new_session=True
                )
            self._running = process, control
            # Not as an argument, where anyone could read the catalogue's password.
            with Connection(os.dup(control.fileno())) as first:
                first.send(self._prepare)
                first.recv()
        return self._running[1]

    def new_worker(self) -> Worker:
        ours, theirs = socket.socketpair()
        connection = Connection(ours.detach())
        with theirs:
            with self._lock:
                socket.send_fds(self._control(), [b"w"], [theirs.fileno()])
            connection.poll(5)  # macOS loses a descriptor that is closed while it is on its way
        return Worker(connection.recv(), connection)

    def close(self) -> None:
        if self._running is not None:
            (process, control), self._running = self._running, None
            control.close()
            process.wait()
