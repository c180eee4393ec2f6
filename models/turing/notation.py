"""How words are written: side by side if every symbol is one character, and with spaces otherwise."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from string import ascii_uppercase, digits
from typing import Literal, TypeAlias

from pydantic import Field

from ..automata.word_patterns import parse_word_pattern
from ..errors import MachinesError, count, listing, located, quote
from ..notation import Outgoing, StartConfiguration, check_one_line, head_placed_twice
from ..schema import Name, Strict
from .spec import LeftEnd

# A str serves for a word of one-character symbols, at a byte for each cell.
Word: TypeAlias = Sequence[str]
# The blanks between the input and the head take memory, and a translation spells out each of them.
FARTHEST_HEAD = 100_000


@dataclass(frozen=True)
class Layout:
    """An input that is more than one word under the head of tape 1."""

    words: tuple[Word, ...]  # For the first tapes.
    head: int = 0  # Where the first head starts, perhaps outside its word, whose first symbol is at 0.

    @staticmethod
    def of(value: "Word | Layout", tapes: int = 1) -> "Layout":
        """With a word for each of at least so many tapes."""
        layout = value if isinstance(value, Layout) else Layout((value,))
        empty_words = ("",) * (tapes - len(layout.words))
        return Layout(layout.words + empty_words, layout.head)

    @property
    def symbols(self) -> list[str]:
        return list(dict.fromkeys(chain.from_iterable(self.words)))


class TapeNotation(Strict):
    model: Literal["turing"]
    alphabet: list[Name] = Field(min_length=1, description="The blank first.")
    input: str | None = None
    tapes: int = Field(default=1, ge=1)
    input_style: Literal["morphett"] | None = None
    closed_alphabet: bool = False
    left_end: LeftEnd | None = None

    @property
    def blank(self) -> str:
        return self.alphabet[0]

    @cached_property
    def spaced(self) -> bool:
        return any(len(symbol) > 1 for symbol in self.alphabet)

    @cached_property
    def separators(self) -> str:
        """The characters of an input that are no symbols."""
        separators = ""
        if self.tapes > 1 and "\t" not in self.alphabet:
            separators += "\t"
        if self.input_style == "morphett":
            separators += " *"
        return separators

    def check(self) -> None:
        if self.spaced:
            self._check_no_symbol_holds_a_space()
        if self.input_style == "morphett":
            self._check_morphett_style()
        if self.input is not None:
            with located("input"):
                parse_word_pattern(self.input)

    def _check_no_symbol_holds_a_space(self) -> None:
        for symbol in self.alphabet:
            if symbol.split() != [symbol]:
                raise MachinesError(
                    f"the symbol {quote(symbol)} holds white space, which separates the symbols of a word "
                    "when some have several characters",
                    "Rename it, or give every symbol one character.",
                )

    def _check_morphett_style(self) -> None:
        other_than_blank = self.alphabet[1:]
        if self.spaced or "*" in self.alphabet or " " in other_than_blank:
            raise MachinesError(
                "Morphett's style needs symbols of one character, and takes * and the space for itself",
                'Rename those symbols, or remove "input_style".',
            ).at("input_style")

    def parse(self, text: str, names: list[str] | None = None) -> Word | Layout:
        """An input. A tab separates the inputs of several tapes."""
        texts = self._text_of_each_tape(text)
        head = 0
        if self.input_style == "morphett":  # A star stands before the head, and a space is the blank.
            head = max(0, texts[0].find("*"))
            texts[0] = texts[0].replace("*", "").replace(" ", self.blank)
        words = tuple(map(self.parse_word, texts))
        return self._checked(Layout(words, head))

    def _text_of_each_tape(self, text: str) -> list[str]:
        return text.split("\t") if "\t" in self.separators else [text]

    def check_head(self, head: int) -> None:
        if head < 0 and self.left_end is not None:
            raise MachinesError(
                f"the head cannot start on cell {head}, since the tape begins at cell 0",
                "Give --head 0 or more. Only a two-way tape has cells before its input.",
            )

    def parse_at(self, text: str, head: int) -> Word | Layout:
        if self.input_style == "morphett" and "*" in self._text_of_each_tape(text)[0]:
            raise head_placed_twice("the *")
        words = Layout.of(self.parse(text)).words
        if not -FARTHEST_HEAD <= head <= len(words[0]) + FARTHEST_HEAD:
            raise MachinesError(
                f"the head would start more than {FARTHEST_HEAD:,} cells away from the input",
                "Give a --head that is nearer, or write the blanks between them into the input.",
            )
        return self._checked(Layout(words, head))

    def start_configuration(self, text: str, outgoing: Outgoing) -> StartConfiguration | None:
        return None

    def check_translated_input(self, text: str, states: Collection[str | None]) -> None:
        """A translation does not record that its source was busy-beaver text, but its symbols show it."""
        if self.alphabet != list(digits[: len(self.alphabet)]):
            return
        for letter in ascii_uppercase:
            if letter in text and letter in states:
                raise MachinesError(
                    f"{quote(letter)} is no symbol but a state, and a translation has its start built in",
                    f"Translate the source with --start {letter}, and place the head with --head.",
                )

    def parse_output(self, text: str, names: list[str] | None = None) -> Word:
        return self.parse_word(text)

    def is_input(self, line: str) -> bool:
        return True

    def has_outer_space(self, line: str) -> bool:
        if self.spaced:
            return False
        space_is_blank = self.blank == " " or self.input_style == "morphett"
        for text in self._text_of_each_tape(line):
            if space_is_blank:  # Blanks follow the input anyway.
                text = text.rstrip(" ")
            if text != text.strip(" \t"):
                return True
        return False

    def join_inputs(self, texts: Sequence[str]) -> str:
        self.check_tapes(len(texts))
        if "\t" in self.alphabet:
            cause = "a tab separates the inputs of several tapes, and here it is a symbol"
            raise MachinesError(cause, "Rename that symbol.")
        return "\t".join(texts)

    def adopt(self, value: Word | Layout, other: "TapeNotation") -> Word | Layout:
        """Another machine's input, with this blank for that one."""
        layout = Layout.of(value)
        if other.blank != self.blank:
            words: list[Word] = []
            for word in layout.words:
                words.append([self.blank if symbol == other.blank else symbol for symbol in word])
            layout = Layout(tuple(words), layout.head)
        return self._checked(layout)

    def _checked(self, layout: Layout) -> Word | Layout:
        """The input as a plain word, if it is no more than that."""
        self.check_tapes(len(layout.words))
        self.check_head(layout.head)
        if self.closed_alphabet:
            self._check_in_alphabet(layout.symbols)
        if len(layout.words) == 1 and layout.head == 0:
            return layout.words[0]
        return layout

    def _check_in_alphabet(self, symbols: list[str]) -> None:
        for symbol in symbols:
            if symbol not in self.alphabet:
                raise MachinesError(
                    f"the symbol {quote(symbol)} is not in the closed alphabet: {listing(self.alphabet)}",
                    "The machine's variables were expanded for those symbols. Read its file with --symbols.",
                )

    def check_tapes(self, inputs: int) -> None:
        if inputs > self.tapes:
            cause = f"there are inputs for {inputs} tapes, and the machine has {count(self.tapes, 'tape')}"
            raise MachinesError(cause, "Give at most one input for each tape.")

    def parse_word(self, text: str) -> Word:
        if self.spaced:
            return text.split()
        check_one_line(text, self.alphabet)
        return text

    def show(self, word: Word, names: Sequence[str] = (), memory: int = 0) -> str:
        if self.spaced:
            return " ".join(word)
        return word if isinstance(word, str) else "".join(word)

    def show_input(self, value: Word | Layout) -> str:
        """A star stands before a head that is not on cell 0. Blanks lead up to one outside the word."""
        layout = Layout.of(value)
        first, *others = layout.words
        if layout.head != 0:
            before = [self.blank] * -layout.head
            after = [self.blank] * (layout.head - len(first))
            first = [*before, *first, *after]
            first.insert(max(0, layout.head), "*")
        return "\t".join(map(self.show, (first, *others)))

    def show_at(self, value: Word | Layout) -> tuple[str, int | None]:
        layout = Layout.of(value)
        # No star can stand before cell 0: the blanks after it would count as input.
        if layout.head == 0 or (layout.head > 0 and self.input_style == "morphett"):
            return self.show_input(layout), None
        return self.show_input(Layout(layout.words)), layout.head


def strip_blanks(word: Word, blank: str) -> Word:
    if isinstance(word, str):
        return word.strip(blank) if len(blank) == 1 else word
    start = next((index for index, symbol in enumerate(word) if symbol != blank), len(word))
    end = len(word)
    while end > start and word[end - 1] == blank:
        end -= 1
    return word[start:end]
