"""Follow a machine and its translation one source step at a time, and find where they part.

Two machines of one model can be followed too. Their states need not have the same names then.

A translation may also have an invariant, such as exact reference counts. Data that breaks it stands for
nothing, so the two part at that step.
"""

from collections.abc import Collection, Hashable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ..engines.protocols import Configuration
from ..engines.running import Runner
from ..engines.watch import Progress
from ..models.eilenberg import Data, Limits, Machine, TooLarge
from ..models.errors import MachinesError
from ..models.notation import Value
from ..models.tree.trees import Numbering
from ..translations.correspondence import Correspondence, correspondence
from ..translations.declaration import BrokenInvariant
from .adapters import ADAPTERS
from .workers import Interrupted

_EFFORT_OF_A_COMPARISON = 20
_EFFORT_OF_AN_ITEM = 0.5  # To compare a register, or as much of other data.
_SLOWDOWN_FOR_A_STAGE = 8  # Decoding an item through one translation takes so many times as long.
_SIZE_OF_UNDECODED_DATA = 4
_STEPS_OF_A_CIRCLE = 1000  # An automaton that goes on for longer is left to its ordinary run.


class SourceConfiguration(NamedTuple):
    """A configuration in the source's terms. Data that does not decode is None."""

    state: str
    data: Data


@dataclass(frozen=True)
class Following:
    """After `steps` source steps the two have parted, or ended, or go on, or one is lost within a step."""

    ending: Literal["parted", "ended", "going", "lost"]
    steps: int
    effort: float
    configurations: tuple[list[tuple[str, Data]], ...] = ()  # Those of each side, where they parted.
    broken: str | None = None  # What is wrong, if they parted because a translation broke its invariant.


class _LostWithinAStep(Exception):
    pass


def data_key(machine: Machine, state: str, data: Data, numbering: Numbering) -> Hashable:
    """Equal for the data of two configurations exactly if no run could tell them apart."""
    return _key_for(machine, state, data, numbering, compared=[machine])


def _key_for(
    machine: Machine, state: str, data: Data, numbering: Numbering, compared: Sequence[Machine]
) -> Hashable:
    """Where the data lies counts on both sides if it matters to either of the compared machines."""
    if data is None:
        return object()  # What does not decode is equal to nothing.
    adapter = ADAPTERS[machine.model]
    positions = tuple(adapter.position_key(each, data) for each in compared)
    return adapter.data_key(machine, state, data, numbering), positions


class Lockstep:
    def __init__(self, runners: tuple[Runner, Runner], most_steps: int) -> None:
        """If `most_steps` is 0, any number of steps is followed."""
        self._runners = runners
        self._most_steps = most_steps
        left, right = (runner.machine for runner in runners)
        # The side that is a translation of the other has a correspondence.
        self._left_to_source = correspondence(right, left)
        self._right_to_source = correspondence(left, right)
        self._translation = self._left_to_source or self._right_to_source
        self.source = right if self._left_to_source else left
        if self._translation is None:
            _check_comparable(left, right)
        self._source_stops = _source_stops(self._translation)
        self._compared = [self.source] if self._translation else [left, right]

    def follow(
        self,
        values: list[Value],
        limits: Limits,
        effort: float,
        effort_within_a_step: float,
        progress: Progress | None,
    ) -> Following:
        """It stops between two steps once `effort` is spent, and inside one that takes too long."""
        left = self._side(self._runners[0], self._left_to_source, limits, effort_within_a_step)
        right = self._side(self._runners[1], self._right_to_source, limits, effort_within_a_step)
        numbering = Numbering()
        steps = 0
        try:
            left.start(values[0])
            right.start(values[1])
            while True:
                in_step = left.keys(numbering) == right.keys(numbering)
                spent = left.effort + right.effort
                if not in_step:
                    configurations = (left.configurations(), right.configurations())
                    if self._is_cut_short(left, right):
                        return Following("going", steps - 1, left.effort + right.effort)
                    return Following("parted", steps, spent, configurations, left.broken or right.broken)
                if left.has_ended() and right.has_ended():
                    return Following("ended", steps, spent)
                if 0 < self._most_steps <= steps or spent > effort:
                    return Following("going", steps, spent)
                if progress and progress(steps, "steps"):
                    raise Interrupted
                steps += 1
                left.advance()
                right.advance()
        except _LostWithinAStep:
            return Following("lost", steps, left.effort + right.effort)
        except TooLarge:
            return Following("going", max(0, steps - 1), left.effort + right.effort)

    def _is_cut_short(self, left: "_Side", right: "_Side") -> bool:
        """Whether a translation is stuck where its source, an automaton, goes round without a result."""
        if self._translation is None or self.source.results_end_paths:
            return False
        source, translation = (right, left) if self._left_to_source else (left, right)
        if translation.configurations() or not self.source.deterministic:
            return False
        for _ in range(_STEPS_OF_A_CIRCLE):
            if source.has_ended():
                return False
            source.advance()
        return True

    def _side(
        self, runner: Runner, to_source: Correspondence | None, limits: Limits, effort_within_a_step: float
    ) -> "_Side":
        source = self.source if self._translation else None
        stops = to_source.states if to_source else self._source_stops
        return _Side(runner, _Reading(source, to_source, stops, self._compared), limits, effort_within_a_step)


