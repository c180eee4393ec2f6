"""The standard streams, set up so that no file can command the terminal and no closed pipe is a verdict."""

import io
import os
import re
import sys
from contextlib import suppress
from typing import TextIO

# Control characters other than the tab and the line end, and the marks that reverse the text after them.
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


def spelled_out(text: str) -> str:
    return _CONTROL.sub(lambda found: ascii(found[0])[1:-1], text)


class OutputLost(Exception):
    """Standard output cannot be written. Typer would turn an OSError into exit code 1, which is a verdict."""

    def __init__(self, error: OSError) -> None:
        super().__init__(error.strerror)
        self.reader_left = isinstance(error, BrokenPipeError)


class _TextStream(io.TextIOWrapper):
    """Spells out control characters, whoever writes them."""

    def __init__(self, stream: TextIO, holds_results: bool) -> None:
        unbuffered = getattr(stream, "write_through", False)  # As with python -u.
        by_line = stream.isatty() or unbuffered or not holds_results
        super().__init__(stream.buffer, "utf-8", "backslashreplace", line_buffering=by_line)
        self._holds_results = holds_results
        # The old stream would close the buffer if it were collected.
        self._replaced = stream

    def write(self, text: str) -> int:
        try:
            super().write(spelled_out(text))
        except OSError as error:
            self.give_up(error)
        return len(text)

    def flush(self) -> None:
        try:
            super().flush()
        except OSError as error:
            self.give_up(error)

    def give_up(self, error: OSError) -> None:
        """A lost message stops nothing, but a lost result ends the command."""
        # What is left in the buffer needs a place to go, or it would fail again at the exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), self.fileno())
        if self._holds_results:
            raise OutputLost(error) from None


def set_up() -> None:
    # A stream that was closed gets a stand-in, so that no file takes its number. The stand-ins for input and
    # output are opened the wrong way round, so that using them is still an error.
    stand_ins = (os.O_WRONLY, os.O_RDONLY, os.O_WRONLY)
    for number, (name, flags) in enumerate(zip(("stdin", "stdout", "stderr"), stand_ins, strict=True)):
        if getattr(sys, name) is None:
            os.dup2(os.open(os.devnull, flags), number)
            os.set_inheritable(number, True)
            setattr(sys, name, os.fdopen(number, "r" if name == "stdin" else "w"))
    sys.stdout = _TextStream(sys.stdout, holds_results=True)
    sys.stderr = _TextStream(sys.stderr, holds_results=False)


def write_exactly(data: bytes) -> None:
    """To standard output, with no change to line ends or control characters."""
    sys.stdout.flush()
    try:
        sys.stdout.buffer.write(data)
    except OSError as error:
        if not isinstance(sys.stdout, _TextStream):
            raise
        sys.stdout.give_up(error)


def redraw_last_line(text: str) -> None:
    """On standard error, which must be a terminal."""
    with suppress(OSError):
        sys.stderr.buffer.write(f"\r{text}\x1b[K".encode())
        sys.stderr.buffer.flush()
