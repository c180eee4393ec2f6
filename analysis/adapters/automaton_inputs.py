"""The inputs of a finite or a pushdown automaton."""

from collections.abc import Collection, Sequence
from functools import partial
from random import Random

from ...models.eilenberg import Machine
from ..aiming.automata.notation import AutomatonNotation
from ..spaces.pumping import Way, pumpings
from ..spaces.scale import Grower, Scale
from ..spaces.space import InputSpace
from ..spaces.words import WordSpace
from .protocol import Inputs


class WordInputs(Inputs[AutomatonNotation]):
    def __init__(self, notation: AutomatonNotation) -> None:
        self._notation = notation

    def is_restricted(self) -> bool:
        return self._notation.input is not None

    def word_pattern(self) -> str | None:
        return self._notation.input

    def symbols(self, machine: Machine) -> list[str]:
        return [*self._notation.alphabet, *machine.symbols_in_inputs()]

    def space(self, alike: Sequence[AutomatonNotation], symbols: Collection[str]) -> WordSpace:
        letters = sorted(symbol for symbol in set(symbols) if len(symbol) == 1)
        if self._notation.input is None:
            return WordSpace.over(letters, "")
        return WordSpace.matching(self._notation.input, "".join(letters))

    def scale(self, machine: Machine, space: InputSpace, examples: list[str], own: list[str] | None) -> Scale:
        assert isinstance(space, WordSpace)

        def inputs(length: int, random: Random) -> list[str]:
            return space.of_length(length, random)

        def conformed(text: str) -> str | None:
            return text if space.allows(text) else None

        def grown(way: Way[str], length: int) -> str | None:
            return conformed("".join(way(length)))

        def growers(text: str) -> list[Grower]:
            return [partial(grown, way) for way in pumpings(text)]

        return Scale(
            "symbols",
            len,
            inputs,
            mutated=space.mutated,
            conformed=conformed,
            growers=growers,
            is_meant=space.allows,
        )
