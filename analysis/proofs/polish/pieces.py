"""Read a Turing machine back as a tree machine on zippers. This is trusted.

The machine is cut at the states in which its tapes should hold a zipper. A piece is one transition out of
such a state, with all that can follow it before the next. It is run on any zipper, split into cases wherever
it looks. Each case must get stuck, or end with a zipper again, and then it is a rule `before => after`.
What a piece does depends only on its transitions, so pieces that have the same ones are run once.
"""

from collections.abc import Collection
from typing import NamedTuple

from ....models.build import build
from ....models.errors import quote
from ....models.tree.machine import TreeMachine
from ....models.turing.machine import TuringMachine
from ..symbolic import Gap
from .lemmas import Configuration, Failure, Row, Runner, Search
from .tapes import MustLook
from .work import Work
from .zippers import ANY_ZIPPER, cases_of, zipper_on

_MOST_STEPS = 100  # For all the cases of a piece. Those of a translated file take up to a dozen.
_WORK_FOR_A_STEP = 30
_WORK_FOR_A_RULE = 10


class _Piece(NamedTuple):
    """Its states are numbered from 0, where it starts. No row leaves one of its `ends`."""

    rows: list[Row]
    states: list[str]
    ends: frozenset[int]


class _Rule(NamedTuple):
    text: str
    end: int


class _Case(NamedTuple):
    start: Configuration
    now: Configuration


class Reader:
    def __init__(self, machine: TuringMachine, inner: Collection[str], search: Search, work: Work) -> None:
        """The machine is cut at every state but the `inner` ones. `search` proposes the lemmas of a piece."""
        self._machine = machine
        self._inner = inner
        self._search = search
        self._work = work
        self._known: dict[object, list[_Rule]] = {}
        self.lemmas = 0

    def tree_machine(self) -> TreeMachine:
        """It has a step for just those paths of the Turing machine that lead from one cut to the next."""
        machine = self._machine
        arrows: list[dict[str, str]] = []
        unvisited = list(machine.initial)
        seen = set(unvisited)
        while unvisited:
            state = unvisited.pop()
            for index in machine.outgoing[state]:
                piece = self._piece(index)
                for rule in self._rules(piece):
                    self._work.spend(_WORK_FOR_A_RULE)
                    end = piece.states[rule.end]
                    arrows.append({"from": state, "do": rule.text, "to": end})
                    if end not in seen:
                        seen.add(end)
                        unvisited.append(end)
        states = {"initial": list(machine.initial), "final": list(machine.final)}
        on_zippers = build({"model": "tree", **states, "transitions": arrows})
        assert isinstance(on_zippers, TreeMachine)
        return on_zippers

    def _piece(self, first: int) -> _Piece:
        transitions = self._machine.transitions
        states = [transitions[first].source]
        numbers: dict[str, int] = {}  # The start is not here: to come back to it is to come to an end.
        rows: list[Row] = []
        ends = set[int]()
        pending = [(0, first)]
        while pending:
            source, index = pending.pop()
            target = transitions[index].target
            if target not in numbers:
                numbers[target] = len(states)
                states.append(target)
                if target in self._inner:
                    pending += [(numbers[target], each) for each in self._machine.outgoing[target]]
                else:
                    ends.add(numbers[target])
            rows.append(Row(source, transitions[index].instruction, numbers[target]))
        self._work.spend(2 * len(rows))
        return _Piece(rows, states, frozenset(ends))

    def _rules(self, piece: _Piece) -> list[_Rule]:
        key = (frozenset(piece.rows), piece.ends)
        if key not in self._known:
            try:
                self._known[key] = self._prove(piece)
            except Failure as failure:
                raise Gap(f"at the state {quote(piece.states[failure.state])}, {failure.why}") from None
        return self._known[key]

    def _prove(self, piece: _Piece) -> list[_Rule]:
        runner = Runner(piece.rows)
        for lemma in self._search(piece.rows):
            runner.prove(lemma)
            self.lemmas += 1
        rules = _run_on_any_zipper(runner, piece.ends)
        self._work.spend(runner.steps * _WORK_FOR_A_STEP)
        return rules


def _run_on_any_zipper(runner: Runner, ends: Collection[int]) -> list[_Rule]:
    rules: list[_Rule] = []
    start = Configuration(0, ANY_ZIPPER)
    cases = [_Case(start, start)]
    last_step = runner.steps + _MOST_STEPS
    while cases:
        start, now = cases.pop()
        if now.state in ends:
            rules.append(_rule(start, now))
            continue
        if runner.steps > last_step:
            raise Failure(now.state, "no lemma shows that the loop ends")
        try:
            following = runner.advance(now)
        except MustLook as question:
            cases += [_Case(start.replaced(case), now.replaced(case)) for case in cases_of(question.unknown)]
            continue
        if following is not None:
            cases.append(_Case(start, following))
    return rules


def _rule(start: Configuration, end: Configuration) -> _Rule:
    after = zipper_on(end.tapes)
    if after is None:
        why = f"the tapes hold no zipper: {start.show_tapes()} has become {end.show_tapes()}"
        raise Failure(end.state, why)
    return _Rule(f"{zipper_on(start.tapes)} => {after}", end.state)
