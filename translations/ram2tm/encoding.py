"""How the tapes stand for the data of a RAM. The module `tapes` describes what is written on them."""

import re

from ...models.ram.notation import Numbers
from ...models.ram.semantics import Store
from ...models.turing.notation import Word
from ...models.turing.semantics import Tapes
from ..declaration import Stage
from ..parts import undecodable
from .tapes import ACCUMULATOR, INPUT, KEY, MEMORY, OUTPUT, PADDING, number_text


class Ram2Tm(Stage):
    """Tape 1 holds numbers, each as + or - and then its bits, the lowest first."""

    def encode(self, numbers: Numbers) -> Word:
        return "".join(map(number_text, numbers))

    def decode(self, word: Word) -> Numbers:
        return _numbers("".join(word))

    def decode_data(self, tapes: Tapes) -> Store:
        registers = _registers("".join(tapes[ACCUMULATOR].cells), "".join(tapes[MEMORY].cells))
        cells_read = max(0, tapes[INPUT].head - tapes[INPUT].first)
        unread = self.decode(tapes[INPUT].cells[cells_read:])
        return Store(registers, unread, read=0, output=self.decode(tapes[OUTPUT].cells))


def _numbers(text: str) -> Numbers:
    if re.search(r"^[01]|[^-+01]", text):
        raise undecodable("a row of numbers, each + or - and then its bits")
    return tuple(int(f"{sign}0{bits[::-1]}", 2) for sign, bits in re.findall(r"([-+])([01]*)", text))


def _registers(accumulator: str, memory: str) -> dict[int, int]:
    """The registers that do not hold 0."""
    entries = [entry for entry in memory.replace(PADDING, "").split(KEY) if entry]
    registers: dict[int, int] = {}
    # The address 0 has no bits, so the accumulator reads as an entry too.
    for entry in [accumulator, *entries]:
        numbers = _numbers("+" + entry)
        if len(numbers) != 2:
            raise undecodable("a register's address and then its number")
        address, value = numbers
        registers.setdefault(address, value)
    return {address: value for address, value in registers.items() if value != 0}
