"""Worker processes that answer requests. Work is stopped by killing the process that does it."""

import asyncio
import pickle
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from ....analysis.workers.processes import Worker, block_signals
from ....analysis.workers.protocol import Done, Guard, Lost, WorkerError
from ....models.eilenberg import Limits
from .job import work

_Value = TypeVar("_Value")
# A run stops itself at the usual limit, and says so. This bound is for whatever does not.
_MOST_MEMORY = 2 * Limits().memory
_WARM_UP = '{"kind": "inspect", "sheet": {"name": "warm-up", "text": "1RB1LB_1LA1RZ"}}'


class Lane:
    """So many requests are worked on at once, and the others wait their turn."""

    def __init__(self, width: int, seconds: float) -> None:
        self._width = width
        self._turns = asyncio.Semaphore(width)
        self._guard = Guard(seconds, _MOST_MEMORY)
        self._idle: list[_Helper] = []
        self._busy = set[_Helper]()
        self._closed = False

    def keep_one_ready(self) -> None:
        """Starting takes far longer than most answers, so it is done before a request needs it."""
        if not self._closed and not self._idle and len(self._busy) < self._width:
            self._idle.append(_Helper(self._guard))

    async def answer(self, request: str) -> str:
        """Cancelling this kills the worker, unless that is still starting and has not seen the request."""
        async with self._turns:
            helper = self._take()
            try:
                return await helper.answer(request)
            finally:
                self._busy.discard(helper)
                if helper.is_free:
                    self._idle.append(helper)
                else:
                    helper.dismiss()
                self.keep_one_ready()

    def _take(self) -> "_Helper":
        if self._closed:
            raise WorkerError("the server is stopping", "Start `machines edit` again.")
        while self._idle and self._idle[-1].has_died():
            self._idle.pop().dismiss()
        helper = self._idle.pop() if self._idle else _Helper(self._guard)
        self._busy.add(helper)
        return helper

    def close(self) -> None:
        self._closed = True
        for helper in (*self._idle, *self._busy):
            helper.dismiss()


class _Helper:
    """One process. Threads talk to it, so that the server never waits on a pipe."""

    def __init__(self, guard: Guard) -> None:
        self._guard = guard
        self._lock = threading.Lock()  # The process must not start once it has been dismissed.
        self._dismissed = False
        self.is_free = True
        self._worker: Worker | None = None
        self._started = _in_a_thread(self._start)
        self._last_talk: Future[Worker] | Future[str] = self._started

    def _start(self) -> Worker:
        with self._lock:
            if self._dismissed:
                raise Lost
            worker = self._worker = Worker()
        worker.set_up(pickle.dumps(work), self._guard)
        _ask(worker, _WARM_UP)
        return worker

    async def answer(self, request: str) -> str:
        try:
            worker = await asyncio.wrap_future(self._started)
            self.is_free = False
            talk = self._last_talk = _in_a_thread(lambda: _ask(worker, request))
            answer = await asyncio.wrap_future(talk)
        except Lost:
            raise WorkerError(
                "the work ended without an answer: it was stopped, or ran out of memory or time",
                "Try again, or try a smaller machine or input.",
            ) from None
        self.is_free = True
        return answer

    def has_died(self) -> bool:
        if self._started.done() and self._started.exception():
            return True
        return self._worker is not None and not self._worker.is_alive()

    def dismiss(self) -> None:
        with self._lock:
            self._dismissed = True
        if worker := self._worker:
            worker.kill()
            self._last_talk.add_done_callback(lambda _: worker.close_pipes())


def _ask(worker: Worker, request: str) -> str:
    done: Done[str] | Exception = pickle.loads(worker.ask(pickle.dumps([request])))
    if isinstance(done, Exception):
        raise WorkerError(f"the work failed: {done!r}", "Try again, or try a smaller machine or input.")
    return done.results[0]


def _in_a_thread(function: Callable[[], _Value]) -> Future[_Value]:
    future = Future[_Value]()
    future.set_running_or_notify_cancel()

    def run() -> None:
        block_signals()
        try:
            future.set_result(function())
        except Exception as error:
            future.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return future
