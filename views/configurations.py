"""The data of a run's configurations, each on one short line."""

from heapq import nsmallest
from typing import Any

from ..models.eilenberg import Machine
from ..models.ram.notation import Numbers, show_number
from ..models.ram.semantics import Store
from ..models.tree.notations.notation import TreeNotation
from ..models.tree.notations.printing import show_if_fits
from ..models.tree.notations.shapes import ListOf, PairOf, Shape
from ..models.tree.trees import Tree, items
from ..models.turing.machine import Tape, TuringMachine

_CELLS_EACH_SIDE = 30
_TREE_WIDTH = 160
_REGISTERS_SHOWN = 16
_NUMBERS_SHOWN = 8
_DIGITS_SHOWN = 40
_MOST_LABELLED = 10_000


class Sketcher:
    """Made from the data that the run starts with."""

    def __init__(self, machine: Machine, start: Any) -> None:
        self._machine = machine
        notation = machine.notation
        self._trees = _TreeSketcher(notation, start) if isinstance(notation, TreeNotation) else None

    def sketch(self, state: str, data: Any) -> str:
        machine = self._machine
        if isinstance(machine, TuringMachine):
            return "  |  ".join(_tape(machine, tape) for tape in data)
        if isinstance(data, Store):
            return _store(data)
        assert self._trees
        return self._trees.sketch(data, state in machine.final)


def _tape(machine: TuringMachine, tape: Tape) -> str:
    """The scanned symbol is in brackets."""
    first, end = (tape.first, tape.first + len(tape.cells)) if tape.cells else (tape.head, tape.head)
    start = max(min(first, tape.head), tape.head - _CELLS_EACH_SIDE)
    stop = min(max(end, tape.head + 1), tape.head + _CELLS_EACH_SIDE + 1)
    cells = [tape.at(position, machine.blank) for position in range(start, stop)]
    cells[tape.head - start] = f"[{cells[tape.head - start]}]"
    return machine.words.show(["…"] * (first < start) + cells + ["…"] * (stop < end))


def _store(store: Store) -> str:
    """The accumulator and the lowest registers that do not hold 0, the next inputs, the last outputs."""

    def shown(numbers: Numbers) -> list[str]:
        return [show_number(number, _DIGITS_SHOWN) for number in numbers]

    lowest = nsmallest(_REGISTERS_SHOWN + 1, {0, *store.registers})
    registers = ["r{}={}".format(*shown((at, store.contents(at)))) for at in lowest[:_REGISTERS_SHOWN]]
    ahead = store.read + _NUMBERS_SHOWN
    columns = (
        registers + ["…"] * (len(lowest) > _REGISTERS_SHOWN),
        shown(store.input[store.read : ahead]) + ["…"] * (len(store.input) > ahead),
        ["…"] * (len(store.output) > _NUMBERS_SHOWN) + shown(store.output[-_NUMBERS_SHOWN:]),
    )
    return " | ".join(map(" ".join, columns)).strip()


class _TreeSketcher:
    """Every tree is a list and many are numerals, so a subtree's looks do not say how to print it.

    A part of the input keeps the shape that it had there. The text always reads back as the same tree.
    """

    def __init__(self, notation: TreeNotation, start: Tree) -> None:
        self._notation = notation
        self._start = start  # Keeps the labelled parts alive, and so their ids distinct.
        self._shapes: dict[int, Shape] = {}
        self._label(start, notation.input_shape)
        self._numbers = "nat" in notation.input + notation.output and "[" not in notation.input

    def _label(self, tree: Tree, shape: Shape) -> None:
        while tree and shape != "tree" and len(self._shapes) < _MOST_LABELLED:
            self._shapes[id(tree)] = shape
            if shape in ("symbol", "lambda", "scheme"):
                return
            if isinstance(shape, PairOf | ListOf):
                self._label(tree[0], shape.left if isinstance(shape, PairOf) else shape.item)
            tree, shape = tree[1], shape.right if isinstance(shape, PairOf) else shape

    def sketch(self, tree: Tree, final: bool) -> str:
        shape = self._notation.output_shape
        if final and shape != "tree" and (whole := self._fitted(tree, shape)):
            return whole
        text, spine = "", tree
        stack: list[Tree | str] = [tree]
        while stack and len(text) < _TREE_WIDTH:
            node = stack.pop()
            if isinstance(node, str):
                text += node
            elif folded := self._folded(node, whole=not text, on_spine=node is spine):
                text += folded
            else:
                spine = node[1] if node is spine else spine
                stack += ")", node[1], ",", node[0], "("
        return text + "…" * bool(stack)

    def _folded(self, tree: Tree, whole: bool, on_spine: bool) -> str | None:
        if not tree:
            return "()"
        if id(tree) in self._shapes:
            return self._fitted(tree, self._shapes[id(tree)])
        if whole:
            return None
        shapes: set[Shape | None] = {
            self._shapes.get(id(item)) for item, _ in zip(items(tree), range(_TREE_WIDTH), strict=False)
        }
        if len(shapes) == 1 and isinstance(item := shapes.pop(), str) and not self._numbers:
            return self._fitted(tree, ListOf(item))
        as_number = self._numbers and not on_spine  # The end of a tuple often looks like a numeral.
        return self._fitted(tree, "symbol") or (self._fitted(tree, "nat") if as_number else None)

    def _fitted(self, tree: Tree, shape: Shape) -> str | None:
        return show_if_fits(tree, shape, self._notation.table, _TREE_WIDTH)
