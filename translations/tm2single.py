"""Turing machines with k tapes, on one.

The tapes are interleaved. Each position is a block of 2k+1 cells: one for the fence, then for each tape
one for its head's mark and one for its symbol. The fence stands in the leftmost block that was visited.
So the alphabet grows by k+1 symbols. A source step visits each head that it reads or moves.
Cost: for each source step, linear in the space used.
"""

from collections import deque
from collections.abc import Iterator, Sequence
from itertools import chain, count, islice
from string import ascii_lowercase, ascii_uppercase
from typing import TypeAlias

from pydantic import Field

from ..models.schema import Name
from ..models.turing.machine import Operation, Operations, Tape, Tapes, TuringMachine, symbol_classes
from ..models.turing.notation import Layout, Word, strip_blanks
from .assemblers.turing import LEFT, RIGHT, Assembler, Op, Ops, Other
from .declaration import Stage, Target, Translation
from .parts import foreign_symbol, same_states, state_keys, undecodable
from .size import SizeLimit

_NOTHING = Operation((), True, None, "S")
# The transitions that may still be taken: what is left to do on each tape, and the target.
_Row: TypeAlias = tuple[Operations, str]
_Rows: TypeAlias = tuple[_Row, ...]


def build(machine: TuringMachine, symbols: Sequence[str]) -> Target:
    alphabet = list(dict.fromkeys((*machine.alphabet, *symbols)))
    marks = _marks(alphabet, machine.tapes) if machine.tapes > 1 else []
    if marks:
        rehearsal = _Compiler(machine, marks, _Rehearsal(machine))
        for state in machine.states:
            rehearsal.state(state)
    compiler = _Compiler(machine, marks, Assembler(1, machine.states))
    for state in machine.states:
        compiler.state(state)
    keys = {"blank": machine.blank, "alphabet": alphabet[1:] + marks, **state_keys(machine)}
    keys["transitions"] = compiler.assembler.transitions
    if machine.words.input_style and not marks:
        keys["input_style"] = machine.words.input_style
    return Target(keys, same_states(machine), {"alphabet": alphabet, "marks": marks})


def _marks(alphabet: list[str], tapes: int) -> list[str]:
    """The fence, then a letter for each head."""
    letters = chain(ascii_uppercase, ascii_lowercase, filter(str.isalpha, map(chr, count(0x100))))
    free = (letter for letter in letters if letter not in alphabet)
    return ["<" if "<" not in alphabet else next(free), *islice(free, tapes)]


def _certain(row: _Row) -> bool:
    return not any(operation.reads for operation in row[0])


class _Rehearsal(Assembler):
    """Counts transitions and writes none. A path of any length is counted at once."""

    def __init__(self, machine: TuringMachine) -> None:
        super().__init__(1, machine.states)
        remedy = f"Use fewer tapes: each move of a head takes {2 * machine.tapes + 2:,} transitions or more."
        self._limit = SizeLimit(machine, "transitions", remedy)
        self._starts: dict[tuple[int, Op, str], str] = {}
        self._longest: dict[tuple[Op, str], int] = {}

    def add(self, source: str, ops: Ops, target: str) -> None:
        self._limit.add(1)

    def path(self, steps: Sequence[Ops], target: str, stem: str) -> str:
        # Paths that end alike share their states, so only the longest of them is counted.
        ending = (steps[-1][0], target)
        counted = self._longest.get(ending, 0)
        if len(steps) > counted:
            self._limit.add(len(steps) - counted)
            self._longest[ending] = len(steps)
        start = (len(steps), *ending)
        if start not in self._starts:
            self._starts[start] = self.names.numbered(stem)
        return self._starts[start]


