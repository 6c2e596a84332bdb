"""A stop ends the work wherever it lands, and lets the tidying up finish."""

import os
import signal
import sqlite3
import sys
import time
import weakref
from contextlib import closing, suppress
from threading import Thread

import pytest

from azcat.base import stops
from azcat.base.errors import AzcatError
from azcat.base.stops import ALL_STOPS, run_until_stopped, stoppable, stops_deferred


def stop(*_):
    signal.raise_signal(signal.SIGINT)


def in_a_weakref_callback():
    weakref.finalize(set(), stop)


def in_a_destructor():
    type("Doomed", (), {"__del__": stop})()


def in_a_generator_that_is_dropped():
    def generator():
        try:
            yield
        finally:
            stop()

    next(generator())


def in_a_careless_library():
    with suppress(BaseException):
        stop()


def in_a_callback_of_sqlite():
    with closing(sqlite3.connect(":memory:")) as connection:
        connection.set_authorizer(stop)
        connection.execute("SELECT 1")


@pytest.mark.filterwarnings("error::pytest.PytestUnraisableExceptionWarning")
@pytest.mark.parametrize(
    "land",
    [
        in_a_weakref_callback,
        in_a_destructor,
        in_a_generator_that_is_dropped,
        in_a_careless_library,
        in_a_callback_of_sqlite,
    ],
)
def test_a_stop_is_never_lost(land):
    before = sys.unraisablehook, *map(signal.getsignal, (*ALL_STOPS, signal.SIGALRM))
    with pytest.raises(KeyboardInterrupt), stoppable(ALL_STOPS):
        land()
        time.sleep(30)
        pytest.fail("the work ran on")
    assert (sys.unraisablehook, *map(signal.getsignal, (*ALL_STOPS, signal.SIGALRM))) == before
    assert signal.getitimer(signal.ITIMER_REAL) == (0, 0)


def test_nor_is_one_at_the_very_end():
    with pytest.raises(KeyboardInterrupt), stoppable():
        in_a_careless_library()


@pytest.mark.parametrize(("insisting", "expected"), [(600, ["tidy"]), (0, [])])
def test_only_a_late_second_stop_cuts_the_tidying_up_short(insisting, expected, monkeypatch):
    monkeypatch.setattr(stops, "_INSISTING_SECONDS", insisting)
    done = []
    with pytest.raises(KeyboardInterrupt), stoppable():
        try:
            stop()
        finally:
            time.sleep(0.15)
            stop()
            done.append("tidy")
    assert done == expected


def test_a_failure_to_tidy_up_is_still_told():
    with pytest.raises(AzcatError, match="left behind"), stoppable():
        try:
            stop()
        finally:
            raise AzcatError("left behind")


def test_deferred_steps_happen_all_or_not_at_all():
    done = []
    with pytest.raises(KeyboardInterrupt), stoppable(), stops_deferred():
        stop()
        time.sleep(0.15)
        done.append("both")
    with pytest.raises(KeyboardInterrupt), stoppable():
        in_a_weakref_callback()
        with stops_deferred():
            done.append("too late")
    assert done == ["both"]


@pytest.mark.parametrize("work", [stop, in_a_careless_library])
def test_a_service_ends_normally_at_a_stop(work):
    try:
        with stoppable():
            run_until_stopped(work)
            time.sleep(0.15)
    except KeyboardInterrupt:
        pytest.fail("the stop came again")


def test_nohup_and_other_threads_are_left_alone():
    before, done = signal.signal(signal.SIGHUP, signal.SIG_IGN), []
    try:
        with stoppable(ALL_STOPS):
            os.kill(os.getpid(), signal.SIGHUP)
            done.append(signal.getsignal(signal.SIGHUP))
    finally:
        signal.signal(signal.SIGHUP, before)
    thread = Thread(target=stoppable()(lambda: done.append("thread")))
    thread.start()
    thread.join()
    assert done == [signal.SIG_IGN, "thread"]
