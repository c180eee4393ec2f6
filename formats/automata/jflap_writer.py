"""Write a finite or a pushdown automaton so that it accepts the same words in JFLAP 7."""

from itertools import chain, count
from typing import NamedTuple
from xml.etree.ElementTree import SubElement

from ...models.eilenberg import Machine, Search
from ...models.errors import MachinesError, quote
from ...models.finite.machine import FiniteMachine
from ...models.names import Names
from ...models.pushdown.machine import PushdownMachine
from ..declaration import Written
from ..jflap.drawing import NOT_IN_XML, add_point, file_text, lay_out, new_structure

_BOTTOM = "Z"
_ONE_BRACKET = "[[-[]"  # The range from [ to [.


class _Arrow(NamedTuple):
    source: str
    read: str
    target: str
    pop: str = ""
    push: str = ""


def write_finite(machine: Machine, given: str | None) -> Written:
    assert isinstance(machine, FiniteMachine), "the format gives this only finite automata"
    arrows = [
        _Arrow(each.source, word, each.target) for each in machine.transitions for word in each.instruction
    ]
    export = _Export(machine, arrows, given)
    export.join_initial_states()
    if any("[" in arrow.read for arrow in arrows):
        _write_brackets_as_ranges(export)
    return export.written("fa", ("read",))


def write_pushdown(machine: Machine, given: str | None) -> Written:
    assert isinstance(machine, PushdownMachine), "the format gives this only pushdown automata"
    arrows = [
        _Arrow(each.source, word, each.target, each.instruction.pop, each.instruction.push)
        for each in machine.transitions
        for word in each.instruction.words
    ]
    export = _Export(machine, arrows, given)
    stack = machine.stack
    if machine.accept == "empty-stack":
        stack += _accept_at_a_mark(export, stack)
    if stack != _BOTTOM:
        start = export.add_start(pop=_BOTTOM, push=stack)
        export.notes.append(
            f"JFLAP's stack starts as Z, so the new state {quote(start)} replaces that by {quote(stack)}"
        )
    export.join_initial_states()
    return export.written("pda", ("read", "pop", "push"))


class _Export:
    """An automaton on its way to what JFLAP can hold."""

    def __init__(self, machine: Machine, arrows: list[_Arrow], given: str | None) -> None:
        self.states = list(machine.states)
        self.initial = list(machine.initial)
        self.final = set(machine.final)
        self.arrows = arrows
        self.notes: list[str] = []
        self._positions = machine.spec.positions
        self._names = Names([*machine.states, *self._positions])
        if given is not None:
            self.notes.append("JFLAP's files hold no input, so it is left out")

    def new_state(self, wanted: str) -> str:
        self.states.append(self._names.fresh(wanted))
        return self.states[-1]

    def add_start(self, pop: str = "", push: str = "") -> str:
        start = self.new_state("start")
        self.arrows += [_Arrow(start, "", state, pop, push) for state in self.initial]
        self.initial = [start]
        return start

    def join_initial_states(self) -> None:
        if len(self.initial) > 1:
            start = self.add_start()
            self.notes.append(f"JFLAP has one initial state, so the new state {quote(start)} leads to each")

    def written(self, kind: str, tags: tuple[str, ...]) -> Written:
        targets: dict[str, list[str]] = {state: [] for state in (*self.initial, *self.states)}
        for arrow in self.arrows:
            targets[arrow.source].append(arrow.target)
        points = lay_out(targets, self._positions)
        ids = {state: str(number) for number, state in enumerate(points)}
        root = new_structure(kind)
        automaton = SubElement(root, "automaton")
        for state, point in points.items():
            element = SubElement(automaton, "state", id=ids[state], name=self._name_in_file(state))
            add_point(element, point)
            if state in self.initial:
                SubElement(element, "initial")
            if state in self.final:
                SubElement(element, "final")
        for arrow in dict.fromkeys(self.arrows):
            element = SubElement(automaton, "transition")
            SubElement(element, "from").text = ids[arrow.source]
            SubElement(element, "to").text = ids[arrow.target]
            texts = {"read": arrow.read, "pop": arrow.pop, "push": arrow.push}
            for tag in tags:
                SubElement(element, tag).text = held_by_xml(texts[tag])
        return Written(file_text(root), self.notes)

    def _name_in_file(self, state: str) -> str:
        if not NOT_IN_XML.search(state):
            return state
        name = self._names.fresh(NOT_IN_XML.sub("_", state))
        self.notes.append(f"XML cannot hold the name {quote(state)}, so that state is {quote(name)}")
        return name


def held_by_xml(symbols: str) -> str:
    if found := NOT_IN_XML.search(symbols):
        cause = f"JFLAP's files are XML, which cannot hold the symbol {quote(found[0])}"
        raise MachinesError(cause, "Use another symbol, or convert it with --to json.")
    return symbols


def _write_brackets_as_ranges(export: _Export) -> None:
    """JFLAP takes no empty move after a range, so the range also leads to wherever those would."""
    empty_moves: dict[str, list[str]] = {}
    for arrow in export.arrows:
        if not arrow.read:
            empty_moves.setdefault(arrow.source, []).append(arrow.target)

    arrows: list[_Arrow] = []
    for arrow in export.arrows:
        if "[" not in arrow.read:
            arrows.append(arrow)
            continue
        *labels, last = (_ONE_BRACKET if symbol == "[" else symbol for symbol in arrow.read)
        state = arrow.source
        for label in labels:
            inside = export.new_state(arrow.source)
            arrows.append(_Arrow(state, label, inside))
            state = inside
        for target, _ in Search([arrow.target], lambda each: enumerate(empty_moves.get(each, ()))):
            arrows.append(_Arrow(state, last, target))
    export.arrows = arrows
    export.notes.append(f"a [ starts a range in JFLAP, so it is written as the range {_ONE_BRACKET}")


def _accept_at_a_mark(export: _Export, stack: str) -> str:
    """Give a mark to put under the stack. Popping it empties the stack and enters the only final state."""
    used = {*stack, *"".join(arrow.pop + arrow.push for arrow in export.arrows)}
    mark = next(each for each in chain(_BOTTOM, "$#", map(chr, count(0x100))) if each not in used)
    may_have_emptied = [arrow.target for arrow in export.arrows if not arrow.push]
    if not stack:
        may_have_emptied += export.initial
    accept = export.new_state("accept")
    export.arrows += [_Arrow(state, "", accept, pop=mark) for state in may_have_emptied]
    export.final = {accept}
    export.notes.append(
        f"the file cannot say that an empty stack accepts. So {quote(mark)} lies under the stack, and "
        f"popping it leads to the new state {quote(accept)}. Either of JFLAP's kinds of acceptance will do"
    )
    return mark
