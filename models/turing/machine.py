"""A Turing machine as an Eilenberg machine whose data is its tapes. `semantics` says what a step does."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import TypeVar

from ..automata.word_patterns import parse_word_pattern
from ..eilenberg import Machine, Transition
from ..errors import MachinesError, clip, count, located, quote
from ..remarks import about_transition
from ..schema import as_list
from ..spec import check_states
from . import semantics
from .busy_beaver_notation import BusyBeaverNotation
from .choices import overlapping_pairs, same_effect
from .costs import TuringCosts
from .notation import Layout, TapeNotation, Word
from .semantics import Operation, Operations, Tape, Tapes
from .slips import lists_taken_as_symbols, repeated_rules, spinning_rules
from .spec import LeftEnd, Not, Output, Read, TuringArrow, TuringSpec

MOVES = {"L": -1, "S": 0, "R": 1}
Entry = TypeVar("Entry")


class TuringMachine(Machine):
    data_name = "tape, with the [head]"
    transitions: tuple[Transition[Operations], ...]

    def __init__(self, spec: TuringSpec) -> None:
        check_states(spec.initial, spec.final, spec.reject)
        self.tapes = spec.tapes
        self.blank = spec.blank
        self._declared_symbols = [spec.blank, *spec.alphabet]
        self.left_end: LeftEnd | None = spec.left_end
        self.output_from: Output | None = spec.output
        of_kinds = spec.transitions.for_each_kind(
            lambda arrow: _instruction(arrow, spec.tapes), lambda index: ("transitions", index)
        )
        # Equal instructions become one object, however they are spelled.
        instructions: dict[Operations, Operations] = {}
        transitions = spec.transitions.transitions([instructions.setdefault(each, each) for each in of_kinds])
        self.alphabet = list(dict.fromkeys([spec.blank, *_named_symbols(instructions), *spec.alphabet]))
        notation = BusyBeaverNotation if spec.input_style == "busy-beaver" else TapeNotation
        self.words = notation(
            model="turing",
            alphabet=self.alphabet,
            input=spec.input,
            tapes=spec.tapes,
            input_style="morphett" if spec.input_style == "morphett" else None,
            closed_alphabet=spec.closed_alphabet,
            left_end=spec.left_end,
        )
        # The lists of instructions, by their ids, in which `choice_in` has found no two that overlap.
        self._disjoint: set[tuple[int, ...]] = set()
        super().__init__(
            spec,
            self.words,
            initial=as_list(spec.initial),
            final=as_list(spec.final),
            reject=as_list(spec.reject),
            transitions=transitions,
        )

    def start(self, value: Word | Layout) -> Tapes:
        return semantics.start(Layout.of(value, self.tapes), self.blank)

    def apply(self, instruction: Operations, data: Tapes) -> list[Tapes]:
        return semantics.apply(instruction, data, self.blank, self.left_end)

    def output(self, data: Tapes) -> Word:
        return semantics.output(data[0], self.blank, self.output_from)

    def costs(self, value: Word | Layout) -> TuringCosts:
        return TuringCosts(Layout.of(value, self.tapes))

    def describe(self, instruction: Operations, data: Tapes | None = None) -> str:
        return " | ".join(map(str, instruction))

    def why_stuck(self, state: str, data: Tapes) -> str:
        scanned = [self._scanned(tape) for tape in data]
        for index in self.outgoing[state]:
            if semantics.apply(self.transitions[index].instruction, data, self.blank, left_end=None):
                return f"the transition {quote(self.label(index))} would move off the left end of the tape"
        reason = f"no transition from {quote(state)} reads {', '.join(map(quote, scanned))}"
        if not set(scanned) <= set(self.alphabet):
            reason += ", which is not in the alphabet"
            if self.words.spaced:
                reason += " (put spaces between the symbols of an input)"
        return reason

    def _scanned(self, tape: Tape) -> str:
        return tape.at(tape.head, self.blank)

    def _states_that_may_choose(self) -> list[str]:
        return [state for state, indices in self.outgoing.items() if len(indices) > 1]

    def choice_in(self, state: str) -> str | None:
        indices = self.outgoing[state]
        instructions = [self.transitions[index].instruction for index in indices]
        ids = tuple(map(id, instructions))
        if ids in self._disjoint:
            return None
        disjoint = True
        for first, second in overlapping_pairs(instructions):
            disjoint = False
            if choice := self._choice_between(indices[first], indices[second]):
                return f"in state {quote(state)}, {choice}"
        if disjoint:
            self._disjoint.add(ids)
        return None

    def _choice_between(self, first: int, second: int) -> str | None:
        """Two transitions that overlap are no choice if they lead to the same configuration."""
        one, other = self.transitions[first], self.transitions[second]
        if one.target == other.target and all(map(same_effect, one.instruction, other.instruction)):
            return None
        scanned = ", ".join(map(self._show_shared_symbol, one.instruction, other.instruction))
        names = f"{quote(self.label(first))} and {quote(self.label(second))}"
        return f"the transitions {names} both read {scanned}"

    def _show_shared_symbol(self, one: Operation, other: Operation) -> str:
        for symbol in self.alphabet:
            if one.accepts(symbol) and other.accepts(symbol):
                return quote(symbol)
        return "a symbol outside the alphabet"

    def slips(self) -> Iterator[str]:
        for index, fault in chain(
            lists_taken_as_symbols(self.transitions, self._declared_symbols),
            repeated_rules(self.transitions),
            spinning_rules(self.transitions),
        ):
            transition = self.transitions[index]
            name = f"#{index} {transition.source} -> {transition.target}"
            instruction = clip(self.describe(transition.instruction), 60)
            yield about_transition(index, f"the transition {quote(name)} ({instruction}) {fault}")

    def symbols_in_inputs(self, inputs: Iterable[str] = ()) -> list[str]:
        if self.spec.origin is not None:  # A translated machine takes the inputs of its source.
            return []
        words = self.words
        symbols: list[str] = []
        for index, example in enumerate(self.spec.examples):
            with located("examples", index, "input"):
                symbols += Layout.of(words.parse(example.input)).symbols
        if words.input is not None and not words.spaced:
            named = parse_word_pattern(words.input).named
            symbols += [character for character in named if character not in words.separators]
        for text in (self.spec.default_input or "", *inputs):
            symbols += Layout.of(words.parse(text)).symbols
        return list(dict.fromkeys(symbols))


def _instruction(arrow: TuringArrow, tapes: int) -> Operations:
    # With one tape, the brackets around an entry may be left off.
    reads = arrow.read if isinstance(arrow.read, list) else _without_brackets(arrow.read, tapes)
    writes = arrow.write if isinstance(arrow.write, list) else _without_brackets(arrow.write, tapes)
    moves = arrow.move if isinstance(arrow.move, list) else _without_brackets(arrow.move, tapes)
    _check_entries("read", len(reads), tapes)
    _check_entries("write", len(writes), tapes)
    _check_entries("move", len(moves), tapes)
    return tuple(map(_operation, reads, writes, moves))


def _without_brackets(entry: Entry, tapes: int) -> list[Entry]:
    """A missing key stands for a missing entry on every tape."""
    return [entry] * tapes if entry is None else [entry]


def _check_entries(key: str, entries: int, tapes: int) -> None:
    if entries != tapes:
        cause = f"it has entries for {count(entries, 'tape')}, but the machine has {tapes}"
        remedy = 'Give a list with one entry for each tape, or change "tapes".'
        if key == "read":
            remedy += ' To read any of several symbols, write {"in": [...]}.'
        raise MachinesError(cause, remedy).at(key)


def _operation(read: Read, write: str | None, move: str | None) -> Operation:
    move = move or "S"
    if read is None:  # To read anything is to exclude nothing.
        return Operation((), True, write, move)
    if isinstance(read, str):
        return Operation((read,), False, write, move)
    symbols = tuple(dict.fromkeys(read.symbols))
    return Operation(symbols, isinstance(read, Not), write, move)


def _named_symbols(instructions: Iterable[Operations]) -> list[str]:
    symbols: list[str] = []
    for instruction in instructions:
        for operation in instruction:
            symbols += operation.symbols
            if operation.write is not None:
                symbols.append(operation.write)
    return symbols


def symbol_classes(column: Sequence[Operation]) -> tuple[dict[tuple[int, ...], list[str]], tuple[int, ...]]:
    """Group the symbols that these operations name by the indices of the operations that accept them.

    The second result holds the indices of those that accept every other symbol.
    For `a`, `{a,b,c}` and `not a`, the results are {(0, 1): [a], (1, 2): [b, c]} and (2,).
    """
    negated = tuple(index for index, operation in enumerate(column) if operation.negated)
    naming: dict[str, set[int]] = {}
    for index, operation in enumerate(column):
        for symbol in operation.symbols:
            naming.setdefault(symbol, set()).add(index)
    classes: dict[tuple[int, ...], list[str]] = {}
    for symbol, indices in naming.items():
        # An operation accepts a symbol if it names it or is negated, but not if it does both.
        accepting = tuple(sorted(indices.symmetric_difference(negated)))
        classes.setdefault(accepting, []).append(symbol)
    return classes, negated
