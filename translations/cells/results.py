"""The first phase of a plan: say where each part of a clause's result comes from.

A variable is a subtree that is kept from the old tree, and a pair of the action is a cell to write. If the
machine may have constants, two kinds of pair need no writing:

    (x,(y,z)) => ((y,z),x)     The guard has matched (y,z), so that pair is kept.
    x => (x,((),()))           ((),()) has no variable, so it is a constant, made once for all steps.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from ...models.recursion import Recursion, unwind
from ...models.tree.normal_form.clauses import Action, Clause
from ...models.tree.normal_form.finding import position_numbers
from ...models.tree.normal_form.positions import ROOT, Position
from ...models.tree.trees import Numbering, fold
from .positions import children, parent


class Source(NamedTuple):
    """The subtree at a position of the old tree, a cell that the clause writes, or a constant."""

    kind: Literal["kept", "cell", "constant"]
    number: int


UNIT = Source("constant", 0)
Pair: TypeAlias = tuple[Source, Source]
# The pairs at the top of a tree that have no cell. The module `unboxing` explains them.
Unboxed: TypeAlias = frozenset[Position]


@dataclass(frozen=True)
class Result:
    """The new tree, as the subtrees that the machine holds and the pairs to write for them."""

    held: dict[Position, Source]  # This is the root alone, unless some pairs are unboxed.
    pairs: list[Pair]  # Source("cell", n) is the nth of these. Children come before their parents.


def result_of(
    clause: Clause,
    constants: Numbering | None,
    unboxed: Unboxed | None,
    written: frozenset[Position] = frozenset(),
) -> Result:
    """`unboxed` is for the old tree. It is None for a machine that never unboxes a pair.

    No constant is put at a position in `written`, which must have the parent of each of its positions.
    """
    return _SourceFinder(clause, constants, unboxed).result(written)


def kept_children(position: Position) -> Pair:
    """What the pair at a position of the old tree holds."""
    left, right = children(position)
    return Source("kept", left), Source("kept", right)


@dataclass(frozen=True, eq=False)
class _Node:
    """A subtree of the action. It is one object however often the action shares it."""

    shape: int  # Two subtrees have the same shape if the guard makes them equal.
    position: Position | None = None  # Where it stands in the old tree, if it is a variable.
    constant: int | None = None  # Its number, if it is a constant.
    halves: "tuple[_Node, _Node] | None" = None


class _SourceFinder:
    """Describes each subtree of the action from the leaves up, and then finds sources from the root down.

    The second pass goes down so that the largest pair that needs no writing is met first.
    """

    def __init__(self, clause: Clause, constants: Numbering | None, unboxed: Unboxed | None) -> None:
        self._action = clause.action
        self._constants = constants
        self._may_unbox = unboxed is not None
        self._unboxed: Unboxed = unboxed or frozenset()
        # An unboxed position holds a pair, whatever the guard asks of it.
        self._facts = dict.fromkeys(sorted(self._unboxed), True)
        for position, is_pair in clause.facts.items():
            self._facts.setdefault(position, is_pair)
        self._shapes = Numbering()
        self._shape_at = position_numbers(self._facts, self._shapes)
        self._matched = self._matched_pairs()
        self._unboxed_nodes: dict[Position, _Node] = {}
        self._sources: dict[_Node, Source] = {}
        self._pairs: list[Pair] = []

    def result(self, written: frozenset[Position]) -> Result:
        action = fold(self._action, self._describe_leaf, self._describe_pair)
        root = unwind(self._written_source(action, ROOT, written))
        return Result({ROOT: root}, self._pairs)

    def _matched_pairs(self) -> dict[int, list[Position]]:
        """The pairs of the guard that may stand for an equal pair of the action, by their shape."""
        matched: dict[int, list[Position]] = {}
        if self._constants is None:
            return matched
        without_variables = self._positions_without_variables()
        for position, is_pair in self._facts.items():
            if not is_pair or position in self._unboxed:
                continue
            if position == ROOT and self._may_unbox:
                continue  # To keep the root would keep it boxed in every later step.
            if parent(position) in without_variables:
                continue  # To keep a piece of a symbol would mean taking the symbol apart.
            matched.setdefault(self._shape_at(position), []).append(position)
        return matched

    def _positions_without_variables(self) -> set[Position]:
        """Where the guard spells out the whole subtree, as it does for a symbol."""
        found: set[Position] = set()
        for position, is_pair in reversed(self._facts.items()):
            if position in self._unboxed:
                continue
            if not is_pair or found.issuperset(children(position)):
                found.add(position)
        return found

    def _describe_leaf(self, leaf: Action) -> _Node:
        if not isinstance(leaf, int) or self._facts.get(leaf) is False:
            return _Node(shape=0, constant=UNIT.number)
        if leaf not in self._unboxed:
            return _Node(self._shape_at(leaf), position=leaf)
        # An unboxed pair has no cell to keep, so it counts as a pair of the action.
        if leaf not in self._unboxed_nodes:
            left, right = children(leaf)
            self._unboxed_nodes[leaf] = self._describe_pair(
                self._describe_leaf(left), self._describe_leaf(right)
            )
        return self._unboxed_nodes[leaf]

    def _describe_pair(self, left: _Node, right: _Node) -> _Node:
        constant = None
        if self._constants is not None and left.constant is not None and right.constant is not None:
            constant = self._constants.pair(left.constant, right.constant)
        return _Node(self._shapes.pair(left.shape, right.shape), constant=constant, halves=(left, right))

    def _written_source(
        self, node: _Node, position: Position, written: frozenset[Position]
    ) -> Recursion[Source]:
        if (
            position not in written
            or node.halves is None
            or node in self._sources
            or self._matched.get(node.shape)
        ):
            return (yield self._source(node))
        left = yield self._written_source(node.halves[0], children(position)[0], written)
        right = yield self._written_source(node.halves[1], children(position)[1], written)
        cell = self._new_cell(left, right)
        if node.constant is None:
            self._sources[node] = cell
        return cell

    def _new_cell(self, left: Source, right: Source) -> Source:
        self._pairs.append((left, right))
        return Source("cell", len(self._pairs) - 1)

    def _source(self, node: _Node) -> Recursion[Source]:
        if node in self._sources:
            return self._sources[node]
        if node.position is not None:
            source = Source("kept", node.position)
        elif self._matched.get(node.shape):
            source = Source("kept", self._matched[node.shape].pop(0))
        elif node.constant is not None:
            source = Source("constant", node.constant)
        else:
            assert node.halves, "a leaf is a variable or the unit"
            left = yield self._source(node.halves[0])
            right = yield self._source(node.halves[1])
            source = self._new_cell(left, right)
        self._sources[node] = source
        return source
