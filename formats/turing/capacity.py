"""What a format can hold, and which symbols stand in for those that it cannot."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, count
from string import ascii_letters, digits

from ...models.eilenberg import Machine
from ...models.errors import MachinesError
from ...models.turing.machine import TuringMachine
from ...models.turing.spec import LeftEnd

_END_MARKS = "|^@"


@dataclass(frozen=True)
class Capacity:
    title: str
    blank: str | None = None  # None if a file names its own.
    reserved: str = ""  # The characters that cannot be symbols.
    only_symbols: str = ""  # All the symbols, if there are few.
    most_tapes: int | None = 1
    has_stay: bool = True
    has_choice: bool = False
    left_end: LeftEnd | None = None  # A kind of one-way tape that it has beside the two-way one.
    shows_output_from_head: bool = False

    def checked(self, machine: Machine) -> TuringMachine:
        """Refuse a machine that no rewriting would bring into the format."""
        assert isinstance(machine, TuringMachine), "other models are refused before a writer is called"
        if self.most_tapes is not None and machine.tapes > self.most_tapes:
            most = "one tape" if self.most_tapes == 1 else f"at most {self.most_tapes} tapes"
            raise MachinesError(
                f"{self.title} has {most}, and this machine has {machine.tapes}",
                "Translate it first: machines translate tm2single SPEC | machines convert - --to FORMAT",
            )
        if not self.has_choice and not machine.deterministic:
            raise MachinesError(
                f"{self.title} cannot search, and this machine is nondeterministic: {machine.nondeterminism}",
                "Convert it with --to jflap, which can.",
            )
        return machine

    def symbols_for(self, alphabet: list[str]) -> dict[str, str]:
        """What each symbol of an alphabet is in the format. The blank comes first in both."""
        if self.only_symbols and len(alphabet) > len(self.only_symbols):
            raise MachinesError(
                f"{self.title} has at most {len(self.only_symbols)} symbols, and this has {len(alphabet)}",
                "Convert it to another format, or use fewer symbols.",
            )
        new: dict[str, str] = {}
        if self.blank:
            new[alphabet[0]] = self.blank
        others = [symbol for symbol in alphabet if symbol not in new]
        kept = {symbol for symbol in others if self._can_keep(symbol, len(alphabet))}
        taken = {*kept, self.blank}
        spare = self._spare_symbols()
        for symbol in others:
            if symbol in kept:
                new[symbol] = symbol
                continue
            # A long symbol is best replaced by its first character.
            candidates = spare if self.only_symbols else chain(symbol[:1], spare)
            new[symbol] = next(each for each in candidates if each not in taken and self._allows(each))
            taken.add(new[symbol])
        return new

    def end_mark(self, alphabet: list[str]) -> str:
        """A symbol for the left end of a tape, beside these symbols of the format."""
        for symbol in chain(_END_MARKS, self._spare_symbols()):
            if symbol not in alphabet and self._allows(symbol):
                return symbol
        raise MachinesError(
            f"{self.title} has no symbol to spare for marking the left end of the tape",
            "Convert it to another format, or use fewer symbols.",
        )

    def _can_keep(self, symbol: str, alphabet_size: int) -> bool:
        if symbol == self.blank or not self._allows(symbol):
            return False
        if self.only_symbols:  # A machine must use the first few, with no gap.
            return symbol in self.only_symbols[:alphabet_size]
        return True

    def _allows(self, symbol: str) -> bool:
        if len(symbol) != 1:
            return False
        if self.only_symbols:
            return symbol in self.only_symbols
        # The simulators count characters in UTF-16, where one beyond U+FFFF is two.
        return symbol.isprintable() and symbol <= "\uffff" and symbol not in self.reserved

    def _spare_symbols(self) -> Iterator[str]:
        if self.only_symbols:
            return iter(self.only_symbols)
        other_letters = filter(str.isalpha, map(chr, count(0x100)))
        return chain(ascii_letters, digits, other_letters)
