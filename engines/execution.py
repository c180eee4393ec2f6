"""Run a machine on a value: step by step if it is deterministic, and by a search if it is not."""

from functools import cached_property

from ..models.collector import without_cycle_collection
from ..models.eilenberg import Machine
from ..models.notation import Value
from .backends import backend_of
from .handover import Engines
from .held import taken_out
from .names import AUTO, DEFINITION
from .options import Ending, Options
from .stepping import step_through
from .watch import Watch

__all__ = ["Ending", "Executor", "Options"]


class Executor:
    """Prepares a machine once, for any number of runs."""

    def __init__(self, machine: Machine, engine: str = AUTO) -> None:
        self.machine = machine
        self.backend = backend_of(machine)
        self._engines = Engines(self.backend, engine)
        self.program = self._engines.interpreter
        self.new_account = self._engines.account
        self.compile_cost = self._engines.compile_cost
        self._decider = None if engine == DEFINITION else self.backend.decider()
        self._final = frozenset(machine.final)

    @property
    def always_ends(self) -> bool:
        """Whether every run would be decided, given enough time and memory."""
        return self._decider is not None

    @cached_property
    def search_effort(self) -> float:
        """The effort for one configuration of a search."""
        return self.program.microseconds(searching=True)

    def execute(self, value: Value, options: Options) -> Ending:
        watch = Watch(options.limits, options.progress)
        if reason := watch.admit(self.backend.bytes_to_start(value, self.program.engine)):
            return self._not_started(value, options, reason)
        with without_cycle_collection():
            if self._decider is not None:
                return self._decider.decide(value, options, watch)
            if self.machine.deterministic and self.machine.results_end_paths:
                ending = step_through(self._engines, self._final, value, options, watch)
                if not options.may_hold:
                    ending.data = taken_out(ending.data)
                    ending.results = [(state, taken_out(data)) for state, data in ending.results]
                return ending
            from .searching import search

            return search(self._engines, self.search_effort, value, options, watch)

    def _not_started(self, value: Value, options: Options, reason: str) -> Ending:
        ending = Ending("limit", 0, reason=reason, engine=self.program.engine)
        if options.counting:
            ending.counts = [0] * len(self.machine.transitions)
        if self.machine.deterministic:
            ending.state = self.machine.initial[0]
            ending.data = self.machine.start(value)
        else:
            ending.configurations = 0
        return ending
