"""The inputs of a Turing machine."""

from collections.abc import Collection, Iterator, Sequence
from functools import partial
from random import Random

from ...models.eilenberg import Machine
from ...models.errors import MachinesError
from ...models.turing.machine import TuringMachine
from ...models.turing.notation import Layout, TapeNotation, Word
from ..spaces.pumping import Way, pumpings
from ..spaces.scale import Grower, Scale
from ..spaces.space import InputSpace
from ..spaces.words import WordSpace, lone_symbols, stretched
from .protocol import Inputs, LikelyInputs

_EXAMPLES_STRETCHED = 3


class TapeInputs(Inputs[TapeNotation]):
    def __init__(self, notation: TapeNotation) -> None:
        self._notation = notation
        self._gap = " " if notation.spaced else ""

    def is_restricted(self) -> bool:
        return self._notation.input is not None

    def symbols(self, machine: Machine) -> list[str]:
        return [*self._notation.alphabet[1:], *machine.symbols_in_inputs()]

    def sure_symbols(self, machine: Machine) -> list[str]:
        return [*machine.symbols_in_inputs(), *sorted(_unwritten_symbols(machine))]

    def word_pattern(self) -> str | None:
        return None if self._notation.spaced else self._notation.input

    def is_letter(self, symbol: str) -> bool:
        if self._notation.spaced and symbol.isspace():
            return False
        return symbol != self._notation.blank and self._can_write(symbol)

    def as_word(self, text: str) -> str | None:
        symbols = text.split() if self._notation.spaced else text
        if all(len(symbol) == 1 and self.is_letter(symbol) for symbol in symbols):
            return "".join(symbols)
        return None

    def from_word(self, word: str) -> str:
        return self._gap.join(word)

    def space(self, alike: Sequence[TapeNotation], symbols: Collection[str]) -> WordSpace:
        left_out = {notation.blank for notation in alike} | set(self._notation.separators)
        letters = sorted(symbol for symbol in set(symbols) - left_out if self._can_write(symbol))
        if self._notation.input is None:
            return WordSpace.over(letters, self._gap)
        return WordSpace.matching(self._notation.input, self._gap.join(letters))

    def rewritten(self, text: str, other: TapeNotation) -> str | None:
        try:
            layout = Layout.of(self._notation.adopt(other.parse(text), other))
        except MachinesError:
            return None
        if layout.head and not self._notation.input_style:
            return None
        if not all(self._can_write(symbol) for symbol in layout.symbols):
            return None
        return self._notation.show_input(layout)

    def likely(self, machine: Machine, examples: list[str]) -> LikelyInputs | None:
        if self.is_restricted():
            return None
        letters = self._likely_letters(machine, examples)
        marks = set(self.symbols(machine)) - set(letters)
        if not marks:
            return None
        return LikelyInputs(WordSpace.over(letters, self._gap), marks)

    def scale(self, machine: Machine, space: InputSpace, examples: list[str], own: list[str] | None) -> Scale:
        assert isinstance(space, WordSpace)
        first_words = [self._layout(text).words[0] for text in examples]
        longest_examples = sorted(first_words, key=len)[-_EXAMPLES_STRETCHED:]
        favoured = [] if self.is_restricted() else self._likely_letters(machine, examples)

        def size(text: str) -> int:
            return sum(len(word) for word in self._layout(text).words)

        def inputs(length: int, random: Random) -> list[str]:
            texts = space.of_length(length, random, favoured)
            for example in longest_examples:
                for word in _stretched_to(length, example):
                    text = self._notation.show(word)
                    if not self.is_restricted() or space.holds(text):
                        texts.append(text)
            return texts

        meant = space if self.is_restricted() else WordSpace.over(favoured, self._gap)
        searched = space
        if not self.is_restricted():
            letters = {*favoured, *_possible_letters(machine)}
            searched = WordSpace.over(sorted(filter(space.allows, letters)), self._gap)

        def grown(way: Way[str], length: int) -> str | None:
            text = self._gap.join(way(length))
            return text if not self.is_restricted() or space.allows(text) else None

        def growers(text: str) -> list[Grower]:
            return [partial(grown, way) for way in pumpings(text.split() if self._gap else text)]

        return Scale(
            "symbols",
            size,
            inputs,
            mutated=searched.mutated,
            conformed=lambda text: text if searched.allows(text) else None,
            growers=growers,
            is_meant=meant.allows,
        )

    def _can_write(self, symbol: str) -> bool:
        if self._notation.spaced:
            return True
        return len(symbol) == 1 and symbol not in self._notation.separators

    def _layout(self, text: str) -> Layout:
        return Layout.of(self._notation.parse(text))

    def _likely_letters(self, machine: Machine, examples: list[str]) -> list[str]:
        """The symbols of the examples, or else those that the machine never writes, or else all."""
        letters = {symbol for text in examples for symbol in self._layout(text).symbols}
        all_letters = set(self._notation.alphabet[1:])
        # The rules of a translated machine say nothing of its source's symbols.
        if not letters and not machine.spec.origin:
            assert isinstance(machine, TuringMachine)
            letters = all_letters - _written_symbols(machine)
        return sorted(letters or all_letters)


def _possible_letters(machine: Machine) -> set[str]:
    """Those that the machine never writes, and those that it looks for in its first step."""
    if machine.spec.origin:
        return set()
    assert isinstance(machine, TuringMachine)
    letters = _unwritten_symbols(machine)
    for state in machine.initial:
        for index in machine.outgoing[state]:
            letters.update(filter(machine.transitions[index].instruction[0].accepts, machine.alphabet))
    return letters - {machine.blank}


def _unwritten_symbols(machine: Machine) -> set[str]:
    """The rules of a translated machine say nothing of its source's symbols."""
    if machine.spec.origin:
        return set()
    assert isinstance(machine, TuringMachine)
    return set(machine.alphabet) - _written_symbols(machine) - {machine.blank}


def _written_symbols(machine: TuringMachine) -> set[str]:
    """To write back the symbol that was just read does not count."""
    return {
        operation.write
        for transition in machine.transitions
        for operation in transition.instruction
        if operation.write is not None and operation.symbols != (operation.write,)
    }


def _stretched_to(length: int, word: Word) -> Iterator[list[str]]:
    """The word with every symbol repeated, and then with its lone symbols left as they are."""
    for kept in (set[str](), lone_symbols(word)):
        repeated = len(word) - len(kept)
        if repeated == 0:
            continue
        times = (length - len(kept)) // repeated
        if times > 0:
            yield stretched(word, times, kept)
