"""Compare two machines on all inputs at once, where their model allows that."""

from ..engines.watch import Progress
from ..models.eilenberg import Machine
from ..translations.origin import source_notation
from .adapters import ADAPTERS
from .adapters.protocol import Exact, ExactQuestion
from .inputs import guide_of, symbols_of


def compares_acceptance_only(*machines: Machine) -> bool:
    """Whether one of them is an automaton or a translation of one, and so has no output."""
    return not all(ADAPTERS[source_notation(machine).model].has_output for machine in machines)


def compare_exactly(left: Machine, right: Machine, progress: Progress | None = None) -> Exact | None:
    """None if the two can only be tested. Raises Interrupted if `progress` stops it."""
    machines = (left, right)
    if any(model != left.model for each in machines for model in (each.model, source_notation(each).model)):
        return None
    symbols = {symbol for machine in machines for symbol in symbols_of(machine)}
    question = ExactQuestion(guide_of(machines).input, symbols, progress)
    return ADAPTERS[left.model].compare_exactly(left, right, question)
