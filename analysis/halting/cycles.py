"""Exact cycles, for any model: a deterministic run that comes back to a configuration never ends.

Every step here is one of the definition engine, so this is slow. A model may have a faster way of its own.
"""

from collections.abc import Iterator
from math import sqrt
from typing import Literal

from pydantic import NonNegativeInt, PositiveInt

from ...engines.backends import backend_of
from ...engines.definition import DefinitionExplorer
from ...engines.protocols import Configuration
from ...models.eilenberg import Limits, Machine, TooLarge
from ...models.errors import MachinesError, count
from ...models.notation import Value
from .protocol import Budget, Certificate, Halting, Invalid

_EFFORT_OF_A_STEP = 15


class Cycle(Certificate):
    """The configurations at the steps `after` and `after + period` are the same."""

    method: Literal["cycle"] = "cycle"
    after: NonNegativeInt
    period: PositiveInt

    def check(self, machine: Machine, value: Value, budget: Budget) -> None:
        if not machine.deterministic:
            raise Invalid("a cycle says nothing about the other paths of a nondeterministic machine")
        earlier = None
        for steps, configuration in enumerate(_configurations(machine, value, budget)):
            if steps == self.after:
                earlier = configuration
            if steps == self.after + self.period:
                if configuration != earlier:
                    raise Invalid("the configuration does not come back")
                return
        raise Invalid("the run cannot be followed to the end of the period")

    def reason(self) -> str:
        return f"from step {self.after} it repeats every {count(self.period, 'step')}"


def guess_cycles(machine: Machine, value: Value, budget: Budget) -> Iterator[Cycle]:
    if not machine.deterministic:
        return
    first_seen: dict[Configuration, int] = {}
    for steps, configuration in enumerate(_configurations(machine, value, budget)):
        after = first_seen.setdefault(configuration, steps)
        if after < steps:
            yield Cycle(after=after, period=steps - after)
            return


def _configurations(machine: Machine, value: Value, budget: Budget) -> Iterator[Configuration]:
    """Those of a deterministic run, until it ends or its data is too large or too deep to go on."""
    longest_number = int(20 * sqrt(budget.effort)) + 256
    explorer = DefinitionExplorer(backend_of(machine), Limits(bits=longest_number))
    configuration = explorer.start(machine.initial[0], machine.start(value))
    while True:
        yield configuration
        effort_before = explorer.extra_effort
        try:
            successors = explorer.successors(configuration)
        except (TooLarge, MachinesError):
            return
        if not successors:
            return
        budget.spend(_EFFORT_OF_A_STEP + explorer.extra_effort - effort_before)
        _, configuration = successors[0]


ONLY_CYCLES = Halting((Cycle,), guess_cycles)
