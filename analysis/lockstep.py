"""Follow a machine and its translation one source step at a time, and find where they part."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any, Literal

from ..engines.running import Runner
from ..engines.watch import Progress
from ..models.eilenberg import Limits, Machine, TooLarge, Value
from ..models.errors import MachinesError
from ..models.ram.semantics import Store
from ..models.tree.trees import Numbering
from ..models.turing.machine import Tape, TuringMachine
from ..translations.correspondence import Correspondence, correspondence
from .workers import Interrupted

_EFFORT_OF_AN_ITEM = 0.5  # To decode and compare a cell, a register or a pair.
_EFFORT_OF_A_COMPARISON = 20


@dataclass(frozen=True)
class Following:
    """After `steps` source steps the two have parted, or ended, or go on, or one is lost within a step."""

    ending: Literal["parted", "ended", "going", "lost"]
    steps: int
    effort: float
    configurations: tuple[
        list[tuple[str, Any]], ...
    ] = ()  # Where they parted. Data that does not decode is None.


class _OutOfEffort(Exception):
    pass


class Lockstep:
    def __init__(self, runners: tuple[Runner, Runner], most_steps: int) -> None:
        self._runners, self._most_steps = runners, most_steps
        left, right = (runner.machine for runner in runners)
        self._found = [correspondence(right, left), correspondence(left, right)]
        if not any(self._found) and left.model != right.model:
            raise MachinesError(
                "--lockstep compares a machine with its translation, or two machines of one model",
                "Give the source that the other was translated from, or use --route.",
            )
        symbols = [getattr(each.notation, "symbols", []) for each in (left, right)]
        if not any(self._found) and all(symbols) and symbols[0] != symbols[1]:
            cause = "--lockstep compares trees, and these machines number their symbols differently"
            raise MachinesError(cause, 'Give both the same "symbols", or leave out --lockstep.')
        self.source = right if self._found[0] else left
        found = self._found[0] or self._found[1]
        self._by_state = found is not None
        self._stops = None
        if found and not all(each.stops_at_every_state for each in found.translations):
            self._stops = set(found.states.values())

    def follow(
        self, values: list[Value], limits: Limits, effort: float, within: float, progress: Progress | None
    ) -> Following:
        """It stops between two steps once `effort` is spent, and inside one that takes more than `within`."""
        sides = [_Side(*each, self._stops, limits) for each in zip(self._runners, self._found, strict=True)]
        steps, final, numbering = 0, set(self.source.final), Numbering()
        try:
            frontiers = [side.start(value, within) for side, value in zip(sides, values, strict=True)]
            while True:
                seen = [side.decoded(frontier) for side, frontier in zip(sides, frontiers, strict=True)]
                keys = [
                    {self._key(side, *each, numbering) for each in decoded}
                    for side, decoded in zip(sides, seen, strict=True)
                ]
                spent = sum(side.effort for side in sides)
                if keys[0] != keys[1]:
                    return Following("parted", steps, spent, tuple(seen))
                frontiers = [
                    [
                        own
                        for own, (state, _) in zip(frontier, decoded, strict=True)
                        if state not in (final if self._by_state else side.final)
                    ]
                    for side, frontier, decoded in zip(sides, frontiers, seen, strict=True)
                ]
                if not any(frontiers) or steps == self._most_steps > 0 or spent > effort:
                    return Following("going" if any(frontiers) else "ended", steps, spent)
                if progress and progress(steps, "steps"):
                    raise Interrupted
                steps += 1
                frontiers = [
                    side.advance(frontier, within) for side, frontier in zip(sides, frontiers, strict=True)
                ]
        except _OutOfEffort:
            return Following("lost", steps, sum(side.effort for side in sides))
        except TooLarge:
            return Following("going", max(0, steps - 1), sum(side.effort for side in sides))

    def _key(self, side: "_Side", state: str, data: Any, numbering: Numbering) -> Hashable:
        source = self.source if self._by_state else side.machine
        side.effort += _EFFORT_OF_A_COMPARISON + _EFFORT_OF_AN_ITEM * _items(data) * side.dearness
        place = state if self._by_state else (state in source.final, state in source.reject)
        return place, data_key(source, state, data, numbering)


def data_key(machine: Machine, state: str, data: Any, numbering: Numbering) -> Hashable:
    """Equal for the data of two configurations exactly if no run could tell them apart."""
    if data is None:
        return object()
    if isinstance(machine, TuringMachine):
        words = (tuple(None if each == machine.blank else each for each in tape.cells) for tape in data)
        return (*words, *(tape.head - tape.first if tape.cells else 0 for tape in data))
    if isinstance(data, Store):  # A translation may drop all but the output when it halts.
        rest = frozenset(data.registers.items()), tuple(data.input[data.read :])
        return tuple(data.output), None if state in machine.final else rest
    return numbering.number(data)


def _items(data: Any) -> int:
    if isinstance(data, Store):
        return len(data.registers) + len(data.input) + len(data.output)
    if data and isinstance(data[0], Tape):
        return sum(len(tape.cells) for tape in data) // 4
    numbering = Numbering()
    numbering.number(data or ())
    return 4 * len(numbering.children)


class _Side:
    def __init__(
        self, runner: Runner, found: Correspondence | None, stops: set[str] | None, limits: Limits
    ) -> None:
        self.machine, self.final = runner.machine, set(runner.machine.final)
        self._found = found
        self._stops = found.states if found else stops
        self._explorer = runner.executor.program.explorer(limits)
        self._step_effort = runner.executor.search_effort
        self.dearness = 1 + 8 * len(found.stages if found else ())
        self.effort = 0.0

    def start(self, value: Value, within: float) -> list[Any]:
        data = self.machine.start(value)
        return self._settle([self._explorer.start(state, data) for state in self.machine.initial], within)

    def advance(self, frontier: list[Any], within: float) -> list[Any]:
        return self._settle(
            [after for each in frontier for _, after in self._explorer.successors(each)], within
        )

    def _settle(self, pending: list[Any], within: float) -> list[Any]:
        """Go on until each path is between two source steps."""
        reached: dict[Any, None] = {}
        stops, successors, until = self._stops, self._explorer.successors, self.effort + within
        while pending:
            configuration = pending.pop()
            self.effort += self._step_effort
            if stops is None or configuration[0] in stops:
                reached[configuration] = None
            elif self.effort > until:
                raise _OutOfEffort
            else:
                pending += (after for _, after in successors(configuration))
        return list(reached)

    def decoded(self, frontier: list[Any]) -> list[tuple[str, Any]]:
        return [self._decoded(each[0], self._explorer.data(each)) for each in frontier]

    def _decoded(self, state: str, data: Any) -> tuple[str, Any]:
        if self._found is None:
            return state, data
        try:
            return self._found.states[state], self._found.decode(data)
        except MachinesError:
            return self._found.states[state], None
