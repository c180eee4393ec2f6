"""What the player needs to know of a construction whose result is a Turing machine."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import Generic, NamedTuple, TypeAlias, TypedDict, TypeVar

from ...models.turing.machine import TuringMachine
from ...translations.declaration import Stage
from ...translations.sentences import Explanation, Sentences

OwnStage = TypeVar("OwnStage", bound=Stage)
Codes: TypeAlias = Mapping[str, int]  # The number by which the page knows each symbol.


class Job(NamedTuple):
    """The name of a tape, and what it holds."""

    name: str
    holds: str = ""


class Notation(TypedDict):
    """Each construction adds its own keys. By `kind`, the page finds the script that reads them."""

    kind: str


class TapeTerms(ABC, Generic[OwnStage]):
    """One stage of the route that made `machine`. `earlier` has the terms of the stage before, if any."""

    simulates = ""  # What to call the thing that `step_of_source` gives.

    def __init__(
        self, machine: TuringMachine, route: Sequence[Stage], stage: OwnStage, earlier: "AnyTerms | None"
    ) -> None:
        self.machine = machine
        self.route_before = route
        self.stage = stage
        self.earlier = earlier

    @abstractmethod
    def jobs(self, tapes: int) -> list[Job] | None:
        """For the tapes of this stage's result. None if that cannot have so many."""

    @abstractmethod
    def notation(self, codes: Codes) -> Notation:
        """What the page needs to read the tapes."""

    def is_shown(self) -> bool:
        """False if the stage left the tapes as they were."""
        return True

    def fits(self) -> bool:
        """Whether the machine can be this stage's result. A file that was edited need not be."""
        return self.jobs(self.machine.tapes) is not None

    def is_at_rest(self, explanation: Explanation, is_entered: bool) -> bool:
        """Whether nothing is half done in a state of this stage. It may just have been entered."""
        return False

    def step_of_source(self, state: str, sentences: Sentences) -> str:
        """The step that starts in a state which this stage took over from its source."""
        return ""

    def jobs_in_source(self, tapes: int) -> list[Job]:
        """For a source that is a Turing machine with so many tapes."""
        known = self.earlier.jobs(tapes) if self.earlier else None
        return known or [Job(f"tape {number}") for number in range(1, tapes + 1)]


AnyTerms: TypeAlias = TapeTerms[Stage]


class StepByStepTerms(TapeTerms[OwnStage]):
    """For a construction that takes a Turing machine, and carries out its steps one after another."""

    simulates = "Its source"

    def step_of_source(self, state: str, sentences: Sentences) -> str:
        explanation = sentences.explain(state)
        return explanation.sentence if explanation.name else f"in state {state}"
