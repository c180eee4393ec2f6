"""A trail, the start of the run that it belongs to, and the window that says which steps it holds."""

from collections.abc import Callable, Container, Hashable, Iterator
from dataclasses import dataclass, replace
from itertools import islice, pairwise
from typing import Literal, NamedTuple, TypeAlias

from ...engines.protocols import Explorer, Path
from ...engines.running import Runner
from ...models.eilenberg import Data, Limits, Machine, TooLarge
from ...models.errors import MachinesError, count
from ...models.notation import Value
from ..adapters import ADAPTERS
from .readers import READERS

MAX_STEPS = 10**6
_MOST_BITS = 1 << 16  # A recording holds every number of its run, so each must be small.
_MOST_SUCCESSORS = 10_000  # One transition of a tree machine can have exponentially many.

# Why a trail ends before its run does:
#   ""        It does not.
#   "window"  It holds all the steps that were wanted.
#   "steps"   The run met its limit on steps.
#   "search"  A search met its limit on configurations.
#   "size"    The data grew too large.
Cut: TypeAlias = Literal["", "window", "steps", "search", "size"]

# A configuration as an explorer has it: the state, and then the data in a form of the explorer's own.
Configuration: TypeAlias = tuple[str, *tuple[Hashable, ...]]


def state_of(configuration: Configuration) -> str:
    return configuration[0]


class Step(NamedTuple):
    before: Configuration
    transition: int
    after: Configuration


@dataclass(frozen=True)
class Window:
    """The steps that are wanted: leave out `skip` of them, and then take at most `steps`."""

    skip: int = 0
    steps: int = 10**5

    @property
    def end(self) -> int:
        return self.skip + self.steps

    def checked(self) -> "Window":
        """Check the window that a user asked for. Those that only help to find it may be longer."""
        if not 0 < self.steps <= MAX_STEPS:
            raise MachinesError(f"--steps is {self.steps:,}", f"A page holds from 1 to {MAX_STEPS:,} steps.")
        return self


@dataclass
class Trail:
    """A place is an index into `path`. Place 0 comes after `first` steps of the run, and holds `data`."""

    machine: Machine
    explorer: Explorer
    path: Path
    first: int
    data: Data
    cut: Cut = ""
    is_longest: bool = True  # A failing path is not known to be a longest one if paths can loop.
    reads_furthest: bool = False  # Whether it is a failing path of an automaton, or carries one out.

    @property
    def length(self) -> int:
        """The number of its steps."""
        return len(self.path) - 1

    @property
    def last(self) -> Configuration:
        _, configuration = self.path[-1]
        return configuration

    def configurations(self) -> list[Configuration]:
        return [configuration for _, configuration in self.path]

    def states(self) -> list[str]:
        return [state_of(configuration) for _, configuration in self.path]

    def steps(self) -> Iterator[Step]:
        for (_, before), (transition, after) in pairwise(self.path):
            assert transition is not None, "only the start of a run has no transition"
            yield Step(before, transition, after)

    def places_in(self, states: Container[str]) -> list[int]:
        return [place for place, state in enumerate(self.states()) if state in states]

    def choices(self) -> Iterator[tuple[int, list[int]]]:
        """Each place that has several successors, with the transitions to them."""
        if self.machine.deterministic:
            return
        for place, configuration in enumerate(self.configurations()):
            try:
                options = list(islice(self.explorer.successors(configuration), _MOST_SUCCESSORS))
            except TooLarge:
                continue
            if len({after for _, after in options}) > 1:
                yield place, sorted({transition for transition, _ in options})

    def part(self, start: int, steps: int) -> "Trail":
        """At most so many steps, from the place `start` on."""
        if start > self.length:
            raise too_short(self.length)
        path = self.path[start : start + steps + 1]
        _, configuration = path[0]
        data = self.explorer.data(configuration) if start else self.data
        cut = "window" if start + steps < self.length else self.cut
        return replace(self, path=path, first=self.first + start, data=data, cut=cut)

    def extend(self, length: int, cut: Cut, avoiding: Container[str] = ()) -> None:
        """Keep taking the first step that leads to none of the states in `avoiding`.

        If there is still such a step when the trail has this length, then `cut` is why it ends.
        """
        try:
            while step := self._first_step(avoiding):
                if self.length >= length:
                    self.cut = cut
                    return
                self.path.append(step)
        except TooLarge:
            self.cut = "size"

    def _first_step(self, avoiding: Container[str]) -> tuple[int, Configuration] | None:
        for transition, after in self.explorer.successors(self.last):
            if state_of(after) not in avoiding:
                return transition, after
        return None


def _keep_all(data: Data, steps: int) -> Data:
    return data


@dataclass(frozen=True)
class Start:
    """A machine and its input. `crop` may drop the part of some data that so many steps cannot reach."""

    runner: Runner
    value: Value
    crop: Callable[[Data, int], Data] = _keep_all

    @property
    def machine(self) -> Machine:
        return self.runner.machine

    def empty_trail(self) -> Trail:
        """A trail that has the data of step 0, and no path yet."""
        explorer: Explorer
        if self.machine.results_end_paths:
            explorer = self.runner.executor.program.explorer(Limits(bits=_MOST_BITS))
        else:
            explorer = READERS[self.machine.model](self.machine, self.value)
        # A trail shows which parts of the data are shared, and those of an input are not.
        data = ADAPTERS[self.machine.model].unshared_start(self.machine, self.value)
        return Trail(self.machine, explorer, path=[], first=0, data=data)


def initial_configurations(trail: Trail) -> list[Configuration]:
    """The configurations that an empty trail can start with."""
    return [trail.explorer.start(state, trail.data) for state in trail.machine.initial]


def too_short(steps: int) -> MachinesError:
    return MachinesError(f"the run has only {count(steps, 'step')}", "Give a smaller --skip.")
