"""Workers of a Dask cluster. Its scheduler gives the tasks of one that is lost to another."""

import logging
import pickle
import re
import threading
from asyncio import CancelledError
from collections import OrderedDict
from collections.abc import Callable, Generator
from concurrent.futures import Future
from contextlib import contextmanager
from functools import partial
from hashlib import sha256
from importlib import import_module
from time import monotonic, sleep
from typing import Any, Generic

from ...models.errors import MachinesError, clip, missing_extra, quote
from .protocol import Done, Interrupted, Job, Lost, Result, Task, Wait, WorkerError, timed

_CONNECTING_SECONDS = 10
_WAITING_SECONDS = 60
_NAP_SECONDS = 0.002
_JOBS_KEPT = 4


class Cluster(Generic[Task, Result]):
    """Dask has no type annotations, so its client and its futures are `Any`."""

    def __init__(self, address: str, job: Job[Task, Result], should_stop: Callable[[], bool]) -> None:
        try:
            self._dask: Any = import_module("distributed")
        except ImportError:
            raise missing_extra("--scheduler", "cluster") from None
        remedy = "Give the address that `dask scheduler` prints, such as tcp://127.0.0.1:8786."
        if not re.search(":[0-9]+$", address):  # With none, Dask would start a cluster of its own.
            raise MachinesError(f"{quote(address)} is no address with a port", remedy)
        logging.getLogger("distributed").setLevel(logging.CRITICAL)
        try:
            self._client = self._connect(address, should_stop)
        except (OSError, ValueError, RuntimeError) as error:
            raise MachinesError(
                f"no Dask scheduler answers at {quote(address)}: {clip(str(error), 200)}",
                remedy,
            ) from None
        self._address = address
        self._width = 1
        self._seconds_without_workers = 0.0
        self._count_workers()
        # As the result of a task, the job goes to each worker once, and can be made again if all are lost.
        payload = pickle.dumps(job)
        self._key = sha256(payload).hexdigest()
        self._payload = self._client.submit(bytes, payload, pure=False)

    def _connect(self, address: str, should_stop: Callable[[], bool]) -> Any:
        """A thread does the waiting, so that Ctrl-C is answered while no scheduler does."""
        client = Future[Any]()

        def connect() -> None:
            try:
                client.set_result(
                    self._dask.Client(address, timeout=_CONNECTING_SECONDS, set_as_default=False)
                )
            except Exception as error:
                client.set_exception(error)

        threading.Thread(target=connect, daemon=True).start()
        while not client.done():
            if should_stop():
                raise Interrupted
            sleep(_NAP_SECONDS)
        return client.result()

    def _count_workers(self) -> int:
        threads = sum(self._client.nthreads().values())
        self._width = max(self._width, threads)
        return threads

    def width(self) -> int:
        return self._width

    def submit(self, tasks: list[Task]) -> Wait[Result]:
        with self._failures():  # Dask would look inside the tasks for its own keys and calls.
            future = self._client.submit(_work, self._key, self._payload, pickle.dumps(tasks), pure=False)
        return partial(self._wait, future)

    def _wait(self, future: Any, seconds: float) -> Done[Result] | None:
        with self._failures():
            # A time limit on fetching a result could cancel it halfway, so only the waiting has one.
            until = monotonic() + seconds
            while not future.done() and monotonic() < until:
                sleep(_NAP_SECONDS)
            if future.done():
                return pickle.loads(future.result())
            if self._count_workers() > 0:
                self._seconds_without_workers = 0
            else:
                self._seconds_without_workers += seconds
        if self._seconds_without_workers > _WAITING_SECONDS:
            cause = f"the scheduler at {quote(self._address)} has had no worker for a minute"
            raise WorkerError(cause, "Start some with `dask worker ADDRESS`.")
        return None

    @contextmanager
    def _failures(self) -> Generator[None]:
        try:
            yield
        except self._dask.KilledWorker:
            raise Lost from None
        except (Exception, CancelledError) as error:
            raise WorkerError(
                f"the cluster at {quote(self._address)} failed: {clip(repr(error), 300)}",
                "Check that the scheduler runs, and that each worker has this release of tree-machines.",
            ) from None

    def close(self) -> None:
        self._client.close()


# What follows runs in a worker, which outlives a job and may have several threads.
_jobs: OrderedDict[str, Job[object, object]] = OrderedDict()
_one_at_a_time = threading.Lock()


def _work(key: str, payload: bytes, tasks: bytes) -> bytes:
    with _one_at_a_time:
        if key not in _jobs:
            _jobs[key] = pickle.loads(payload)
            if len(_jobs) > _JOBS_KEPT:
                _jobs.popitem(last=False)
        return pickle.dumps(timed(_jobs[key], pickle.loads(tasks)))
