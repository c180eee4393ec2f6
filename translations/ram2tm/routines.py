"""The routines of `ram2tm`, which all the statements of a program share.

Each starts with a number or an address on the operand tape. `fetch` leaves a number there, and all others
leave that tape blank. A fault, such as a negative address or a division by zero, is a state from which no
transition applies.
"""

from collections.abc import Callable
from itertools import product

from ..assemblers.turing import BLANK, LEFT, RIGHT, Assembler, Op, step
from .arithmetic import (
    add_bits,
    assign,
    compare,
    complement,
    copy_number,
    erase_back,
    erase_rest,
    is_zero,
    product_sign,
    rewind,
    subtract_bits,
    to_end,
    trim,
)
from .memory import new_entry, put, rewind_memory, seek
from .tapes import ACCUMULATOR, BITS, INPUT, MEMORY, OPERAND, OUTPUT, SCRATCH, SIGNS


class Routines:
    """Writes each routine when it is first asked for. All go on to the state `done`.

    `chain(a, gadgets, b, zero=c)` leads from the state a through the gadgets to b, or to c if one of them
    leaves by `zero`.
    """

    def __init__(self, assembler: Assembler, done: str) -> None:
        self._names = assembler.names
        self._chain = assembler.chain
        self._transition = assembler.add
        self._done = done
        self._entries: dict[str, str] = {}
        self._writers: dict[str, Callable[[str], None]] = {
            "fetch": self._fetch,
            "load": self._load,
            "write": self._write,
            "add": self._add,
            "sub": self._subtract,
            "mult": self._multiply,
            "div": self._divide,
            "result": self._take_result,
            "store": self._store,
            "read": self._read,
            "stored": self._finish_storing,
        }

    def entry(self, routine: str) -> str:
        """The state in which the routine starts."""
        if routine not in self._entries:
            self._entries[routine] = self._names.fresh(routine)
            self._writers[routine](self._entries[routine])
        return self._entries[routine]

    def _states(self, start: str, *names: str) -> list[str]:
        return [self._names.fresh(f"{start}/{name}") for name in names]

    def _fetch(self, start: str) -> None:
        """Replace an address by the number in its register."""
        accumulator, missing, back = self._states(start, "accumulator", "missing", "back")
        look_up = [is_zero(OPERAND, "+"), seek(), rewind(OPERAND), *assign(OPERAND, MEMORY)]
        self._chain(start, look_up, back, zero=accumulator, missing=missing)
        # A register without an entry holds zero, which is the address's + without its bits.
        self._chain(missing, [step("", {OPERAND: RIGHT}), erase_rest(OPERAND), rewind(OPERAND)], back)
        self._chain(back, rewind_memory(), self._done)
        self._chain(accumulator, [*assign(OPERAND, ACCUMULATOR), rewind(ACCUMULATOR)], self._done)

    def _load(self, start: str) -> None:
        self._chain(start, [*assign(ACCUMULATOR, OPERAND), erase_back(OPERAND)], self._done)

    def _write(self, start: str) -> None:
        self._chain(start, [copy_number(OPERAND, OUTPUT), erase_back(OPERAND)], self._done)

    def _add(self, start: str) -> None:
        """Add the magnitudes if the signs are the same, and subtract them if not."""
        same, opposite, negative = self._states(start, "same", "opposite", "negative")
        trimming, dropping = self._states(start, "trim", "drop")
        for first, second in product(SIGNS, SIGNS):
            signs = {ACCUMULATOR: Op(first), OPERAND: Op(second)}
            self._transition(start, signs, same if first == second else opposite)
        self._chain(same, [add_bits(ACCUMULATOR, OPERAND), rewind(ACCUMULATOR)], dropping)
        difference = [subtract_bits(ACCUMULATOR, OPERAND), to_end(ACCUMULATOR)]
        self._chain(opposite, difference, trimming, negative=negative)
        self._chain(negative, [rewind(ACCUMULATOR), complement(ACCUMULATOR)], trimming)
        self._chain(trimming, trim(ACCUMULATOR), dropping)
        self._chain(dropping, [erase_back(OPERAND)], self._done)

    def _subtract(self, start: str) -> None:
        """Change the operand's sign, and add."""
        add = self.entry("add")
        self._transition(start, {OPERAND: Op("+", "-")}, add)
        self._transition(start, {OPERAND: Op("-", "+")}, add)

    def _multiply(self, start: str) -> None:
        """For each 1 of the operand, add the accumulator to scratch, at that bit's place."""
        bit, one, shift, fill, last = self._states(start, "bit", "one", "shift", "fill", "last")
        self._chain(start, [product_sign(), step("first-bit", {OPERAND: RIGHT})], bit)
        self._transition(bit, {OPERAND: Op("0")}, shift)
        self._transition(bit, {OPERAND: Op("1")}, one)
        self._transition(bit, {OPERAND: Op(BLANK)}, last)
        self._chain(one, [add_bits(SCRATCH, ACCUMULATOR), rewind(ACCUMULATOR, SCRATCH)], shift)
        # Both heads go on to the next place. If the product has no bit there yet, it gets a 0.
        self._transition(shift, {OPERAND: RIGHT, SCRATCH: RIGHT}, fill)
        self._transition(fill, {SCRATCH: Op(BLANK, "0")}, bit)
        self._transition(fill, {SCRATCH: Op(BITS)}, bit)
        self._chain(last, [rewind(SCRATCH)], self.entry("result"))

    def _divide(self, start: str) -> None:
        """From the accumulator's highest place down, subtract the operand where it fits.

        Scratch gets a 1 at each place where it does, and a 0 elsewhere.
        """
        place, comparing, less, by_zero = self._states(start, "place", "compare", "less", "by-zero")
        to_highest_place = [to_end(ACCUMULATOR, SCRATCH), step("highest", {ACCUMULATOR: LEFT, SCRATCH: LEFT})]
        self._chain(start, [is_zero(OPERAND, SIGNS), product_sign(), *to_highest_place], place, zero=by_zero)
        # The sign comes after the lowest place. Any other place is compared from the cell before it.
        self._transition(place, {ACCUMULATOR: Op(SIGNS)}, self.entry("result"))
        self._transition(place, {ACCUMULATOR: Op(BITS, None, "L")}, comparing)
        back = rewind(OPERAND, ACCUMULATOR)
        subtract = [compare(ACCUMULATOR, OPERAND), back, subtract_bits(ACCUMULATOR, OPERAND), back]
        self._chain(comparing, [*subtract, step("one", {SCRATCH: Op(None, "1", "L")})], place, less=less)
        self._chain(less, [back, step("zero", {SCRATCH: Op(None, "0", "L")})], place)

    def _take_result(self, start: str) -> None:
        """Move a product or a quotient from scratch to the accumulator."""
        take = [copy_number(SCRATCH, ACCUMULATOR), erase_rest(ACCUMULATOR), *trim(ACCUMULATOR)]
        clean_up = [erase_back(SCRATCH), to_end(OPERAND), erase_back(OPERAND)]
        self._chain(start, [*take, *clean_up], self._done)

    def _store(self, start: str) -> None:
        accumulator, found = self._find_register(start)
        self._chain(found, [put(ACCUMULATOR), rewind(ACCUMULATOR)], self.entry("stored"))
        self._chain(accumulator, [erase_back(OPERAND)], self._done)

    def _read(self, start: str) -> None:
        """The input's head is not rewound, so it ends on the next number."""
        accumulator, found = self._find_register(start)
        self._chain(found, [put(INPUT)], self.entry("stored"))
        self._chain(accumulator, [*assign(ACCUMULATOR, INPUT), erase_back(OPERAND)], self._done)

    def _find_register(self, start: str) -> tuple[str, str]:
        """Find or make the entry for an address. Gives the states reached for register 0 and for others."""
        accumulator, missing, found = self._states(start, "accumulator", "missing", "put")
        self._chain(start, [is_zero(OPERAND, "+"), seek()], found, zero=accumulator, missing=missing)
        self._chain(missing, [new_entry()], found)
        return accumulator, found

    def _finish_storing(self, start: str) -> None:
        self._chain(start, [*rewind_memory(), erase_back(OPERAND)], self._done)
