"""What this layer knows of tree machines."""

from collections.abc import Hashable, Sequence
from itertools import chain

from ...models.automata.regex import automaton
from ...models.errors import MachinesError
from ...models.names import Names
from ...models.tree.machine import TreeMachine
from ...models.tree.notations.languages import LANGUAGES
from ...models.tree.notations.notation import TreeNotation
from ...models.tree.spec import TreeSpec
from ...models.tree.syntax.stars import as_regex
from ...models.tree.trees import Numbering, Tree, size, unshared
from ..aiming.protocol import Aiming
from ..halting.protocol import Halting
from .protocol import ModelAdapter, SharedNotation
from .tree_inputs import TreeInputs

_REGISTERS_FOR_A_PAIR = 4  # So many take as long to compare as one pair does.


class TreeAdapter(ModelAdapter[TreeMachine, TreeNotation]):
    counting_slowdown = 6

    def unshared_start(self, machine: TreeMachine, tree: Tree) -> Tree:
        return unshared(tree)

    def data_key(self, machine: TreeMachine, state: str, tree: Tree, numbering: Numbering) -> Hashable:
        return numbering.number(tree)

    def data_size(self, tree: Tree) -> int:
        distinct_subtrees = Numbering()
        distinct_subtrees.number(tree)
        return _REGISTERS_FOR_A_PAIR * len(distinct_subtrees.children)

    def space_of_input(self, tree: Tree) -> int:
        return size(tree)

    def places(self, machine: TreeMachine) -> Sequence[int]:
        """An arrow with stars becomes several transitions, which all have its place. `main` is one arrow."""
        arrows = machine.spec.transitions if isinstance(machine.spec, TreeSpec) else None
        if arrows is None:
            return [0] * len(machine.transitions)
        written = [(arrow.source, arrow.to) for arrow in arrows]
        if written == [(transition.source, transition.target) for transition in machine.transitions]:
            return range(len(arrows))
        scope = machine.scope
        regexes = [
            (arrow.source, as_regex(scope.expression(arrow.do), scope.zipper, place), arrow.to)
            for place, arrow in enumerate(arrows)
        ]
        states = [*machine.states, *chain.from_iterable(written)]
        expanded = automaton(regexes, machine.initial, machine.final, Names(states).numbered)
        return [step.arrow for _, step, _ in expanded.edges]

    def check_comparable(self, left: TreeMachine, right: TreeMachine) -> None:
        if not _number_symbols_alike(left.trees, right.trees):
            raise MachinesError(
                "--lockstep compares trees, and these machines number their symbols differently",
                'Give both the same "symbols", or leave out --lockstep.',
            )

    def aiming(self) -> Aiming[TreeMachine, TreeNotation]:
        from ..aiming.tree import TreeAiming

        return TreeAiming()

    def halting(self) -> Halting:
        from ..halting.tree import HALTING

        return HALTING

    def inputs(self, notation: TreeNotation) -> TreeInputs:
        return TreeInputs(notation)

    def shared_notation(
        self, left: TreeNotation, right: TreeNotation, guide: TreeNotation
    ) -> SharedNotation | None:
        if not _number_symbols_alike(left, right):
            return None
        if right.symbols and not left.symbols:
            return _SharedTrees(right)
        return _SharedTrees(left)

    def notation_facts(self, notation: TreeNotation) -> dict[str, object]:
        return {"output": notation.output, "symbols": notation.symbols}

    def source_name(self, notation: TreeNotation) -> str:
        if notation.input in LANGUAGES:
            return notation.input
        return notation.model


class _SharedTrees(SharedNotation):
    """A tree means the same to both machines, whatever shapes they print it in."""

    def __init__(self, reader: TreeNotation) -> None:
        self._reader = reader

    def parse(self, side: int, text: str) -> Tree:
        return self._reader.parse(text)

    def output_key(self, side: int, output: Tree, numbering: Numbering) -> Hashable:
        return numbering.number(output)


def _number_symbols_alike(left: TreeNotation, right: TreeNotation) -> bool:
    return left.symbols == right.symbols or not left.symbols or not right.symbols
