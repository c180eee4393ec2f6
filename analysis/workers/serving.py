"""What runs in a local worker, and the messages between it and its parent.

    worker: the line GREETING          Any text before it is Python's own, such as why an import failed.
    parent: the guard, then the job
    worker: None                       It is ready. From here on, a task is to blame if it dies.
    parent: a list of tasks            These two repeat until the parent closes the pipe or dies.
    worker: their results and the time

In place of any answer, the worker may send the exception that it met.
"""

import faulthandler
import os
import pickle
import sys
import threading
import traceback
from contextlib import suppress
from functools import partial
from queue import SimpleQueue
from typing import IO

from .protocol import Guard, Job, Result, Task, timed

GREETING = b"machines: a worker has started\n"
_ROOM_TO_WORK = 32 << 20
_LENGTH_BYTES = 8


def send(pipe: IO[bytes], message: bytes) -> None:
    pipe.write(len(message).to_bytes(_LENGTH_BYTES))
    pipe.write(message)
    pipe.flush()


def receive(pipe: IO[bytes]) -> bytes:
    """Raises EOFError if the other process has gone."""
    length = int.from_bytes(_read_exactly(pipe, _LENGTH_BYTES))
    return _read_exactly(pipe, length)


def _read_exactly(pipe: IO[bytes], length: int) -> bytes:
    data = pipe.read(length)
    if len(data) < length:
        raise EOFError
    return data


def main() -> None:
    from_parent, to_parent = _take_pipes()
    inbox = SimpleQueue[bytes]()
    to_parent.write(GREETING)
    to_parent.flush()
    try:
        guard_message = receive(from_parent)
        job_message = receive(from_parent)
        threading.Thread(target=_listen, args=(from_parent, inbox), daemon=True).start()
        job = _guarded(pickle.loads(job_message), pickle.loads(guard_message))
    except Exception as error:
        send(to_parent, pickle.dumps(error))
        os._exit(1)
    send(to_parent, pickle.dumps(None))
    while True:
        send(to_parent, _answer(job, inbox.get()))


def _take_pipes() -> tuple[IO[bytes], IO[bytes]]:
    """Move the pipes away from the standard streams, so that nothing that is printed can spoil a message."""
    pipes = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    for standard_stream in (0, 1, 2):
        os.dup2(nowhere, standard_stream)
    return pipes


def _listen(from_parent: IO[bytes], inbox: SimpleQueue[bytes]) -> None:
    """A thread does the reading, so that even a busy worker ends with its parent."""
    try:
        while True:
            inbox.put(receive(from_parent))
    finally:
        os._exit(1)


def _answer(job: Job[object, object], tasks: bytes) -> bytes:
    try:
        return pickle.dumps(timed(job, pickle.loads(tasks)))
    except Exception as error:
        error.add_note(f"In a worker:\n{traceback.format_exc()}")
        return pickle.dumps(error)


def _guarded(job: Job[object, object], guard: Guard | None) -> Job[object, object]:
    if guard is None:
        return job
    if guard.memory:
        _limit_memory(guard.memory)
    # A worker with no room for any task must fail now, or every task would be blamed.
    bytes(_ROOM_TO_WORK)
    return partial(_within, guard.seconds, job)


def _within(seconds: float, job: Job[Task, Result], task: Task) -> Result:
    """faulthandler's timer ends the process even while a library holds the interpreter's lock."""
    faulthandler.dump_traceback_later(seconds, exit=True)
    try:
        return job(task)
    finally:
        faulthandler.cancel_dump_traceback_later()


def _limit_memory(most: int) -> None:
    """It only ever lowers the limit. Windows has none, and macOS may refuse or ignore it."""
    if sys.platform == "win32" or most > sys.maxsize:
        return
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_DATA)
    if soft == resource.RLIM_INFINITY or most < soft:
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_DATA, (most, hard))
