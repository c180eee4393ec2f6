"""Prove that a tree machine simulates its source, on every input.

The two start in corresponding states, and corresponding states are alike final, and alike rejecting. From
each pair of them, on any data, one source step leads to the same configurations as the paths of the target
to its next corresponding state. Those paths have no loop. By induction the two have the same results, and
get stuck or go on for ever together.
"""

from dataclasses import dataclass
from functools import partial

from ...engines.watch import Progress
from ...models.eilenberg import Machine
from ...models.errors import listing, quote
from ...models.tree.machine import TreeMachine
from ...models.tree.notations.printing import show_tree
from ...translations.correspondence import Correspondence, correspondence
from ...translations.origin import origin_of
from ...translations.registry import translations
from ..workers import Interrupted
from .premises import check_premises
from .sources import SOURCES
from .steps import Side, Steps
from .symbolic import UNIT, Gap, OutOfWork, Terms
from .tree_source import tree_moves

_WORK_IN_A_SECOND = 6 * 10**5  # Of the budget. A proof may take twice as long as the tests.
_LONGEST_EXAMPLE = 300


@dataclass(frozen=True)
class ProofResult:
    proved: bool
    account: str
    attempted: bool = True


def prove(one: Machine, other: Machine, budget: float, progress: Progress | None = None) -> ProofResult:
    """Either machine may be the translation."""
    provable = [name for name, translation in translations().items() if translation.proof]
    for source, target in ((one, other), (other, one)):
        added = _route_of(target)[len(_route_of(source)) :]
        if not set(added) <= set(provable):
            continue
        found = correspondence(source, target)
        if found is None:
            continue
        try:
            check_premises(source, target, found)
            prover = _Prover(source, target, found, int(budget * _WORK_IN_A_SECOND), progress)
            return ProofResult(True, prover.prove())
        except Gap as gap:
            return ProofResult(False, f"the proof fails: {gap}")
        except OutOfWork:
            return ProofResult(False, "the proof has too many cases for this --budget")
    return ProofResult(
        False, f"only tested: proofs are for the results of {listing(provable)}", attempted=False
    )


def _route_of(machine: Machine) -> list[str]:
    origin = origin_of(machine)
    return [stage.translation for stage in origin.route] if origin else []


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
        assert encoding is not None and isinstance(target, TreeMachine), "every provable route leads to trees"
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
