"""The layout of a recording. `recording.d.ts` says the same to the page's JavaScript.

A place is a point on a side's path. Place 0 is before its first step.
"""

from typing import NamedTuple, NotRequired, TypedDict

from ...analysis.halting.protocol import Repetition
from ...analysis.trails import Cut
from ...analysis.trails.branches import End, Fork, Spot
from ..state_kinds import StateKind

LONGEST_TEXT = 300
NO_LINE = -1


class ModelData(TypedDict):
    """Each model's adapter adds its own keys. By `kind`, the page finds the panel that reads them."""

    kind: str


class RecordedState(TypedDict):
    name: str
    kind: StateKind
    initial: bool
    gadget: str
    doing: str  # A sentence on what that gadget does, or nothing.
    position: tuple[float, float] | None  # Where its author drew it.
    line: int  # Its line in the machine's program, or NO_LINE.
    degree: tuple[int, int]  # How many of the machine's transitions enter it, and how many leave it.


class RecordedTransition(NamedTuple):
    source: int
    target: int
    label: str


class RecordedFrontier(NamedTuple):
    states: list[int]
    taken: list[int]
    under_way: list[int]


class Side(TypedDict):
    """One machine and its trail. A state is an index into `states`, and a transition into `transitions`."""

    title: str
    model: str
    small: bool  # Whether all its states are here, and few enough for a diagram.
    states: list[RecordedState]
    transitions: list[RecordedTransition]
    # For each of those states and transitions, its place among all of the machine's.
    statesInMachine: list[int]
    transitionsInMachine: list[int]
    start: int  # The state at place 0.
    first: int  # The number of steps before place 0.
    path: list[int]  # The transition of each step.
    choices: dict[int, list[int]]  # The transitions that apply, at each place that has a choice.
    cut: Cut
    # If a step reads one symbol on all paths at once, `start` and `path` are indices into these.
    frontiers: list[RecordedFrontier] | None
    outcome: str
    loop: Repetition | None  # It counts from step 0 of the run.
    data: ModelData
    freeNames: NotRequired[list[str]]  # Those of the input's free variables, if it is a λ-term.


class Stretch(TypedDict):
    """The steps from `place`, which is not after a branch's fork, to its end. Its own places count from 0."""

    place: int
    start: int
    path: list[int]
    choices: dict[int, list[int]]
    outcome: str
    data: dict[str, object]
    sharedKeys: list[str]  # The keys of the side's data that hold here too.


class RecordedBranch(TypedDict):
    """`analysis.trails.branches` says what a branch is."""

    parent: int | None
    rank: int
    at: int  # The place of its fork.
    end: End
    sameAs: Spot | None
    forks: dict[int, Fork]
    stretch: Stretch | None  # The first branch has none, since the side holds its steps.


class RecordedSearch(TypedDict):
    branches: list[RecordedBranch]
    starts: int  # How many initial states the tree has at its root.


class OnePath(TypedDict):
    """What an automaton's side holds in place of all its paths, while its tree of choices is shown."""

    start: int
    path: list[int]
    choices: dict[int, list[int]]
    outcome: str
    data: ModelData
    search: RecordedSearch


class Recording(TypedDict):
    title: str
    input: str
    sides: list[Side]  # The machine, and its translation if there is one.
    marks: list[int]  # For each place of the source, the place at which the translation reaches it.
    notice: str  # Stands above the panels. It does not tell how the run goes on.
    noticeAtTheEnd: NotRequired[str]  # Takes its place at the end of a recording that is cut, and says why.
    resultKnown: NotRequired[bool]  # Whether the page around has told how the run ends.
    opening: int  # The place at which the player stands at first.
    search: NotRequired[RecordedSearch | None]  # The tree of choices of a machine that is shown alone.
    onePath: NotRequired[OnePath | None]  # The same, if its side shows all paths at once.
