"""What a model provides so that its runs can be proved endless.

A proof has two halves. A search guesses a certificate, and may be as clever and as wrong as it likes.
The certificate's own `check` then works everything out again from the machine. Only that is trusted.

A run is endless if `run` could only ever end at a limit. For a deterministic machine, there is always a
next step. For any other, no path reaches a final state and there are infinitely many configurations: a
search that has seen them all ends as stuck, even if some path goes round in a circle.
"""

from abc import abstractmethod
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, NamedTuple, TypeVar

from ...engines.watch import Progress
from ...models.eilenberg import Machine
from ...models.errors import count
from ...models.notation import Value
from ...models.schema import Outcome, Strict

_EFFORT_BETWEEN_REPORTS = 20_000
_Result = TypeVar("_Result")


class OutOfEffort(Exception):
    """The budget is spent, or the user has interrupted the work."""


class Invalid(Exception):
    """A certificate does not prove that this run is endless. The message says why."""


class Budget:
    """The effort that some work may take, in estimated microseconds."""

    def __init__(self, effort: float, progress: Progress | None = None) -> None:
        self.effort = effort
        self.spent = 0.0
        self._progress = progress
        self._next_report = _EFFORT_BETWEEN_REPORTS

    @property
    def left(self) -> float:
        return self.effort - self.spent

    def spend(self, effort: float) -> None:
        """Raises OutOfEffort if the work is to stop."""
        self.spent += effort
        if self.spent > self.effort:
            raise OutOfEffort
        if self._progress and self.spent >= self._next_report:
            self._next_report = self.spent + _EFFORT_BETWEEN_REPORTS
            if self._progress(int(self.spent), "steps of a proof"):
                raise OutOfEffort


class Repetition(NamedTuple):
    """After so many steps, a run takes the same `period` transitions again and again."""

    after: int
    period: int


def every(steps: int) -> str:
    """How often a run does something, in words."""
    return "every step" if steps == 1 else f"every {count(steps, 'step')}"


class Certificate(Strict):
    """Why a run is endless, as small JSON. Each kind has a field `method`, a literal that names it."""

    @property
    def name(self) -> str:
        return vars(self)["method"]

    @abstractmethod
    def check(self, machine: Any, value: Value, budget: Budget) -> None:
        """Raises Invalid unless the run of this machine, of the certificate's model, is endless."""

    @abstractmethod
    def reason(self) -> str:
        """One phrase, such as "from step 12 it repeats every 7 steps"."""

    def steps_to_replay(self) -> int:
        """A check takes at least so many steps of the run, so a vast number can be refused at once."""
        return vars(self).get("after", 0) + vars(self).get("period", 0)

    def repetition(self) -> Repetition | None:
        """The loop that a picture of the run can mark. It is None if the proof names none."""
        return None


# It is given a machine of its own model and an input. It goes on only if its last guess was refused.
Guesses = Callable[[Any, Value, Budget], Iterable[Certificate]]


class Stop(NamedTuple):
    """The exact end of a run."""

    method: str  # How it was found.
    outcome: Outcome
    state: str | None
    steps: int
    nonblank: int | None = None
    cause: str | None = None  # Why it is stuck, where the method can tell.


# It follows a run of its own model to the end, faster than step by step. It gives None if it cannot.
Finish = Callable[[Any, Value, Budget], Stop | None]


def _cannot_finish(machine: Machine, value: Value, budget: Budget) -> None:
    return None


def when_needed(load: Callable[[], Callable[[Any, Value, Budget], _Result]]) -> Callable[..., _Result]:
    """A search is imported at its first use, so that checking a certificate never runs any of its code."""
    loaded = cache(load)

    def method(machine: Machine, value: Value, budget: Budget) -> _Result:
        return loaded()(machine, value, budget)

    return method


class Halting(NamedTuple):
    """A model's methods: the kinds of certificate that it has, the search for one, and a way to a far end."""

    certificates: tuple[type[Certificate], ...]
    guesses: Guesses
    finish: Finish = _cannot_finish


def _no_guesses(machine: Machine, value: Value, budget: Budget) -> Iterable[Certificate]:
    return ()


NO_METHODS = Halting((), _no_guesses)
