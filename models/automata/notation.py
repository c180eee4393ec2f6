"""The input of an automaton is a word in which every character is one symbol. Its output is empty."""

from collections.abc import Sequence

from ..errors import located
from ..notation import check_one_line, one_input_only
from ..schema import Strict
from .keys import Symbol
from .word_patterns import parse_word_pattern


class WordNotation(Strict):
    alphabet: list[Symbol] = []
    input: str | None = None

    def check(self) -> None:
        if self.input is not None:
            with located("input"):
                parse_word_pattern(self.input)

    def parse(self, text: str, names: list[str] | None = None) -> str:
        check_one_line(text, self.alphabet)
        return text

    def parse_output(self, text: str, names: list[str] | None = None) -> str:
        return text

    def show(self, word: str, names: Sequence[str] = (), memory: int = 0) -> str:
        return word

    def show_input(self, word: str) -> str:
        return word

    def is_input(self, line: str) -> bool:
        return True

    def has_outer_space(self, line: str) -> bool:
        return line != line.strip(" \t")

    def join_inputs(self, texts: Sequence[str]) -> str:
        raise one_input_only()
