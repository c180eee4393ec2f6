"""The terms of a proof, which count its work, and also report it so that Ctrl-C is noticed."""

from ....engines.watch import Progress
from ...workers import Interrupted
from ..symbolic import Terms

_BETWEEN_REPORTS = 10_000


class Work(Terms):
    def __init__(self, most_work: int, progress: Progress | None) -> None:
        super().__init__(most_work)
        self._most_work = most_work
        self._progress = progress
        self._report_at = most_work

    def spend(self, work: int = 1) -> None:
        super().spend(work)
        if self.work_left < self._report_at:
            self._report_at = self.work_left - _BETWEEN_REPORTS
            if self._progress and self._progress(self._most_work - self.work_left, "operations"):
                raise Interrupted
