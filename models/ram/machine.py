"""A RAM as an Eilenberg machine: a state before each statement, and a final one after each HALT.

`semantics` says what a step does.
"""

from collections.abc import Iterator
from functools import cached_property

from ..eilenberg import Machine, Transition
from ..errors import MachinesError, SpecPath, quote, suggest
from ..names import Names
from ..remarks import about_state
from ..schema import as_list
from . import semantics
from .costs import RamCosts
from .notation import NumberNotation, Numbers
from .program import Program, Statement, lines_with_statements, read_program
from .semantics import Instruction, Store
from .spec import RamSpec


class RamMachine(Machine):
    data_name = "registers | input | output"
    spec: RamSpec
    transitions: tuple[Transition[Instruction], ...]

    def __init__(self, spec: RamSpec) -> None:
        program = read_program(spec.program)
        self.statements = program.statements
        # A place is the index of a statement, or the number of statements for the end of the program.
        self._label_at = {place: label for label, place in program.labels.items()}
        names = Names(program.labels)
        self.places = self._name_places(names)
        halted = self._name_halts(names)
        self._place_of_halt = {state: place for place, state in halted.items()}
        transitions = self._transitions(program, halted)

        end_state = self.places[-1]
        final = list(halted.values())
        if not self.statements or any(transition.target == end_state for transition in transitions):
            final.append(end_state)
        super().__init__(
            spec,
            NumberNotation(model="ram", input=spec.input),
            initial=self.places[:1],
            final=final,
            reject=self._rejecting_states(as_list(spec.reject), program.labels, final),
            transitions=transitions,
        )

    def _name_places(self, names: Names) -> list[str]:
        """The state before each statement, and then the one past the end."""
        end = len(self.statements)
        # No label holds a #, so these names are free.
        states = [f"#{number}" for number in range(1, end + 1)]
        for place, label in self._label_at.items():
            if place < end:
                states[place] = label
        states.append(self._label_at.get(end) or names.fresh("end"))
        return states

    def _name_halts(self, names: Names) -> dict[int, str]:
        """For the place of each HALT, the final state that it leads to."""
        return {
            place: names.fresh(f"{self.places[place]}/halted")
            for place, statement in enumerate(self.statements)
            if statement.mnemonic == "HALT"
        }

    def _transitions(self, program: Program, halted: dict[int, str]) -> list[Transition[Instruction]]:
        transitions: list[Transition[Instruction]] = []
        places = self.places
        going_on: dict[Statement, Instruction] = {}  # Equal statements share one.
        for place, statement in enumerate(self.statements):
            source = places[place]
            mnemonic = statement.mnemonic
            if statement.label:
                target = places[program.labels[statement.label]]
                transitions.append(Transition(source, Instruction(statement, jumps=True), target))
            if mnemonic in ("JUMP", "FAIL"):
                continue
            instruction = going_on.get(statement) or going_on.setdefault(statement, Instruction(statement))
            target = halted[place] if mnemonic == "HALT" else places[place + 1]
            transitions.append(Transition(source, instruction, target))
        return transitions

    @cached_property
    def _place(self) -> dict[str, int]:
        return {state: place for place, state in enumerate(self.places)}

    def _reported_place(self, state: str) -> int:
        """The place whose label a report shows for a state."""
        end = len(self.statements)
        if state == self.places[end]:
            return end if end in self._label_at else end - 1
        if state in self._place_of_halt:
            return self._place_of_halt[state]
        return self._place[state]

    def _rejecting_states(self, reject: list[str], labels: dict[str, int], final: list[str]) -> list[str]:
        """The spec names a rejecting state by any label of its place."""
        halting_places = {self._reported_place(state) for state in final}
        for label in reject:
            if labels.get(label) not in halting_places:
                halting_labels = [each for each, place in labels.items() if place in halting_places]
                remedy = suggest(label, halting_labels, "Name the label of a HALT.")
                raise MachinesError(f"no run halts at the label {quote(label)}", remedy).at("reject")
        rejecting_places = {labels[label] for label in reject}
        return [state for state in final if self._reported_place(state) in rejecting_places]

    def start(self, value: Numbers) -> Store:
        return Store({}, tuple(value))

    def apply(self, instruction: Instruction, data: Store) -> list[Store]:
        return semantics.apply(instruction, data)

    def output(self, data: Store) -> Numbers:
        return data.output

    def costs(self, value: Numbers) -> RamCosts:
        return RamCosts(set[int]())

    def name_of(self, state: str) -> str | None:
        return self._label_at.get(self._reported_place(state))

    def label(self, index: int) -> str:
        return self._numbered(self.transitions[index].source)

    def paths_of_transitions(self) -> list[SpecPath]:
        paths = self.paths_of_states()
        return [paths[transition.source] for transition in self.transitions]

    def paths_of_states(self) -> dict[str, SpecPath]:
        indices = lines_with_statements(self.spec.program)
        return {state: ("program", index) for state, index in zip(self.places, indices, strict=False)}

    def _statement(self, state: str) -> Statement:
        return self.statements[self._place[state]]

    def _numbered(self, state: str) -> str:
        """Such as `#3 LOAD =1`."""
        return f"#{self._place[state] + 1} {self._statement(state)}"

    def describe(self, instruction: Instruction, data: Store | None = None) -> str:
        return str(instruction.statement)

    def why_stuck(self, state: str, data: Store) -> str:
        fault = semantics.fault(self._statement(state), data.contents, data.incoming)
        return f"{fault}, at instruction {self._numbered(state)}"

    def _states_that_may_choose(self) -> list[str]:
        return [self.places[place] for place, each in enumerate(self.statements) if each.mnemonic == "GUESS"]

    def choice_in(self, state: str) -> str | None:
        leaving = [self.transitions[index] for index in self.outgoing[state]]
        guessed = {each.target for each in leaving if each.instruction.statement.mnemonic == "GUESS"}
        if len(guessed) > 1:
            return f"instruction {self._numbered(state)} may jump or go on"
        return None

    def dead_ends(self) -> list[str]:
        return []  # Each is a FAIL, which is there on purpose.

    def oddities(self) -> Iterator[str]:
        final = set(self.final)
        for state in self.states:
            if state in final:
                continue
            if fault := self._certain_fault(state):
                yield about_state(state, f"instruction {self._numbered(state)} is always stuck: {fault}")

    def _certain_fault(self, state: str) -> str | None:
        statement = self._statement(state)
        if statement.mnemonic == "FAIL":
            return None
        # With 1 in every register and input left to read, only the statement itself can be at fault.
        return semantics.fault(statement, lambda _: 1, incoming=0)
