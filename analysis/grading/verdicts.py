"""From the runs of a submission to its verdict, its reason and the input to blame."""

from dataclasses import replace

from ...engines.running import Run, Runner
from ..adapters import ADAPTERS
from ..comparison import Trial
from .grades import Grade, Reason, Score, total
from .marking import Marking
from .scoring import Tested, expectation


def against_reference(name: str, marking: Marking) -> Grade:
    exact = marking.compare_exactly()
    if exact is None:
        return _by_testing(name, marking)
    if exact.failed:
        return Grade(name, "unknown", reason=exact.account)
    if exact.input is not None:
        blamed = marking.trial_of(exact.input)
    elif exact.proved:
        blamed = marking.first_fault_beyond_a_proof()
    else:
        return replace(_by_testing(name, marking), warnings=[f"it was only tested: {exact.account}"])
    if blamed is None:
        return Grade(name, "agree", proved=True, is_exact=True)
    return replace(_blaming(name, marking, blamed), is_exact=True)


def _by_testing(name: str, marking: Marking) -> Grade:
    if blamed := marking.blamed_trial():
        return _blaming(name, marking, blamed)
    undecided = marking.undecided or None
    if marking.decided <= marking.undecided:
        return Grade(name, "unknown", reason="too few inputs were decided", undecided=marking.undecided)
    untaken = marking.untested().places or None
    return Grade(name, "agree", undecided=undecided, untaken=untaken, given_up=marking.given_up or None)


def _blaming(name: str, marking: Marking, blamed: Trial) -> Grade:
    undecided = marking.undecided or None
    reference, submission = marking.comparison.runs(blamed)
    if blamed is marking.comparison.wrong_output:
        return Grade(name, "differ", blamed.text, "output", reference, submission, undecided)
    if blamed.finding == "different":
        return Grade(name, "differ", blamed.text, _wrong_answer(blamed, submission), reference, submission)
    return Grade(name, "unknown", blamed.text, _why_unknown(reference, submission), reference, submission)


def _wrong_answer(trial: Trial, submission: Run) -> Reason:
    if "endless" in trial.fates:
        return "endless"
    return "accepts" if submission.accepted else "rejects"


def _why_unknown(reference: Run, submission: Run) -> str:
    if reference.endless or submission.endless:
        return "one never ends, and the other is not known to end"
    if submission.outcome == "limit":
        return "it did not end within the --budget"
    if reference.outcome == "limit":
        return "the reference did not end"
    return "an output is too large to compare"


def against_table(name: str, results: list[Tested]) -> Grade:
    """Raises MachinesError if the machine can take none of the inputs."""
    if results[0].refusal and all(each.refusal for each in results):
        raise results[0].refusal
    failed = [each for each in results if each.failed]
    still_open = [each for each in results if each.result in ("undecided", "refused")]
    if failed:
        blamed = min(failed, key=lambda each: (each.result == "output", len(each.test.input)))
        grade = Grade(name, "differ", reason=blamed.result)
    elif still_open:
        blamed = min(still_open, key=lambda each: len(each.test.input))
        grade = Grade(name, "unknown", reason=_why_open(blamed))
    else:
        return Grade(name, "agree")
    return replace(
        grade,
        input=blamed.test.input,
        submission=blamed.run,
        expected=expectation(blamed.test),
        undecided=len(still_open) or None,
    )


def _why_open(tested: Tested) -> str:
    if tested.refusal is not None:
        return f"it cannot take this input: {tested.refusal.cause}"
    if tested.run is not None and tested.run.outcome != "limit":
        return "an output is too large to compare"
    return "it did not end within the --budget"


def worst(grades: list[Grade]) -> Grade:
    """Of one submission's grades against the reference and against the table, the one to report."""
    reported = min(grades, key=lambda grade: (_rank(grade), len(grade.input or "")))
    reported = replace(reported, is_exact=any(grade.is_exact for grade in grades))
    if reported.reason == "output":  # What the other left open may hide a wrong answer too.
        undecided = sum(each.undecided or int(each.verdict == "unknown") for each in grades)
        return replace(reported, undecided=undecided or None)
    return reported


def _rank(grade: Grade) -> int:
    if grade.verdict == "differ":
        return 1 if grade.reason == "output" else 0
    return 3 if grade.verdict == "agree" else 2


def about_acceptance(grade: Grade) -> Grade:
    """Where some rows of a class can be proved, each that agrees says whether it was."""
    proved = bool(grade.proved) if grade.verdict == "agree" else None
    return replace(grade, has_no_outputs=True, proved=proved)


def with_points(grade: Grade, scores: list[Score]) -> Grade:
    earned = total(score.points for score in scores if score.passed)
    return replace(grade, scores=scores, points=earned, out_of=total(score.points for score in scores))


def with_note(grade: Grade, submission: Runner) -> Grade:
    """While some inputs are undecided, nobody can say that it accepts the right words."""
    if grade.reason != "output" or grade.undecided:
        return grade
    output = ADAPTERS[submission.notation.model].output_in_words
    return replace(grade, note=f"accepts the right words and differs only in {output}")
