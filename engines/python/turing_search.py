"""The configurations of a Turing machine's search.

A tape is kept as a zipper: what lies left of the head, the scanned symbol, and what lies right of it.
Each side is a linked list, nearest cell first, and equal lists have the same number. So a step takes
constant time, and so does comparing two configurations.
"""

from collections.abc import Iterator
from typing import TypeAlias

from ...models.turing.costs import TuringCosts
from ...models.turing.notation import Word
from ...models.turing.semantics import Tape, Tapes
from ..protocols import Path
from .turing_tables import Codes, Effects, first_position

_Side: TypeAlias = int
# Left, scanned, right, and the head's position. Named tuples would make a search much slower.
_Zipper: TypeAlias = tuple[_Side, int, _Side, int]
_Configuration: TypeAlias = tuple[str, *tuple[_Zipper, ...]]
_BLANK = 0
_ONLY_BLANKS: _Side = 0
_EFFORT_OF_AN_OUTPUT_CELL = 0.15  # A search may find ever more results, each longer than the last.


def cells_around_head(codes: Codes, tape: Tape) -> tuple[list[int], int, list[int]]:
    """What lies left of the head, under it and right of it. Each side has its nearest cell last."""
    cells = codes.cells(tape.cells)
    head = tape.head - first_position(tape)
    # The head may stand outside the cells, with blanks between them and it.
    left = [*cells[: max(0, head)], *[_BLANK] * max(0, head - len(cells))]
    right = [*reversed(cells[max(0, head) :]), *[_BLANK] * max(0, -head)]
    scanned = right.pop() if right else _BLANK
    return left, scanned, right


class TuringExplorer:
    extra_effort = 0.0

    def __init__(self, effects: Effects) -> None:
        self._effects = effects
        self._codes = effects.codes
        self._is_one_way = effects.machine.left_end is not None
        # For each side, its nearest symbol and the side that lies beyond that.
        self._cells: list[tuple[int, _Side]] = [(_BLANK, _ONLY_BLANKS)]
        self._sides: dict[tuple[int, _Side], _Side] = {(_BLANK, _ONLY_BLANKS): _ONLY_BLANKS}

    def _push(self, symbol: int, side: _Side) -> _Side:
        cell = (symbol, side)
        pushed = self._sides.get(cell)
        if pushed is None:
            pushed = self._sides[cell] = len(self._cells)
            self._cells.append(cell)
        return pushed

    def start(self, state: str, data: Tapes) -> _Configuration:
        return (state, *map(self._zipper, data))

    def _zipper(self, tape: Tape) -> _Zipper:
        before_head, scanned, beyond_head = cells_around_head(self._codes, tape)
        left = right = _ONLY_BLANKS
        for symbol in before_head:
            left = self._push(symbol, left)
        for symbol in beyond_head:
            right = self._push(symbol, right)
        return left, scanned, right, tape.head

    def successors(self, configuration: _Configuration) -> Iterator[tuple[int, _Configuration]]:
        cells, push = self._cells, self._push
        zippers = configuration[1:]
        symbols = tuple([scanned for _, scanned, _, _ in zippers])
        if self._is_one_way:
            effects = self._effects.at(configuration[0], symbols, [head for _, _, _, head in zippers])
        else:
            effects = self._effects.of(configuration[0], symbols)
        for writes, moves, transition, target in effects:
            after: list[_Zipper] = []
            for (left, _, right, head), write, move in zip(zippers, writes, moves, strict=True):
                if move > 0:
                    scanned, right = cells[right]
                    after.append((push(write, left), scanned, right, head + 1))
                elif move < 0:
                    scanned, left = cells[left]
                    after.append((left, scanned, push(write, right), head - 1))
                else:
                    after.append((left, write, right, head))
            yield transition, (target, *after)

    def _symbols_of(self, side: _Side) -> list[str]:
        symbols: list[str] = []
        while side != _ONLY_BLANKS:
            symbol, side = self._cells[side]
            symbols.append(self._codes.symbols[symbol])
        return symbols

    def _tape(self, zipper: _Zipper) -> Tape:
        left, scanned, right, head = zipper
        before_head = self._symbols_of(left)
        cells = (*reversed(before_head), self._codes.symbols[scanned], *self._symbols_of(right))
        return Tape.of(cells, head - len(before_head), head, self._codes.symbols[_BLANK])

    def data(self, configuration: _Configuration) -> Tapes:
        return tuple(map(self._tape, configuration[1:]))

    def output_key(self, configuration: _Configuration) -> Word:
        _, first_tape, *_ = configuration
        tape = self._tape(first_tape)
        self.extra_effort += _EFFORT_OF_AN_OUTPUT_CELL * len(tape.cells)
        return self._effects.machine.output((tape,))

    def change(self, before: _Configuration, index: int, after: _Configuration) -> list[tuple[str, int]]:
        """For each tape, the symbol left where the head was, and the move that the head really made."""
        zippers = before[1:]
        scanned = tuple([symbol for _, symbol, _, _ in zippers])
        effects = self._effects.at(before[0], scanned, [head for _, _, _, head in zippers])
        effect = next(each for each in effects if each.transition == index)
        symbols = [self._codes.symbols[write] for write in effect.writes]
        return list(zip(symbols, effect.moves, strict=True))

    def count(self, path: Path, costs: object) -> None:
        assert isinstance(costs, TuringCosts)
        for _, configuration in path:
            costs.count(head for _, _, _, head in configuration[1:])