def _check_comparable(left: Machine, right: Machine) -> None:
    if left.model != right.model:
        raise MachinesError(
            "--lockstep compares a machine with its translation, or two machines of one model",
            "Give the source that the other was translated from, or use --route.",
        )
    ADAPTERS[left.model].check_comparable(left, right)


def _source_stops(translation: Correspondence | None) -> set[str] | None:
    """The source's states at which the two are compared, or None if they are compared at all of them."""
    if translation is None or all(stage.stops_at_every_state for stage in translation.translations):
        return None
    return set(translation.states.values())


class _Reading(NamedTuple):
    """How one side's configurations are read."""

    source: Machine | None  # None if neither machine is a translation of the other.
    to_source: Correspondence | None  # None unless this side is the translation.
    stops: Collection[str] | None  # The states that lie between two source steps. None stands for all.
    compared: Sequence[Machine]  # The source, or both machines if there is none.


class _Side:
    """All the paths of one machine, each stopped between two source steps."""

    def __init__(
        self, runner: Runner, reading: _Reading, limits: Limits, effort_within_a_step: float
    ) -> None:
        self._machine = runner.machine
        self._source = reading.source or runner.machine
        self._compares_states = reading.source is not None
        self._to_source = reading.to_source
        self._decode = reading.to_source.checking_decoder() if reading.to_source else None
        self._stops = reading.stops
        self._compared = reading.compared
        self._explorer = runner.executor.program.explorer(limits)
        self._effort_of_a_step = runner.executor.search_effort
        self._effort_within_a_step = effort_within_a_step
        stages = len(reading.to_source.stages) if reading.to_source else 0
        self._effort_of_an_item = _EFFORT_OF_AN_ITEM * (1 + _SLOWDOWN_FOR_A_STAGE * stages)
        self.effort = 0.0
        self.broken: str | None = None
        # Where each path stands, as the explorer has it and in the source's terms.
        self._reached: dict[Configuration, SourceConfiguration] = {}

    def start(self, value: Value) -> None:
        data = self._machine.start(value)
        self._go_to_stops([self._explorer.start(state, data) for state in self._machine.initial])

    def advance(self) -> None:
        """Take one source step on each path that has not halted."""
        successors: list[Configuration] = []
        for own, (state, data) in self._reached.items():
            if not self._source.is_result(state, data):
                successors += (after for _, after in self._explorer.successors(own))
        self._go_to_stops(successors)

    def has_ended(self) -> bool:
        return all(self._source.is_result(state, data) for state, data in self._reached.values())

    def configurations(self) -> list[tuple[str, Data]]:
        return list(self._reached.values())

    def keys(self, numbering: Numbering) -> set[Hashable]:
        """The two sides are in step if these are equal."""
        keys: set[Hashable] = set()
        for state, data in self._reached.values():
            self.effort += _EFFORT_OF_A_COMPARISON + self._effort_of_an_item * self._size(data)
            key = _key_for(self._source, state, data, numbering, self._compared)
            keys.add((self._state_key(state), key))
        return keys

    def _state_key(self, state: str) -> Hashable:
        if self._compares_states:
            return state
        return state in self._source.final, state in self._source.reject

    def _size(self, data: Data) -> int:
        if data is None:
            return _SIZE_OF_UNDECODED_DATA
        return ADAPTERS[self._source.model].data_size(data)

    def _go_to_stops(self, pending: list[Configuration]) -> None:
        """Go on until each path is between two source steps."""
        stops = self._stops
        successors = self._explorer.successors
        most_effort = self.effort + self._effort_within_a_step
        stopped: list[Configuration] = []
        while pending:
            configuration = pending.pop()
            self.effort += self._effort_of_a_step
            if stops is None or configuration[0] in stops:
                stopped.append(configuration)
            elif self.effort > most_effort:
                raise _LostWithinAStep
            else:
                pending += (after for _, after in successors(configuration))
        self._reached = {own: self._decoded(own) for own in dict.fromkeys(stopped)}

    def _decoded(self, own: Configuration) -> SourceConfiguration:
        state = own[0]
        data = self._explorer.data(own)
        if self._to_source is None or self._decode is None:
            return SourceConfiguration(state, data)
        source_state = self._to_source.states[state]
        try:
            return SourceConfiguration(source_state, self._decode(data))
        except BrokenInvariant as fault:
            self.broken = str(fault)
            # A report prints the state as it is given, and does not look it up if there is no data.
            return SourceConfiguration(f"{source_state}, where {fault},", None)
        except MachinesError:
            return SourceConfiguration(source_state, None)
