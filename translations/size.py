"""Count what a translation will make before it is made, since a small source can have a huge translation."""

from ..models.eilenberg import Machine
from ..models.errors import MachinesError

MAX_SIZE = 10**6
SIZE_PER_TRANSITION = 200
SMALLER_STEPS = "Spread large instructions over several transitions, and repeat with a loop."
SMALLER_NUMBERS = "Let the program compute its longest numbers, or read them from its input."


class SizeLimit:
    """A running count of what a translation makes, which refuses to go beyond a limit.

    The limit grows with the source. `counted` is what the error calls the things, such as "transitions".
    """

    def __init__(self, source: Machine, counted: str, remedy: str) -> None:
        self._most = MAX_SIZE + SIZE_PER_TRANSITION * len(source.transitions)
        self._counted = counted
        self._remedy = remedy
        self._size = 0

    def add(self, amount: int) -> None:
        self._size += amount
        if self._size > self._most:
            raise too_large(self._most, self._counted, self._remedy)


def too_large(most: int, counted: str, remedy: str) -> MachinesError:
    return MachinesError(f"the translation would have more than {most:,} {counted}", remedy)
