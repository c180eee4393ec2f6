"""Gadgets for the queue. An entry is the work tapes, each with its head marked, and then a number:

    ab^ba#^.#101#      tape 1 is ab[b]a, tape 2 is one blank cell, and the number is 5

These tapes follow the work tapes:

    front     the entries that come next. The head is on the first symbol, and erases what it reads
    back      the entries that come after those. The head is on the blank after the last symbol
    choices   a stack of numbers that grows to the left, with the head on its top. While a work tape is
              copied, head marks on top of the numbers count the way back to that tape's head
    kept      one entry for the first rejecting result, written as on `back`. Not every result needs it

None of them has a blank between two symbols.
"""

from collections.abc import Iterable, Sequence

from ..assemblers.turing import ENTRY, EXIT, LEFT, RIGHT, Gadget, Op, Ops, Other, Row, loop
from .encoding import Marks

EMPTY = "empty"
CROWDED = "crowded"


class Queue:
    def __init__(self, work_tapes: int, blank: str, marks: Marks, cell_symbols: Sequence[str]) -> None:
        """`cell_symbols` are those that a work tape may hold in a cell that is in use."""
        self.front, self.back, self.choices, self.kept = range(work_tapes, work_tapes + 4)
        self._blank = blank
        self._marks = marks
        self._cell_symbols = cell_symbols
        self._digits = digits_beside(blank)
        self.symbols = list(dict.fromkeys([*cell_symbols, *self._digits, marks.head, marks.end]))
        self._count_up = Op(write=marks.head, move="L")
        self._count_down = self.take(marks.head)
        self._count_is_zero = Op(Other([marks.head]))

    def numeral(self, number: int) -> tuple[str, ...]:
        """In binary, with the end mark."""
        return (*[self._digits[int(bit)] for bit in f"{number:b}"], self._marks.end)

    def take(self, symbol: str) -> Op:
        """Read the first symbol of `front` or `choices`, and erase it."""
        return Op([symbol], self._blank, "R")

    def push(self, number: int) -> list[Ops]:
        """The steps that put a number on top of `choices`."""
        first, *others = self.numeral(number)
        backwards = [Op(write=symbol, move="L") for symbol in reversed(others)]
        return [{self.choices: op} for op in (LEFT, *backwards, Op(write=first))]

    def unless_empty(self, tape: int) -> Gadget:
        """Leaves by `empty` if `front` or `choices` holds nothing."""
        rows: list[Row] = [
            (ENTRY, {tape: Op([self._blank])}, EMPTY),
            (ENTRY, {tape: Op(Other([self._blank]))}, EXIT),
        ]
        return Gadget("unless-empty", rows)

    def if_unused(self, tape: int) -> Gadget:
        """Leaves by `crowded` if `back` or `kept` holds an entry."""
        rows: list[Row] = [
            (ENTRY, {tape: LEFT}, "look"),
            ("look", {tape: Op([self._blank], move="R")}, EXIT),
            ("look", {tape: Op(Other([self._blank]), move="R")}, CROWDED),
        ]
        return Gadget("if-unused", rows)

    def if_one_choice(self) -> Gadget:
        """Leaves by `crowded` if `front` holds an entry, or if `choices` has a second number."""
        blank, end = self._blank, self._marks.end
        rows: list[Row] = [
            (ENTRY, {self.front: Op(Other([blank]))}, CROWDED),
            (ENTRY, {self.front: Op([blank])}, "skip"),
            ("skip", {self.choices: Op(Other([end]), move="R")}, "skip"),
            ("skip", {self.choices: Op([end], move="R")}, "look"),
            ("look", {self.choices: Op([blank], move="L")}, "one"),
            ("look", {self.choices: Op(Other([blank]), move="L")}, "several"),
        ]
        for state, way_out in (("one", EXIT), ("several", CROWDED)):
            rows.append((state, {self.choices: Op(Other([blank]), move="L")}, state))
            rows.append((state, {self.choices: Op([blank], move="R")}, way_out))
        return Gadget("if-one-choice", rows)

    def store(self, work: int, onto: int) -> Gadget:
        """Append a work tape to `back` or `kept`. The work tape and its head are left as they were."""
        blank, choices = self._blank, self.choices
        rows: list[Row] = [
            (ENTRY, {work: LEFT, choices: LEFT}, "rewind"),
            ("rewind", {work: Op(Other([blank]), move="L"), choices: self._count_up}, "rewind"),
            ("rewind", {work: Op([blank], move="R"), choices: RIGHT}, "before-head"),
        ]
        for symbol in self._cell_symbols:
            copy = {work: Op([symbol], move="R"), onto: _append(symbol)}
            rows.append(("before-head", {**copy, choices: self._count_down}, "before-head"))
            rows.append(("from-head", {**copy, choices: self._count_up}, "from-head"))
        at_head = {onto: _append(self._marks.head), choices: Op(Other([self._marks.head]), move="L")}
        at_end = {work: Op([blank]), onto: _append(self._marks.end), choices: RIGHT}
        rows += [("before-head", at_head, "from-head"), ("from-head", at_end, "to-head")]
        return Gadget(f"store-{work + 1}", rows + self._back_to_head(work))

    def load(self, work: int) -> Gadget:
        """Move the first tape of `front` onto a work tape that is blank."""
        front, choices = self.front, self.choices
        rows: list[Row] = []
        for symbol in self._cell_symbols:
            move = {front: self.take(symbol), work: _append(symbol)}
            rows.append((ENTRY, move, ENTRY))
            rows.append(("from-head", {**move, choices: self._count_up}, "from-head"))
        rows.append((ENTRY, {front: self.take(self._marks.head), choices: LEFT}, "from-head"))
        rows.append(("from-head", {front: self.take(self._marks.end), choices: RIGHT}, "to-head"))
        return Gadget(f"load-{work + 1}", rows + self._back_to_head(work))

    def _back_to_head(self, work: int) -> list[Row]:
        return [
            ("to-head", {work: LEFT, self.choices: self._count_down}, "to-head"),
            ("to-head", {self.choices: self._count_is_zero}, EXIT),
        ]

    def move_number(self, onto: int) -> Gadget:
        """Pop a number from `choices`, and append it to `back` or `kept`."""

        def move(symbol: str) -> Ops:
            return {self.choices: self.take(symbol), onto: _append(symbol)}

        return loop("move-number", map(move, self._digits), move(self._marks.end))

    def drop_number(self) -> Gadget:
        """Pop a number from `choices`."""
        drop_digit = {self.choices: Op(self._digits, self._blank, "R")}
        return loop("drop-number", [drop_digit], {self.choices: self.take(self._marks.end)})

    def pour(self, tape: int) -> Gadget:
        """Move all of `back` or `kept` onto `front`, which is empty. The order stays the same."""
        rows: list[Row] = [(ENTRY, {tape: LEFT, self.front: LEFT}, "pouring")]
        for symbol in self.symbols:
            move = {tape: Op([symbol], self._blank, "L"), self.front: Op(write=symbol, move="L")}
            rows.append(("pouring", move, "pouring"))
        rows.append(("pouring", {tape: Op([self._blank], move="R"), self.front: RIGHT}, EXIT))
        return Gadget("pour", rows)

    def branch(self, numbers: Iterable[int]) -> Gadget:
        """Take a number from `front`, and leave by the way out that `way_out_for` names."""
        rows: dict[str, Row] = {}  # By their targets, since numerals share the states for their first digits.
        for number in numbers:
            *digits, end = self.numeral(number)
            state = ENTRY
            for length, digit in enumerate(digits, start=1):
                following = "after-" + "".join(digits[:length])
                rows[following] = (state, {self.front: self.take(digit)}, following)
                state = following
            rows[way_out_for(number)] = (state, {self.front: self.take(end)}, way_out_for(number))
        return Gadget("branch", list(rows.values()))


def digits_beside(blank: str) -> list[str]:
    """The place of a digit shows that it is one, so the source may use the same symbols."""
    return [digit for digit in "012" if digit != blank][:2]


def way_out_for(number: int) -> str:
    return f"number_{number}"


def _append(symbol: str) -> Op:
    return Op(write=symbol, move="R")
