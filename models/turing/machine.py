"""The reference semantics of Turing machines.

The data is a tuple of tapes. An instruction has one operation for each tape. It applies if every
operation accepts the symbol under its head; then each writes, and then each moves its head.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias, cast

from ..eilenberg import Machine, Transition
from ..errors import MachinesError, count, located, quote
from ..schema import as_list
from ..spec import check_states
from ..word_patterns import parse_word_pattern
from .costs import TuringCosts
from .notation import Layout, TapeNotation, Word, strip_blanks
from .spec import In, Not, Read, TuringArrow, TuringSpec

MOVES = {"L": -1, "S": 0, "R": 1}


class Operation(NamedTuple):
    """Reads one of `symbols`, or anything else if `negated`. A `write` of None keeps the symbol."""

    symbols: tuple[str, ...]
    negated: bool
    write: str | None
    move: str

    def accepts(self, symbol: str) -> bool:
        return (symbol in self.symbols) != self.negated

    @property
    def reads(self) -> bool:
        """Whether the symbol matters."""
        return bool(self.symbols) or not self.negated

    def __str__(self) -> str:
        listed = self.symbols[0] if len(self.symbols) == 1 else "{" + ",".join(self.symbols) + "}"
        read = listed if not self.negated else f"not {listed}" if self.symbols else "any"
        effects = [f"write {self.write}"] * (self.write is not None) + [self.move] * (self.move != "S")
        return f"{read}: {', '.join(effects)}" if effects else read


@dataclass(frozen=True, eq=False)
class Tape:
    """`cells` starts at position `first` and neither starts nor ends with a blank. The head starts at 0."""

    cells: Word
    first: int
    head: int

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Tape) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def _key(self) -> tuple[tuple[str, ...], int, int]:
        return tuple(self.cells), self.first, self.head  # A str and a list can be the same word.

    @staticmethod
    def of(cells: Word, first: int, head: int, blank: str) -> "Tape":
        stripped = strip_blanks(cells, blank)
        if not stripped:
            return Tape(stripped, 0, head)
        return Tape(stripped, first + cells.index(stripped[0]), head)

    def at(self, position: int, blank: str) -> str:
        return self.cells[position - self.first] if 0 <= position - self.first < len(self.cells) else blank


Tapes: TypeAlias = tuple[Tape, ...]
Operations: TypeAlias = tuple[Operation, ...]


class TuringMachine(Machine):
    data_name = "tape, with the [head]"
    transitions: tuple[Transition[Operations], ...]

    def __init__(self, spec: TuringSpec) -> None:
        check_states(spec.initial, spec.final, spec.reject)
        self.tapes = spec.tapes
        self.blank = spec.blank
        distinct: dict[Operations, Operations] = {}
        transitions: list[Transition[Operations]] = []
        for index, arrow in enumerate(spec.transitions):
            try:
                operations = _operations(arrow, spec.tapes)
            except MachinesError as error:
                raise error.at("transitions", index) from None
            shared = distinct.setdefault(operations, operations)
            transitions.append(Transition(arrow.source, shared, arrow.to, arrow.name))
        named = (s for each in distinct for op in each for s in (*op.symbols, op.write) if s is not None)
        self.alphabet = list(dict.fromkeys((spec.blank, *named, *spec.alphabet)))
        self.words = TapeNotation(
            model="turing",
            alphabet=self.alphabet,
            input=spec.input,
            tapes=spec.tapes,
            input_style=spec.input_style,
            closed_alphabet=spec.closed_alphabet,
        )
        self._disjoint: set[tuple[int, ...]] = set()
        super().__init__(
            spec,
            self.words,
            initial=as_list(spec.initial),
            final=as_list(spec.final),
            reject=as_list(spec.reject),
            transitions=transitions,
        )

    def symbols_in_inputs(self, inputs: Iterable[str] = ()) -> list[str]:
        if self.spec.origin is not None:  # Its inputs are its source's.
            return []
        words = self.words
        symbols: list[str] = []
        for index, example in enumerate(self.spec.examples):
            with located("examples", index, "input"):
                symbols += Layout.of(words.parse(example.input)).symbols
        if words.input is not None and not words.spaced:
            symbols += (
                each for each in parse_word_pattern(words.input).named if each not in words.separators
            )
        for text in (self.spec.default_input or "", *inputs):
            symbols += Layout.of(words.parse(text)).symbols
        return list(dict.fromkeys(symbols))

    def start(self, value: Word | Layout) -> Tapes:
        layout = Layout.of(value, self.tapes)
        first, *others = layout.words
        return (Tape.of(first, -layout.head, 0, self.blank), *(Tape.of(w, 0, 0, self.blank) for w in others))

    def apply(self, instruction: Operations, data: Tapes) -> Iterator[Tapes]:
        pairs = list(zip(instruction, data, strict=True))
        if all(operation.accepts(tape.at(tape.head, self.blank)) for operation, tape in pairs):
            yield tuple(self._operate(operation, tape) for operation, tape in pairs)

    def _operate(self, operation: Operation, tape: Tape) -> Tape:
        first, end = min(tape.first, tape.head), max(tape.first + len(tape.cells), tape.head + 1)
        cells = [tape.at(position, self.blank) for position in range(first, end)]
        if operation.write is not None:
            cells[tape.head - first] = operation.write
        return Tape.of(tuple(cells), first, tape.head + MOVES[operation.move], self.blank)

    def output(self, data: Tapes) -> Word:
        return data[0].cells

    def costs(self, value: Word | Layout) -> TuringCosts:
        return TuringCosts(Layout.of(value, self.tapes))

    def describe(self, instruction: Operations, data: Tapes | None = None) -> str:
        return " | ".join(map(str, instruction))

    def why_stuck(self, state: str, data: Tapes) -> str:
        scanned = [tape.at(tape.head, self.blank) for tape in data]
        foreign = "" if set(scanned) <= set(self.alphabet) else ", which is not in the alphabet"
        if foreign and self.words.spaced:
            foreign += " (put spaces between the symbols of an input)"
        return f"no transition from {quote(state)} reads {', '.join(map(quote, scanned))}{foreign}"

    def choice_in(self, state: str) -> str | None:
        indices = self.outgoing[state]
        instructions = [self.transitions[index].instruction for index in indices]
        key = tuple(map(id, instructions))
        if key in self._disjoint:
            return None
        disjoint = True
        for first, second in _overlapping(instructions):
            disjoint = False
            one, other = self.transitions[indices[first]], self.transitions[indices[second]]
            both = list(zip(one.instruction, other.instruction, strict=True))
            if one.target != other.target or not all(_same_effect(*pair) for pair in both):
                scanned = ", ".join(_shared_symbol(*pair, self.alphabet) for pair in both)
                names = f"{quote(self.label(indices[first]))} and {quote(self.label(indices[second]))}"
                return f"in state {quote(state)}, the transitions {names} both read {scanned}"
        if disjoint:
            self._disjoint.add(key)
        return None


def symbol_classes(column: Sequence[Operation]) -> tuple[dict[tuple[int, ...], list[str]], tuple[int, ...]]:
    """Which of these operations accept which symbols, and which accept every other symbol."""
    others = tuple(index for index, operation in enumerate(column) if operation.negated)
    naming: dict[str, set[int]] = {}
    for index, operation in enumerate(column):
        for symbol in operation.symbols:
            naming.setdefault(symbol, set()).add(index)
    classes: dict[tuple[int, ...], list[str]] = {}
    for symbol, indices in naming.items():
        classes.setdefault(tuple(sorted(indices.symmetric_difference(others))), []).append(symbol)
    return classes, others


def _operations(arrow: TuringArrow, tapes: int) -> Operations:
    reads = _entries(arrow.read, tapes, "read")
    writes = _entries(arrow.write, tapes, "write")
    moves = _entries(arrow.move, tapes, "move")
    return tuple(
        Operation(*_accepted(read), write, move or "S")
        for read, write, move in zip(reads, writes, moves, strict=True)
    )


def _entries(given: Any, tapes: int, key: str) -> list[Any]:
    if given is None:
        return [None] * tapes
    entries = cast("list[Any]", given) if isinstance(given, list) else [given]
    if len(entries) != tapes:
        raise MachinesError(
            f"it has entries for {count(len(entries), 'tape')}, but the machine has {tapes}",
            'Give a list with one entry for each tape, or change "tapes".'
            + (' To read any of several symbols, write {"in": [...]}.' if key == "read" else ""),
        ).at(key)
    return entries


def _accepted(read: Read) -> tuple[tuple[str, ...], bool]:
    if isinstance(read, In | Not):
        return tuple(dict.fromkeys(read.symbols)), isinstance(read, Not)
    return ((), True) if read is None else ((read,), False)


def _overlapping(instructions: list[Operations]) -> Iterator[tuple[int, int]]:
    """The pairs that accept the same symbols on every tape. A set of instructions is a bit mask."""
    rivals = [(1 << index) - 1 for index in range(len(instructions))]
    for column in zip(*instructions, strict=True):
        wild = sum(operation.negated << index for index, operation in enumerate(column))
        readers: dict[str | None, int] = {None: wild}
        for index, operation in enumerate(column):
            for symbol in operation.symbols:
                readers[symbol] = readers.get(symbol, wild) ^ (1 << index)
        for index, operation in enumerate(column):
            read = readers.keys() - operation.symbols if operation.negated else operation.symbols
            sharing = 0
            for symbol in read:
                sharing |= readers[symbol]
            rivals[index] &= sharing
    for second, mask in enumerate(rivals):
        yield from ((first, second) for first in range(mask.bit_length()) if mask >> first & 1)


def _same_effect(one: Operation, other: Operation) -> bool:
    """Whether two operations do the same on every symbol that both accept."""
    if one.move != other.move:
        return False
    if one.negated and other.negated:
        return one.write == other.write
    shared = (s for s in (*one.symbols, *other.symbols) if one.accepts(s) and other.accepts(s))
    return all((one.write or symbol) == (other.write or symbol) for symbol in shared)


def _shared_symbol(one: Operation, other: Operation, alphabet: list[str]) -> str:
    shared = (quote(symbol) for symbol in alphabet if one.accepts(symbol) and other.accepts(symbol))
    return next(shared, "a symbol outside the alphabet")
