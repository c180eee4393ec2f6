"""The page for one submission."""

from ...analysis.grading.grades import Grade, Score
from ...models.eilenberg import Limits, Machine
from ..player import player, player_style
from . import wording
from .failing_run import record_failure
from .markup import Markup, joined, shown_input, signed, table, tag, verdict, whole_page


def student_page(grade: Grade, machine: Machine | None, limits: Limits) -> str:
    """`machine` is the student's own. Without it, the page has all but the player."""
    parts = [tag("article", _heading(grade), _failing_input(grade), _notes(grade))]
    style = ""
    if grade.input is not None and grade.submission is not None:
        recording = None
        if machine is not None:
            recording = record_failure(machine, grade.input, grade.submission, limits)
        if recording is None:
            parts.append(tag("article", tag("p", "This run could not be recorded for the player.")))
        else:
            parts.append(Markup(player(recording)))
            style = player_style()
    if grade.scores:
        parts.append(tag("article", _tests(grade, grade.scores)))
    return whole_page(f"Feedback on {wording.file_name(grade)}", joined(parts), style)


def _heading(grade: Grade) -> Markup:
    parts = [tag("h1", grade.student or wording.file_name(grade))]
    if grade.student:
        parts.append(tag("p", wording.file_name(grade), kind="file"))
    points = "" if grade.out_of is None else f"{wording.points(grade)} points"
    parts.append(tag("p", verdict(grade), " ", tag("span", points), kind="result"))
    # An error may point at a column of the line above it.
    parts.append(tag("pre" if grade.verdict == "error" else "p", wording.explanation(grade)))
    return joined(parts)


def _failing_input(grade: Grade) -> Markup:
    if grade.input is None:
        return Markup()
    facts = [tag("dt", "Input"), tag("dd", shown_input(grade.input))]
    if expected := wording.expected(grade):
        facts += [tag("dt", "Expected"), tag("dd", expected)]
    facts += [tag("dt", "Your machine"), tag("dd", wording.own_run(grade, grade.submission))]
    title = "The smallest failing input found" if grade.verdict == "differ" else "The undecided input"
    return tag("section", tag("h2", title), tag("dl", *facts))


def _notes(grade: Grade) -> Markup:
    notes = [tag("li", note) for note in wording.notes(grade)]
    if not notes:
        return Markup()
    return tag("section", tag("h2", "How your file was read"), tag("ul", *notes))


def _tests(grade: Grade, scores: list[Score]) -> Markup:
    rows = [
        (
            shown_input(score.input),
            _points(score),
            score.expected,
            wording.own_run(grade, score.run),
        )
        for score in scores
    ]
    return tag("section", tag("h2", "Tests"), table(("Input", "Points", "Expected", "Your machine"), rows))


def _points(score: Score) -> Markup:
    points = f"{wording.number(wording.earned(score))} of {wording.number(score.points)}"
    if score.passed:
        return signed("agree", points)
    return signed("differ" if wording.is_failure(score) else "unknown", points)
