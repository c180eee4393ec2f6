"""`--jobs` and `--scheduler` change nothing but the time."""

import json
import os
import pickle
import resource
import signal
import subprocess
import sys
import threading
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest
from mishaps import FailsToSetUp, import_path, job_for_one_worker, mishap, process_number

from machines.analysis import diff
from machines.analysis.lookahead import Lookahead
from machines.analysis.workers import (
    Guard,
    Interrupted,
    Lost,
    Where,
    WorkerError,
    launching,
    processes,
    serving,
    workers,
)
from machines.cli import showing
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


def results(job, tasks, guard=None, jobs=1):
    with workers(job, Where(jobs), lambda: False, guard or Guard(60, 0)) as pool:
        return list(pool.map(tasks, "lost {}".format))


@pytest.fixture
def strangers_folder(tmp_path):
    """Each module in it leaves a file `ran` if it is imported."""
    modules = ["signal", "struct", "pickle", "sitecustomize", "usercustomize", "pydantic", "wasmtime"]
    for name in (*modules, "machines/__init__", "multiprocessing/__init__"):
        path = tmp_path / f"{name}.py"
        path.parent.mkdir(exist_ok=True)
        path.write_text(f"open({str(tmp_path / 'ran')!r}, 'w').close()")
    return tmp_path


def test_the_command_runs_nothing_from_the_current_folder(strangers_folder):
    done = machines("grade", "increment", "increment", "--budget", 0.2, cwd=strangers_folder)
    assert done.returncode == 0 and not (strangers_folder / "ran").exists()


def test_no_spelling_of_the_current_folder_reaches_a_worker_or_its_replacement(strangers_folder, monkeypatch):
    (strangers_folder / "link").symlink_to(strangers_folder)
    spellings = ["", ".", str(strangers_folder), str(strangers_folder / "link")]
    monkeypatch.setattr(sys, "path", [*spellings, *sys.path])
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join(spellings))
    monkeypatch.chdir(strangers_folder)
    before = dict(os.environ), list(sys.path)
    assert results(mishap, ["dies", "a"]) == ["lost dies", 1]
    assert not {*spellings} & {*results(import_path, [None])[0]}
    assert not (strangers_folder / "ran").exists() and (dict(os.environ), sys.path) == before


def test_a_picture_obeys_no_settings_in_the_current_folder(tmp_path):
    (tmp_path / "matplotlibrc").write_text("savefig.facecolor: 123456")
    done = machines("draw", "increment", "1", "--run", "-o", "run.svg", cwd=tmp_path)
    assert done.returncode == 0 and "#123456" not in (tmp_path / "run.svg").read_text()


def test_a_browser_is_not_looked_for_in_the_current_folder(tmp_path, monkeypatch):
    seen = []
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    monkeypatch.setattr("webbrowser.open", lambda _: seen.append(os.listdir()))
    showing._open_in_browser("page")
    assert seen == [["view.html"]]


@pytest.mark.parametrize("option", ["-E", "-I"])
def test_a_script_needs_no_guard_and_its_workers_ignore_what_it_ignores(option, strangers_folder):
    script = strangers_folder / "own" / "script.py"
    script.parent.mkdir()
    script.write_text(
        "from machines.analysis.workers import Where, workers\n"
        "with workers(abs, Where(2), lambda: False) as pool: print(*pool.map([-1]))"
    )
    environment = {**os.environ, "PYTHONHOME": str(strangers_folder), "PYTHONPATH": "."}
    command = [sys.executable, option, script]
    done = subprocess.run(command, cwd=strangers_folder, env=environment, capture_output=True, timeout=60)
    assert (done.stdout, done.stderr) == (b"1\n", b"") and not (strangers_folder / "ran").exists()


@pytest.mark.parametrize(
    ("job", "guard", "words"),
    [
        (FailsToSetUp(os._exit, 7), None, "exit code 7"),
        (FailsToSetUp(int, "x"), None, "ValueError"),
        (mishap, Guard(60, 1 << 20), "--max-memory"),
    ],
)
def test_a_worker_that_cannot_set_up_blames_no_task(job, guard, words):
    with pytest.raises(WorkerError, match=f"(?s)could not start.*{words}"):
        results(job, ["a"], guard)


def test_a_replacement_that_cannot_set_up_blames_no_task(tmp_path):
    with pytest.raises(WorkerError, match="could not start"):
        results(FailsToSetUp(job_for_one_worker, tmp_path / "taken"), ["dies", "a"])


def test_a_python_that_cannot_start_is_explained_without_a_traceback(tmp_path, monkeypatch, capfd):
    (tmp_path / "pickle.py").write_text("raise ImportError('half installed')")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(WorkerError, match="could not start: ImportError: half installed"):
        results(mishap, ["a"])
    monkeypatch.setattr(sys, "executable", str(tmp_path / "missing"))
    with pytest.raises(WorkerError, match=r"could not start.*missing"):
        results(mishap, ["a"])
    assert capfd.readouterr() == ("", "")


def test_what_a_job_prints_or_raises_spoils_no_message():
    assert results(print, ["a" * 100_000]) == [None]
    with pytest.raises(ValueError, match="invalid literal"):
        results(int, ["x"])


