"""Make the report of a run from a verdict, with the trace, the profile and the costs of its path."""

from abc import ABC, abstractmethod

from ...models.eilenberg import Data, Machine
from ..options import Ending, Options, Tracer
from ..watch import OUT_OF_MEMORY, Watch
from .paths import Path, PlainPath, Step
from .verdict import Verdict
from .work import Stopped, Work

_EFFORT_OF_A_TRACED_STEP = 20


class AutomatonDecider(ABC):
    def __init__(self, machine: Machine) -> None:
        self._machine = machine

    @abstractmethod
    def verdict(self, word: str, work: Work) -> Verdict: ...

    @abstractmethod
    def after(self, step: Step, data: Data) -> Data:
        """The data that a step of a path leads to."""

    def decide(self, value: str, options: Options, watch: Watch) -> Ending:
        work = Work(options, watch, len(self._machine.transitions))
        try:
            ending = self._ending(value, options, work)
        except Stopped as stopped:
            ending = Ending("limit", work.steps, reason=stopped.reason)
        except MemoryError:
            ending = Ending("limit", work.steps, reason=OUT_OF_MEMORY)
        ending.effort = work.effort
        if options.counting:
            ending.counts = work.tried
        return ending

    def _ending(self, word: str, options: Options, work: Work) -> Ending:
        verdict = self.verdict(word, work)
        work.steps = verdict.steps
        ending = Ending("stuck", verdict.steps, verdict.state, verdict.data, verdict.rejection)
        if verdict.rejection is None and verdict.state is not None:
            ending.outcome = "halted"
            ending.results = [(verdict.state, verdict.data)]
        if verdict.path is not None and verdict.state is not None:
            self._measure(verdict.path, word, ending, options, work)
        if verdict.path is not None and options.trace:
            self._trace(verdict.path, word, verdict.state or self._machine.initial[0], options.trace, work)
        return ending

    def _measure(self, path: Path, word: str, ending: Ending, options: Options, work: Work) -> None:
        if options.profile or options.counting:
            ending.counts = work.tried or [0] * len(self._machine.transitions)
            for step, times in path.counts().items():
                ending.counts[step.transition] += times
        if options.counting and options.counting.pairs and isinstance(path, PlainPath):
            ending.pairs = path.pairs()
        if options.costs:
            ending.costs = {"space": self._machine.costs(word).report()["space"] + path.rise()}

    def _trace(self, path: Path, word: str, start: str, tracer: Tracer, work: Work) -> None:
        """`start` is the state of a path that has no steps."""
        transitions = self._machine.transitions
        if first := next(iter(path), None):
            start = transitions[first.transition].source
        data = self._machine.start(word)
        if not tracer(0, None, start, data):
            return
        for steps, step in enumerate(path, 1):
            work.spend(_EFFORT_OF_A_TRACED_STEP)
            data = self.after(step, data)
            if not tracer(steps, step.transition, transitions[step.transition].target, data):
                return
