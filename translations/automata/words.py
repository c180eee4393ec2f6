"""What the encodings of an automaton's input have in common."""

from collections.abc import Collection, Sequence
from itertools import chain, count

from ...models.automata.keys import Symbol
from ...models.automata.machine import AutomatonMachine
from ...models.notation import Value
from ..declaration import Stage

_FIRST_SPARE = ord("一")  # Many thousands of printable characters follow it.


class WordStage(Stage):
    """A symbol that is not in `alphabet` is written as `other`, which no transition reads."""

    alphabet: list[Symbol]
    other: Symbol

    def within_alphabet(self, word: str) -> str:
        foreign = set(word).difference(self.alphabet)
        return word.translate({ord(symbol): self.other for symbol in foreign})

    def decode(self, value: Value, /) -> str:
        return ""


def input_alphabet(machine: AutomatonMachine, symbols: Sequence[str]) -> list[str]:
    return list(dict.fromkeys([*machine.alphabet, *symbols]))


def spare_symbol(preferred: str, taken: Collection[str]) -> str:
    """The first of the preferred symbols that is free, or else any free one."""
    candidates = chain(preferred, map(chr, count(_FIRST_SPARE)))
    return next(symbol for symbol in candidates if symbol not in taken)
