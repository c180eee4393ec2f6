"""The steps of a RAM, by the definition, up to the place where a certificate takes over."""

from ....models.eilenberg import TooLarge, Transition
from ....models.ram.machine import RamMachine
from ....models.ram.notation import Numbers
from ....models.ram.semantics import Instruction, applies, effect
from ..protocol import Budget, Invalid

MOST_BITS = 8192
_EFFORT_OF_A_STEP = 2.5
_BITS_FOR_A_MICROSECOND = 256


class Run:
    """A run that has had no choice so far. It forgets the output, which no step can read."""

    def __init__(self, machine: RamMachine, value: Numbers, budget: Budget) -> None:
        self.machine = machine
        self.state = machine.initial[0]
        self.registers: dict[int, int] = {}
        self.unread = list(reversed(value))
        self.steps = 0
        self._budget = budget

    def contents(self, address: int) -> int:
        return self.registers.get(address, 0)

    def step(self) -> Transition[Instruction]:
        """Raises Invalid if the run ends or has a choice, and TooLarge before it makes a very long number."""
        incoming = self.unread[-1] if self.unread else None
        taken = None
        for index in self.machine.outgoing[self.state]:
            transition = self.machine.transitions[index]
            if applies(transition.instruction, self.contents, incoming):
                if taken and taken.target != transition.target:
                    raise Invalid(f"the run has a choice after step {self.steps}")
                taken = transition
        if taken is None:
            raise Invalid(f"the run ends after step {self.steps}")
        change = effect(taken.instruction.statement, self.contents, incoming, MOST_BITS)
        if change.register is not None:
            self.registers[change.register] = change.value
        if change.reads:
            self.unread.pop()
        self.state = taken.target
        self.steps += 1
        self._budget.spend(_EFFORT_OF_A_STEP + change.value.bit_length() // _BITS_FOR_A_MICROSECOND)
        return taken


def run_for(steps: int, machine: RamMachine, value: Numbers, budget: Budget) -> Run:
    run = Run(machine, value, budget)
    try:
        while run.steps < steps:
            run.step()
    except TooLarge:
        raise Invalid(f"a number has more than {MOST_BITS} bits after step {run.steps}") from None
    return run
