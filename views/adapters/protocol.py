"""What the views need to know of a model."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from ...engines.execution import Ending, Options
from ...engines.running import Runner
from ...models.eilenberg import Data, Machine
from ...models.errors import MachinesError
from ...models.notation import Value
from ..gadget_graphs import groups_by_routine
from ..graphs import Graph, labelled_graph
from ..tables import printable

if TYPE_CHECKING:  # These are slow to import, and a trace needs neither.
    from ...analysis.trails import Trail, Window
    from ...analysis.trails.live import LiveTrail
    from ..player.layout import ModelData

# Given the state and the data of a configuration, it gives the data on one short line.
Sketcher: TypeAlias = Callable[[str, Data], str]


@dataclass(frozen=True)
class Recorded:
    """The data along a trail, for the player."""

    trail: "Trail"  # This is cut short if its data is too large for a page.
    data: "ModelData"
    # The line of each state, if the page shows the machine as a program and not as a diagram.
    program_lines: Mapping[str, int] = field(default_factory=dict[str, int])


class RecordedPaths(NamedTuple):
    trail: "LiveTrail"
    data: "ModelData"


@dataclass(frozen=True)
class DrawnRun:
    picture: bytes
    ending: Ending  # It has neither a state nor data.
    notes: list[str]


class ModelView(ABC):
    """The views of one machine. A model must say how to sketch and record its data. The rest has defaults."""

    shows_all_paths = False  # Whether it has `all_paths`.

    def __init__(self, machine: Machine) -> None:
        self.machine = machine

    @abstractmethod
    def sketcher(self, start: Data) -> Sketcher:
        """For the configurations of a run that starts with this data."""

    def sketcher_for_programs(self, start: Data) -> Sketcher:
        """For JSON. It keeps to the model's own notation, so that a program can read it back."""
        return self.sketcher(start)

    @abstractmethod
    def record(self, trail: "Trail") -> Recorded:
        """The data at the start of a trail, and what each step does to it."""

    def all_paths(self, value: Value, window: "Window") -> RecordedPaths:
        """All the paths of a run at once, with a step for each symbol of the input."""
        raise NotImplementedError

    def position(self, data: Data, /) -> str:
        """Where the data lies, if a sketch does not show that."""
        return ""

    def crop(self, data: Data, steps: int, /) -> Data:
        """The part of the data that a page with so many steps can show."""
        return data

    def conventions(self) -> list[str]:
        """Sentences on what the machine does that its transitions do not show."""
        return []

    def step_text(self, index: int, before: Data) -> str:
        """A transition as a trace shows it, given the data that it applies to."""
        transition = self.machine.transitions[index]
        return transition.name or self.machine.describe(transition.instruction, before)

    def label(self, index: int) -> str:
        """A transition, as a textbook writes it on an arrow."""
        transition = self.machine.transitions[index]
        return printable(transition.name or self.machine.describe(transition.instruction))

    def graph(self) -> Graph:
        """The state diagram, with every state."""
        return labelled_graph(self.machine, self.label)

    def has_gadgets(self) -> bool:
        """Whether a translation put the machine together from gadgets."""
        return self.machine.spec.origin is not None

    def gadget_sentences(self) -> Mapping[str, str]:
        """For the states of a translated machine, what their gadget does."""
        return {}

    def positions(self) -> Mapping[str, tuple[float, float]]:
        """Where the machine's author drew its states."""
        places = self.machine.spec.positions
        return {state: (place[0], place[1]) for state, place in places.items() if place is not None}

    def loose_states(self) -> list[str]:
        """The states that are drawn, but are no part of the machine since nothing else names them."""
        return [state for state in self.machine.spec.positions if state not in self.machine.outgoing]

    def gadget_groups(self) -> dict[str, str]:
        """For each state of a large translated machine, the name of the box that it is drawn in."""
        return groups_by_routine(self.machine)

    def draw_run(self, runner: Runner, value: Value, options: Options, kind: str) -> DrawnRun:
        """The space-time picture of a run, if the model has one."""
        raise MachinesError(
            f"--run draws tapes, and this is a {self.machine.model} machine",
            "Translate it with --to turing, or use `machines view`.",
        )
