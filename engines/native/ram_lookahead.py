"""Find out whether the native engine could take a RAM's next steps, before paying to go there."""

from ..python.ram import RamStepper
from .ram_memory import VALUES

_STEPS_AHEAD = 64


class _DoesNotFitError(Exception):
    pass


def fits_for_a_while(run: RamStepper, most_registers: int) -> bool:
    """Whether the next steps touch no long number and no far address. They are tried on the side."""

    def check(address: int, number: int) -> int:
        if address >= most_registers or number not in VALUES:
            raise _DoesNotFitError
        return number

    trial = run.on_the_side(lambda address: check(address, run.registers[address]))
    try:
        for _ in range(_STEPS_AHEAD):
            trial.advance(1)
            check(0, trial.registers.get(0, 0))
        for address, number in trial.registers.items():
            check(address, number)
    except _DoesNotFitError:
        return False
    return True
