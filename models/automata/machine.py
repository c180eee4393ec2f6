"""What finite and pushdown automata have in common as Eilenberg machines."""

from collections.abc import Iterable
from functools import cached_property

from ..eilenberg import Data, Machine
from ..errors import quote
from .word_patterns import parse_word_pattern


class AutomatonMachine(Machine):
    """It reads a word, and only accepts or rejects it."""

    results_end_paths = False
    has_output = False
    alphabet: list[str]  # The symbols of its inputs.

    def output(self, data: Data) -> str:
        return ""

    @cached_property
    def nondeterminism(self) -> str | None:
        """A final state is no result while there is input left, so transitions may leave it."""
        if len(self.initial) > 1:
            return f"it has {len(self.initial)} initial states"
        for state in self.states:
            if choice := self.choice_in(state):
                return f"in state {quote(state)}, {choice}"
        return None

    def dead_ends(self) -> list[str]:
        """An automaton rejects by getting stuck, so such a state is no mistake."""
        return []

    def _meant_symbols(self, alphabet: Iterable[str]) -> set[str]:
        """The signs that are no slips, since the spec lists them or an accepted example has them."""
        meant = set(alphabet)
        for example in self.spec.examples:
            if example.accepted:
                meant.update(example.input)
        return meant

    def symbols_in_inputs(self, inputs: Iterable[str] = ()) -> list[str]:
        if self.spec.origin is not None:  # Its inputs are those of its source.
            return []
        texts = [example.input for example in self.spec.examples]
        if self.notation.input is not None:
            texts.append(parse_word_pattern(self.notation.input).named)
        texts += [self.spec.default_input or "", *inputs]
        return list(dict.fromkeys("".join(texts)))
