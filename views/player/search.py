"""Record the branches of a search beside the path that a side holds, so that the page can walk them."""

import json
from collections.abc import Mapping, Sized
from dataclasses import replace

from ...analysis.trails import Trail, state_of
from ...analysis.trails.branches import Bounds, Branch, grow_branches, path_to
from ...engines.execution import Ending, Options
from ...engines.running import Prepared
from ...models.eilenberg import Limits
from ...models.errors import clip, count
from ..adapters.registry import view_of
from .captions import what_it_gives
from .layout import LONGEST_TEXT, RecordedBranch, RecordedSearch, Side, Stretch
from .sides import places_in_machine, record_states, record_transitions

FOR_WATCHING = Bounds(branches=300, steps=10_000)
FOR_FEEDBACK = Bounds(branches=30, steps=500)

# A branch that forks this early is recorded from the start, and so keeps what is known of its input.
_EARLY = 30
# The data of the branches may take so many characters for each branch that the bounds allow.
_CHARACTERS_ON_THE_PAGE = 6000
_CHARACTERS_MADE = 20_000  # This includes what the page has only once, and cells that are cropped.
_FOR_AN_OUTPUT = Options(Limits(memory=1 << 20))


def record_search(prepared: Prepared, trail: Trail, side: Side, bounds: Bounds) -> RecordedSearch | None:
    """None if there is nothing to choose. The side gets the states and transitions that the branches need."""
    if trail.machine.deterministic:
        return None
    if len(side["path"]) < trail.length:
        trail = replace(trail.part(0, len(side["path"])), cut=side["cut"])
    branches = grow_branches(trail, sorted(side["choices"]), bounds)
    if len(branches) == 1 and not side["choices"]:
        return None

    recorder = _StretchRecorder(prepared, trail, side, bounds)
    recorded = [_recorded(branches[0], stretch=None)]
    for branch in branches[1:]:
        stretch = recorder.stretch(branches, branch)
        if stretch is None:
            break
        recorded.append(_recorded(branch, stretch))
    recorder.complete_the_side()
    for each in recorded:
        if each["sameAs"] is not None and each["sameAs"].branch >= len(recorded):
            each["sameAs"] = None
    starts = len(trail.machine.initial) if trail.first == 0 else 1
    return RecordedSearch(branches=recorded, starts=starts)


def _recorded(branch: Branch, stretch: Stretch | None) -> RecordedBranch:
    return RecordedBranch(
        parent=branch.parent,
        rank=branch.rank,
        at=branch.start,
        end=branch.end,
        sameAs=branch.same_as,
        forks=branch.forks,
        stretch=stretch,
    )


class _StretchRecorder:
    def __init__(self, prepared: Prepared, trail: Trail, side: Side, bounds: Bounds) -> None:
        self._prepared = prepared
        self._trail = trail
        self._side = side
        self._machine = trail.machine
        self._view = view_of(trail.machine)
        self._room_on_the_page = bounds.branches * _CHARACTERS_ON_THE_PAGE
        self._work_left = bounds.branches * _CHARACTERS_MADE
        value = prepared.raw_input()
        self._cells_at_first = trail.first + (len(value) if isinstance(value, Sized) else 0)
        self._lines: Mapping[str, int] = {}
        states = (self._machine.states[index] for index in side["statesInMachine"])
        self._state_number = {state: number for number, state in enumerate(states)}
        self._transition_number = {index: number for number, index in enumerate(side["transitionsInMachine"])}

    def stretch(self, branches: list[Branch], branch: Branch) -> Stretch | None:
        """None if the page has no room for it. It starts before its fork, to show the step to there."""
        start = 0 if branch.start <= _EARLY else branch.start - 1
        trail = self._trail_of(branches, branch, start)
        recorded = self._view.record(trail)
        whole: Mapping[str, object] = recorded.data
        shared: Mapping[str, object] = self._side["data"]
        own = {key: value for key, value in whole.items() if key not in shared or shared[key] != value}
        self._room_on_the_page -= len(json.dumps(own))
        self._work_left -= len(json.dumps(whole)) + self._cells_at_first + start
        if recorded.trail.length < trail.length or self._room_on_the_page < 0 or self._work_left < 0:
            return None

        self._lines = recorded.program_lines
        for state in dict.fromkeys(trail.states()):
            self._number_with_its_transitions(state)
        number = self._transition_number
        return Stretch(
            place=start,
            start=self._state_number[trail.states()[0]],
            path=[number[step.transition] for step in trail.steps()],
            choices={place: [number[each] for each in options] for place, options in trail.choices()},
            outcome=self._outcome(branch, trail),
            data=own,
            sharedKeys=[key for key in whole if key not in own],
        )

    def _trail_of(self, branches: list[Branch], branch: Branch, start: int) -> Trail:
        path = path_to(branches, branch, start)
        _, configuration = path[0]
        data = self._trail.explorer.data(configuration) if start else self._trail.data
        data = self._view.crop(data, len(path))
        return replace(self._trail, path=path, first=self._trail.first + start, data=data, cut="")

    def _outcome(self, branch: Branch, trail: Trail) -> str:
        steps = trail.first + trail.length
        after = f"After {count(steps, 'step')} this branch"
        if branch.end == "open":
            return f"{after} is not explored further. Nothing is known of how it ends."
        if branch.end == "seen":
            return f"{after} comes to a configuration that was seen before, so it has nothing new."
        if branch.end == "rejects":
            return f"{after} rejects."
        state, data = state_of(trail.last), trail.explorer.data(trail.last)
        if branch.end == "stuck":
            return f"{after} is stuck: {clip(self._machine.why_stuck(state, data), LONGEST_TEXT)}."
        if not self._machine.has_output:
            return f"{after} accepts."
        ending = Ending("halted", steps, state, data)
        run = self._prepared.runner.report(ending, _FOR_AN_OUTPUT, self._prepared.free)
        return f"{after} accepts. {what_it_gives(run)}".strip()

    def _number_with_its_transitions(self, state: str) -> None:
        self._state_number.setdefault(state, len(self._state_number))
        for index in self._machine.outgoing[state]:
            self._transition_number.setdefault(index, len(self._transition_number))
            self._state_number.setdefault(self._machine.transitions[index].target, len(self._state_number))

    def complete_the_side(self) -> None:
        """The side of a large machine holds only the part of it that its own path needs."""
        side, machine = self._side, self._machine
        states = list(self._state_number)[len(side["states"]) :]
        transitions = list(self._transition_number)[len(side["transitions"]) :]
        side["states"] += record_states(machine, states, self._lines)
        side["statesInMachine"] += places_in_machine(machine, states)
        side["transitions"] += record_transitions(machine, machine, transitions, self._state_number)
        side["transitionsInMachine"] += transitions
