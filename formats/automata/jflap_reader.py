"""JFLAP's finite and pushdown automata."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...models.eilenberg import Machine
from ...models.errors import MachinesError, quote
from ...models.pushdown.semantics import Move
from ...models.pushdown.slips import stack_slips
from ..jflap.document import Document, members, state_named_in
from ..jflap.states import end_of, name_of, new_identity, position_in
from ..reading import Source
from ..start_state import start_from_option
from ..xml_elements import Element
from .diagram import Diagram
from .jflap_labels import slips_in_labels, words_of_finite_label


class _Arrow(NamedTuple):
    source: str
    target: str
    read: str
    pop: str
    push: str
    line: int


def read_finite(document: Document, source: Source) -> Machine:
    diagram = Diagram(source)
    arrows = list(_arrows(document, diagram))
    if document.is_version8:  # It has no ranges.
        labels = [[arrow.read] for arrow in arrows]
    else:
        labels = [words_of_finite_label(arrow.read, source, arrow.line) for arrow in arrows]
    for arrow, words in zip(arrows, labels, strict=True):
        diagram.add(arrow.source, words, arrow.target, line=arrow.line)
    _tell(slips_in_labels(labels, source.reading.symbols), arrows, source)
    return _machine("finite", diagram, document)


def read_pushdown(document: Document, source: Source) -> Machine:
    diagram = Diagram(source)
    arrows = list(_arrows(document, diagram))
    for arrow in arrows:
        diagram.add(arrow.source, [arrow.read], arrow.target, arrow.pop, arrow.push, arrow.line)
    stack = "".join(element.text for element in members(document.structure, "BOS_symbol")) or "Z"
    _tell(slips_in_labels([[arrow.read] for arrow in arrows], source.reading.symbols), arrows, source)
    moves = [Move((arrow.read,), arrow.pop, arrow.push) for arrow in arrows]
    _tell(stack_slips(moves, stack, source.reading.symbols), arrows, source)
    if not diagram.final and not (source.assumes("empty-stack") or source.assumes("final-state")):
        source.warn(
            "no state is final, so nothing is accepted. If an empty stack accepts, give --assume empty-stack"
        )
    return _machine("pushdown", diagram, document, stack=stack)


def _tell(slips: Iterable[tuple[int, str]], arrows: list[_Arrow], source: Source) -> None:
    """A run points these out for any file. Here every command does, and with the line."""
    for index, fault in slips:
        arrow = arrows[index]
        source.warn(f"the transition from {quote(arrow.source)} to {quote(arrow.target)} {fault}", arrow.line)
        source.told_slips.append(fault)


def _machine(model: str, diagram: Diagram, document: Document, **keys: object) -> Machine:
    for option in ("--assume first-rule", "--assume any-rule"):
        diagram.source.skip(option, "for an automaton, whose transitions are always a choice")
    without_start = MachinesError(
        "the automaton has no initial state",
        "In JFLAP, right-click a state and tick Initial. Or give --start.",
        line=document.structure.line,
    )
    if not diagram.initial:
        diagram.initial = start_from_option(diagram.source, diagram.states.values(), without_start)
    return diagram.machine(model, **keys)


def _arrows(document: Document, diagram: Diagram) -> Iterator[_Arrow]:
    """The states go into the diagram first. JFLAP 4 has no <automaton> around them."""
    if document.is_version8:
        return _arrows_of_version8(document, diagram)
    return _arrows_up_to_version7(document.structure.first("automaton") or document.structure, diagram)


def _arrows_of_version8(document: Document, diagram: Diagram) -> Iterator[_Arrow]:
    automaton = document.structure
    elements: dict[str, Element] = {}
    for element in members(automaton, "state_set"):
        identity = element.text_of("id").strip()
        if identity in elements:
            raise element.error(
                f"two states have the id {quote(identity)}", "Give each state a number of its own."
            )
        elements[identity] = element
    _name_states(elements, document.points, diagram)
    diagram.final = [state_named_in(each, diagram.states) for each in members(automaton, "final_states")]
    for start in members(automaton, "start_state"):
        if start.first("id"):
            diagram.initial = state_named_in(start, diagram.states)
    for transition in members(automaton, "transition_set"):
        source, target = (state_named_in(transition, diagram.states, tag) for tag in ("from", "to"))
        read, pop, push = map(transition.text_of, ("input", "pop", "push"))
        yield _Arrow(source, target, read, pop, push, (transition.first("input") or transition).line)


def _name_states(elements: dict[str, Element], points: dict[str, Element], diagram: Diagram) -> None:
    """Both are by id. A point is an element with an <x> and a <y>."""
    names = {identity: name_of(element, identity) for identity, element in elements.items()}
    diagram.name_states(names, {identity: element.line for identity, element in elements.items()})
    for identity, state in diagram.states.items():
        diagram.positions[state] = position_in(points[identity]) if identity in points else None


def _arrows_up_to_version7(automaton: Element, diagram: Diagram) -> Iterator[_Arrow]:
    _add_states(automaton, diagram)
    for transition in automaton.all("transition"):
        source, target = (end_of(transition, tag, diagram.states) for tag in ("from", "to"))
        read, pop, push = map(transition.text_of, ("read", "pop", "push"))
        yield _Arrow(source, target, read, pop, push, (transition.first("read") or transition).line)


def _add_states(automaton: Element, diagram: Diagram) -> None:
    elements: dict[str, Element] = {}
    for element in automaton.all("state"):
        elements[new_identity(element, elements)] = element
    _name_states(elements, elements, diagram)
    diagram.final = [diagram.states[identity] for identity, each in elements.items() if each.first("final")]
    marked = [identity for identity, element in elements.items() if element.first("initial")]
    if not marked:
        return
    highest = max(marked, key=lambda identity: (len(identity), identity))
    diagram.initial = diagram.states[highest]
    if len(marked) > 1 and diagram.source.reading.start is None:
        diagram.source.warn(
            f"{len(marked)} states are marked as initial. As in JFLAP, only {quote(diagram.initial)} counts, "
            "which has the highest id",
            elements[highest].line,
        )
