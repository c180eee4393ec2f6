"""Workers that are processes of this computer.

Each has a thread here, which starts it, feeds it from a common queue, and replaces it if it dies. So the main
thread never waits on a pipe, and can always answer Ctrl-C.
"""

import pickle
import signal
import sys
import threading
from concurrent.futures import Future, wait
from contextlib import suppress
from functools import partial
from queue import SimpleQueue
from typing import Generic

from ...models.errors import clip
from . import serving
from .launching import launch
from .protocol import Done, Guard, Job, Lost, Result, Task, Wait, WorkerError


class Processes(Generic[Task, Result]):
    def __init__(self, count: int, job: Job[Task, Result], guard: Guard | None) -> None:
        self._count = count
        self._payload = pickle.dumps(job)
        self._guard = guard
        self._threads = 0
        # Pickled tasks, each list with the place for its answer. None ends a thread.
        self._queue = SimpleQueue[tuple[bytes, Future[bytes]] | None]()
        self._lock = threading.Lock()  # No process may start once `close` has begun.
        self._closed = False
        self._workers = set[Worker]()

    def width(self) -> int:
        return self._count

    def submit(self, tasks: list[Task]) -> Wait[Result]:
        if self._threads < self._count:
            self._threads += 1
            try:
                threading.Thread(target=self._keep_a_worker_busy, daemon=True).start()
            except RuntimeError as error:
                raise _cannot_start(str(error)) from None
        future = Future[bytes]()
        self._queue.put((pickle.dumps(tasks), future))
        return partial(self._wait, future)

    def _wait(self, future: Future[bytes], seconds: float) -> Done[Result] | None:
        if not wait([future], seconds).done:
            return None
        answer = pickle.loads(future.result())
        if isinstance(answer, Exception):
            raise answer
        return answer

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for worker in self._workers:
                worker.kill()
        for _ in range(self._threads):
            self._queue.put(None)

    def _keep_a_worker_busy(self) -> None:
        block_signals()
        worker: Worker | None = None
        for tasks, future in iter(self._queue.get, None):
            try:
                if worker is None or not worker.is_alive():
                    self._dismiss(worker)
                    worker = self._start_worker()
                    worker.set_up(self._payload, self._guard)
                future.set_result(worker.ask(tasks))
            except Exception as error:
                self._dismiss(worker)
                worker = None
                future.set_exception(error)
        self._dismiss(worker)

    def _start_worker(self) -> "Worker":
        with self._lock:
            if self._closed:
                raise _cannot_start("the work is over")
            worker = Worker()
            self._workers.add(worker)
            return worker

    def _dismiss(self, worker: "Worker | None") -> None:
        if worker is not None:
            worker.kill()
            worker.close_pipes()
            with self._lock:
                self._workers.discard(worker)


class Worker:
    """The parent's end of the conversation that `serving` describes."""

    def __init__(self) -> None:
        try:
            self._process = launch(serving.__name__)
        except OSError as error:
            raise _cannot_start(str(error)) from None
        assert self._process.stdin and self._process.stdout
        self._to_worker = self._process.stdin
        self._from_worker = self._process.stdout

    def set_up(self, payload: bytes, guard: Guard | None) -> None:
        """Raises WorkerError and never Lost, since the worker has seen no task yet."""
        self._await_greeting()
        try:
            failure = pickle.loads(self.ask(pickle.dumps(guard), payload))
        except Lost:
            raise _cannot_start(self._how_it_ended()) from None
        if isinstance(failure, MemoryError):
            raise WorkerError(
                "a worker could not start: it has too little memory",
                "Raise --max-memory, or the system's limit on the memory of a process (ulimit).",
            )
        if failure is not None:
            raise _cannot_start(repr(failure))

    def _await_greeting(self) -> None:
        last_line = ""
        for line in self._from_worker:
            if line.endswith(serving.GREETING):
                return
            last_line = line.decode(errors="replace").strip() or last_line
        raise _cannot_start(last_line or self._how_it_ended())

    def _how_it_ended(self) -> str:
        code = self._process.wait()
        return f"it was ended by signal {-code}" if code < 0 else f"it ended with exit code {code}"

    def ask(self, *messages: bytes) -> bytes:
        try:
            for message in messages:
                serving.send(self._to_worker, message)
            return serving.receive(self._from_worker)
        except (OSError, EOFError):
            raise Lost from None

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def kill(self) -> None:
        self._process.kill()
        self._process.wait()

    def close_pipes(self) -> None:
        self._from_worker.close()
        with suppress(OSError):  # Part of a message may be left that nobody will read.
            self._to_worker.close()


def block_signals() -> None:
    """For this thread and the processes that it starts, from their first instruction.

    Ctrl-C is for the main thread alone to handle, and writing to a dead worker must not end the program.
    """
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT, signal.SIGPIPE])


def _cannot_start(why: str) -> WorkerError:
    return WorkerError(
        f"a worker could not start: {clip(why, 300)}",
        "No machine or input is to blame. Try fewer --jobs, and check that tree-machines is installed whole.",
    )
