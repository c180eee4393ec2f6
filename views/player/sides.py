"""One side of a recording: a machine's states and transitions, and its trail through them."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple, TypeVar

from ...analysis.halting.protocol import Repetition
from ...analysis.quick_proof import marked, quick_proof
from ...analysis.trails import Trail
from ...engines.execution import Options
from ...engines.running import Prepared, Run
from ...models.eilenberg import Machine
from ...models.errors import clip
from ...models.registry import MODELS
from ...translations.gadget_names import gadgets
from ..adapters.registry import view_of
from ..state_kinds import kinds_of_states
from .captions import outcome
from .layout import LONGEST_TEXT, NO_LINE, RecordedState, RecordedTransition, Side

_MOST_STATES_WHOLE = 300
_MOST_TRANSITIONS_WHOLE = 1000
_TRANSITIONS_BESIDE_THE_PATH = 400

Item = TypeVar("Item")


class WholeRun(NamedTuple):
    run: Run
    loop: Repetition | None


def whole_run(prepared: Prepared, options: Options) -> WholeRun:
    run = prepared.run(options)
    certificate = quick_proof(prepared, run, options)
    # The path that is shown of a search need not be the one that a proof follows.
    loop = certificate.repetition() if certificate and prepared.machine.deterministic else None
    return WholeRun(marked(run, certificate), loop)


def record_side(title: str, trail: Trail, whole: WholeRun | None, labels_from: Machine | None = None) -> Side:
    """`whole` is None if no run was made. `labels_from` is another machine with the same transitions."""
    machine = trail.machine
    recorded = view_of(machine).record(trail)
    trail = recorded.trail
    small = not recorded.program_lines and fits_a_page(machine)
    states_on_path = trail.states()
    sources = list(dict.fromkeys(states_on_path))
    if not recorded.program_lines:
        sources = states_for_a_diagram(machine, sources)
    state_number, transition_number = numbered_part(machine, sources)
    return Side(
        title=title,
        model=MODELS[machine.model].title,
        small=small,
        states=record_states(machine, state_number, recorded.program_lines),
        transitions=record_transitions(labels_from or machine, machine, transition_number, state_number),
        statesInMachine=places_in_machine(machine, state_number),
        transitionsInMachine=list(transition_number),
        start=state_number[states_on_path[0]],
        first=trail.first,
        path=[transition_number[step.transition] for step in trail.steps()],
        choices={place: [transition_number[each] for each in options] for place, options in trail.choices()},
        cut=trail.cut,
        frontiers=None,
        outcome=outcome(trail, whole.run if whole else None),
        loop=whole.loop if whole else None,
        data=recorded.data,
    )


def fits_a_page(machine: Machine) -> bool:
    return len(machine.states) <= _MOST_STATES_WHOLE and len(machine.transitions) <= _MOST_TRANSITIONS_WHOLE


def states_for_a_diagram(machine: Machine, visited: list[str]) -> list[str]:
    """The states whose transitions the page gets. Of a large machine, the visited and the nearest."""
    if fits_a_page(machine):
        return list(machine.states)
    states = list(visited)
    seen = set(visited)
    room = _TRANSITIONS_BESIDE_THE_PATH
    for state in states:  # The list grows on the way, so this is a search in breadth.
        for index in machine.outgoing[state]:
            target = machine.transitions[index].target
            if target not in seen and len(machine.outgoing[target]) <= room:
                room -= len(machine.outgoing[target])
                seen.add(target)
                states.append(target)
    return states


def numbered_part(machine: Machine, sources: list[str]) -> tuple[dict[str, int], dict[int, int]]:
    """The page's numbers for states and transitions: the sources, what leaves them, and where that leads."""
    transition_number = numbered(index for state in sources for index in machine.outgoing[state])
    targets = [machine.transitions[index].target for index in transition_number]
    return numbered(sources + targets), transition_number


def places_in_machine(machine: Machine, states: Iterable[str]) -> list[int]:
    place = numbered(machine.states)
    return [place[state] for state in states]


def record_transitions(
    labels_from: Machine, machine: Machine, indices: Iterable[int], state_number: Mapping[str, int]
) -> list[RecordedTransition]:
    labels = view_of(labels_from)
    return [
        RecordedTransition(
            source=state_number[machine.transitions[index].source],
            target=state_number[machine.transitions[index].target],
            label=clip(labels.label(index), LONGEST_TEXT),
        )
        for index in indices
    ]


def numbered(items: Iterable[Item]) -> dict[Item, int]:
    """The distinct items, numbered in the order in which they first come."""
    return {item: number for number, item in enumerate(dict.fromkeys(items))}


def record_states(machine: Machine, states: Iterable[str], lines: Mapping[str, int]) -> list[RecordedState]:
    view = view_of(machine)
    gadget_paths = gadgets(machine) if view.has_gadgets() else {}
    sentences = view.gadget_sentences()
    positions = view.positions()
    initial = set(machine.initial)
    entering = Counter(transition.target for transition in machine.transitions)
    kinds = kinds_of_states(machine)
    return [
        RecordedState(
            name=clip(state, LONGEST_TEXT),
            kind=kinds.get(state, "plain"),
            initial=state in initial,
            gadget=" › ".join(gadget_paths.get(state, ())),
            doing=sentences.get(state, ""),
            position=positions.get(state),
            line=lines.get(state, NO_LINE),
            degree=(entering[state], len(machine.outgoing[state])),
        )
        for state in states
    ]
