"""Aim at the jumps of a RAM, by running it on known numbers and changing those that its jumps compare.

tracing      a run that knows how each value depends on the input
solving      the change of the input that gives a comparison another value
stretching   the same by experiment, for a value such as a count of loop turns
search       which inputs are run, and which are offered
signs        the transitions that no input takes
"""

from ....models.ram.machine import RamMachine
from ....models.ram.notation import NumberNotation, Numbers
from ..hunt import Hunt
from ..pattern import Pattern
from ..protocol import Aiming
from .search import NumberSearch
from .signs import possible_transitions


class RamAiming(Aiming[RamMachine, NumberNotation]):
    def search(self, machine: RamMachine, notation: NumberNotation, hunt: Hunt) -> None:
        for remembers_registers in (False, True):
            if hunt.wanted:
                with hunt.share(0.1):
                    hunt.rule_out_all_but(possible_transitions(machine, remembers_registers, hunt))
        NumberSearch(machine, notation, hunt).run()

    def allows(self, notation: NumberNotation, numbers: Numbers) -> bool:
        return notation.input is None or Pattern(notation.input).matches(notation.show_input(numbers))
