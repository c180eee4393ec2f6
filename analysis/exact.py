"""Compare two machines on all inputs at once, where their model allows that."""

from ..engines.watch import Progress
from ..models.eilenberg import Machine
from ..models.notation import Notation
from ..translations.origin import source_notation
from .adapters import ADAPTERS
from .adapters.protocol import Exact
from .inputs import guide_of


def compares_acceptance_only(*machines: Machine) -> bool:
    """Whether one of them is an automaton or a translation of one, and so has no output."""
    return not all(ADAPTERS[source_notation(machine).model].has_output for machine in machines)


def are_compared_exactly(left: Machine, right: Machine) -> bool:
    return left.model == right.model and ADAPTERS[left.model].is_compared_exactly


def compare_exactly(
    left: Machine, right: Machine, progress: Progress | None = None, guide: Notation | None = None
) -> Exact | None:
    """On the inputs that the guide allows. None if the two can only be tested. It may raise Interrupted."""
    if not are_compared_exactly(left, right):
        return None
    pattern = (guide or guide_of((left, right))).input
    assert pattern is None or isinstance(pattern, str)
    return ADAPTERS[left.model].compare_exactly(left, right, pattern, progress)
