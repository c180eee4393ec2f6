"""What one submission gets."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal, TypeAlias

from ...engines.running import Run, json_fields
from ...formats.unused import Unused

# Why a submission differs. `accepts` and `rejects` say what the submission does, and should not.
Reason: TypeAlias = Literal["accepts", "rejects", "output", "endless", "rule"]

_NOT_IN_A_ROW = ("has_no_outputs", "is_exact", "scores", "unused")


@dataclass(frozen=True)
class Score:
    """How a submission did on one test of a table."""

    input: str
    expected: str  # In words, such as "accepts with '10'".
    passed: bool
    points: float  # What the test is worth.
    run: Run | None  # None if the submission was not run on it.


@dataclass(frozen=True)
class Grade:
    """The fields are those of a row of `machines grade --json`."""

    file: str
    verdict: Literal["agree", "differ", "unknown", "error"]
    input: str | None = None
    reason: str | None = None  # A `Reason` if it differs, and otherwise a sentence.
    reference: Run | None = None
    submission: Run | None = None
    undecided: int | None = None  # Inputs on which a run neither ended nor was proved endless.
    warnings: list[str] | None = None
    untaken: list[int] | None = None  # If it agrees, the places of its transitions that no input took.
    student: str | None = None  # Who handed it in, if the name of its folder or file says so.
    assumed: list[str] = field(default_factory=list[str])  # What was inferred about this one file.
    doubts: list[str] | None = None  # What the file leaves open, each with the flag that settles it.
    points: float | None = None  # This and the next are given with a table of tests.
    out_of: float | None = None
    expected: str | None = None  # What the table wants on `input`, in words.
    rule: str | None = None  # The rule of the exercise that it breaks, in words.
    note: str | None = None  # That only its output is wrong, in words.
    given_up: int | None = None  # Rejected inputs on which it ran on, with no budget left for a proof.
    model: str | None = None  # What was handed in: a model's name, or "regex".
    proved: bool | None = None  # If it agrees and an automaton takes part, whether that is more than a test.
    # The row leaves out the rest.
    has_no_outputs: bool = False  # An automaton takes part, so a run only accepts or rejects.
    is_exact: bool = False  # It was compared with the reference on all inputs at once.
    scores: list[Score] | None = None
    unused: Unused | None = None  # The options for reading that did nothing to it.

    def to_json(self) -> dict[str, object]:
        return {key: value for key, value in json_fields(self, "input").items() if key not in _NOT_IN_A_ROW}

    @staticmethod
    def interrupted(file: str, student: str | None) -> "Grade":
        reason = "it was not graded, because the grading was interrupted"
        return Grade(file, "unknown", reason=reason, student=student)


def total(points: Iterable[float]) -> float:
    """Points are added as decimals, so 0.1 and 0.2 make 0.3. A whole number is an integer."""
    added = sum(Decimal(repr(each)) for each in points)
    return int(added) if added == int(added) else float(added)
