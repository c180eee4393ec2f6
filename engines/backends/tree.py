"""Tree machines on the engines."""

from collections.abc import Hashable

from ...models.eilenberg import Machine
from ...models.tree.costs import TreeCosts
from ...models.tree.machine import TreeMachine
from ...models.tree.trees import Numbering, Tree, fold, items
from ..protocols import NativeProgram, Unread
from ..python.tree import TreeProgram
from ..python.tree_sizes import printable_tree
from .backend import Backend, KeyOf


class TreeBackend(Backend):
    compile_microseconds = 1000

    def __init__(self, machine: Machine) -> None:
        assert isinstance(machine, TreeMachine)
        super().__init__(machine)
        self._tree_machine = machine

    def rule_count(self) -> int:
        return sum(len(transition.instruction.rules) for transition in self._tree_machine.transitions)

    def python_program(self) -> TreeProgram:
        return TreeProgram(self._tree_machine)

    def native_program(self) -> NativeProgram:
        from ..native.tree import NativeTree

        return NativeTree(self._tree_machine)

    def items_to_move(self, data: Tree) -> int:
        return sum(1 for _ in items(data))

    def key_maker(self) -> KeyOf:
        return _TreeNumbers().number

    def output_key(self, data: Tree, key_of: KeyOf) -> Hashable:
        return key_of(data)

    def data_to_count(self, data: Tree, costs: object) -> Tree:
        """The counter follows the very tuples of its own copy of the input, in which nothing is shared."""
        assert isinstance(costs, TreeCosts)
        return costs.tree

    def charge(self, costs: object, transition: int, before: Tree, after: Tree) -> None:
        assert isinstance(costs, TreeCosts)
        costs.count(after)

    def printable(self, data: Tree, spare_bytes: int) -> Tree | Unread:
        return printable_tree(data, spare_bytes)

    def definition_microseconds(self, state: str, data: Tree) -> float:
        machine = self._tree_machine
        return 3 * sum(machine.transitions[i].instruction.expression.size for i in machine.outgoing[state])


class _TreeNumbers:
    """Numbers stand for trees in a search, as `hash` and `==` would recurse into them.

    A pair is known again by its `id`, so the work for a tree is that of its new pairs.
    """

    def __init__(self) -> None:
        self._numbering = Numbering()
        self._numbers_by_id: dict[int, int] = {}
        self._kept_alive: list[Tree] = []  # The `id` of a pair that was freed would be given to another.

    def number(self, tree: Tree) -> int:
        self._kept_alive.append(tree)
        return fold(tree, lambda _: 0, self._numbering.pair, self._numbers_by_id)