def test_a_limit_on_memory_may_pass_the_numbers_and_the_limits_of_the_system():
    assert results(mishap, ["a"], Guard(60, 99999999999 << 40)) == [1]
    done = subprocess.run(
        [COMMAND, "grade", "increment", "increment", "--budget", "0.2"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (1 << 30, 1 << 30)),
        capture_output=True,
        timeout=60,
    )
    assert done.returncode == 0, done.stderr


def test_windows_takes_more_than_61_jobs_and_keeps_ctrl_c_from_them(monkeypatch):
    flags, start = [], subprocess.Popen

    def start_on_windows(*arguments, creationflags, **options):
        flags.append(creationflags)
        return start(*arguments, **options)

    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.delattr(signal, "pthread_sigmask")
    monkeypatch.setattr(subprocess, "Popen", start_on_windows)
    assert results(mishap, ["a", "b"], jobs=100) == [1, 1]
    assert set(flags) == {0x200}  # CREATE_NEW_PROCESS_GROUP


def test_a_worker_is_deaf_to_ctrl_c_from_its_start_and_ends_when_the_work_does(monkeypatch):
    started = []

    def launch_and_interrupt(module):
        started.append(process := launching.launch(module))
        process.send_signal(signal.SIGINT)
        return process

    monkeypatch.setattr(processes, "launch", launch_and_interrupt)
    assert results(process_number, [None]) == [started[0].pid]
    with pytest.raises(Interrupted), workers(mishap, Where(2), lambda: len(started) > 1) as pool:
        list(pool.map(["hangs"] * 9))
    assert not any(psutil.pid_exists(process.pid) for process in started)


def test_a_busy_worker_ends_when_its_parent_is_gone():
    with launching.launch(serving.__name__) as worker:
        assert worker.stdout.readline() == serving.GREETING
        for message in (None, mishap, ["hangs"]):
            serving.send(worker.stdin, pickle.dumps(message))
        assert pickle.loads(serving.receive(worker.stdout)) is None
        worker.stdin.close()
        assert worker.wait(timeout=60) == 1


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
        _, told = run.communicate(timeout=60)
    with pytest.raises(ProcessLookupError):  # No process is left in the group.
        os.killpg(run.pid, 0)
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

    started = [start("scheduler", "--port", "0")]
    started += [
        start("worker", "--nthreads", "1", "--no-nanny", "--local-directory", f"w{n}") for n in (1, 2)
    ]
    try:
        with distributed.Client(scheduler_file=str(tmp_path / "address.json"), timeout=60) as client:
            client.wait_for_workers(2, timeout=60)
            yield client, started[1:]
    finally:
        for process in started:
            process.kill()
            process.wait()


def test_a_cluster_gives_the_same_and_loses_nothing_with_a_worker(cluster, tmp_path):
    client, (first, _) = cluster
    address = client.scheduler.address
    assert address.startswith("tcp://127.0.0.1:")
    for command in commands(tmp_path)[2:]:
        assert outcome(*command, "--scheduler", address) == outcome(*command)
    # All its answers fit in the pipe, which is not read while the workers are watched.
    (tmp_path / "count.ram").write_text("READ 0\nloop: SUB =1\nJGTZ loop\nHALT\n")
    (tmp_path / "many").write_text("".join(f"{20_000 + n}\n" for n in range(300)))
    command = ["run", tmp_path / "count.ram", "--inputs", tmp_path / "many"]
    slowly = [COMMAND, *command, "--engine", "reference", "--scheduler", address]
    environment = {**os.environ, "PYTHONUNBUFFERED": "1"}
    with subprocess.Popen(slowly, stdout=subprocess.PIPE, text=True, env=environment) as run:
        lines = [run.stdout.readline() for _ in range(20)]
        while not all(client.processing().values()):
            assert run.poll() is None, "the job ended before both workers were seen at it"
        first.kill()
        lines += run.stdout
    code, quickly = outcome(*command, "--engine", "native")
    assert (run.returncode, "".join(lines)) == (code, quickly.replace('"native"', '"reference"'))
    assert len(client.nthreads()) == 1


def test_a_cluster_whose_workers_die_in_setting_up_blames_no_task(monkeypatch):
    def lose(*_):
        raise Lost

    dying = SimpleNamespace(width=lambda: 1, submit=lambda _: lose, close=lambda: None)
    monkeypatch.setattr("machines.analysis.workers.cluster.Cluster", lambda *_: dying)
    with (
        pytest.raises(WorkerError, match="before they were given any input"),
        workers(mishap, Where(scheduler="stand-in"), lambda: False) as pool,
    ):
        list(pool.map(["a"], "lost {}".format))


def test_an_interrupt_does_not_wait_for_a_silent_scheduler(monkeypatch):
    released = threading.Event()
    monkeypatch.setattr("distributed.Client", lambda *_, **__: released.wait(60))
    with pytest.raises(Interrupted), workers(mishap, Where(scheduler="stand-in:1"), lambda: True):
        pass
    released.set()


def test_a_scheduler_that_is_no_address_is_refused():
    done = machines("measure", "increment", "--scheduler", "")
    assert done.returncode == 2 and "dask scheduler" in done.stderr


def test_a_failure_of_the_workers_is_no_finding_about_an_input(monkeypatch):
    def fail(*_):
        raise WorkerError("the cluster failed", "Start it.")

    monkeypatch.setattr(Lookahead, "attempt", fail)
    with pytest.raises(WorkerError):
        diff(load("increment"), route="tm2tree")
