"""Compare each step of the source with the paths that carry it out on zippers. This is trusted.

It is the argument of `simulation`. From corresponding states, on any tree, each side can follow every way in
which the other comes to its next corresponding state. There the context is empty, and no path loops before.
"""

from collections.abc import Mapping
from functools import partial

from ....models.eilenberg import Transition
from ....models.errors import quote
from ....models.tree.machine import Instruction, TreeMachine
from ....models.tree.notations.printing import show_tree
from ..premises import check_no_loop
from ..steps import Side, Steps
from ..symbolic import UNIT, Gap, Move, Term, Terms, Undecided
from ..tree_source import TreeSource

_LONGEST_EXAMPLE = 300
_WORK_FOR_A_RULE = 2


class _SourceWithNamedHalves(TreeSource):
    """The halves of an unknown are the same unknowns in every case, so that equal terms come up again."""

    def __init__(self, machine: TreeMachine, terms: Terms) -> None:
        super().__init__(machine, terms)
        self._cases: dict[Term, list[Term]] = {}

    def cases(self, unknown: Term) -> list[Term]:
        if unknown not in self._cases:
            self._cases[unknown] = super().cases(unknown)
        return self._cases[unknown]


class WholeSteps:
    def __init__(
        self, source: TreeMachine, on_zippers: TreeMachine, stands_for: Mapping[str, str], terms: Terms
    ) -> None:
        self._source = source
        self._on_zippers = on_zippers
        self._stands_for = stands_for
        self._terms = terms
        self._symbolic = _SourceWithNamedHalves(source, terms)
        self._steps = Steps(self._symbolic, terms)
        self._in_every_case: dict[tuple[Instruction, Term], list[Term] | None] = {}
        self._cases = 0

    def compare(self) -> int:
        """The number of cases. Raises Gap if the two differ in one."""
        self._check_steps_end()
        for state in self._on_zippers.reachable():
            if state in self._stands_for:
                source = Side(self._source, self._symbolic.moves, self._stands_for[state])
                target = Side(self._on_zippers, self._moves, state, self._stands_for)
                self._check_each_way(state, "the source", leader=source, follower=target)
                self._check_each_way(state, "the translation", leader=target, follower=source)
        return self._cases

    def _check_steps_end(self) -> None:
        successors: dict[str, list[str]] = {}
        for transition in self._on_zippers.transitions:
            if transition.source not in self._stands_for:
                successors.setdefault(transition.source, []).append(transition.target)
        check_no_loop(successors)

    def _moves(self, index: int) -> list[Move]:
        return [partial(self._take, self._on_zippers.transitions[index])]

    def _take(self, transition: Transition[Instruction], term: Term) -> list[Term]:
        """In a corresponding state the term is the source's tree. In any other it is a zipper."""
        terms = self._terms
        terms.spend()
        if transition.source in self._stands_for:
            term = terms.pair(UNIT, term)
        context, focus = terms.children[term]
        if focus in terms.case:
            term = terms.pair(context, terms.case[focus])
        zippers = self._apply(transition.instruction, term)
        if transition.target in self._stands_for:
            return [self._whole_tree(zipper, transition.target) for zipper in zippers]
        return zippers

    def _apply(self, instruction: Instruction, zipper: Term) -> list[Term]:
        """Many cases start with the same steps. So a result that holds in every case is kept."""
        key = (instruction, zipper)
        if key not in self._in_every_case:
            self._in_every_case[key] = self._apply_knowing_nothing(instruction, zipper)
        results = self._in_every_case[key]
        if results is None:
            return self._terms.apply(instruction.expression, zipper)
        return results

    def _apply_knowing_nothing(self, instruction: Instruction, zipper: Term) -> list[Term] | None:
        """None if the result depends on the case."""
        terms = self._terms
        terms.spend(_WORK_FOR_A_RULE)
        case = terms.case
        terms.case = {}
        try:
            return terms.apply(instruction.expression, zipper)
        except Undecided:
            return None
        finally:
            terms.case = case

    def _whole_tree(self, zipper: Term, state: str) -> Term:
        context, focus = self._terms.children[zipper]
        if context != UNIT:
            raise Gap(f"at the state {quote(state)}, a source step ends and tape 2 is not blank")
        return focus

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
