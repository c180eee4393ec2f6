"""Between stretches of a run: check its time and memory, report progress, and notice an interrupt."""

from collections.abc import Callable, Generator
from contextlib import contextmanager
from time import monotonic
from typing import TypeAlias

from ..models.eilenberg import Limits

INTERRUPTED = "interrupted"
OUT_OF_MEMORY = "the system has no more memory to give"
_FIRST_STRETCH = 256
_STRETCH_SECONDS = 0.05

# Told the work done and its unit. Returns True to stop the run.
Progress: TypeAlias = Callable[[int, str], bool]


class Watch:
    """`stretch` is how much work to do before the next check. It adapts, so checks stay rare and timely."""

    def __init__(self, limits: Limits, progress: Progress | None = None) -> None:
        self.limits = limits
        self.stretch = _FIRST_STRETCH
        self._progress = progress
        self._started = self._checked = self._measured = monotonic()
        self._baseline: int | None = None
        self._done = 0

    def check(self, done: int, unit: str) -> str | None:
        """The reason to stop now, if there is one."""
        now, limits = monotonic(), self.limits
        elapsed, self._checked = now - self._checked, now
        whole_stretch, self._done = done - self._done >= self.stretch, done
        if elapsed < _STRETCH_SECONDS / 4 and whole_stretch:
            self.stretch *= 2
        elif elapsed > _STRETCH_SECONDS:
            self.stretch = max(1, self.stretch // 2)
        if self._progress and self._progress(done, unit):
            return INTERRUPTED
        if limits.seconds and now - self._started > limits.seconds:
            return f"the limit of {limits.seconds:g} seconds was reached (--max-time)"
        if limits.memory and now - self._measured > _STRETCH_SECONDS / 10:
            self._measured = now
            if self.memory_used() > limits.memory:
                return self.memory_reason()
        return None

    def memory_used(self) -> int:
        """How far the process has grown since this run was first measured. Short runs never are."""
        import psutil

        resident: int = psutil.Process().memory_info().rss
        self._baseline = min(resident, self._baseline or resident)
        return resident - self._baseline

    @contextmanager
    def uncounted(self) -> Generator[None]:
        """Compiling takes memory and time that say nothing about the run."""
        before = self.memory_used() if self._baseline else 0
        yield
        if self._baseline:
            self._baseline += self.memory_used() - before
        self._checked = monotonic()

    def memory_reason(self) -> str:
        return f"the limit of {self.limits.memory / 2**20:,g} MiB of memory was reached (--max-memory)"

    def number_reason(self) -> str:
        if self.limits.number_bits == self.limits.bits:
            return f"a number would pass {self.limits.bits:,} bits, and take too much work (--budget)"
        return f"a number would pass {self.limits.number_bits:,} bits, and outgrow the memory (--max-memory)"

    def steps_reason(self) -> str:
        return f"the limit of {self.limits.steps:,} steps was reached (--max-steps)"
