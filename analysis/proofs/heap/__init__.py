"""Prove that a result of `tree2ram` simulates its source, on every input.

Invariant: at a label that stands for a source state, the heap is sound and register 1 points to the source's
tree. The input loop sets this up (`frame`). From each such label the file's instructions are run on an
unknown heap (`memory`, `paths`), which gives the ways in which the RAM takes a step and restores the
invariant (`steps`). Those must be the source's, in every case of the tree (`comparison`). By induction the
two have the same results, and get stuck or go on for ever together.

`origin` proposes the heap's layout and which labels stand for which states. The translator proposes which
pairs are unshared there. None of this is trusted: a wrong proposal only makes the proof fail.
"""

from collections.abc import Mapping
from functools import partial

from ....engines.watch import Progress
from ....models.eilenberg import Machine
from ....models.errors import count, quote
from ....models.ram.machine import RamMachine
from ....models.tree.machine import TreeMachine
from ....models.tree.trees import Numbering
from ....translations.correspondence import correspondence
from ....translations.tree2ram.encoding import Tree2Ram
from ....translations.tree2ram.plans import plans_for
from ...workers import Interrupted
from ..places import labelled_places
from ..premises import check_ram_premises
from ..symbolic import UNIT, Gap, Term, Terms, arms
from .comparison import Comparison, Move
from .frame import frame_of
from .steps import RamSteps, Way
from .trees import Trees

_FACTS_FOR_AN_OPERATION = 32  # To look up so many facts counts as one unit of work.


def prove(source: Machine, target: Machine, most_work: int, progress: Progress | None = None) -> str:
    """It says what was proved, or raises Gap or OutOfWork."""
    found = correspondence(source, target)
    if found is None or found.route != ["tree2ram"]:
        raise Gap("it does not say that tree2ram made it from this source")
    assert isinstance(source, TreeMachine) and isinstance(target, RamMachine), "the route says so"
    check_ram_premises(source, target, found.states)
    (stage,) = found.stages
    assert isinstance(stage, Tree2Ram)
    return _Prover(source, target, stage.layout_number(), found.states, Terms(most_work), progress).prove()


class _Prover:
    def __init__(
        self,
        source: TreeMachine,
        target: RamMachine,
        layout: int,
        stands_for: Mapping[str, str],
        terms: Terms,
        progress: Progress | None,
    ) -> None:
        self._source = source
        self._terms = terms
        self._progress = progress
        self._trees = Trees(terms)
        self._comparison = Comparison(self._trees, source.trees, self._allow_interruption)
        frame = frame_of(target, layout, self._trees)
        starts, self._halts = labelled_places(source, target, stands_for)
        self._starts = {place: state for place, state in starts.items() if place not in frame.output}
        proposed = plans_for(source, Numbering(), layout).unshared
        unshared = {place: proposed[state] for place, state in self._starts.items()}
        self._steps = RamSteps(frame, self._trees, unshared, self._allow_interruption)

    def _allow_interruption(self) -> None:
        if self._progress and self._progress(self._comparison.cases, "cases"):
            raise Interrupted

    def prove(self) -> str:
        ways = self._steps.first_ways()
        starting = [Move(state, False, self._same_tree) for state in self._source.initial]
        try:
            self._compare(starting, ways)
        except Gap as gap:
            raise Gap(f"at the start, {gap}") from None
        proved: set[int] = set()
        pending = [way.place for way in ways]
        while pending:
            place = pending.pop()
            if place in self._starts and place not in proved:
                proved.add(place)
                pending += (way.place for way in self._prove_step(place))
        cases = count(self._comparison.cases, "case")
        return f"proved for all inputs, in {cases} from {count(len(proved), 'state')}"

    def _prove_step(self, place: int) -> list[Way]:
        state = self._starts[place]
        try:
            ways = self._steps.ways_from(place)
            self._compare(self._source_moves(state), ways)
        except Gap as gap:
            raise Gap(f"from the state {quote(state)}, {gap}") from None
        return ways

    def _same_tree(self) -> list[Term]:
        return [self._trees.root]

    def _source_moves(self, state: str) -> list[Move]:
        moves: list[Move] = []
        if state in self._source.final:
            moves.append(Move(state, True, self._same_tree))
        for index in self._source.outgoing[state]:
            transition = self._source.transitions[index]
            for arm in arms(transition.instruction.expression):
                results = partial(self._terms.apply, arm, self._trees.root)
                moves.append(Move(transition.target, False, results))
        return moves

    def _ram_move(self, way: Way) -> Move:
        def results() -> list[Term]:
            self._terms.spend(1 + len(way.facts) // _FACTS_FOR_AN_OPERATION)
            for name, is_pair in way.facts.items():
                if (self._terms.known(name) != UNIT) != is_pair:
                    return []
            return [way.term]

        halts = way.place in self._halts
        return Move(self._halts[way.place] if halts else self._starts[way.place], halts, results)

    def _compare(self, source_moves: list[Move], ways: list[Way]) -> None:
        ram_moves = [self._ram_move(way) for way in ways]
        for move in source_moves:
            self._comparison.check(move, "the source", followers=ram_moves)
        for move in ram_moves:
            self._comparison.check(move, "the translation", followers=source_moves)
