"""Prove that a tree machine simulates its source, on every input.

The two start in corresponding states, and corresponding states are alike final, and alike rejecting. From
each pair of them, on any data, one source step leads to the same configurations as the paths of the target
to its next corresponding state. Those paths have no loop. By induction the two have the same results, and
get stuck or go on for ever together.
"""

from collections.abc import Hashable
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter

from ...engines.watch import Progress
from ...models.eilenberg import Machine
from ...models.errors import listing, quote
from ...models.origin import Tm2Tree
from ...models.tree.machine import TreeMachine
from ...models.tree.printing import show_tree
from ...models.turing.machine import TuringMachine
from ...translations.correspondence import Correspondence, correspondence
from ..inputs import source_notation
from ..workers import Interrupted
from .sources import Source, TreeSource, TuringSource
from .symbolic import UNIT, Case, OutOfWork, Term, Terms, Undecided

PROVABLE = ("tm2tree", "tree2phi", "phi2psi")
_WORK_IN_A_SECOND = 3 * 10**6  # Of the budget. A proof may take several times as long as the tests.


@dataclass(frozen=True)
class Proof:
    proved: bool
    account: str
    attempted: bool = True


class _Gap(Exception):
    """Why the proof does not go through."""


def prove(one: Machine, other: Machine, budget: float, progress: Progress | None = None) -> Proof:
    """Either machine may be the translation."""
    for source, target in ((one, other), (other, one)):
        route = target.spec.origin.route if target.spec.origin else []
        added = route[len(source.spec.origin.route if source.spec.origin else ()) :]
        provable = all(stage.translation in PROVABLE for stage in added)
        if provable and isinstance(target, TreeMachine) and (found := correspondence(source, target)):
            try:
                return _Prover(source, target, found, int(budget * _WORK_IN_A_SECOND)).prove(progress)
            except _Gap as gap:
                return Proof(False, f"the proof fails: {gap}")
            except OutOfWork:
                return Proof(False, "the proof has too many cases for this --budget")
    return Proof(False, f"only tested: proofs are for the results of {listing(PROVABLE)}", attempted=False)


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
            pending: list[Case] = [{}]
            while pending:
                if progress and progress(cases, "cases"):
                    raise Interrupted
                self._terms.case = case = pending.pop()
                try:
                    self._compare(state, steps)
                    cases += 1
                except Undecided as question:
                    pending += (
                        {**case, question.unknown: each} for each in steps.cases(question.unknown)[::-1]
                    )
        return Proof(True, f"proved for all inputs, in {cases:,} cases from {len(pairs):,} states")

    def _steps(self) -> Source:
        source, stage = self._source, self._found.stages[0]
        if isinstance(source, TreeMachine):
            return TreeSource(source, self._terms)
        assert isinstance(source, TuringMachine) and isinstance(stage, Tm2Tree)
        alphabet = stage.alphabet
        if (
            stage.tapes != source.tapes
            or alphabet[0] != source.blank
            or not {*source.alphabet} <= {*alphabet}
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
        if mine != theirs:
            raise _Gap('its "origin" reads or prints in another way than the source')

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
        earlier, origin = source.spec.origin, target.spec.origin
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
        if inner and "phi2psi" not in self._found.route:
            raise _Gap(f"the state {quote(next(iter(inner)))} stands for no state of the source")
        try:
            TopologicalSorter(inner).prepare()
        except CycleError as cycle:
            raise _Gap(f"there is a loop inside a source step, at {quote(cycle.args[1][0])}") from None

    def _compare(self, state: str, steps: Source) -> None:
        source = self._source
        taken = [
            (source.transitions[i].target, t)
            for i in source.outgoing.get(self._states[state], ())
            for t in steps.step(i)
        ]
        made = self._paths(state, steps.start)
        wanted, found = ({(to, steps.meaning(term)) for to, term in each} for each in (taken, made))
        if wanted != found:
            how = self._difference(wanted, found)
            raise _Gap(f"from the state {quote(state)} {how}, on trees like {self._example(steps)}")

    def _paths(self, start: str, term: Term) -> list[tuple[str, Term]]:
        target, ends = self._target, list[tuple[str, Term]]()
        stack, seen = [(start, term)], set[tuple[str, Term]]()
        while stack:
            state, term = stack.pop()
            for transition in map(target.transitions.__getitem__, target.outgoing[state]):
                for after in self._terms.apply(transition.instruction.expression, term):
                    if transition.target in self._states:
                        ends.append((self._states[transition.target], after))
                    elif (transition.target, after) not in seen:
                        seen.add((transition.target, after))
                        stack.append((transition.target, after))
        return ends

    def _difference(self, wanted: set[tuple[str, Hashable]], found: set[tuple[str, Hashable]]) -> str:
        mine, theirs = (
            listing(sorted({quote(state) for state, _ in each})) or "nowhere" for each in (wanted, found)
        )
        if mine == theirs:
            return f"the two go to {mine} with different data"
        return f"the source goes to {mine} and the translation to {theirs}"

    def _example(self, steps: Source) -> str:
        terms = self._terms
        while unknowns := terms.unknowns_in(terms.settled(steps.start)):
            terms.case = {**terms.case, **{each: steps.cases(each)[0] for each in unknowns}}
        return show_tree(terms.tree(terms.settled(steps.start, UNIT)), "tree", self._target.trees.table, 300)
