"""The last tree of a native run. It is printed from its cells, and made into tuples only on demand."""

import re
from array import array
from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate

from ...models.integers import show_integer
from ...models.notation import Notation
from ...models.tree.normal_form.positions import ROOT, Position
from ...models.tree.notations.notation import TreeNotation, text_limit
from ...models.tree.notations.printing import Misfit, TooLong, summary
from ...models.tree.notations.shapes import ListOf, PairOf, Shape, holds_terms
from ...models.tree.notations.symbols import Symbols
from ...models.tree.trees import FIRST_SYMBOL, UNIT, Tree
from ..held import Held
from . import tree_reading as reading
from .runtime import Instance
from .tree_cells import CELL, COUNT, FREE, LEFT, RIGHT
from .tree_reading import Print, Status

_PIECE = 1 << 18  # Bytes of text. The code pauses after so many.
_LONG_NUMERAL = re.compile(b"%c([01]+)%c" % (reading.LONG_NUMERAL_MARK, reading.LONG_NUMERAL_MARK))
_UNIT_ADDRESS = 0


class HeldTree(Held):
    """`slots` has the address of each subtree that hangs from the `unboxed` pairs.

    The cells hold at most `most_pairs` pairs, with the `constants`. Memory is free from `end` on.
    """

    def __init__(
        self,
        instance: Instance,
        unboxed: frozenset[Position],
        slots: dict[Position, int],
        constants: range,
        end: int,
        most_pairs: int,
    ) -> None:
        self.was_used = False
        self._instance = instance
        self._tree: Tree | None = None  # Once it has been taken out.
        self._unboxed = unboxed
        self._slots = slots
        self._constants = constants
        self._end = end
        self._most_pairs = most_pairs + len(unboxed)
        self._arguments = end + CELL * len(unboxed)
        self._workspace = self._arguments + reading.ARGUMENT_BYTES

    def take_out(self) -> Tree:
        """A cell that is shared becomes a tuple that is shared."""
        if self._tree is None:
            numbers = iter(self._halves)
            del self._instance, self._halves  # The tuples need their memory.
            trees = [UNIT]
            for left, right in zip(numbers, numbers, strict=True):
                trees.append((trees[left], trees[right]))
            self._tree = trees[-1]
        return self._tree

    def show(self, notation: Notation, names: Sequence[str], memory: int) -> str:
        assert isinstance(notation, TreeNotation)
        shape = notation.output_shape
        if self._tree is not None or not _is_printed_natively(shape):
            return notation.show(self.take_out(), names, memory)
        try:
            try:
                return self._text(shape, notation.table, text_limit(memory))
            except Misfit:
                pass  # Start again after the handler, once the text so far has been freed.
            return self._text("tree", notation.table, text_limit(memory))
        except (TooLong, MemoryError):
            pass
        return summary(len(self._halves) // 2, self.take_out)

    @cached_property
    def _root(self) -> int:
        """Give the unboxed pairs cells too."""
        self.was_used = True
        instance = self._instance
        instance.reserve(self._workspace)
        instance.set_word(FREE, self._arguments)
        addresses = dict(self._slots)
        for index, position in enumerate(sorted(self._unboxed, reverse=True)):
            cell = addresses[position] = self._end + CELL * index
            instance.set_word(cell + LEFT, addresses[2 * position])
            instance.set_word(cell + RIGHT, addresses[2 * position + 1])
        return addresses[ROOT]

    def _set_argument(self, offset: int, value: int) -> None:
        self._instance.set_word(self._arguments + offset, value)

    @cached_property
    def _halves(self) -> "array[int]":
        """The numbers of the halves of each distinct pair. The unit is 0, and the root comes last."""
        halves = array("I")
        if self._root == _UNIT_ADDRESS:
            return halves
        instance = self._instance
        output = self._workspace + 4 * self._most_pairs
        instance.reserve(output + 8 * self._most_pairs)
        for cell in self._constants:  # Their counts are so high that they could pass for numbers.
            instance.set_word(cell + COUNT, 1)
        instance.set_word(_UNIT_ADDRESS + COUNT, reading.NUMBERED)
        instance.set_word(self._workspace, self._root)
        self._set_argument(reading.BOTTOM, self._workspace)
        self._set_argument(reading.TOP, self._workspace + 4)
        self._set_argument(reading.START, output)
        pairs = instance.call("number_pairs")
        halves.frombytes(instance.memory[output : output + 8 * pairs])
        return halves

    def _text(self, shape: Shape, symbols: Symbols, limit: int) -> str:
        start = self._start_printing(shape, symbols)
        text = bytearray()
        while True:
            status = self._instance.call("print_tree")
            end = self._instance.word(self._arguments + reading.END)
            piece = bytes(self._instance.memory[start:end])
            if status == Status.MISFIT:
                piece = piece.rstrip(b"([,")  # As in Python, only finished parts count towards the limit.
            if reading.LONG_NUMERAL_MARK in piece:
                piece = _LONG_NUMERAL.sub(_in_decimal, piece)
            if len(text) + len(piece) > limit:
                raise TooLong
            if status == Status.MISFIT:
                raise Misfit
            text += piece
            if status == Status.DONE:
                return text.decode()

    def _start_printing(self, shape: Shape, symbols: Symbols) -> int:
        """Lay out the instructions, the symbols, the stack and the output. Gives where the output starts."""
        root = self._root
        program = _Program(self._workspace)
        first_instruction = program.add_shape(shape)
        tasks = array("I", [0, program.add(Print.STOP), root, first_instruction])
        spellings = [b""] * FIRST_SYMBOL + [each.encode() for each in symbols.spellings.values()]
        table = program.end
        letters = table + 4 * (len(spellings) + 1)
        starts = array("I", accumulate(map(len, spellings), initial=letters))
        stack = (starts[-1] + 7) // 8 * 8
        output = stack + reading.TASK_BYTES * (self._most_pairs + 2)
        # One task writes brackets and bits along one path of the tree, and then a number or a symbol.
        most_in_a_task = self._most_pairs + max(map(len, spellings)) + len(f",{2**64}")

        instance = self._instance
        instance.reserve(output + _PIECE + most_in_a_task)
        instance.write(self._workspace, program.words)
        instance.write(table, starts)
        instance.write(letters, b"".join(spellings))
        instance.write(stack, tasks)
        self._set_argument(reading.TOP, stack + 2 * reading.TASK_BYTES)
        self._set_argument(reading.START, output)
        self._set_argument(reading.FULL, output + _PIECE)
        self._set_argument(reading.SYMBOLS, table)
        self._set_argument(reading.SYMBOL_COUNT, len(spellings))
        return output


def _is_printed_natively(shape: Shape) -> bool:
    """λ-terms and the values of a language are printed in Python."""
    if isinstance(shape, str):
        return shape in ("tree", "nat", "symbol")
    return not holds_terms(shape)


def _in_decimal(found: re.Match[bytes]) -> bytes:
    highest_first = b"1" + found[1][::-1]
    return show_integer(int(highest_first, 2) - 1).encode()


class _Program:
    """Instructions for `print_tree`, to be written to memory at `start`."""

    def __init__(self, start: int) -> None:
        self.words = array("I")
        self.end = start

    def add_shape(self, shape: Shape) -> int:
        """Gives the address of the instruction that prints this shape."""
        match shape:
            case "nat":
                return self.add(Print.NAT)
            case "symbol":
                return self.add(Print.SYMBOL)
            case ListOf():
                item = self.add_shape(shape.item)
                other_items = self.add(Print.ITEMS, item, then=self.end)  # It goes on with itself.
                return self.add(Print.LIST, item, then=other_items)
            case PairOf():
                left = self.add_shape(shape.left)
                right = self.add_shape(shape.right)
                second = self.add(Print.SECOND, right, then=self.add(Print.CLOSE))
                return self.add(Print.PAIR, left, then=second)
            case _:
                close = self.add(Print.CLOSE)
                tree = self.end + reading.INSTRUCTION_BYTES  # Both halves are printed as the whole is.
                second = self.add(Print.SECOND, tree, then=close)
                return self.add(Print.TREE, tree, then=second)

    def add(self, kind: Print, first: int = 0, then: int = 0) -> int:
        address = self.end
        self.words.extend((kind, first, then))
        self.end += reading.INSTRUCTION_BYTES
        return address
