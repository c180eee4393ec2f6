"""The reports of `grade`: where each goes, and what it holds."""

from collections.abc import Callable, Collection
from dataclasses import dataclass

from ..analysis.grading.grades import Grade
from ..models.eilenberg import Machine
from ..views.grades import grade_lines, grades_csv, grades_junit
from .outputs import STANDARD, check_reports, deliver, is_standard_output
from .terminal import print_json, tell


@dataclass(frozen=True, kw_only=True)
class Reports:
    csv: str | None
    excel_csv: str | None
    junit: str | None
    gradescope: str | None
    as_json: bool

    def _paths(self) -> list[str | None]:
        return [self.csv, self.excel_csv, self.junit, self.gradescope]

    def check(self, inputs: list[str | None], submissions: Collection[str]) -> None:
        """Before the work, so that none of it is lost and no input is replaced."""
        check_reports([*self._paths(), STANDARD if self.as_json else None], inputs, submissions)

    def write(self, grades: list[Grade], reference: str, solution: Machine | None) -> None:
        reports: list[tuple[str | None, Callable[[], str]]] = [
            (self.csv, lambda: grades_csv(grades)),
            (self.excel_csv, lambda: grades_csv(grades, for_excel=True)),
            (self.junit, lambda: grades_junit(grades, reference)),
            (self.gradescope, lambda: _for_gradescope(grades)),
        ]
        try:
            # Files come first, since the reader of standard output may have left.
            for path, text in sorted(reports, key=lambda report: is_standard_output(report[0])):
                if path is not None:
                    deliver(text(), path)
        finally:
            if self.as_json:
                print_json([each.to_json() for each in grades])
            elif STANDARD not in self._paths():
                print(*grade_lines(grades, solution), sep="\n")


def _for_gradescope(grades: list[Grade]) -> str:
    from ..views.gradescope import results_json

    if len({grade.student for grade in grades} - {None}) > 1:
        tell("warning: --gradescope is for one student's files, and gives only the best of all these")
    return results_json(grades)
