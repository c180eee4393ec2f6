"""Decide a finite automaton's words, in linear time."""

from ...models.finite.machine import FiniteMachine
from ...models.finite.semantics import Place
from .decider import AutomatonDecider
from .finite_search import FiniteSearcher
from .finite_stepping import FiniteStepper
from .paths import Step
from .verdict import Verdict
from .work import Work


class FiniteDecider(AutomatonDecider):
    def __init__(self, machine: FiniteMachine) -> None:
        super().__init__(machine)
        self._algorithm = FiniteStepper(machine) if machine.deterministic else FiniteSearcher(machine)

    def verdict(self, word: str, work: Work) -> Verdict:
        return self._algorithm.verdict(word, work)

    def after(self, step: Step, data: Place) -> Place:
        return Place(data.word, data.read + len(step.word))
