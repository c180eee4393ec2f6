"""A finite automaton as an Eilenberg machine whose data is a place in its input."""

from functools import cached_property
from itertools import combinations

from ..automata.machine import AutomatonMachine, shared_start
from ..automata.nfa import Nfa, nfa_of
from ..eilenberg import Transition
from ..errors import MachinesError, quote
from ..schema import as_list
from ..spec import check_states
from . import semantics
from .costs import FiniteCosts
from .notation import FiniteNotation
from .semantics import Place, Words
from .spec import FiniteSpec


class FiniteMachine(AutomatonMachine):
    data_name = "input, with the [next] symbol"
    transitions: tuple[Transition[Words], ...]

    def __init__(self, spec: FiniteSpec) -> None:
        if spec.initial is None or spec.final is None or spec.transitions is None:
            raise MachinesError("a key is missing", 'Give "initial", "final" and "transitions".')
        check_states(spec.initial, spec.final, None)
        transitions = [Transition(each.source, each.words, each.to, each.name) for each in spec.transitions]
        symbols = "".join(word for each in transitions for word in each.instruction)
        self.alphabet = list(dict.fromkeys([*symbols, *spec.alphabet]))
        super().__init__(
            spec,
            FiniteNotation(model="finite", alphabet=self.alphabet, input=spec.input),
            initial=as_list(spec.initial),
            final=as_list(spec.final),
            reject=[],
            transitions=transitions,
        )

    def nfa(self) -> Nfa:
        """Its state number i is `self.states[i]`. The states after those lie inside words."""
        return self._nfa

    @cached_property
    def _nfa(self) -> Nfa:
        arrows = ((each.source, word, each.target) for each in self.transitions for word in each.instruction)
        return nfa_of(arrows, self.initial, self.final, states=self.states, alphabet=self.alphabet)

    def start(self, value: str) -> Place:
        return semantics.start(value)

    def apply(self, instruction: Words, data: Place) -> list[Place]:
        return semantics.apply(instruction, data)

    def is_result(self, state: str, data: Place) -> bool:
        return data.is_at_end and super().is_result(state, data)

    def costs(self, value: str) -> FiniteCosts:
        return FiniteCosts()

    def describe(self, instruction: Words, data: Place | None = None) -> str:
        return ", ".join(word or "ε" for word in instruction)

    def choice_in(self, state: str) -> str | None:
        """An empty move counts as a choice, as it does in every book."""
        reads = [
            (word, index) for index in self.outgoing[state] for word in self.transitions[index].instruction
        ]
        for word, index in reads:
            if not word:
                return f"the transition {quote(self.label(index))} is an empty move"
        for (word, first), (other, second) in combinations(reads, 2):
            is_repeated = word == other and self.transitions[first].target == self.transitions[second].target
            if not is_repeated and (text := shared_start([word], [other])):
                return f"{quote(self.label(first))} and {quote(self.label(second))} both read {quote(text)}"
        return None

    def why_stuck(self, state: str, data: Place) -> str:
        if data.is_at_end:
            return f"the input ends in {quote(state)}, which is not a final state"
        return f"no transition from {quote(state)} reads {quote(data.word[data.read])}"
