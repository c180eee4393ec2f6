"""The routines of `ram2tm`, which all the statements of a program share.

A statement writes a number on the operand tape and pushes, on the stack tape, where to return to and the
letters of the routines to run. Each routine but `fetch` leaves the operand tape blank.
"""

from collections.abc import Callable
from functools import cache

from ..assemblers.turing import BLANK, LEFT, RIGHT, Assembler, Gadget, Op, step
from . import gadgets as g
from .gadgets import ACCUMULATOR, BITS, INPUT, MEMORY, OPERAND, OUTPUT, SCRATCH, SIGNS

FETCH = "*"
LETTERS = {
    "LOAD": "l",
    "STORE": "s",
    "ADD": "a",
    "SUB": "n",
    "MULT": "m",
    "DIV": "d",
    "READ": "r",
    "WRITE": "w",
}
_DROP_OPERAND = [g.to_end(OPERAND), g.erase_back(OPERAND)]


class Routines:
    """Writes each routine when it is first asked for. All go on to the state `done`."""

    def __init__(self, assembler: Assembler, done: str) -> None:
        self._assembler = assembler
        self._done = done
        self._shared = cache(self._begin)
        self._writers: dict[str, Callable[[str], None]] = {
            "fetch": self._fetch,
            "load": lambda at: self._chain(at, [*g.assign(ACCUMULATOR, OPERAND), g.erase_back(OPERAND)]),
            "write": lambda at: self._chain(at, [g.copy_number(OPERAND, OUTPUT), g.erase_back(OPERAND)]),
            "store": lambda at: self._store(at, ACCUMULATOR),
            "read": lambda at: self._store(at, INPUT),
            "add": self._add,
            "sub": self._subtract,
            "mult": self._multiply,
            "div": self._divide,
            "result": self._take_result,
            "stored": lambda at: self._chain(at, [*g.rewind_memory(), g.erase_back(OPERAND)]),
        }

    def entry(self, letter: str) -> str:
        return self._shared(next((name.lower() for name in LETTERS if LETTERS[name] == letter), "fetch"))

    def _begin(self, routine: str) -> str:
        state = self._assembler.names.fresh(routine)
        self._writers[routine](state)
        return state

    def _chain(self, source: str, gadgets: list[Gadget], then: str = "", **exits: str) -> None:
        self._assembler.chain(source, gadgets, then or self._done, **exits)

    def _states(self, routine: str, *names: str) -> list[str]:
        return [self._assembler.names.fresh(f"{routine}/{name}") for name in names]

    def _fetch(self, at: str) -> None:
        zero, missing, back = self._states(at, "accumulator", "missing", "back")
        found = [g.is_zero(OPERAND, "+"), g.seek(), g.rewind(OPERAND), *g.assign(OPERAND, MEMORY)]
        self._chain(at, found, back, zero=zero, missing=missing)
        self._chain(missing, [step("", {OPERAND: RIGHT}), g.erase_rest(OPERAND), g.rewind(OPERAND)], back)
        self._chain(back, g.rewind_memory())
        self._chain(zero, [*g.assign(OPERAND, ACCUMULATOR), g.rewind(ACCUMULATOR)])

    def _store(self, at: str, source: int) -> None:
        zero, missing, put = self._states(at, "accumulator", "missing", "put")
        self._chain(at, [g.is_zero(OPERAND, "+"), g.seek()], put, zero=zero, missing=missing)
        self._chain(missing, [g.new_entry()], put)
        reading = source == INPUT
        self._chain(put, [g.put(source), *[g.rewind(source)] * (not reading)], self._shared("stored"))
        self._chain(zero, [*g.assign(ACCUMULATOR, source) * reading, g.erase_back(OPERAND)])

    def _subtract(self, at: str) -> None:
        for old, new in ("+-", "-+"):
            self._assembler.add(at, {OPERAND: Op(old, new)}, self._shared("add"))

    def _add(self, at: str) -> None:
        same, opposite, negative, trim, drop = self._states(
            at, "same", "opposite", "negative", "trim", "drop"
        )
        for mine in SIGNS:
            for theirs in SIGNS:
                signs = {ACCUMULATOR: Op(mine), OPERAND: Op(theirs)}
                self._assembler.add(at, signs, same if mine == theirs else opposite)
        self._chain(same, [g.combine(ACCUMULATOR, OPERAND, 1), g.rewind(ACCUMULATOR)], drop)
        self._chain(
            opposite, [g.combine(ACCUMULATOR, OPERAND, -1), g.to_end(ACCUMULATOR)], trim, negative=negative
        )
        self._chain(negative, [g.rewind(ACCUMULATOR), g.complement(ACCUMULATOR)], trim)
        self._chain(trim, g.trim(ACCUMULATOR), drop)
        self._chain(drop, [g.erase_back(OPERAND)])

    def _multiply(self, at: str) -> None:
        """For each 1 of the operand, add the accumulator to scratch, at that bit's place."""
        bit, one, shift, fill, last = self._states(at, "bit", "one", "shift", "fill", "last")
        add = self._assembler.add
        self._chain(at, [g.product_sign(), step("first-bit", {OPERAND: RIGHT})], bit)
        for symbol, then in (("0", shift), ("1", one), (BLANK, last)):
            add(bit, {OPERAND: Op(symbol)}, then)
        self._chain(one, [g.combine(SCRATCH, ACCUMULATOR, 1), g.rewind(ACCUMULATOR, SCRATCH)], shift)
        add(shift, {OPERAND: RIGHT, SCRATCH: RIGHT}, fill)
        add(fill, {SCRATCH: Op(BLANK, "0")}, bit)
        add(fill, {SCRATCH: Op(BITS)}, bit)
        self._chain(last, [g.rewind(SCRATCH)], self._shared("result"))

    def _divide(self, at: str) -> None:
        """From the accumulator's highest place down, subtract the operand where it fits."""
        place, fits, less, zero = self._states(at, "place", "compare", "less", "by-zero")
        both_left = step("highest", {ACCUMULATOR: LEFT, SCRATCH: LEFT})
        begin = [g.is_zero(OPERAND, SIGNS), g.product_sign(), g.to_end(ACCUMULATOR, SCRATCH), both_left]
        self._chain(at, begin, place, zero=zero)
        self._assembler.add(place, {ACCUMULATOR: Op(SIGNS)}, self._shared("result"))
        self._assembler.add(place, {ACCUMULATOR: Op(BITS, None, "L")}, fits)
        back = g.rewind(OPERAND, ACCUMULATOR)
        subtract = [g.compare(ACCUMULATOR, OPERAND), back, g.combine(ACCUMULATOR, OPERAND, -1), back]
        self._chain(fits, [*subtract, step("one", {SCRATCH: Op(None, "1", "L")})], place, less=less)
        self._chain(less, [back, step("zero", {SCRATCH: Op(None, "0", "L")})], place)

    def _take_result(self, at: str) -> None:
        taking = [g.copy_number(SCRATCH, ACCUMULATOR), g.erase_rest(ACCUMULATOR), *g.trim(ACCUMULATOR)]
        self._chain(at, [*taking, g.erase_back(SCRATCH), *_DROP_OPERAND])
