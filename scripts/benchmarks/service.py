"""The service, with ten clients on loopback."""

from __future__ import annotations

import re
import subprocess
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from http.client import HTTPConnection
from pathlib import Path
from statistics import median
from typing import NamedTuple
from urllib.parse import quote

import psutil

import azcat
from benchmarks.measuring import AZCAT, RANK_9, plain_load, watched

CLIENTS = 10
TINY = "--group Sp --rank 6 --parity good"
FILTERS = ("arthur=true", "tempered=true", "self_dual=true", "generic=true", "good_parity=false")


class Server(NamedTuple):
    port: int
    process: psutil.Process

    def megabytes(self) -> float:
        """Of all its processes together, with the pages that they share counted once."""
        total = 0
        for process in (self.process, *self.process.children(recursive=True)):
            with suppress(psutil.NoSuchProcess):
                memory = process.memory_full_info()
                total += getattr(memory, "pss", memory.uss)
        return total / 1e6


class Load(NamedTuple):
    seconds_each: float
    waits: list[float]
    errors: int


@contextmanager
def serving(db: Path) -> Iterator[Server]:
    with subprocess.Popen(
        [*AZCAT, "serve", "--port", "0", "--db", str(db)], stdout=subprocess.PIPE, text=True
    ) as process:
        try:
            assert process.stdout
            yield Server(int(re.findall(r":(\d+)/", process.stdout.readline())[-1]), psutil.Process(process.pid))
        finally:
            process.terminate()


def load(server: Server, paths: Sequence[str]) -> Load:
    """A page that lacks a section counts as an error."""

    def client(own: Sequence[str]) -> list[tuple[float, bool]]:
        results = []
        with closing(HTTPConnection("127.0.0.1", server.port, timeout=60)) as connection:
            for path in own:
                start = time.perf_counter()
                connection.request("GET", path)
                response = connection.getresponse()
                is_wrong = b"Not shown." in response.read() or response.status != 200
                results.append((time.perf_counter() - start, is_wrong))
        return results

    start = time.perf_counter()
    with ThreadPoolExecutor(CLIENTS) as clients:
        results = [each for own in clients.map(client, [paths[n::CLIENTS] for n in range(CLIENTS)]) for each in own]
    seconds = time.perf_counter() - start
    return Load(seconds / len(paths), [wait for wait, _ in results], sum(is_wrong for _, is_wrong in results))


def representation_pages(db: Path, size: int) -> list[str]:
    return [f"/representation/{quote(row.label, safe='')}" for row in azcat.Catalogue(db).sample(size)]


def _last_page(db: Path) -> str:
    order = "group_type DESC, rank DESC, support DESC, label DESC"
    (row,) = azcat.Catalogue(db).sql(f"SELECT label FROM representations ORDER BY {order} LIMIT 1 OFFSET 50")
    return f"/search?after={quote(row.label, safe='')}"


def _same_pages(db: Path, tiny: Path) -> dict[str, list[str]]:
    return {
        "the home page": ["/"] * 300,
        "a representation": representation_pages(tiny, 300),
        "a support": [f"/support/{quote('{-2,-1,-1,0,0,0,1,1,2}')}"] * 100,
        "an A-packet": ["/packet/A(S1xS1,S1xS3,S2xS2,S3xS1)"] * 200,
        "a search": ["/search?group=Sp&rank=2..9"] * 200,
        "a search with a filter, repeated": ["/search?generic=true"] * 400,
        "the last page of a search": [_last_page(db)] * 200,
    }


def measure(folder: Path, large: Path, tiny: Path, repeats: int, requests: int = 20_000) -> None:
    with serving(large) as big, serving(tiny) as small:
        print("| representation pages, ten clients | ms for each | yardsticks | median wait, ms |\n|---|--:|--:|--:|")
        for name, server, db in (("Sp up to rank 6, good", small, tiny), ("Sp up to rank 9, good", big, large)):
            pages = representation_pages(db, 900)
            load(server, ["/"] * CLIENTS)
            before, run, after = plain_load(folder), load(server, pages), plain_load(folder)
            assert not run.errors, name
            yardsticks = run.seconds_each * 2e6 / (before + after)
            print(f"| {name} | {run.seconds_each * 1e3:.1f} | {yardsticks:.0f} | {median(run.waits) * 1e3:.0f} |")

        print("\n| page | ms on the small catalogue | ms on 1.3 million rows | ratio |\n|---|--:|--:|--:|")
        on_tiny, on_large = _same_pages(tiny, tiny), _same_pages(large, tiny)
        for name in on_tiny:
            load(small, on_tiny[name][:1]), load(big, on_large[name][:1])
            runs = [(load(small, on_tiny[name]), load(big, on_large[name])) for _ in range(repeats)]
            assert not any(run.errors for pair in runs for run in pair), name
            first, second = (median(run.seconds_each for run in side) * 1e3 for side in zip(*runs, strict=True))
            print(f"| {name} | {first:.1f} | {second:.1f} | {second / first:.2f} |")
        for wanted in FILTERS:
            # The service keeps its answers to searches, so each address differs.
            pair = [load(server, [f"/search?{wanted}&limit={n}" for n in range(1, 100)]) for server in (small, big)]
            first, second = (run.seconds_each * 1e3 for run in pair)
            # One that reads every row is slow work, of which the service refuses what it has no room for.
            refused = f"{sum(run.errors for run in pair)} of {len(pair[1].waits)} refused"
            print(f"| `{wanted}`, the first time ({refused}) | {first:.1f} | {second:.1f} | {second / first:.2f} |")

        print("\n| requests | errors | MB, the server | MB, with its workers |\n|--:|--:|--:|--:|")
        mixed, others = representation_pages(large, requests), [paths[0] for paths in on_large.values()]
        mixed[::11] = [others[n % len(others)] for n in range(len(mixed[::11]))]
        errors, step = 0, requests // 8
        for done in range(0, requests, step):
            errors += load(big, mixed[done : done + step]).errors
            own = big.process.memory_info().rss / 1e6
            print(f"| {done + step:,} | {errors} | {own:.0f} | {big.megabytes():.0f} |")


def service(folder: Path, repeats: int) -> None:
    large, tiny = folder / "served.db", folder / "tiny.db"
    for db, options in ((large, RANK_9), (tiny, TINY)):
        watched(["build", *options.split(), "--db", str(db)])
    measure(folder, large, tiny, repeats)
    large.unlink()


PARTS = (service,)
