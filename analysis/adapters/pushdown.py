"""What this layer knows of pushdown automata."""

from collections.abc import Hashable, Iterator

from ...models.errors import listing
from ...models.pushdown.machine import PushdownMachine
from ...models.pushdown.semantics import Store
from ...models.remarks import about_transition
from ...models.tree.trees import Numbering
from ..aiming.automata.grammar import Grammar
from ..aiming.automata.steps import Graph, Program
from ..aiming.hunt import Hunt, OutOfEffort, connected
from .automaton import AutomatonAdapter

_EFFORT_FOR_WARNINGS = 200_000
_SYMBOLS_FOR_A_REGISTER = 16  # So many of the stack take as long to compare as one register does.


class PushdownAdapter(AutomatonAdapter[PushdownMachine]):
    def program(self, machine: PushdownMachine) -> Program:
        moves = [transition.instruction for transition in machine.transitions]
        return Program(machine, moves, machine.stack, not self.uses_final_states(machine))

    def uses_final_states(self, machine: PushdownMachine) -> bool:
        return machine.accept == "final-state"

    def warnings(self, machine: PushdownMachine) -> Iterator[str]:
        """Nothing is said if the automaton is too large to tell at once."""
        try:
            grammar = Grammar(Graph(self.program(machine), None), Hunt((), [], _EFFORT_FOR_WARNINGS, None))
        except OutOfEffort:
            return
        lacks_a_final_state = self.uses_final_states(machine) and not machine.final
        if grammar.is_empty and not lacks_a_final_state:
            yield "it accepts no word at all"
        # A transition from an unreachable state has a warning already.
        blocked = connected(machine, range(len(machine.transitions))) - grammar.possible_transitions()
        if blocked:
            labels = listing(machine.label(index) for index in sorted(blocked))
            text = f"the stack never lets a run take these transitions: {labels}"
            yield about_transition(min(blocked), text)

    def facts(self, machine: PushdownMachine) -> dict[str, object]:
        moves = (transition.instruction for transition in machine.transitions)
        symbols = machine.stack + "".join(move.pop + move.push for move in moves)
        stack = {"stack": machine.stack, "stack_symbols": list(dict.fromkeys(symbols))}
        return {**super().facts(machine), "accept": machine.accept, **stack}

    def conventions(self, machine: PushdownMachine) -> dict[str, str | None]:
        return {"accept": machine.accept}

    def unread(self, data: Store) -> str:
        return data.place.word[data.place.read :]

    def data_key(self, machine: PushdownMachine, state: str, data: Store, numbering: Numbering) -> Hashable:
        return len(self.unread(data)), data.stack

    def data_size(self, data: Store) -> int:
        return super().data_size(data) + len(data.stack) // _SYMBOLS_FOR_A_REGISTER
