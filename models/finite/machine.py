"""A finite automaton as an Eilenberg machine whose data is a place in its input."""

from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

from ..automata.machine import AutomatonMachine
from ..automata.nfa import Nfa, nfa_of
from ..automata.slips import label_slips, regex_slips
from ..eilenberg import Transition
from ..errors import MachinesError, SpecPath, located, quote
from ..remarks import about_place, about_transition
from ..schema import as_list
from ..spec import check_states
from . import semantics
from .costs import FiniteCosts
from .from_regex import Parts, parts_of_regex
from .notation import FiniteNotation
from .semantics import Place, Words
from .spec import FiniteSpec


class FiniteMachine(AutomatonMachine):
    data_name = "input, with the [next] symbol"
    spec: FiniteSpec
    transitions: tuple[Transition[Words], ...]

    def __init__(self, spec: FiniteSpec) -> None:
        parts = _parts(spec)
        self.alphabet = list(dict.fromkeys([*parts.symbols, *spec.alphabet]))
        super().__init__(
            spec,
            FiniteNotation(model="finite", alphabet=self.alphabet, input=spec.input),
            initial=parts.initial,
            final=parts.final,
            reject=[],
            transitions=parts.transitions,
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
        reads: dict[tuple[str, str], int] = {}  # To read the same word into the same state is no choice.
        for index in self.outgoing[state]:
            transition = self.transitions[index]
            for word in transition.instruction:
                if not word:
                    return f"the transition {quote(self.label(index))} is an empty move"
                reads.setdefault((word, transition.target), index)
        # In alphabetical order, a word that starts any other also starts the next one.
        for earlier, later in pairwise(sorted(reads)):
            (start, _), (word, _) = earlier, later
            if word.startswith(start):
                return self._choice(reads[earlier], start, reads[later], word)
        return None

    def _choice(self, first: int, start: str, second: int, word: str) -> str:
        one, other = quote(self.label(first)), quote(self.label(second))
        if start == word:
            return f"{one} and {other} both read {quote(word)}"
        if first == second:
            return f"{one} reads both {quote(word)} and its start {quote(start)}"
        return f"{other} reads {quote(word)}, and {one} reads its start {quote(start)}"

    def paths_of_transitions(self) -> list[SpecPath]:
        if self.spec.regex is None:
            return super().paths_of_transitions()
        return [("regex",)] * len(self.transitions)

    def slips(self) -> Iterator[str]:
        declared = self._meant_symbols(self.spec.alphabet)
        if self.spec.regex is not None:
            for slip in regex_slips(self.spec.regex, self.alphabet, declared):
                yield about_place(("regex",), slip)
            return
        for index, fault in label_slips([each.instruction for each in self.transitions], declared):
            yield about_transition(index, f"the transition {quote(self.label(index))} {fault}")

    def oddities(self) -> Iterator[str]:
        if self._final_states.isdisjoint(self.reachable()):
            yield "it accepts no word at all"

    def why_stuck(self, state: str, data: Place) -> str:
        if data.is_at_end:
            return f"the input ends in {quote(state)}, which is not a final state"
        return f"no transition from {quote(state)} reads {quote(data.word[data.read])}"


def _parts(spec: FiniteSpec) -> Parts:
    keys = {"initial": spec.initial, "final": spec.final, "transitions": spec.transitions}
    if spec.regex is not None:
        for key, value in keys.items():
            if value is not None:
                remedy = f'The automaton is made from the expression. Remove "{key}", or else "regex".'
                raise MachinesError(f'"{key}" cannot stand beside "regex"', remedy).at(key)
        with located("regex"):
            return parts_of_regex(spec.regex, spec.alphabet)
    if spec.initial is None or spec.final is None or spec.transitions is None:
        missing = next(key for key, value in keys.items() if value is None)
        remedy = 'A finite automaton has "initial", "final" and "transitions", or else "regex".'
        raise MachinesError(f'the key "{missing}" is missing', remedy)
    check_states(spec.initial, spec.final, None)
    transitions = [Transition(each.source, each.words, each.to, each.name) for each in spec.transitions]
    symbols = "".join(word for each in transitions for word in each.instruction)
    return Parts(as_list(spec.initial), as_list(spec.final), transitions, list(dict.fromkeys(symbols)))
