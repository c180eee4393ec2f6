"""Compare each step of the source with the paths that carry it out on the tapes. This is trusted.

It is the argument of `simulation`. From corresponding states, on any tree, each side can follow every way in
which the other comes to its next corresponding state. There the tapes hold a tree, and no path is endless.
"""

from collections.abc import Mapping

from ....models.errors import quote
from ....models.tree.machine import TreeMachine
from ....models.tree.notations.printing import show_tree
from ....models.turing.machine import TuringMachine
from ..premises import check_no_loop
from ..steps import Side, Steps
from ..symbolic import UNIT, Gap, Terms
from .lemmas import Search
from .paths import Paths
from .words import NamedTrees

_LONGEST_EXAMPLE = 300


class WholeSteps:
    def __init__(
        self,
        source: TreeMachine,
        target: TuringMachine,
        stands_for: Mapping[str, str],
        search: Search,
        terms: Terms,
    ) -> None:
        self._source = source
        self._target = target
        self._stands_for = stands_for
        self._terms = terms
        self._symbolic = NamedTrees(source, terms)
        self._steps = Steps(self._symbolic, terms)
        self._cases = 0
        self.paths = Paths(target, stands_for, search, self._symbolic, terms)

    def compare(self) -> int:
        """The number of cases. Raises Gap if the two differ in one."""
        reachable = self._target.reachable()
        self._check_steps_end(reachable)
        for state in reachable:
            if state in self._stands_for:
                source = Side(self._source, self._symbolic.moves, self._stands_for[state])
                target = Side(self._target, self.paths.moves, state, self._stands_for)
                self._check_each_way(state, "the source", leader=source, follower=target)
                self._check_each_way(state, "the translation", leader=target, follower=source)
        return self._cases

    def _check_steps_end(self, reachable: list[str]) -> None:
        """A loop of one state is left to `paths`, which follows it to its end."""
        target = self._target
        successors: dict[str, list[str]] = {}
        for state in reachable:
            if state not in self._stands_for:
                following = [target.transitions[index].target for index in target.outgoing[state]]
                successors[state] = [each for each in following if each != state]
        check_no_loop(successors)

    def _check_each_way(self, state: str, leader_name: str, leader: Side, follower: Side) -> None:
        for way in self._steps.ways(leader):
            self._cases += 1
            if not self._steps.can_follow(follower, way):
                raise Gap(
                    f"from the state {quote(state)} {leader_name} can go to {quote(way.end)} "
                    f"in a way that the other cannot, on trees like {self._example()}"
                )

    def _example(self) -> str:
        """The simplest tree of the present case."""
        tree = self._terms.tree(self._terms.settled(self._symbolic.start, rest=UNIT))
        return show_tree(tree, "tree", self._source.trees.table, _LONGEST_EXAMPLE)