class _Compiler:
    def __init__(self, machine: TuringMachine, marks: list[str], assembler: Assembler) -> None:
        self._machine = machine
        self._marks = marks
        self.assembler = assembler
        self._visits: dict[tuple[_Rows, bool], str] = {}
        self._fence_tests: dict[tuple[int, str], str] = {}
        self._pending: deque[tuple[_Rows, int, str]] = deque()
        self._state = ""
        self._deterministic = True

    def state(self, state: str) -> None:
        machine = self._machine
        rows = tuple(
            (t.instruction, t.target) for t in map(machine.transitions.__getitem__, machine.outgoing[state])
        )
        if machine.tapes == 1:
            for (op,), target in rows:
                self._add(
                    state, Op(Other(op.symbols) if op.negated else op.symbols, op.write, op.move), target
                )
            return
        self._state, self._deterministic = state, machine.choice_in(state) is None
        for entry in self._entries(rows):
            self._add(state, Op(), entry)
        while self._pending:
            self._visit(*self._pending.popleft())

    def _add(self, source: str, op: Op, target: str) -> None:
        self.assembler.add(source, {0: op}, target)

    def _settled(self, rows: _Rows) -> _Rows:
        """Where there is no choice, a transition that is certain to apply speaks for all."""
        certain = tuple(filter(_certain, rows))
        return certain[:1] if certain and self._deterministic else tuple(dict.fromkeys(rows))

    def _entries(self, rows: _Rows) -> list[str]:
        """The states that go on with these transitions, from anywhere on the tape. Several are a choice."""
        rows = self._settled(rows)
        reading = tuple(row for row in rows if not _certain(row))
        groups = [(row,) for row in rows if _certain(row)] + [reading] * bool(reading)
        return list(map(self._entry, groups))

    def _entry(self, rows: _Rows) -> str:
        tape = _next_tape(rows)
        if tape is None:
            return rows[0][1]
        key = (rows, self._deterministic)
        if key not in self._visits:
            self._visits[key] = self.assembler.names.fresh(f"{self._state}/to-head-{tape + 1}")
            self._pending.append((rows, tape, self._visits[key]))
        return self._visits[key]

    def _visit(self, rows: _Rows, tape: int, entry: str) -> None:
        """Find a head, read its symbol, and do on its tape as much as is known by then."""
        fence, mark = self._marks[0], self._marks[tape + 1]
        rightwards, found = (self.assembler.names.fresh(f"{entry}/{part}") for part in ("right", "read"))
        self._add(entry, Op(Other((fence, mark)), None, "L"), entry)
        self._add(entry, Op((fence, mark)), rightwards)
        self._add(rightwards, Op(Other((mark,)), None, "R"), rightwards)
        self._add(rightwards, Op((mark,), None, "R"), found)
        for read, accepting in _classes(rows, tape):
            left = self._settled(
                tuple(_with(row, tape, row[0][tape]._replace(symbols=(), negated=True)) for row in accepting)
            )
            by_effect: dict[Operation, list[_Row]] = {}
            for row in left:
                by_effect.setdefault(row[0][tape], []).append(_with(row, tape, _NOTHING))
            if len(by_effect) > 1 and not all(map(_certain, left)):
                by_effect = {_NOTHING: list(left)}
            for effect, rest in by_effect.items():
                for then in self._entries(tuple(rest)):
                    if effect.move != "S":
                        then = self._move(tape, effect.move, then)
                    self._add(found, Op(read, effect.write, "S" if effect.move == "S" else "L"), then)

    def _move(self, tape: int, direction: str, then: str) -> str:
        """From a head's mark, put it in the next block."""
        blank, fence, mark = self._machine.blank, self._marks[0], self._marks[tape + 1]
        block, offset = 2 * self._machine.tapes + 1, 2 * tape + 1

        def path(ops: list[Op], target: str) -> str:
            return self.assembler.path([{0: op} for op in ops], target, f"{self._state}/move-{tape + 1}")

        if direction == "R":
            return path([Op(None, blank, "R"), *[RIGHT] * (block - 1), Op(None, mark)], then)
        if (tape, then) not in self._fence_tests:
            test = self._fence_tests[tape, then] = self.assembler.names.fresh(f"{self._state}/at-fence")
            onward = [LEFT] * (block - offset - 1)
            self._add(test, Op(Other((fence,)), None, "L"), path([*onward, Op(None, mark)], then))
            pushing = [*onward, Op(None, mark, "L"), *[LEFT] * (offset - 1), Op(None, fence)]
            self._add(test, Op((fence,), blank, "L"), path(pushing, then))
        return path([Op(None, blank, "L"), *[LEFT] * (offset - 1)], self._fence_tests[tape, then])


