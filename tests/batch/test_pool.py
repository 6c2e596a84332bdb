import signal
import subprocess
import sys
import threading
from contextlib import closing

import psutil
import pytest

import azcat
from azcat.batch.pool import run_locally


def test_results_come_in_order_with_few_tasks_in_flight():
    handed_out = []
    tasks = (handed_out.append(n) or -n for n in range(100))
    with closing(run_locally(abs, tasks, 2)) as results:
        assert (next(results), len(handed_out)) == (0, 6)
        assert list(results) == list(range(1, 100))


def test_a_failure_in_a_worker_is_reported():
    with pytest.raises(azcat.InputError, match="needs a sign"):
        list(run_locally(azcat.parse, ["L(;)", "L(;S3)"], 2))
    with pytest.raises(azcat.AzcatError, match="a worker failed: ValueError"):
        list(run_locally(int, ["1", "x"], 2))


def test_a_worker_that_is_paused_in_the_middle_of_a_result_loses_nothing(monkeypatch):
    """A stop signal cuts a write to a pipe short, and Python's unbuffered output would drop the rest."""
    monkeypatch.setenv("PYTHONUNBUFFERED", "1")
    before = set(psutil.Process().children())
    with closing(run_locally(bytes, [10**7] * 4, 2)) as results:
        next(results)
        workers = set(psutil.Process().children()) - before
        for sent in (signal.SIGSTOP, signal.SIGCONT):
            threading.Event().wait(0.3)
            for worker in workers:
                worker.send_signal(sent)
        rescue = threading.Timer(60, lambda: [worker.kill() for worker in workers])
        rescue.start()
        try:
            assert [len(result) for result in results] == [10**7] * 3
        finally:
            rescue.cancel()


def test_a_script_needs_no_main_guard(tmp_path):
    (tmp_path / "script.py").write_text("import azcat\nprint(azcat.Catalogue().build('Sp', 5, jobs=2).by_rank[5])\n")
    assert subprocess.check_output([sys.executable, "script.py"], text=True) == "10182\n"
