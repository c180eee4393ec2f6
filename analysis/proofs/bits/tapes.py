"""What one source step may do on one tape, in the file and in the source.

The file's tape is *in order* if it is a row of blocks of symbols (see translations/tm2binary/code.py), whose
one mark, if it has marks, is where the output starts, and the head is on the first bit of a block.
Places are counted from that bit. Only the scanned block is known, so a step may depend on no other.
"""

from typing import NamedTuple, TypeAlias

from ....models.errors import quote
from ....models.turing import semantics
from ....models.turing.machine import MOVES
from ....models.turing.semantics import Operation, Tape
from ....models.turing.spec import LeftEnd, Output
from ....translations.tm2binary.code import MARK, ONE, ZERO, Tm2Binary
from ..blocks.work import Work
from ..symbolic import Gap


class Case(NamedTuple):
    """What the head found at the start of the source step, and what has become of that."""

    symbol: str
    at_left_end: bool
    head: int
    bits: frozenset[tuple[int, str]]  # The places whose bits are known.


class Change(NamedTuple):
    """A source step on one tape."""

    symbol: str
    at_left_end: bool
    written: str
    moved: int  # In cells of the source, to the right.

    def __str__(self) -> str:
        where = " at the left end" if self.at_left_end else ""
        move = next(letter for letter, cells in MOVES.items() if cells == self.moved)
        return f"read {quote(self.symbol)}{where}, write {quote(self.written)}, move {move}"


Cases: TypeAlias = frozenset[Case]
Changes: TypeAlias = frozenset[Change]


class TapeModel:
    """`marked` says which block has the mark. Results are kept, since a file repeats a few steps often."""

    def __init__(self, code: Tm2Binary, left_end: LeftEnd | None, marked: Output | None, work: Work) -> None:
        self._code = code
        self._left_end: LeftEnd | None = left_end
        self._marked = marked
        self._work = work
        ends = [False] if left_end is None else [False, True]
        self.start: Cases = frozenset(
            Case(symbol, at_left_end, 0, self._bits_in_order(symbol, head=0))
            for symbol in code.alphabet
            for at_left_end in ends
        )
        self._after: dict[tuple[Cases, Operation], Cases] = {}
        self._in_file: dict[Cases, Changes] = {}
        self._in_source: dict[Operation, Changes] = {}

    def _bits_in_order(self, symbol: str, head: int) -> frozenset[tuple[int, str]]:
        """All that a step may know of a tape in order, with this symbol in the block at place 0."""
        bits = dict(enumerate(self._code.blocks[symbol]))
        if self._marked == "from-start":
            del bits[MARK]  # Any block may be that of cell 0, so its mark must be left alone.
        elif self._marked == "from-head":
            bits[head + MARK] = ONE
        return frozenset(bits.items())

    def after(self, cases: Cases, operation: Operation) -> Cases:
        """The cases in which an operation of the file applies, as it leaves them."""
        if (cases, operation) not in self._after:
            self._work.spend(len(cases))
            results = (self._apply(operation, case) for case in cases)
            self._after[cases, operation] = frozenset(case for case in results if case is not None)
        return self._after[cases, operation]

    def _apply(self, operation: Operation, case: Case) -> Case | None:
        bits = dict(case.bits)
        if case.head not in bits and operation.accepts(ZERO) != operation.accepts(ONE):
            raise Gap("a path reads a bit that is no part of the scanned symbol")
        if not operation.accepts(bits.get(case.head, ZERO)):
            return None
        if operation.write is not None:
            bits[case.head] = operation.write
        head = case.head + MOVES[operation.move]
        if case.at_left_end and head < 0:
            if self._left_end == "stuck":
                return None
            head = 0
        if head < -self._code.width:  # Further on, the left end might be met in the other cases too.
            raise Gap("a path goes more than one block to the left")
        return case._replace(head=head, bits=frozenset(bits.items()))

    def changes_in_file(self, cases: Cases) -> Changes:
        """What has been done in these cases, each of which must have left the tape in order."""
        if cases not in self._in_file:
            self._work.spend(len(cases))
            self._in_file[cases] = frozenset(map(self._change, cases))
        return self._in_file[cases]

    def _change(self, case: Case) -> Change:
        width = self._code.width
        if case.head not in (-width, 0, width):
            raise Gap("a path ends with a head that is not at the start of its block or of one beside it")
        bits = dict(case.bits)
        if self._marked is not None:
            bits[MARK] = ZERO
        written = self._code.symbols.get("".join(bits[place] for place in range(width)))
        if written is None or case.bits != self._bits_in_order(written, case.head):
            raise Gap("a path writes a block that is no symbol, a wrong mark, or into another block")
        return Change(case.symbol, case.at_left_end, written, case.head // width)

    def changes_in_source(self, operation: Operation) -> Changes:
        """What an operation of the source can do, by the definition of a step."""
        if operation not in self._in_source:
            self._work.spend(len(self.start))
            blank = self._code.alphabet[0]
            changes: set[Change] = set()
            for symbol, at_left_end, _, _ in self.start:
                cell = 0 if at_left_end else 1
                before = Tape.of((symbol,), cell, cell, blank)
                for (after,) in semantics.apply((operation,), (before,), blank, self._left_end):
                    changes.add(Change(symbol, at_left_end, after.at(cell, blank), after.head - cell))
            self._in_source[operation] = frozenset(changes)
        return self._in_source[operation]
