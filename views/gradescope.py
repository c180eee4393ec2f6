"""Gradescope's results.json. It is one student's, and that student reads it."""

import json
from typing import Literal, NotRequired, TypedDict

from ..analysis.grading.grades import Grade, Score
from ..models.errors import clip
from .feedback import wording
from .tables import printable

_POINTS_WITHOUT_A_TABLE = 1
_WORST_FIRST = ("error", "differ", "unknown", "agree")


class _Test(TypedDict):
    name: str
    status: Literal["passed", "failed"]
    output: str
    score: NotRequired[float]
    max_score: NotRequired[float]


def results_json(grades: list[Grade]) -> str:
    """The grades are those of one student's files, and the best of them counts."""
    best = max(grades, key=_merit)
    results = {
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "score": _score(best),
        "output": "\n".join(_summary(best, grades)),
        "tests": _tests(best),
    }
    return json.dumps(results, indent=2) + "\n"


def _merit(grade: Grade) -> tuple[float, int]:
    return _score(grade), _WORST_FIRST.index(grade.verdict)


def _score(grade: Grade) -> float:
    if grade.out_of is not None:
        return grade.points or 0
    return _POINTS_WITHOUT_A_TABLE if grade.verdict == "agree" else 0


def _summary(best: Grade, grades: list[Grade]) -> list[str]:
    lines = [_verdict_line(best), wording.explanation(best)]
    lines += [f"Note: {note}" for note in wording.notes(best)]
    others = [grade for grade in grades if grade is not best and grade.student == best.student]
    if others:
        lines += ["", "Only the best file counts. These are the others:"]
    for grade in others:
        lines += [_verdict_line(grade), wording.explanation(grade)]
    return lines


def _verdict_line(grade: Grade) -> str:
    line = f"{printable(wording.file_name(grade))}: {wording.headline(grade)}"
    return line if grade.out_of is None else f"{line}, {wording.points(grade)} points"


def _tests(grade: Grade) -> list[_Test]:
    if not grade.scores:
        whole = _whole_machine(grade, "Your machine")
        whole["score"] = _score(grade)
        whole["max_score"] = _POINTS_WITHOUT_A_TABLE if grade.out_of is None else grade.out_of
        return [whole]
    tests = [_row(grade, score) for score in grade.scores]
    # The rows alone would not show these two faults.
    if grade.rule:
        tests.append(_whole_machine(grade, "The rules of the exercise"))
    elif grade.verdict != "agree" and all(score.passed for score in grade.scores):
        tests.append(_whole_machine(grade, "Other inputs"))
    return tests


def _whole_machine(grade: Grade, name: str) -> _Test:
    lines = [wording.explanation(grade)]
    if grade.input is not None:
        lines += _run_lines(grade.input, wording.expected(grade), wording.own_run(grade, grade.submission))
    status = "passed" if grade.verdict == "agree" else "failed"
    return _Test(name=name, status=status, output="\n".join(lines))


def _row(grade: Grade, score: Score) -> _Test:
    return _Test(
        name=f"Input {clip(score.input)!r}" if score.input else "The empty input",
        status="passed" if score.passed else "failed",
        output="\n".join(_run_lines(score.input, score.expected, wording.own_run(grade, score.run))),
        score=wording.earned(score),
        max_score=score.points,
    )


def _run_lines(text: str, expected: str, done: str) -> list[str]:
    lines = [f"Input: {clip(text, wording.LONGEST_TEXT)!r}"]
    if expected:
        lines.append(f"Expected: {printable(expected)}")
    return [*lines, f"Your machine: {done}"]
