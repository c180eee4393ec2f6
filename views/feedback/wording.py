"""A grade in words for the student. They give only the reference's answer, and only a path's end."""

import re

from ...analysis.grading.grades import Grade, Score
from ...engines.running import Run
from ...models.errors import clip
from .. import verdicts
from ..tables import printable

LONGEST_TEXT = 2000
_HEADLINES = {"agree": "Passed", "differ": "Failed", "unknown": "Not decided", "error": "Could not be run"}
_FAULTS = {
    "accepts": "Your machine accepts an input that it should not accept.",
    "rejects": "Your machine does not accept an input that it should accept.",
    "output": "Your machine gives a wrong output.",
}


def path_parts(grade: Grade) -> list[str]:
    return [part for part in re.split(r"[/\\]", grade.file) if part] or [grade.file]


def file_name(grade: Grade) -> str:
    """The folders before it may be the teacher's."""
    return path_parts(grade)[-1]


def headline(grade: Grade) -> str:
    return _HEADLINES[grade.verdict]


def number(points: float) -> str:
    return f"{points:,.4f}".rstrip("0").removesuffix(".")


def points(grade: Grade) -> str:
    """Such as "3 of 4". It is empty without a table of tests."""
    if grade.out_of is None:
        return ""
    return f"{number(grade.points or 0)} of {number(grade.out_of)}"


def earned(score: Score) -> float:
    return score.points if score.passed else 0


def is_failure(score: Score) -> bool:
    """A test on which the machine was not run, or met a limit, is neither passed nor failed."""
    if score.passed or score.run is None:
        return False
    return score.run.outcome != "limit" or bool(score.run.endless)


def explanation(grade: Grade) -> str:
    """Why the file has its verdict. That of an error may have several lines."""
    if grade.proved:
        return "Your machine accepts exactly the right words. That is proved, not only tested."
    if grade.verdict == "agree":
        return "Your machine gave the expected answer on every input that was decided."
    if grade.verdict == "error":
        return _without_folders(grade.reason or "", grade)
    if grade.verdict == "unknown":
        reason = _without_folders(grade.reason or "no answer was found", grade)
        return f"There is no verdict: {reason}. That does not show a mistake, so ask your teacher."
    if grade.rule:
        return f"Your machine breaks a rule of the exercise: {printable(grade.rule)}."
    if grade.note:
        return f"Your machine {printable(grade.note)}."
    if grade.submission is not None and grade.submission.endless:
        return "Your machine never ends on an input on which it should."
    if grade.reason == "endless" and grade.submission is not None and grade.submission.accepted:
        return _FAULTS["accepts"]
    if grade.reason == "endless":
        return "Your machine ends on an input on which it should run for ever."
    return _FAULTS.get(grade.reason or "", "Your machine gives a wrong answer.")


def notes(grade: Grade) -> list[str]:
    """What was inferred about the file, what it leaves open, and the warnings about it."""
    sentences = [*grade.assumed, *(grade.doubts or ()), *(grade.warnings or ())]
    return [_without_folders(sentence, grade) for sentence in sentences]


def expected(grade: Grade) -> str:
    """What a right machine does on the failing input. It is empty if that is not known."""
    if grade.expected is not None:
        return printable(clip(grade.expected, LONGEST_TEXT))
    run = grade.reference
    if run is None:
        return ""
    # The proof that the reference never ends would name its states.
    if run.endless:
        return "never ends"
    if run.outcome == "limit":
        return ""
    # Unless the output is the fault, it may be no answer but only what the reference's work left behind.
    if grade.reason == "output" and run.outcome == "halted" and run.decoded is not False:
        return verdicts.what_it_did(run)
    if run.accepted:
        return "accepts"
    if grade.reason == "output":
        return "stops with no output"
    return "does not accept"


def own_run(grade: Grade, run: Run | None) -> str:
    """What the student's own machine did. Unlike what is said of the reference, it may name states."""
    if run is None:
        return "was not run"
    done = verdicts.what_it_did(run, grade.has_no_outputs)
    if run.outcome == "stuck" and run.reason:
        done += f": {run.reason}"
    return printable(clip(done, LONGEST_TEXT))


def _without_folders(message: str, grade: Grade) -> str:
    """A message may name the file, or an archive that holds it, by its whole path."""
    ends = [separator.start() for separator in re.finditer(r"[/\\]|$", grade.file)]
    for end in reversed(ends):
        path = grade.file[:end]
        last_part = re.split(r"[/\\]", path)[-1]
        if last_part:
            message = message.replace(path, last_part)
    return "\n".join(printable(clip(line, LONGEST_TEXT)) for line in message.splitlines())
