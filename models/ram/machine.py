"""A RAM as an Eilenberg machine: a state before each statement, and a final one after each HALT.

`semantics` says what a step does.
"""

from collections.abc import Iterator

from ..eilenberg import Machine, Transition
from ..errors import MachinesError, quote, suggest
from ..names import Names
from ..schema import as_list
from . import semantics
from .costs import RamCosts
from .notation import NumberNotation, Numbers
from .program import read_program
from .semantics import Instruction, Store
from .spec import RamSpec


class RamMachine(Machine):
    data_name = "registers | input | output"
    transitions: tuple[Transition[Instruction], ...]

    def __init__(self, spec: RamSpec) -> None:
        program = read_program(spec.program)
        self.statements = program.statements
        labels = {place: label for label, place in program.labels.items()}
        names, end = Names(program.labels), len(self.statements)
        # `places` has the state before each statement, and then the one past the end.
        self.places = [labels.get(place) or names.fresh(f"#{place + 1}") for place in range(end)]
        self.places.append(labels.get(end) or names.fresh("end"))
        self._place = {state: place for place, state in enumerate(self.places)}
        self._labels = {state: labels.get(place) for state, place in self._place.items()}
        self._labels[self.places[end]] = labels.get(end, labels.get(end - 1))
        transitions: list[Transition[Instruction]] = []
        endings: dict[str, int] = {}  # Each final state, with the place that it takes its label from.
        for place, statement in enumerate(self.statements):
            source, following = self.places[place], self.places[place + 1]
            if statement.mnemonic == "HALT":
                following = names.fresh(f"{source}/halted")
                endings[following], self._labels[following] = place, labels.get(place)
            if statement.label:
                target = self.places[program.labels[statement.label]]
                transitions.append(Transition(source, Instruction(statement, jumps=True), target))
            if statement.mnemonic not in ("JUMP", "FAIL"):
                transitions.append(Transition(source, Instruction(statement), following))
        if not end or any(transition.target == self.places[end] for transition in transitions):
            endings[self.places[end]] = end if end in labels else end - 1
        rejecting = _halting_places(as_list(spec.reject), program.labels, set(endings.values()))
        super().__init__(
            spec,
            NumberNotation(model="ram", input=spec.input),
            initial=self.places[:1],
            final=endings,
            reject=[state for state, place in endings.items() if place in rejecting],
            transitions=transitions,
        )

    def start(self, value: Numbers) -> Store:
        return Store({}, tuple(value))

    def apply(self, instruction: Instruction, data: Store) -> Iterator[Store]:
        if semantics.applies(instruction, data.contents, data.incoming):
            yield semantics.after(data, semantics.effect(instruction.statement, data.contents, data.incoming))

    def output(self, data: Store) -> Numbers:
        return data.output

    def costs(self, value: Numbers) -> RamCosts:
        return RamCosts(set[int]())

    def name_of(self, state: str) -> str | None:
        return self._labels[state]

    def label(self, index: int) -> str:
        return self._numbered(self.transitions[index].source)

    def _numbered(self, state: str) -> str:
        return f"#{self._place[state] + 1} {self.statements[self._place[state]]}"

    def describe(self, instruction: Instruction, data: Store | None = None) -> str:
        return str(instruction.statement)

    def why_stuck(self, state: str, data: Store) -> str:
        fault = semantics.fault(self.statements[self._place[state]], data.contents, data.incoming)
        return f"{fault}, at instruction {self._numbered(state)}"

    def choice_in(self, state: str) -> str | None:
        leaving = [self.transitions[index] for index in self.outgoing[state]]
        if len({each.target for each in leaving if each.instruction.statement.mnemonic == "GUESS"}) > 1:
            return f"instruction {self._numbered(state)} may jump or go on"
        return None

    def dead_ends(self) -> list[str]:
        return []  # Each is a FAIL, which is there on purpose.

    def oddities(self) -> Iterator[str]:
        final = set(self.final)
        for state in self.states:
            if state not in final and (fault := self._certain_fault(state)):
                yield f"instruction {self._numbered(state)} is always stuck: {fault}"

    def _certain_fault(self, state: str) -> str | None:
        statement = self.statements[self._place[state]]
        return None if statement.mnemonic == "FAIL" else semantics.fault(statement, lambda _: 1, 0)


def _halting_places(names: list[str], labels: dict[str, int], halting: set[int]) -> set[int]:
    for name in names:
        if labels.get(name) not in halting:
            fitting = (label for label, place in labels.items() if place in halting)
            remedy = suggest(name, fitting, "Name the label of a HALT.")
            raise MachinesError(f"no run halts at the label {quote(name)}", remedy).at("reject")
    return {labels[name] for name in names}