def _next_tape(rows: _Rows) -> int | None:
    """The first tape that is still to be read, or else the first on which something is left to do."""
    if not all(map(_certain, rows)):
        for tape, column in enumerate(zip(*(operations for operations, _ in rows), strict=True)):
            for operation in column:
                if operation.reads:
                    return tape
    return next((tape for tape, operation in enumerate(rows[0][0]) if operation != _NOTHING), None)


def _with(row: _Row, tape: int, operation: Operation) -> _Row:
    return (*row[0][:tape], operation, *row[0][tape + 1 :]), row[1]


def _classes(rows: _Rows, tape: int) -> Iterator[tuple[Sequence[str], _Rows]]:
    """The sets of symbols that these transitions treat alike on a tape, each with those that accept it."""
    classes, others = symbol_classes([operations[tape] for operations, _ in rows])
    reads = {accepting: tuple(symbols) for accepting, symbols in classes.items()}
    reads[others] = Other(symbol for symbols in classes.values() for symbol in symbols)
    return (
        (read, tuple(rows[index] for index in accepting)) for accepting, read in reads.items() if accepting
    )


class Tm2Single(Stage):
    """Each position is a block: a cell for the fence, then a cell for each tape's head and its symbol."""

    alphabet: list[Name] = Field(min_length=1, description="The source's, with the blank first.")
    marks: list[Name] = Field(description="The fence, then each head. Empty if the source has one tape.")

    def encode(self, value: Word | Layout) -> Word | Layout:
        layout = Layout.of(value)
        if foreign := set(layout.symbols) - set(self.alphabet):
            raise foreign_symbol(min(foreign), self.alphabet)
        if not self.marks:
            return value
        block, blank = 2 * len(self.marks) - 1, self.alphabet[0]
        cells = [blank] * (block * (layout.head + 1 + max(map(len, layout.words))))
        for tape, word in enumerate(layout.words):
            first = 2 * tape + 2 + (block * layout.head if tape else 0)
            cells[first : first + block * len(word) : block] = word
        cells[0], cells[block * layout.head + 1 : block * (layout.head + 1) : 2] = (
            self.marks[0],
            self.marks[1:],
        )
        return strip_blanks(cells, blank)

    def decode(self, word: Word) -> Word:
        if not self.marks:
            return word
        if list(word[:1]) != self.marks[:1]:
            raise undecodable(f"a row of blocks that starts with the fence {self.marks[0]}")
        return strip_blanks(word[2 :: 2 * len(self.marks) - 1], self.alphabet[0])

    def decode_data(self, data: Tapes) -> Tapes:
        if not self.marks:
            return data
        cells, block = data[0].cells, 2 * len(self.marks) - 1
        tapes: list[Tape] = []
        for tape, mark in enumerate(self.marks[1:]):
            heads = list(cells[2 * tape + 1 :: block])
            if heads.count(mark) != 1:
                raise undecodable(f"a row of blocks with one mark {mark}")
            tapes.append(Tape.of(cells[2 * tape + 2 :: block], 0, heads.index(mark), self.alphabet[0]))
        return tuple(tapes)


TM2SINGLE = Translation(
    name="tm2single",
    source="turing",
    target="turing",
    makes="a Turing machine with one tape",
    cost="linear in the space used",
    build=build,
    stage=Tm2Single,
)
