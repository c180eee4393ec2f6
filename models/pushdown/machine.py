"""A pushdown automaton as an Eilenberg machine whose data is a place in its input, and a stack."""

from collections.abc import Iterator

from ..automata.machine import AutomatonMachine
from ..automata.slips import label_slips
from ..eilenberg import Transition
from ..errors import quote
from ..remarks import about_place, about_transition
from ..schema import as_list
from ..spec import check_states
from . import semantics
from .choices import Rule, rivals
from .costs import PushdownCosts
from .notation import PushdownNotation
from .semantics import Move, Store
from .slips import stack_slips
from .spec import Acceptance, PushdownSpec


class PushdownMachine(AutomatonMachine):
    data_name = "input, with the [next] symbol, and the stack from its top"
    spec: PushdownSpec
    transitions: tuple[Transition[Move], ...]

    def __init__(self, spec: PushdownSpec) -> None:
        check_states(spec.initial, spec.final, None)
        self.stack = spec.stack
        self.accept: Acceptance = spec.accept
        transitions = [
            Transition(each.source, Move(each.words, each.pop or "", each.push or ""), each.to, each.name)
            for each in spec.transitions
        ]
        symbols = "".join(word for each in transitions for word in each.instruction.words)
        self.alphabet = list(dict.fromkeys([*symbols, *spec.alphabet]))
        super().__init__(
            spec,
            PushdownNotation(model="pushdown", alphabet=self.alphabet, input=spec.input),
            initial=as_list(spec.initial),
            final=as_list(spec.final),
            reject=[],
            transitions=transitions,
        )

    def start(self, value: str) -> Store:
        return semantics.start(value, self.stack)

    def apply(self, instruction: Move, data: Store) -> list[Store]:
        return semantics.apply(instruction, data)

    def is_result(self, state: str, data: Store) -> bool:
        if self.accept == "empty-stack":
            return data.place.is_at_end and not data.stack
        return data.place.is_at_end and super().is_result(state, data)

    def costs(self, value: str) -> PushdownCosts:
        return PushdownCosts(len(self.stack))

    def describe(self, instruction: Move, data: Store | None = None) -> str:
        words = " | ".join(word or "ε" for word in instruction.words)
        return f"{words}, {instruction.pop or 'ε'} → {instruction.push or 'ε'}"

    def choice_in(self, state: str) -> str | None:
        places: dict[Rule, int] = {}  # A rule that is repeated is no choice.
        for index in self.outgoing[state]:
            transition = self.transitions[index]
            words, pop, push = transition.instruction
            for word in words:
                places.setdefault(Rule(pop, word, push, transition.target), index)
        pair = rivals(places)
        if pair is None:
            return None
        first, second = sorted(places[rule] for rule in pair)
        if first == second:
            return f"{quote(self.label(first))} can read both {quote(pair[0].word)} and {quote(pair[1].word)}"
        return f"{quote(self.label(first))} and {quote(self.label(second))} can both apply"

    def slips(self) -> Iterator[str]:
        if self.accept == "final-state" and not self.final:
            yield about_place(
                ("final",),
                "it accepts by final state, and has none. To accept by empty stack, "
                'give "accept": "empty-stack", or --assume empty-stack',
            )
        declared = self._meant_symbols(self.spec.alphabet)
        moves = [transition.instruction for transition in self.transitions]
        in_labels = label_slips([move.words for move in moves], declared)
        for index, fault in (*in_labels, *stack_slips(moves, self.stack, declared)):
            yield about_transition(index, f"the transition {quote(self.label(index))} {fault}")

    def oddities(self) -> Iterator[str]:
        if self.accept == "empty-stack" and self.final:
            yield about_place(("final",), "it accepts by empty stack, so its final states make no difference")

    def why_stuck(self, state: str, data: Store) -> str:
        stack = f"the stack {quote(data.stack)}" if data.stack else "an empty stack"
        if not data.place.is_at_end:
            symbol = data.place.word[data.place.read]
            return f"no transition from {quote(state)} reads {quote(symbol)} with {stack}"
        if self.accept == "empty-stack":
            return f"the input ends in {quote(state)} with {stack}, which is not empty"
        return f"the input ends in {quote(state)}, which is not a final state, with {stack}"
