"""A side of a recording that shows all the paths of a run at once, with a step for each symbol."""

from ...analysis.trails import Window
from ...analysis.trails.live import LiveTrail
from ...engines.running import Prepared, Run
from ...models.registry import MODELS
from ..adapters.registry import view_of
from ..reports import summary
from .layout import RecordedFrontier, Side
from .sides import (
    fits_a_page,
    numbered,
    numbered_part,
    places_in_machine,
    record_states,
    record_transitions,
    states_for_a_diagram,
)


def record_live_side(title: str, prepared: Prepared, window: Window, run: Run) -> Side:
    """The machine's view must be one that `shows_all_paths`."""
    machine = prepared.machine
    trail, data = view_of(machine).all_paths(prepared.raw_input(), window)
    frontier_number = numbered(trail.frontiers)
    state_number, transition_number = numbered_part(machine, states_for_a_diagram(machine, _sources(trail)))
    start, *path = (frontier_number[frontier] for frontier in trail.frontiers)
    frontiers = [
        RecordedFrontier(
            states=sorted(state_number[state] for state in frontier.states),
            taken=sorted({transition_number[index] for index in frontier.taken}),
            under_way=sorted({transition_number[each.transition] for each in frontier.under_way}),
        )
        for frontier in frontier_number
    ]
    return Side(
        title=title,
        model=MODELS[machine.model].title,
        small=fits_a_page(machine),
        states=record_states(machine, state_number, lines={}),
        transitions=record_transitions(machine, machine, transition_number, state_number),
        statesInMachine=places_in_machine(machine, state_number),
        transitionsInMachine=list(transition_number),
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
