"""The inputs of a Turing machine, decided from left to right.

A cell is first decided only as far as the `input` pattern needs: it gets all the letters that take the
pattern to the same stand.
"""

from collections import deque
from typing import NamedTuple, TypeAlias

from ....models.turing.machine import TuringMachine
from ....models.turing.notation import Layout, TapeNotation, Word
from ..hunt import Hunt
from ..pattern import Pattern, Stand

Letters: TypeAlias = tuple[str, ...]  # What a cell may hold, with the likeliest letter first.
FOREIGN = ""  # No symbol is empty, so this can stand for all those that the machine does not name.
NEXT_TAPE: Letters = ("\t",)


class Continuation(NamedTuple):
    letters: Letters
    stand: Stand
    is_odd: bool = False  # Inputs with blanks or foreign symbols are possible, but are not tested.


class Words:
    def __init__(self, machine: TuringMachine, notation: TapeNotation, hunt: Hunt) -> None:
        self._notation = notation
        self._hunt = hunt
        self._pattern = None if notation.input is None else Pattern(notation.input)
        self._gap = " " if notation.spaced else ""
        self._letters = self._likeliest_first(machine)
        self._continuations: dict[tuple[Stand, bool], list[Continuation]] = {}
        self.start: Stand = self._pattern.start if self._pattern else ()
        # Whether the pattern has inputs for further tapes.
        self.has_tabs = (
            "\t" in notation.separators and self._pattern is not None and "\t" in self._pattern.named
        )

    def _likeliest_first(self, machine: TuringMachine) -> list[str]:
        """A symbol that the machine writes may be only a mark, and no symbol of the inputs that are meant."""
        notation = self._notation
        letters = [*notation.alphabet[1:], *machine.symbols_in_inputs()]
        if self._pattern is None:
            letters = [letter for letter in letters if letter != notation.blank]
        elif not notation.spaced:
            letters += self._pattern.named
        if notation.closed_alphabet:
            letters = [letter for letter in letters if letter in notation.alphabet]
        left_out = {*notation.separators, "\n", "\r"}
        letters = [letter for letter in dict.fromkeys(letters) if letter not in left_out]
        written = {
            operation.write
            for transition in machine.transitions
            for operation in transition.instruction
            if operation.symbols != (operation.write,)
        }
        self._hunt.spend(len(machine.transitions) * machine.tapes / 4)
        return sorted(letters, key=lambda letter: letter in written)

    def are_all_inputs(self) -> bool:
        """Whether the continuations leave out no input that the notation allows."""
        notation = self._notation
        if notation.input_style or "\n" in notation.alphabet or "\r" in notation.alphabet:
            return False
        if self._pattern is None:
            return notation.tapes == 1
        return not notation.spaced and self._pattern.holds_only(self._letters)

    def symbols_at_start(self, tape: int) -> set[str]:
        """All that a tape can hold before the first step."""
        notation = self._notation
        anything = {FOREIGN, *notation.alphabet}
        if self._pattern is None or notation.input_style:
            return anything
        if tape > 0 and not self._pattern.may_hold("\t"):
            return {notation.blank}
        if notation.spaced or not self._pattern.holds_only([*self._letters, "\t"]):
            return anything
        return {notation.blank, *filter(self._pattern.may_hold, self._letters)}

    def may_end(self, stand: Stand) -> bool:
        return self._pattern is None or self._pattern.may_end(stand)

    def continuations(self, stand: Stand, starts_word: bool) -> list[Continuation]:
        if self._pattern is None:
            odd = Continuation((self._notation.blank, FOREIGN), stand, is_odd=True)
            return [Continuation(tuple(self._letters), stand), odd] if self._letters else [odd]
        if (stand, starts_word) not in self._continuations:
            self._hunt.spend(len(self._letters) * (1 + len(stand)))
            gap = "" if starts_word else self._gap
            groups: dict[Stand, list[str]] = {}
            for letter in self._letters:
                groups.setdefault(self._pattern.after(stand, gap + letter), []).append(letter)
            found = [Continuation(tuple(letters), after) for after, letters in groups.items()]
            if self.has_tabs:
                found.append(Continuation(NEXT_TAPE, self._pattern.after(stand, "\t")))
            self._continuations[stand, starts_word] = [each for each in found if each.stand]
        return self._continuations[stand, starts_word]

    def separates(self, letters: Letters) -> bool:
        return self.has_tabs and letters == NEXT_TAPE

    def with_ending(self, cells: list[Letters], stand: Stand) -> list[Letters] | None:
        """These cells, and as few more as the pattern asks for."""
        ending = self._shortest_ending(stand, starts_word=not cells or self.separates(cells[-1]))
        return None if ending is None else cells + ending

    def completed(self, beginning: list[Letters], stand: Stand) -> list[Word | Layout]:
        """Inputs that begin with these cells: one of the likeliest letters, and one of mixed ones."""
        cells = self.with_ending(beginning, stand)
        if cells is None:
            return []
        self._hunt.spend(50 + len(cells))
        if sum(1 for letters in cells if self.separates(letters)) >= self._notation.tapes:
            return []
        plain = [letters[0] for letters in cells]
        mixed = [letters[place % len(letters[:2])] for place, letters in enumerate(cells)]
        return [self._notation.parse(self._gap.join(symbols)) for symbols in (plain, mixed)]

    def _shortest_ending(self, stand: Stand, starts_word: bool) -> list[Letters] | None:
        seen = {stand}
        pending = deque([(stand, starts_word, list[Letters]())])
        while pending:
            stand, starts_word, ending = pending.popleft()
            if self.may_end(stand):
                return ending
            self._hunt.spend(3)
            for letters, after, _ in self.continuations(stand, starts_word):
                if after not in seen:
                    seen.add(after)
                    pending.append((after, self.separates(letters), [*ending, letters]))
        return None
