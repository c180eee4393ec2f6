"""Standard output for results, standard error for messages and progress, and Ctrl-C."""

import json
import signal
import sys
from collections.abc import Generator
from contextlib import contextmanager
from time import monotonic
from typing import Any

BAD_INPUT = 2
UNDECIDED = 3
INTERRUPTED = 130
_QUIET_SECONDS = 1.0
_REDRAW_SECONDS = 0.2


def tell(message: str) -> None:
    sys.stdout.flush()
    print(message, file=sys.stderr)


def print_json(value: Any) -> None:
    print(json.dumps(value, ensure_ascii=False))


def deliver(text: str, path: str | None) -> None:
    """To a file, or else to standard output."""
    from ..formats.writing import write_text

    print(text, end="") if path is None or path == "-" else write_text(path, text)


class Meter:
    """A progress callback for the engines. It shows a long run on a terminal and passes on Ctrl-C."""

    def __init__(self) -> None:
        self.interrupted = False
        self._started = monotonic()
        self._due = self._started + _QUIET_SECONDS if sys.stderr.isatty() else float("inf")
        self._drawn = False

    def __call__(self, done: int, unit: str) -> bool:
        now = monotonic()
        if now > self._due:
            self._due, self._drawn = now + _REDRAW_SECONDS, True
            line = f"{done:,} {unit}, {now - self._started:.0f} s (Ctrl-C stops)"
            print(f"\r{line}\x1b[K", end="", file=sys.stderr, flush=True)
        return self.interrupted

    def clear(self) -> None:
        if self._drawn:
            self._drawn = False
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)

    def interrupt(self, *_: object) -> None:
        """The first Ctrl-C lets the run stop between two steps. The second does not wait."""
        if self.interrupted:
            raise KeyboardInterrupt
        self.interrupted = True


@contextmanager
def metered(stopping_at_once: bool = False) -> Generator[Meter]:
    """Work that has nothing to report when it is interrupted stops at once."""
    meter = Meter()
    previous = signal.signal(
        signal.SIGINT, signal.default_int_handler if stopping_at_once else meter.interrupt
    )
    try:
        yield meter
    finally:
        signal.signal(signal.SIGINT, previous)
        meter.clear()
