"""Automatarium's finite and pushdown automata. A label is a set of symbols, and never a word."""

from collections.abc import Iterator
from itertools import chain, count
from string import ascii_uppercase
from typing import TypeVar

from pydantic import JsonValue

from ...models.eilenberg import Machine
from ...models.errors import MachinesError, located, quote
from ...models.names import Names
from ..automatarium.labels import Label, parse_label
from ..automatarium.project import Arrow, Project, parsed
from ..reading import Source
from .diagram import Diagram

_OwnArrow = TypeVar("_OwnArrow", bound=Arrow)


class _StackArrow(Arrow):
    pop: str = ""
    push: str = ""


def read_finite(document: JsonValue, source: Source) -> Machine:
    project = parsed(Project[Arrow], document)
    diagram = _with_states(project, source)
    for _, start, words, end, line in _arrows(project, source):
        diagram.add(start, words, end, line=line)
    return _machine("finite", project, diagram)


def read_pushdown(document: JsonValue, source: Source) -> Machine:
    """The site starts with an empty stack, and accepts only in a final state with an empty stack.

    So here a mark lies under the stack, and a final state of the file pops it to accept.
    """
    project = parsed(Project[_StackArrow], document)
    diagram = _with_states(project, source)
    items = list(dict.fromkeys(item for arrow in project.transitions for item in (arrow.pop, arrow.push)))
    spare = (each for each in chain("Z$", ascii_uppercase, map(chr, count(0x100))) if each not in items)
    mark = next(spare)
    items.append(mark)
    symbol_of = {item: item for item in items}
    for item in symbol_of:
        if len(item) > 1:
            symbol_of[item] = next(spare)
            source.warn(f"{quote(item)} is one symbol on Automatarium's stack, and is {symbol_of[item]} here")
    for arrow, start, words, end, line in _arrows(project, source):
        diagram.add(start, words, end, symbol_of[arrow.pop], symbol_of[arrow.push], line)
    accept = Names(diagram.states.values()).fresh("accept")
    for state in diagram.final:
        diagram.add(state, [""], accept, pop=mark)
    diagram.final = [accept]
    return _machine("pushdown", project, diagram, stack=mark)


def _with_states(project: Project[_OwnArrow], source: Source) -> Diagram:
    names = project.state_names()
    return Diagram(
        source,
        states={str(number): name for number, name in names.items()},
        initial=project.start_state(names, source),
        final=[names[state.id] for state in project.states if state.is_final],
        positions=project.positions(names),
    )


def _machine(model: str, project: Project[_OwnArrow], diagram: Diagram, **keys: object) -> Machine:
    if project.meta.name:
        keys["name"] = project.meta.name
    if project.tests.single:
        keys["default_input"] = project.tests.single
    return diagram.machine(model, **keys)


def _arrows(
    project: Project[_OwnArrow], source: Source
) -> Iterator[tuple[_OwnArrow, str, list[str], str, int | None]]:
    """Each with its source, the words that it reads, its target and its line."""
    labels: list[Label] = []
    for index, arrow in enumerate(project.transitions):
        with located("transitions", index, "read"):
            labels.append(parse_label(arrow.read or ""))
    named = [symbol for label in labels for symbol in label.symbols]
    alphabet = list(dict.fromkeys([*named, *source.reading.symbols]))
    names = project.state_names()
    lines = project.note_lines(names, source)
    for index, arrow in project.joined_transitions(names, source):
        label = labels[index]
        if not label.negated:
            words = list(label.symbols) or [""]
        elif source.reading.symbols:
            words = [symbol for symbol in alphabet if symbol not in label.symbols]
        else:
            raise MachinesError(
                f"{quote(arrow.read or '')} reads any other symbol, and the file lists none",
                "Give the symbols of the inputs, as in --symbols abc.",
            ).at("transitions", index, "read")
        yield arrow, names[arrow.source], words, names[arrow.target], lines[index]
