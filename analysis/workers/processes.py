"""Workers that are processes of this computer."""

import faulthandler
import multiprocessing
import os
import pickle
import signal
import threading
from collections.abc import Generator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor, wait
from contextlib import contextmanager, suppress
from typing import Any

from . import Guard, Job, Lost, timed


class Processes:
    def __init__(self, count: int, payload: bytes, guard: Guard | None) -> None:
        self._count, self._payload, self._guard = count, payload, guard
        self._pool = self._start()

    def _start(self) -> ProcessPoolExecutor:
        # A fork would copy the locks of wasmtime's threads, and not the threads.
        context = multiprocessing.get_context("spawn")
        return ProcessPoolExecutor(self._count, context, _begin, (self._payload, self._guard))

    def width(self) -> int:
        return self._count

    def submit(self, tasks: list[Any]) -> "Future[Any]":
        with _deaf_to_interrupts():
            try:
                return self._pool.submit(_work_locally, tasks)
            except BrokenExecutor:
                self.close()
                self._pool = self._start()
                return self._pool.submit(_work_locally, tasks)

    def result(self, future: "Future[Any]", seconds: float) -> tuple[list[Any], float] | None:
        try:
            return future.result() if wait([future], seconds).done else None
        except BrokenExecutor:
            raise Lost from None

    def close(self) -> None:
        for process in multiprocessing.active_children():
            process.kill()
        self._pool.shutdown()


@contextmanager
def _deaf_to_interrupts() -> Generator[None]:
    """A process that starts now inherits this, so Ctrl-C is for the parent alone to handle."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


# What follows runs in a worker.
_local: list[tuple[Job, Guard | None]] = []


def _begin(payload: bytes, guard: Guard | None) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    _local.append((pickle.loads(payload), guard))
    if guard and guard.memory:
        with suppress(ImportError, ValueError, OSError):  # Not every system has this limit.
            import resource

            soft, hard = resource.getrlimit(resource.RLIMIT_DATA)
            if soft == resource.RLIM_INFINITY or guard.memory < soft:
                resource.setrlimit(resource.RLIMIT_DATA, (guard.memory, hard))


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _work_locally(tasks: list[Any]) -> tuple[list[Any], float]:
    job, guard = _local[0]
    if guard is None:
        return timed(job, tasks)
    with open(os.devnull, "w") as nowhere:

        def watched(task: Any) -> Any:
            faulthandler.dump_traceback_later(guard.seconds, exit=True, file=nowhere)
            try:
                return job(task)
            finally:
                faulthandler.cancel_dump_traceback_later()

        return timed(watched, tasks)
