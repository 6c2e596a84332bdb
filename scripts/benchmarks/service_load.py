"""The service under load: cheap pages must be answered while costly ones fill all the room for slow work."""

from __future__ import annotations

import os
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from http.client import HTTPConnection
from itertools import cycle, islice
from pathlib import Path
from statistics import quantiles
from urllib.parse import quote

import click

from benchmarks.measuring import plain_load, watched
from benchmarks.service import TINY, Server, load, representation_pages, serving

CHEAP_CLIENTS, COSTLY_CLIENTS = 20, 16
SECONDS = 15
TARGET = 80_000  # yardsticks, within which 95% of the cheap pages come on a quiet machine

CHEAP = (
    "/",
    "/api/health",
    "/search?group=Sp&rank=2..6",
    "/packet/A(S1xS1,S1xS3,S2xS2,S3xS1)",
    "/support/%7B-1,0,0,0,1%7D",
    "/factors/L([-1,0];S1+)",
)
COSTLY = (
    "/sql?query=SELECT max(a.label || b.dual || c.label) FROM representations a, representations b, representations c",
    "/factors/L([-4,-4],[-3,-3],[-3,-3],[-2,-2],[-2,-2],[-2,-2],[-1,-1],[-1,-1],[-1,-1],[-1,-1];S1+,S1+,S1+,S1+,S1+)",
    "/support/{-5,-4,-3,-2,-1,0,1,2,3,4,5}?group=GL",
    "/prediction/L([-7/2,-7/2],[-3,-3],[-5/2,-5/2],[-2,-2],[-3/2,-3/2],[-1,-1],[-1/2,-1/2];S1+)",
)

Outcome = tuple[int, float]  # the status, or 0 for a page that lacks a section, and the seconds


def _client(server: Server, paths: Sequence[str], end: float) -> list[Outcome]:
    outcomes = []
    with closing(HTTPConnection("127.0.0.1", server.port, timeout=120)) as connection:
        for path in cycle(paths):
            if (start := time.monotonic()) > end:
                break
            connection.request("GET", quote(path, safe="/?=&%"))
            response = connection.getresponse()
            status = 0 if b"Not shown." in response.read() else response.status
            outcomes.append((status, time.monotonic() - start))
    return outcomes


def _mixed_load(server: Server, cheap: Sequence[str]) -> tuple[list[Outcome], list[Outcome]]:
    plans = [[*cheap[n * 7 :], *cheap[: n * 7]] for n in range(CHEAP_CLIENTS)]
    plans += [[path] for path in islice(cycle(COSTLY), COSTLY_CLIENTS)]
    end = time.monotonic() + SECONDS
    with ThreadPoolExecutor(len(plans)) as clients:
        done = list(clients.map(lambda paths: _client(server, paths, end), plans))
    return [each for own in done[:CHEAP_CLIENTS] for each in own], [
        each for own in done[CHEAP_CLIENTS:] for each in own
    ]


@contextmanager
def _busy_cores(count: int) -> Iterator[None]:
    with ExitStack() as stack:
        for _ in range(count):
            stack.callback(stack.enter_context(subprocess.Popen([sys.executable, "-c", "while True: pass"])).kill)
        yield


def service_load(folder: Path, repeats: int) -> None:
    db = folder / "loaded.db"
    watched(["build", *TINY.split(), "--db", str(db)])
    cheap = [path for pair in zip(representation_pages(db, 150), cycle(CHEAP)) for path in pair]
    yardstick, failures = plain_load(folder), 0
    print(
        f"| {CHEAP_CLIENTS} clients on cheap pages, {COSTLY_CLIENTS} on costly ones | cheap requests | refused or cut "
        f"| 95% within, ms | yardsticks (target {TARGET:,}, quiet) | costly requests, by status |\n"
        "|---|--:|--:|--:|--:|---|"
    )
    for machine, spinning in (("quiet machine", 0), ("every core busy", os.cpu_count() or 1)):
        with serving(db) as server, _busy_cores(spinning):
            load(server, cheap[:40])
            outcomes, costly = _mixed_load(server, cheap)
        refused = sum(status != 200 for status, _ in outcomes)
        wait = quantiles([seconds for _, seconds in outcomes], n=20)[-1]
        statuses = ", ".join(f"{status or 'cut'}: {n}" for status, n in sorted(Counter(s for s, _ in costly).items()))
        yardsticks = wait * 1e6 / yardstick
        print(f"| {machine} | {len(outcomes):,} | {refused} | {wait * 1e3:,.0f} | {yardsticks:,.0f} | {statuses} |")
        failures += refused
    if failures:
        raise click.ClickException("cheap pages were refused")


PARTS = (service_load,)
