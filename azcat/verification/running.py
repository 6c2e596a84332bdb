"""Verification, a unit of supports at a time, on all cores."""

from __future__ import annotations

import gc
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from random import Random
from typing import NamedTuple

from azcat.batch.counting import count_union
from azcat.batch.numbering import numbering_of
from azcat.batch.plan import Build, Plan, Unit
from azcat.batch.pool import run_locally
from azcat.batch.production import produce
from azcat.errors import InputError
from azcat.notation.labels import group_name
from azcat.progress import Reporter
from azcat.store import database, ledger
from azcat.store.address import Address
from azcat.theory.cuspidals import Cuspidals
from azcat.theory.lines import GROUPS
from azcat.verification import stored
from azcat.verification.checks import Checker
from azcat.verification.expected import expected_a_packets, expected_rows
from azcat.verification.report import Report


class _Job(NamedTuple):
    """``share`` of the rows, chosen by the seed, are computed again in plain Python."""

    address: Address
    cuspidals: Cuspidals
    share: float
    seed: int


class _Outcome(NamedTuple):
    report: Report
    enumerated: int
    seen: Counter[tuple[str, int]]
    view_rows: Counter[str]


def _check_unit(job: _Job, task: tuple[Plan, Unit]) -> _Outcome:
    plan, unit = task
    fresh = produce(plan, unit)
    with database.reading(job.address) as connection:
        chunk = stored.read_chunk(connection, plan.build.bounds.group, fresh.column("support", "label"))
    checker = Checker(chunk, expected_rows(fresh), job.cuspidals)
    known = sorted(row for row, _ in checker.rows) if job.share < 1 else [row for row, _ in checker.rows]
    random = Random(f"{job.seed} {plan.build.id} {unit}")
    sample = random.sample(known, min(len(known), int(job.share * len(known) + random.random())))
    size = len(chunk.rows)
    derivatives = sum([row.derivatives.count("|") + 1 for row in chunk.rows if row.derivatives])
    report = Report()
    for name, rows, offenders in (
        ("counts", size, checker.membership()),
        ("duality", size, checker.duality()),
        ("derivatives", derivatives, checker.derivatives()),
        ("traces", size, checker.traces()),
        ("flags", size, checker.flags()),
        ("totals", len(chunk.packets) + len(chunk.supports), checker.totals()),
        ("a-packets", len(chunk.a_packets), checker.a_packets(expected_a_packets(fresh))),
        ("arthur", size, checker.arthur()),
        ("theory", len(sample), checker.theory(sample)),
        ("second-algorithm", len(sample), checker.second_algorithm(sample)),
    ):
        report.checks[name]._add(rows, offenders)
    seen = Counter((row.group_type, row.rank) for row in chunk.rows)
    view_rows = Counter(supports=len(chunk.supports), a_packets=len(chunk.a_packets))
    return _Outcome(report, fresh.count("representation"), seen, view_rows)


def _without_collector(job: _Job, task: tuple[Plan, Unit]) -> _Outcome:
    """A unit makes a great many tuples and few cycles, so looking for cycles meanwhile is wasted."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        return _check_unit(job, task)
    finally:
        if was_enabled:
            gc.enable()


def _tasks(record: ledger.Ledger) -> Iterator[tuple[Plan, Unit]]:
    """Every support within a finished build, once. The ids in these plans are not the catalogue's."""
    for group in GROUPS:
        earlier: list[Build] = []
        first_support = 0
        for number, bounds in enumerate(record.complete_bounds(group)):
            build = Build(number, bounds, first_support)
            plan = Plan(build, (*earlier, build))
            yield from ((plan, unit) for unit in plan.units())
            earlier.append(build._replace(finished=True))
            first_support += numbering_of(bounds).size


def _wrong_counts(wanted: dict[tuple[str, int], int], found: dict[tuple[str, int], int]) -> Iterator[str]:
    for key in sorted({*wanted, *found}):
        if wanted.get(key, 0) != found.get(key, 0):
            name = group_name(*key) if key[0] in GROUPS else key
            yield f"{name} has {found.get(key, 0):,} rows, and should have {wanted.get(key, 0):,}"


def verify(address: Address, sample: int | None, seed: int, jobs: int, reporter: Reporter) -> Report:
    """With no ``sample``, every row is computed again."""
    if sample is not None and sample < 0:
        raise InputError("the size of the sample must be a whole number from 0 up")
    with database.reading(address) as connection:
        record = ledger.read_ledger(connection)
    wanted = {(str(group), rank): n for group in GROUPS for rank, n in enumerate(count_union(record.finished(group)))}
    total = sum(wanted.values())
    job = _Job(address, record.cuspidals, 1 if sample is None or sample >= total else sample / total, seed)
    report, seen, view_rows = Report(), Counter[tuple[str, int]](), Counter[str]()
    report.checks["builds"]._add(len(record.builds), (f"{bounds} is unfinished" for bounds in record.unfinished()))
    outcomes = run_locally(partial(_without_collector, job), _tasks(record), jobs)
    with reporter.bar("verifying", total) as advance, closing(outcomes):
        for outcome in outcomes:
            report._merge(outcome.report)
            seen.update(outcome.seen)
            view_rows.update(outcome.view_rows)
            advance(outcome.enumerated)
    # Rows in supports that no build holds were not visited. An unfinished build explains such rows.
    if not record.unfinished():
        with database.reading(address) as connection:
            seen = Counter(stored.counts(connection))
            for view, name in (("supports", "totals"), ("a_packets", "a-packets")):
                if extra := stored.size_of(connection, view) - view_rows[view]:
                    report.checks[name]._add(0, [f"{extra:,} rows of {view} belong to nothing that was checked"])
    report.checks["counts"]._add(0, _wrong_counts(wanted, seen))
    return report
