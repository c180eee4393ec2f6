"""The WebAssembly that chooses among the transitions of one state of a Turing machine.

It reads one tape after another. Each symbol leaves fewer transitions, until the first of those reads no
further tape. The code then jumps to the label of that transition's action.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias

from ...models.turing.machine import symbol_classes
from ...models.turing.semantics import Operations
from ..protocols import Unsupported
from .wat import i32, jump, put, sequence, switch, when

_LONGEST_CHAIN = 5  # More comparisons of a symbol than this become a table of jumps.
_MOST_TESTS = 10**5  # In one state.
_MOST_TAPES_READ = 200
_STUCK = "@stop"

# Each piece of code, with the numbers of the symbols that lead to it.
_Cases: TypeAlias = dict[str, list[int]]


class Row(NamedTuple):
    """A transition of the state, with the number of its action. The actions that loop come first."""

    instruction: Operations
    action: int


def action_label(action: int) -> str:
    return f"$t{action}"


class Chooser:
    """A cell has `width` bytes. With `foreign`, a tape may hold symbols that `codes` does not number."""

    def __init__(self, codes: Mapping[str, int], width: int, foreign: bool) -> None:
        self._codes = codes
        self._load_cell = "load8_u" if width == 1 else "load"
        self._foreign = foreign
        self._tests_left = _MOST_TESTS

    def text(self, rows: tuple[Row, ...]) -> str:
        self._tests_left = _MOST_TESTS
        return self._decide(rows, first_tape=0)

    def _decide(self, rows: Sequence[Row], first_tape: int) -> str:
        """Jump to the action of the first transition that applies. The earlier tapes have been read."""
        if not rows:
            return _STUCK
        if not any(operation.reads for operation in rows[0].instruction[first_tape:]):
            return jump(action_label(rows[0].action))
        self._tests_left -= 1
        if self._tests_left < 0 or first_tape > _MOST_TAPES_READ:
            raise Unsupported("a state reads its tapes in too many ways")
        tape = first_tape
        while not any(row.instruction[tape].reads for row in rows):
            tape += 1
        return self._read(rows, tape)

    def _read(self, rows: Sequence[Row], tape: int) -> str:
        """Read one tape, and go on with the transitions that accept its symbol."""

        def decide_among(indices: Sequence[int]) -> str:
            return self._decide([rows[index] for index in indices], tape + 1)

        classes, accepting_others = symbol_classes([row.instruction[tape] for row in rows])
        cases: _Cases = {}
        for accepting, symbols in classes.items():
            numbers = cases.setdefault(decide_among(accepting), [])
            numbers.extend(self._codes[symbol] for symbol in symbols)
        symbols_with_a_case = sum(len(numbers) for numbers in cases.values())
        if self._foreign or symbols_with_a_case < len(self._codes):
            default = decide_among(accepting_others)
        else:
            default = _best_left_untested(cases)
        cases.pop(default, None)
        return put("$symbol", i32(self._load_cell, f"$head{tape}")) + _choose(cases, default)


def _best_left_untested(cases: _Cases) -> str:
    """If every symbol has a case, one needs no test: that with the most comparisons, or else the loop."""

    def saving(code: str) -> tuple[int, bool]:
        comparisons = len(_ranges(cases[code]))
        return comparisons, code == jump(action_label(0))

    return max(cases, key=saving)


def _ranges(symbols: list[int]) -> list[range]:
    """Split into ranges of consecutive numbers."""
    ranges: list[range] = []
    for symbol in sorted(symbols):
        if ranges and ranges[-1].stop == symbol:
            ranges[-1] = range(ranges[-1].start, symbol + 1)
        else:
            ranges.append(range(symbol, symbol + 1))
    return ranges


def _choose(cases: _Cases, default: str) -> str:
    """Run the code whose list holds `$symbol`."""
    if sum(len(_ranges(symbols)) for symbols in cases.values()) > _LONGEST_CHAIN:
        return _choose_by_table(cases, default)
    return _choose_by_comparing(cases, default)


def _choose_by_table(cases: _Cases, default: str) -> str:
    labels: dict[int, str] = {}
    parts: list[tuple[str, str]] = []
    for number, (code, symbols) in enumerate(cases.items()):
        labels.update(dict.fromkeys(symbols, f"$case{number}"))
        parts.append((f"$case{number}", code))
    table = [labels.get(symbol, "$other") for symbol in range(max(labels) + 1)]
    return sequence(switch("$symbol", [*table, "$other"]), [*parts, ("$other", default)])


def _choose_by_comparing(cases: _Cases, default: str) -> str:
    """Getting stuck is rare, so that case is tested last, and is kept out of the straight path."""
    codes = [code for code in cases if code != _STUCK]
    chain = ""
    for code in codes:
        is_chosen = _is_among(cases[code])
        if default == _STUCK and code == codes[-1]:
            return chain + when(i32("eqz", is_chosen), _STUCK, rare=True) + code
        chain += when(is_chosen, code)
    if _STUCK in cases:
        chain += when(_is_among(cases[_STUCK]), _STUCK, rare=True)
    return chain + default


def _is_among(symbols: list[int]) -> str:
    first, *others = _ranges(symbols)
    test = _is_within(first)
    for each in others:
        test = i32("or", test, _is_within(each))
    return test


def _is_within(symbols: range) -> str:
    if len(symbols) == 1:
        return i32("eq", "$symbol", symbols.start)
    return i32("lt_u", i32("sub", "$symbol", symbols.start), len(symbols))
