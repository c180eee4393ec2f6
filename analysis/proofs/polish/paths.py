"""Follow the paths of a Turing machine through one source step, on tapes with unknown parts. This is trusted.

A move is one transition, or a loop of one state with a transition that leaves it. In a corresponding state,
the term that a move takes or gives is the source's tree. In any other state it is the number of some tapes.
Many cases pass through the same tapes, so what a move does to them is worked out once.
"""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

from ....models.errors import quote
from ....models.turing.machine import TuringMachine
from ..symbolic import UNIT, Gap, Move, Term, Terms
from .lemmas import Configuration, Failure, Row, Runner, Search
from .tapes import MustLook, Tape, Unknown
from .words import NamedTrees

_SPARE_STEPS = 20  # A loop may take a step for each item on the tapes, and so many more.
_ITEMS_FOR_AN_OPERATION = 4
_WORK_FOR_A_STEP = 20
_START = 0  # The state of a runner in which its move starts.


class _Exit(NamedTuple):
    """The runner has come to its state with this number."""

    number: int
    tapes: int


class _Question(NamedTuple):
    """The runner has come to these tapes, and must see the first letter of a word."""

    word: Unknown
    now: Configuration
    answers: dict[bool, _Exit | None]  # By whether the tree is a pair. None is to be stuck.


class Paths:
    def __init__(
        self,
        machine: TuringMachine,
        stands_for: Mapping[str, str],
        search: Search,
        trees: NamedTrees,
        terms: Terms,
    ) -> None:
        self._machine = machine
        self._stands_for = stands_for
        self._search = search
        self._trees = trees
        self._terms = terms
        self._moves: dict[int, list[Move]] = {}
        self._runners: dict[frozenset[Row], Runner] = {}
        self._outcomes: dict[tuple[Runner, int], _Exit | _Question | None] = {}
        self._tapes: list[tuple[Tape, ...]] = []
        self._numbers: dict[tuple[Tape, ...], int] = {}
        self._any_tree = self._number(trees.any_tree)
        self.lemmas = 0

    def moves(self, index: int) -> list[Move]:
        """The ways of taking a transition. One that stays in a loop is taken as part of those that leave."""
        if index not in self._moves:
            self._moves[index] = self._moves_by(index)
        return self._moves[index]

    def _moves_by(self, index: int) -> list[Move]:
        machine = self._machine
        source, target = machine.transitions[index].source, machine.transitions[index].target
        leaving = [machine.transitions[each] for each in machine.outgoing[source]]
        if source in self._stands_for or all(each.target != source for each in leaving):
            runner = self._runner([Row(_START, machine.transitions[index].instruction, 1)], source)
            return [partial(self._take, runner, source, 1, target)]
        states = list(dict.fromkeys([source, *(each.target for each in leaving)]))
        if len(states) == 1:
            raise Gap(f"there is a loop inside a source step, at {quote(source)}")
        if target == source:
            return []
        rows = [Row(_START, each.instruction, states.index(each.target)) for each in leaving]
        return [partial(self._take, self._runner(rows, source), source, states.index(target), target)]

    def _runner(self, rows: Sequence[Row], state: str) -> Runner:
        key = frozenset(rows)
        if key not in self._runners:
            runner = Runner(rows)
            try:
                for lemma in self._search(rows):
                    runner.prove(lemma)
                    self.lemmas += 1
            except Failure as failure:
                raise _gap(state, failure.why) from None
            self._terms.spend(runner.steps * _WORK_FOR_A_STEP)
            self._runners[key] = runner
        return self._runners[key]

    def _take(self, runner: Runner, source: str, way_out: int, target: str, term: Term) -> list[Term]:
        self._terms.spend()
        try:
            outcome = self._outcome(runner, self._any_tree if source in self._stands_for else term)
        except Failure as failure:
            raise _gap(source, failure.why) from None
        if outcome is None or outcome.number != way_out:
            return []
        if target not in self._stands_for:
            return [outcome.tapes]
        tapes = self._tapes[outcome.tapes]
        tree = self._trees.tree_on(tapes)
        if tree is None:
            shown = Configuration(_START, tapes).show_tapes()
            raise _gap(target, f"a source step ends and the tapes hold no tree: {shown}")
        return [tree]

    def _outcome(self, runner: Runner, number: int) -> _Exit | None:
        """Where the runner comes out in the present case. It raises Undecided if the case does not say."""
        if (runner, number) not in self._outcomes:
            self._outcomes[runner, number] = self._run(runner, Configuration(_START, self._tapes[number]))
        outcome = self._outcomes[runner, number]
        if not isinstance(outcome, _Question):
            return outcome
        word, now, answers = outcome
        is_pair = self._trees.known(word) != UNIT
        if is_pair not in answers:
            answer = self._run(runner, now.replaced(self._trees.spelt_out(word)))
            if isinstance(answer, _Question):  # It would go on to ask about every letter of the word.
                raise Failure(_START, "no lemma shows that the loop ends")
            answers[is_pair] = answer
        return answers[is_pair]

    def _run(self, runner: Runner, now: Configuration) -> _Exit | _Question | None:
        items = sum(len(tape.left) + len(tape.right) for tape in now.tapes)
        for _ in range(items + _SPARE_STEPS):
            self._terms.spend(_WORK_FOR_A_STEP + items // _ITEMS_FOR_AN_OPERATION)
            try:
                following = runner.advance(now)
            except MustLook as question:
                return _Question(question.unknown, now, answers={})
            if following is None:
                return None
            if following.state != _START:
                return _Exit(following.state, self._number(tuple(map(self._trees.folded, following.tapes))))
            now = following
        raise Failure(_START, "no lemma shows that the loop ends")

    def _number(self, tapes: tuple[Tape, ...]) -> int:
        if tapes not in self._numbers:
            self._numbers[tapes] = len(self._tapes)
            self._tapes.append(tapes)
        return self._numbers[tapes]


def _gap(state: str, why: str) -> Gap:
    return Gap(f"at the state {quote(state)}, {why}")
