"""Between stretches of a run: check its time and memory, report progress, and notice an interrupt."""

from collections.abc import Callable, Generator
from contextlib import contextmanager
from time import monotonic
from typing import TypeAlias, TypeVar

from ..models.eilenberg import Limits
from .protocols import Stepper
from .system_memory import resident_bytes, system_can_give

INTERRUPTED = "interrupted"
OUT_OF_MEMORY = "the system has no more memory to give"
OUT_OF_EFFORT = "its share of the work was spent (--budget)"
_FIRST_STRETCH = 256
_STRETCH_SECONDS = 0.05
_SECONDS_BETWEEN_MEASUREMENTS = 0.005
_LEAST_LEEWAY = 1 << 20  # Bytes. Near the limit, a run may grow by so much between two measurements.
_LEAST_SPARE = 8 << 20  # A small report is made whatever the limit.

# It is told the work done and its unit, and returns True to stop the run.
Progress: TypeAlias = Callable[[int, str], bool]
_Result = TypeVar("_Result")


class Abandoned(Exception):
    """The run was interrupted while it waited."""


class Watch:
    """`stretch` is how much work to do before the next check. It adapts, so checks stay rare and timely."""

    def __init__(self, limits: Limits, progress: Progress | None = None) -> None:
        self.limits = limits
        self.stretch = _FIRST_STRETCH
        self._progress = progress
        self._started_at = self._checked_at = self._measured_at = monotonic()
        self._done_at_last_check = 0
        self._baseline: int | None = None  # The least memory that the process was seen to hold.
        self._safe_until = 0  # The step up to which the run cannot pass the limit on memory.
        self._report_bytes = 0

    def admit(self, needed: int) -> str | None:
        """The reason not to start, if the start itself takes more bytes than the run can have."""
        if needed < _LEAST_LEEWAY:
            return None
        if self.limits.memory and needed > self.limits.memory:
            return self.memory_reason()
        if not system_can_give(needed):
            return OUT_OF_MEMORY
        self.memory_used()  # With this as the first measurement, the start counts towards the limit.
        self.stretch = 1  # Each step may copy all that data.
        return None

    def check(self, done: int, unit: str) -> str | None:
        """The reason to stop now, if there is one."""
        now = monotonic()
        limits = self.limits
        self._adapt_stretch(done, now)
        if self._progress and self._progress(done, unit):
            return INTERRUPTED
        if limits.seconds and now - self._started_at > limits.seconds:
            return f"the limit of {limits.seconds:g} seconds was reached (--max-time)"
        if limits.memory and now - self._measured_at > _SECONDS_BETWEEN_MEASUREMENTS:
            self._measured_at = now
            if self.memory_used() + self._report_bytes > limits.memory:
                return self.memory_reason()
        return None

    def refuse(self, growth: int) -> str | None:
        """The reason not to take so many more bytes at once, if there is one."""
        if growth < _LEAST_LEEWAY or not self.limits.memory:
            return None
        return self.memory_reason() if self.memory_used() + growth > self.limits.memory else None

    def _adapt_stretch(self, done: int, now: float) -> None:
        seconds = now - self._checked_at
        was_whole = done - self._done_at_last_check >= self.stretch
        if was_whole and seconds < _STRETCH_SECONDS / 4:
            self.stretch *= 2
        elif seconds > _STRETCH_SECONDS:
            self.stretch = max(1, self.stretch // 2)
        self._checked_at = now
        self._done_at_last_check = done

    def safe_steps(self, stepper: Stepper) -> int:
        """How many steps the run can take with room left for its report. It is 0 once memory is used up.

        Time alone is no guide, as native code fills a hundred megabytes between two checks.
        """
        if not self.limits.memory:
            return self.stretch
        if stepper.steps >= self._safe_until:
            free = self.limits.memory
            if stepper.steps:
                self._report_bytes = stepper.report_bytes()
                free -= self.memory_used() + self._report_bytes
            if free < 0:
                return 0
            # Tables and tapes grow in jumps, so only half of what is free is given out at once.
            self._safe_until = stepper.steps + max(free // 2, _LEAST_LEEWAY) // stepper.step_bytes + 1
        return self._safe_until - stepper.steps

    def spare_bytes(self) -> int | None:
        """What the limit on memory leaves for a report."""
        if not self.limits.memory:
            return None
        used = self.memory_used() if self._baseline else 0
        return max(_LEAST_SPARE, self.limits.memory - used)

    def memory_used(self) -> int:
        """How far the process has grown since this run was first measured. Short runs never are."""
        resident = resident_bytes()
        self._baseline = min(resident, self._baseline or resident)
        return resident - self._baseline

    @contextmanager
    def uncounted(self) -> Generator[None]:
        """Compiling takes memory and time that say nothing about the run."""
        before = self.memory_used() if self._baseline else 0
        yield
        if self._baseline:
            self._baseline += self.memory_used() - before
        self._checked_at = monotonic()

    def wait_for(self, work: Callable[[], _Result], steps: int) -> _Result:
        """Do long work in a thread, so that this one can notice Ctrl-C. The work is then abandoned."""
        from concurrent.futures import Future, wait
        from threading import Thread

        result: Future[_Result] = Future()

        def do_work() -> None:
            try:
                result.set_result(work())
            except BaseException as error:
                result.set_exception(error)

        try:
            Thread(target=do_work, daemon=True).start()
        except RuntimeError:  # The system gives no more threads.
            return work()
        while not wait([result], _STRETCH_SECONDS).done:
            if self._progress and self._progress(steps, "steps"):
                raise Abandoned
        return result.result()

    def memory_reason(self) -> str:
        return f"the limit of {self.limits.memory / 2**20:,g} MiB of memory was reached (--max-memory)"

    def number_reason(self) -> str:
        if self.limits.number_bits == self.limits.bits:
            return f"a number would pass {self.limits.bits:,} bits, and take too much work (--budget)"
        return f"a number would pass {self.limits.number_bits:,} bits, and outgrow the memory (--max-memory)"

    def configurations_reason(self) -> str:
        return (
            f"the limit of {self.limits.configurations:,} configurations was reached (--max-configurations)"
        )

    def steps_reason(self) -> str:
        return f"the limit of {self.limits.steps:,} steps was reached (--max-steps)"
