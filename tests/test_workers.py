"""`--jobs` and `--scheduler` change nothing but the time."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from mishaps import mishap

from machines.analysis import diff
from machines.analysis.lookahead import Lookahead
from machines.analysis.workers import Guard, Where, WorkerError, workers
from machines.formats import load
from support import COMMAND, machines

DASK = str(Path(sys.executable).parent / "dask")


def commands(folder):
    (folder / "inputs").write_text("".join(f"{n * 40}\n" for n in range(150)) + "x\n7\n")
    (folder / "wrong").write_text("0 1 1 r 0\n0 0 0 r 0\n0 _ _ l c\nc 1 0 l d\nd 1 0 l e\n* * 1 * halt")
    return [
        ("run", "sieve", "--inputs", folder / "inputs"),
        ("diff", "increment", "--route", "tm2ram", "--budget", 1, "--json"),
        ("diff", "increment", folder / "wrong", "--budget", 1, "--json"),
        ("grade", "increment", folder / "wrong", "increment", "palindrome", "--budget", 0.5, "--json"),
        ("measure", "palindrome", "--route", "tm2tree", "--budget", 0.5, "--json"),
    ]


def outcome(*arguments):
    done = machines(*arguments)
    return done.returncode, done.stdout


@pytest.mark.parametrize("which", range(5))
def test_the_results_do_not_depend_on_the_jobs(which, tmp_path):
    command = commands(tmp_path)[which]
    alone = outcome(*command)
    assert alone[1] and outcome(*command, "--jobs", 2) == alone


def test_a_task_that_dies_hangs_or_eats_memory_stops_no_other():
    tasks = ["a", "dies", "b", "hangs", "eats", "c"]
    with workers(mishap, Where(2), lambda: False, Guard(0.5, 1 << 30)) as pool:
        assert list(pool.map(tasks, "lost {}".format)) == [1, "lost dies", 1, "lost hangs", "refused", 1]


def test_an_interrupt_ends_the_workers_too(tmp_path):
    (tmp_path / "inputs").write_text("x\n" + "\n" * 4)
    arguments = ["run", "1RB1LA_0LA0RB", "--inputs", tmp_path / "inputs", "--jobs", "2", "--max-steps", "0"]
    environment = {**os.environ, "PYTHONUNBUFFERED": "1"}
    with subprocess.Popen(
        [COMMAND, *arguments],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        env=environment,
        text=True,
        start_new_session=True,
    ) as run:
        assert json.loads(run.stdout.readline())["outcome"] == "stuck"
        os.killpg(run.pid, signal.SIGINT)
        _, told = run.communicate(timeout=60)  # The pipes close only once the workers have ended.
    assert (run.returncode, told) == (130, "interrupted after 1 of 5 inputs\n")


@pytest.fixture
def cluster(tmp_path):
    """A scheduler's address, and the processes of two workers, all on the loopback address."""
    import distributed

    def start(*arguments):
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        common = [
            "--host",
            "127.0.0.1",
            "--no-dashboard",
            "--dashboard-address",
            "127.0.0.1:0",
            "--scheduler-file",
            "address.json",
        ]
        return subprocess.Popen([DASK, *arguments, *common], cwd=tmp_path, **quiet)

    processes = [start("scheduler", "--port", "0")]
    processes += [
        start("worker", "--nthreads", "1", "--no-nanny", "--local-directory", f"w{n}") for n in (1, 2)
    ]
    try:
        with distributed.Client(scheduler_file=str(tmp_path / "address.json"), timeout=60) as client:
            client.wait_for_workers(2, timeout=60)
            yield client, processes[1:]
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_cluster_gives_the_same_and_loses_nothing_with_a_worker(cluster, tmp_path):
    client, (first, _) = cluster
    address = client.scheduler.address
    assert address.startswith("tcp://127.0.0.1:")
    for command in commands(tmp_path)[2:]:
        assert outcome(*command, "--scheduler", address) == outcome(*command)
    (tmp_path / "many").write_text("".join(f"{30_000 + n}\n" for n in range(600)))
    command = ["run", "sieve", "--inputs", str(tmp_path / "many")]
    environment = {**os.environ, "PYTHONUNBUFFERED": "1"}
    with subprocess.Popen(
        [COMMAND, *command, "--scheduler", address], stdout=subprocess.PIPE, text=True, env=environment
    ) as run:
        lines = [run.stdout.readline() for _ in range(20)]
        while not all(client.processing().values()):
            assert run.poll() is None, "the job ended before both workers were seen at it"
        first.kill()
        lines += run.stdout
    assert (run.returncode, "".join(lines)) == outcome(*command)
    assert len(client.nthreads()) == 1


def test_a_scheduler_that_is_no_address_is_refused():
    done = machines("measure", "increment", "--scheduler", "")
    assert done.returncode == 2 and "dask scheduler" in done.stderr


def test_a_failure_of_the_workers_is_no_finding_about_an_input(monkeypatch):
    def fail(*_):
        raise WorkerError("the cluster failed", "Start it.")

    monkeypatch.setattr(Lookahead, "attempt", fail)
    with pytest.raises(WorkerError):
        diff(load("increment"), route="tm2tree")
