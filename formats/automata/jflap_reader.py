"""JFLAP's finite and pushdown automata."""

from collections.abc import Iterator
from typing import NamedTuple

from ...models.eilenberg import Machine
from ...models.errors import MachinesError, quote
from ..jflap.document import Document
from ..jflap.states import end_of, name_of, new_identity
from ..reading import Source
from ..xml_elements import Element
from .diagram import Diagram
from .jflap_labels import words_of_finite_label


class _Arrow(NamedTuple):
    source: str
    target: str
    read: str
    pop: str
    push: str
    line: int


def read_finite(document: Document, source: Source) -> Machine:
    diagram = Diagram(source)
    for arrow in _arrows(document, diagram):
        diagram.add(arrow.source, words_of_finite_label(arrow.read, source, arrow.line), arrow.target)
    return _machine("finite", diagram, document)


def read_pushdown(document: Document, source: Source) -> Machine:
    diagram = Diagram(source)
    for arrow in _arrows(document, diagram):
        diagram.add(arrow.source, [arrow.read], arrow.target, arrow.pop, arrow.push)
    if not diagram.final and not (source.assumes("empty-stack") or source.assumes("final-state")):
        source.warn(
            "no state is final, so nothing is accepted. If an empty stack accepts, give --assume empty-stack"
        )
    return _machine("pushdown", diagram, document)


def _machine(model: str, diagram: Diagram, document: Document) -> Machine:
    for option in ("--assume first-rule", "--assume any-rule"):
        diagram.source.skip(option, "for an automaton, whose transitions are always a choice")
    without_start = MachinesError(
        "the automaton has no initial state",
        "In JFLAP, right-click a state and tick Initial. Or give --start.",
        line=document.structure.line,
    )
    return diagram.machine(model, without_start)


def _arrows(document: Document, diagram: Diagram) -> Iterator[_Arrow]:
    """The states go into the diagram first. JFLAP 4 has no <automaton> around them."""
    automaton = document.structure.first("automaton") or document.structure
    _add_states(automaton, diagram)
    for transition in automaton.all("transition"):
        source, target = (end_of(transition, tag, diagram.states) for tag in ("from", "to"))
        read, pop, push = map(transition.text_of, ("read", "pop", "push"))
        yield _Arrow(source, target, read, pop, push, (transition.first("read") or transition).line)


def _add_states(automaton: Element, diagram: Diagram) -> None:
    elements: dict[str, Element] = {}
    for element in automaton.all("state"):
        elements[new_identity(element, elements)] = element
    diagram.name_states(
        {identity: name_of(element, identity) for identity, element in elements.items()},
        {identity: element.line for identity, element in elements.items()},
    )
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
