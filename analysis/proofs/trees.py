"""Prove that a tree machine simulates its source, on every input.

The two start in corresponding states, and corresponding states are alike final, and alike rejecting. From
each pair of them, on any data, one source step leads to the same configurations as the paths of the target
to its next corresponding state. Those paths have no loop. By induction the two have the same results, and
get stuck or go on for ever together.
"""

from functools import partial

from ...engines.watch import Progress
from ...models.eilenberg import Machine
from ...models.errors import quote
from ...models.tree.machine import TreeMachine
from ...models.tree.notations.printing import show_tree
from ...translations.correspondence import Correspondence, correspondence
from ..workers import Interrupted
from .premises import check_no_loop
from .sources import SOURCES
from .steps import Side, Steps
from .symbolic import UNIT, Gap, Terms
from .tree_source import tree_moves

_LONGEST_EXAMPLE = 300


def prove(source: Machine, target: Machine, most_work: int, progress: Progress | None) -> str:
    """For a stage that leads to a tree machine, and any number after it that keep the tree as it is."""
    found = correspondence(source, target)
    assert found is not None, "the premises have been checked"
    _check_paths(target, found)
    return _Prover(source, target, found, most_work, progress).prove()


def _check_paths(target: Machine, found: Correspondence) -> None:
    """The states that stand for no source state lie inside a source step."""
    inner_states = [state for state in target.reachable() if state not in found.states]
    if inner_states and all(translation.step_for_step for translation in found.translations):
        raise Gap(f"the state {quote(inner_states[0])} stands for no state of the source")
    successors = {
        state: [target.transitions[index].target for index in target.outgoing[state]]
        for state in inner_states
    }
    check_no_loop(successors)


class _Prover:
    """It shows that from corresponding states, each side can follow every step of the other."""

    def __init__(
        self,
        source: Machine,
        target: Machine,
        found: Correspondence,
        most_work: int,
        progress: Progress | None,
    ) -> None:
        encoding = found.translations[0].proof
        assert encoding is not None and isinstance(target, TreeMachine)
        self._source = source
        self._target = target
        self._stands_for = found.states
        self._progress = progress
        self._terms = Terms(most_work)
        self._symbolic = SOURCES[encoding](source, found.stages[0], self._terms)
        self._steps = Steps(self._symbolic, self._terms)
        self._cases = 0

    def prove(self) -> str:
        """It says what was proved, or raises Gap."""
        target_moves = partial(tree_moves, self._target, terms=self._terms)
        states = [state for state in self._target.reachable() if state in self._stands_for]
        for state in states:
            source = Side(self._source, self._symbolic.moves, self._stands_for[state])
            target = Side(self._target, target_moves, state, self._stands_for)
            self._check_each_way(state, "the source", leader=source, follower=target)
            self._check_each_way(state, "the translation", leader=target, follower=source)
        return f"proved for all {self._symbolic.inputs}, in {self._cases:,} cases from {len(states):,} states"

    def _check_each_way(self, state: str, leader_name: str, leader: Side, follower: Side) -> None:
        for way in self._steps.ways(leader):
            if self._progress and self._progress(self._cases, "cases"):
                raise Interrupted
            self._cases += 1
            if not self._steps.can_follow(follower, way):
                raise Gap(
                    f"from the state {quote(state)} {leader_name} can go to {quote(way.end)} "
                    f"in a way that the other cannot, on trees like {self._example()}"
                )

    def _example(self) -> str:
        """The simplest tree of the present case."""
        terms = self._terms
        start = self._symbolic.start
        while unknowns := terms.unknowns_in(terms.settled(start)):
            simplest = {unknown: self._symbolic.cases(unknown)[0] for unknown in unknowns}
            terms.case = {**terms.case, **simplest}
        tree = terms.tree(terms.settled(start, rest=UNIT))
        return show_tree(tree, "tree", self._target.trees.table, _LONGEST_EXAMPLE)
