"""Decide a pushdown automaton's words: in linear time if it is deterministic, and else in cubic time."""

from functools import cached_property

from ...models.pushdown import semantics
from ...models.pushdown.machine import PushdownMachine
from ...models.pushdown.semantics import Move, Store
from .decider import AutomatonDecider
from .paths import Step
from .pushdown_search import PushdownSearcher
from .pushdown_stepping import PushdownStepper
from .verdict import Verdict
from .work import Work


class PushdownDecider(AutomatonDecider):
    def __init__(self, machine: PushdownMachine) -> None:
        super().__init__(machine)
        self._automaton = machine
        self._stepper = PushdownStepper(machine) if machine.deterministic else None

    @cached_property
    def _searcher(self) -> PushdownSearcher:
        return PushdownSearcher(self._automaton)

    def verdict(self, word: str, work: Work) -> Verdict:
        """The search is linear too on a deterministic automaton, but stepping is many times as fast."""
        if self._stepper and (verdict := self._stepper.verdict(word, work)):
            return verdict
        return self._searcher.verdict(word, work)

    def after(self, step: Step, data: Store) -> Store:
        _, pop, push = self._automaton.transitions[step.transition].instruction
        (store,) = semantics.apply(Move((step.word,), pop, push), data)
        return store
