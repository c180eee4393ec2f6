"""Count the work of a proof, so that it ends at the same point on every computer."""

from ....engines.watch import Progress
from ...workers import Interrupted
from ..symbolic import OutOfWork

_SYMBOLS_IN_A_UNIT = 8  # To go through so many symbols of a set takes as long as one unit.
_UNITS_BETWEEN_REPORTS = 5000


class Work:
    """A unit takes about 3 microseconds."""

    def __init__(self, most: int, progress: Progress | None = None) -> None:
        self.spent = 0
        self._most = most
        self._progress = progress
        self._next_report = 0

    def spend(self, units: int, symbols: int = 0) -> None:
        self.spent += units + symbols // _SYMBOLS_IN_A_UNIT
        if self.spent > self._most:
            raise OutOfWork
        if self._progress and self.spent >= self._next_report:
            self._next_report = self.spent + _UNITS_BETWEEN_REPORTS
            if self._progress(self.spent, "proof steps"):
                raise Interrupted
