"""A finite automaton for the player: on all its paths at once, or on the one that a translation follows."""

from ....analysis.trails import Trail, Window
from ....analysis.trails.live import LiveTrail, live_trail
from ....engines.running import Run
from ....models.finite.machine import FiniteMachine
from ....models.registry import MODELS
from ...player.layout import ModelData, RecordedFrontier, Side
from ...player.sides import fits_a_diagram, numbered, numbered_part, record_states, record_transitions
from ...reports import summary
from ..automata.recording import RecordedInput, input_along, record_input

_LEGEND = "A step reads one symbol on all paths at once, and then takes every empty move."


class RecordedWord(ModelData):
    input: RecordedInput
    legend: str


def record_path(trail: Trail) -> RecordedWord:
    return RecordedWord(kind="word", input=input_along(trail), legend="")


def record_all_paths(machine: FiniteMachine, title: str, word: str, window: Window, run: Run) -> Side:
    trail = live_trail(machine, word, window)
    frontier_number = numbered(trail.frontiers)
    small = fits_a_diagram(machine)
    state_number, transition_number = numbered_part(
        machine, list(machine.states) if small else _sources(trail)
    )
    start, *path = (frontier_number[frontier] for frontier in trail.frontiers)
    frontiers = [
        RecordedFrontier(
            states=sorted(state_number[state] for state in frontier.states),
            taken=sorted({transition_number[index] for index in frontier.taken}),
            under_way=sorted({transition_number[each.transition] for each in frontier.under_way}),
        )
        for frontier in frontier_number
    ]
    data = RecordedWord(
        kind="word",
        input=record_input(word, trail.first, [1] * trail.length),
        legend="" if machine.deterministic else _LEGEND,
    )
    return Side(
        title=title,
        model=MODELS[machine.model].title,
        small=small,
        states=record_states(machine, state_number, lines={}),
        transitions=record_transitions(machine, machine, transition_number, state_number),
        start=start,
        first=trail.first,
        path=path,
        choices={},
        cut=trail.cut,
        frontiers=frontiers,
        outcome=_outcome(trail, run),
        loop=None,
        data=data,
    )


def _sources(trail: LiveTrail) -> list[str]:
    """The states that are live on the page, and those that its transitions start from."""
    transitions = trail.machine.transitions
    start = trail.frontiers[0]
    earlier = [*start.taken, *(each.transition for each in start.under_way)]
    states = {transitions[index].source for index in earlier}
    for frontier in dict.fromkeys(trail.frontiers):
        states |= frontier.states
    return [state for state in trail.machine.states if state in states]


def _outcome(trail: LiveTrail, run: Run) -> str:
    if run.outcome == "limit":
        return f"The whole run is {summary(run)}."
    if run.accepted:
        return "Accepted: a final state is live once the whole input is read."
    if trail.frontiers[-1].is_dead:
        return f"Rejected: no state is live after symbol {trail.first + trail.length:,}."
    return "Rejected: no final state is live once the whole input is read."
