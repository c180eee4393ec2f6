"""Run a machine on a value: step by step if it is deterministic, and by a search if it is not."""

from functools import cached_property

from ..models.collector import without_cycle_collection
from ..models.eilenberg import Machine
from ..models.notation import Value
from .backends import backend_of
from .handover import Engines
from .names import AUTO
from .options import Ending, Options
from .searching import search
from .stepping import step_through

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
        self._final = frozenset(machine.final)

    @cached_property
    def search_effort(self) -> float:
        """The effort for one configuration of a search."""
        return self.program.microseconds(searching=True)

    def execute(self, value: Value, options: Options) -> Ending:
        with without_cycle_collection():
            if self.machine.deterministic:
                return step_through(self._engines, self._final, value, options)
            return search(self.machine, self.program, self.search_effort, value, options)
