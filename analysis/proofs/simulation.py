"""Prove that a tree machine simulates its source, on every input.

The two start in corresponding states, and corresponding states are alike final, and alike rejecting. From
each pair of them, on any data, one source step leads to the same configurations as the paths of the target
to its next corresponding state. Those paths have no loop. By induction the two have the same results, and
get stuck or go on for ever together.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from graphlib import CycleError, TopologicalSorter

from ...engines.watch import Progress
from ...models.eilenberg import Machine
from ...models.errors import listing, quote
from ...models.tree.machine import TreeMachine
from ...models.tree.notations.printing import show_tree
from ...models.turing.machine import TuringMachine
from ...translations.correspondence import Correspondence, correspondence
from ...translations.declaration import Proof as Encoding
from ...translations.origin import origin_of, source_notation
from ...translations.registry import translations
from ...translations.tm2tree import Tm2Tree
from ..workers import Interrupted
from .sources import Move, Source, TreeSource, TuringSource, arms
from .symbolic import UNIT, Case, OutOfWork, Term, Terms, Undecided

_WORK_IN_A_SECOND = 6 * 10**5  # Of the budget. A proof may take twice as long as the tests.


@dataclass(frozen=True)
class Proof:
    proved: bool
    account: str
    attempted: bool = True


@dataclass(frozen=True)
class _Side:
    """A machine from one of its states. `states` are those at which a source step ends, if not all are."""

    moves: Callable[[str], Iterable[tuple[Move, str]]]
    start: str
    states: dict[str, str] | None = None

    def end(self, state: str) -> str | None:
        return state if self.states is None else self.states.get(state)


class _Gap(Exception):
    """Why the proof does not go through."""


def prove(one: Machine, other: Machine, budget: float, progress: Progress | None = None) -> Proof:
    """Either machine may be the translation."""
    provable = [name for name, translation in translations().items() if translation.proof]
    for source, target in ((one, other), (other, one)):
        added = _route_of(target)[len(_route_of(source)) :]
        if (
            set(added) <= set(provable)
            and isinstance(target, TreeMachine)
            and (found := correspondence(source, target))
        ):
            try:
                return _Prover(source, target, found, int(budget * _WORK_IN_A_SECOND)).prove(progress)
            except _Gap as gap:
                return Proof(False, f"the proof fails: {gap}")
            except OutOfWork:
                return Proof(False, "the proof has too many cases for this --budget")
    return Proof(False, f"only tested: proofs are for the results of {listing(provable)}", attempted=False)


def _route_of(machine: Machine) -> list[str]:
    origin = origin_of(machine)
    return [stage.translation for stage in origin.route] if origin else []


class _Prover:
    def __init__(self, source: Machine, target: TreeMachine, found: Correspondence, most_work: int) -> None:
        self._source, self._target, self._states = source, target, found.states
        self._found = found
        self._terms = Terms(most_work)
        self._reachable = target.reachable()

    def prove(self, progress: Progress | None) -> Proof:
        self._check_notation()
        self._check_states()
        self._check_paths()
        steps, cases = self._steps(), 0
        pairs = [state for state in self._reachable if state in self._states]
        for state in pairs:
            sides = (
                _Side(self._source_moves(steps), self._states[state]),
                _Side(self._target_moves, state, self._states),
            )
            for one, other in (sides, sides[::-1]):
                for case, end, term in self._paths(one, steps):
                    if progress and progress(cases, "cases"):
                        raise Interrupted
                    cases += 1
                    if not self._is_matched(other, steps, case, end, term):
                        who = "the source" if one is sides[0] else "the translation"
                        how = f"{who} can go to {quote(end)} in a way that the other cannot"
                        raise _Gap(
                            f"from the state {quote(state)} {how}, on trees like {self._example(steps)}"
                        )
        stage = self._found.stages[0]
        inputs = f"inputs over {listing(stage.alphabet)}" if isinstance(stage, Tm2Tree) else "inputs"
        return Proof(True, f"proved for all {inputs}, in {cases:,} cases from {len(pairs):,} states")

    def _steps(self) -> Source:
        source, stage = self._source, self._found.stages[0]
        if self._found.translations[0].proof is Encoding.SAME_TREE:
            assert isinstance(source, TreeMachine)
            return TreeSource(source, self._terms)
        assert isinstance(source, TuringMachine) and isinstance(stage, Tm2Tree)
        alphabet = stage.alphabet
        if (
            stage.tapes != source.tapes
            or alphabet[0] != source.blank
            or not {*source.alphabet, *source.symbols_in_inputs()} <= {*alphabet}
        ):
            raise _Gap('its "origin" encodes other tapes or symbols than the source has')
        if len(set(alphabet)) < len(alphabet):
            raise _Gap('its "origin" lists a symbol twice')
        return TuringSource(source, stage, self._terms)

    def _check_notation(self) -> None:
        mine, theirs = (source_notation(each).model_dump() for each in (self._source, self._target))
        for notation in (mine, theirs):
            if notation["model"] == "turing":  # The order of the symbols is nothing to a word.
                notation |= {"alphabet": (notation["alphabet"][0], {*notation["alphabet"]}), "input": None}
        if mine != theirs or self._source.spec.default_input != self._target.spec.default_input:
            raise _Gap("its inputs or outputs are not those of the source")

    def _check_states(self) -> None:
        source, target, states = self._source, self._target, self._states
        if {states.get(state) for state in target.initial} != set(source.initial):
            raise _Gap("the initial states do not correspond")
        for what, own, theirs in (
            ("final", target.final, source.final),
            ("rejecting", target.reject, source.reject),
        ):
            own, theirs = set(own), set(theirs)
            for state in self._reachable:
                if (state in own) != (states.get(state) in theirs):
                    raise _Gap(f"the state {quote(state)} is {what} on one side only")
        earlier, origin = origin_of(source), origin_of(target)
        for state in set(target.final).intersection(self._reachable) if earlier and origin else ():
            if earlier and origin and origin.states.get(state, 0) != earlier.states.get(states[state], 0):
                raise _Gap(f"the final state {quote(state)} is reported under another name")
        if source.deterministic and not target.deterministic:
            raise _Gap(f"the translation is nondeterministic: {target.nondeterminism}")

    def _check_paths(self) -> None:
        target = self._target
        inner = {
            state: [target.transitions[index].target for index in target.outgoing[state]]
            for state in self._reachable
            if state not in self._states
        }
        if inner and all(each.step_for_step for each in self._found.translations):
            raise _Gap(f"the state {quote(next(iter(inner)))} stands for no state of the source")
        try:
            TopologicalSorter(inner).prepare()
        except CycleError as cycle:
            raise _Gap(f"there is a loop inside a source step, at {quote(cycle.args[1][0])}") from None

    def _source_moves(self, steps: Source) -> Callable[[str], Iterable[tuple[Move, str]]]:
        source = self._source
        return lambda state: (
            (move, source.transitions[index].target)
            for index in source.outgoing.get(state, ())
            for move in steps.moves(index)
        )

    def _target_moves(self, state: str) -> Iterator[tuple[Move, str]]:
        for transition in map(self._target.transitions.__getitem__, self._target.outgoing[state]):
            for arm in arms(transition.instruction.expression):
                yield partial(self._terms.apply, arm), transition.target

    def _paths(self, side: _Side, steps: Source) -> Iterator[tuple[Case, str, Term]]:
        """Each way of taking a source step, in each case that this way alone tells apart."""
        terms = self._terms
        pending: list[tuple[Case, Term, Move, str]] = [
            ({}, steps.start, *each) for each in side.moves(side.start)
        ]
        while pending:
            case, term, move, state = pending.pop()
            terms.case = case
            try:
                afters = move(term)
            except Undecided as question:
                pending += ((each, term, move, state) for each in self._split(case, question, steps))
                continue
            for after in afters:
                if (end := side.end(state)) is None:
                    pending += ((case, after, *each) for each in side.moves(state))
                else:
                    yield case, end, after

    def _split(self, case: Case, question: Undecided, steps: Source) -> list[Case]:
        self._terms.spend(len(case) // 16)
        return [{**case, question.unknown: each} for each in reversed(steps.cases(question.unknown))]

    def _is_matched(self, side: _Side, steps: Source, case: Case, end: str, term: Term) -> bool:
        """Whether a side can reach a configuration on every tree of a case."""
        pending = [(case, [(steps.start, *each) for each in side.moves(side.start)], list[Term]())]
        while pending:
            self._terms.case, stack, reached = pending.pop()
            blocked: list[tuple[Term, Move, str]] = []
            stack, reached, question = list(stack), list(reached), None
            while stack:
                before, move, state = waiting = stack.pop()
                try:
                    afters = move(before) if side.end(state) in (None, end) else []
                except Undecided as raised:
                    question, afters = question or raised, []
                    blocked.append(waiting)
                if side.end(state) is None:
                    stack += ((after, *each) for after in afters for each in side.moves(state))
                else:
                    reached += afters
            if steps.meaning(term) not in map(steps.meaning, reached):
                if question is None:
                    return False
                pending += (
                    (each, blocked[::-1], reached) for each in self._split(self._terms.case, question, steps)
                )
        return True

    def _example(self, steps: Source) -> str:
        terms = self._terms
        while unknowns := terms.unknowns_in(terms.settled(steps.start)):
            terms.case = {**terms.case, **{each: steps.cases(each)[0] for each in unknowns}}
        return show_tree(terms.tree(terms.settled(steps.start, UNIT)), "tree", self._target.trees.table, 300)
