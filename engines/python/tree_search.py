"""The configurations of a tree machine's search: a state, and a number that equal trees share."""

from collections.abc import Callable, Iterator
from itertools import pairwise, product
from typing import Protocol, TypeAlias, runtime_checkable

from ...models.tree.machine import TreeMachine
from ...models.tree.normal_form.clauses import Clause, Product, Rule
from ...models.tree.normal_form.positions import Position, under
from ...models.tree.trees import Numbering, Tree
from ..protocols import Path
from .tree_rewriters import NumberRewriters, Rewriters, part_by_part

_Configuration: TypeAlias = tuple[str, int]


@runtime_checkable
class TreeCounter(Protocol):
    """It is told each tree of a path, with its sharing. The model's counter of space is one."""

    @property
    def tree(self) -> Tree:
        """The last tree that it was told."""
        ...

    def count(self, tree: Tree) -> None: ...


class TreeExplorer:
    extra_effort = 0.0

    def __init__(
        self,
        machine: TreeMachine,
        rules_of: Callable[[str], list[tuple[int, Rule]]],
        rewriters: NumberRewriters,
        rewriters_for_costs: Rewriters,
    ) -> None:
        self._transitions = machine.transitions
        self._rules_of = rules_of
        self._rewriters = rewriters
        self._rewriters_for_costs = rewriters_for_costs
        self._trees = Numbering()

    def start(self, state: str, data: Tree) -> _Configuration:
        return state, self._trees.number(data)

    def successors(self, configuration: _Configuration) -> Iterator[tuple[int, _Configuration]]:
        state, tree = configuration
        rewriters = self._rewriters
        children, pair = self._trees.children, self._trees.pair
        for index, rule in self._rules_of(state):
            if isinstance(rule, Product):
                for after in self._results_of_product(rule, tree):
                    yield index, (self._transitions[index].target, after)
            else:
                after = rewriters[rule](tree, children, pair)
                if after is not None:
                    yield index, (self._transitions[index].target, after)

    def _items(self, tree: int, length: int) -> list[int] | None:
        """The items of the tree as a tuple of this length, if it is one."""
        items: list[int] = []
        for _ in range(length - 1):
            if not tree:
                return None
            item, tree = self._trees.children[tree]
            items.append(item)
        items.append(tree)
        return items

    def _results_of_product(self, rule: Product, tree: int) -> Iterator[int]:
        """Every way to choose one result for each part."""
        items = self._items(tree, len(rule.parts))
        if items is None:
            return
        rewriters = self._rewriters
        children, pair = self._trees.children, self._trees.pair
        choices: list[dict[int, None]] = []
        for part, item in zip(rule.parts, items, strict=True):
            results = (rewriters[clause](item, children, pair) for clause in part)
            choices.append(dict.fromkeys(result for result in results if result is not None))
        for *others, whole in product(*choices):
            for other in reversed(others):
                whole = pair(other, whole)
            yield whole

    def data(self, configuration: _Configuration) -> Tree:
        _, tree = configuration
        return self._trees.tree(tree)

    def output_key(self, configuration: _Configuration) -> int:
        _, tree = configuration
        return tree

    def change(self, before: _Configuration, index: int, after: _Configuration) -> dict[Position, bool]:
        """The positions in the tree before that the guard tested, and whether each is a pair."""
        rule = self._rule_taken(before, index, after)
        if isinstance(rule, Clause):
            return dict(rule.facts)
        tested: dict[Position, bool] = {}
        for base in rule.positions():
            for levels_up in range(1, base.bit_length()):
                tested[base >> levels_up] = True
        for base, (clause,) in zip(rule.positions(), rule.parts, strict=True):
            for position, is_pair in clause.facts.items():
                tested[under(base, position)] = is_pair
        return tested

    def count(self, path: Path, costs: object) -> None:
        """Numbered trees share all that they can, so the path is taken again on tuples."""
        assert isinstance(costs, TreeCounter)
        rewriters = self._rewriters_for_costs
        for (_, before), (index, after) in pairwise(path):
            assert index is not None
            rule = self._rule_taken(before, index, after)
            if isinstance(rule, Clause):
                rewrite = rewriters[rule]
            else:
                rewrite = part_by_part([[rewriters[clause]] for (clause,) in rule.parts])
            tree = rewrite(costs.tree)
            assert tree is not None
            costs.count(tree)

    def _rule_taken(self, before: _Configuration, index: int, after: _Configuration) -> Rule:
        """The transition's rule that made this step. A product keeps only the clause taken in each part."""
        (_, old), (_, new) = before, after
        for rule in self._transitions[index].instruction.rules:
            if isinstance(rule, Product):
                if narrowed := self._narrowed(rule, old, new):
                    return narrowed
            elif self._leads(rule, old, new):
                return rule
        raise AssertionError("the transition does not make this step")

    def _leads(self, clause: Clause, old: int, new: int) -> bool:
        return self._rewriters[clause](old, self._trees.children, self._trees.pair) == new

    def _narrowed(self, rule: Product, old: int, new: int) -> Product | None:
        old_items, new_items = self._items(old, len(rule.parts)), self._items(new, len(rule.parts))
        if old_items is None or new_items is None:
            return None
        parts: list[tuple[Clause]] = []
        for part, old_item, new_item in zip(rule.parts, old_items, new_items, strict=True):
            taken = next((clause for clause in part if self._leads(clause, old_item, new_item)), None)
            if taken is None:
                return None
            parts.append((taken,))
        return Product(tuple(parts))
