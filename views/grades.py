"""A class's grades as a table, as CSV and as JUnit XML."""

from collections import Counter
from collections.abc import Iterator
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ..analysis.grading import Exam, Grade
from ..engines.running import Run
from ..models.errors import clip, count, listing
from .tables import aligned, csv_text, printable

_VERDICTS = ("agree", "differ", "unknown", "error")
_FEW = 3
_JUNIT = {"differ": "failure", "unknown": "failure", "error": "error"}


def _result(run: Run | None) -> str:
    if run is None:
        return ""
    if run.outcome == "limit":
        return f"is still running after {run.steps:,} steps"
    if run.outcome == "stuck":
        return "is stuck"
    outputs = " or ".join(repr(clip(each, 200)) for each in (run.results or [run.output or ""])[:5])
    return f"{'accepts' if run.accepted else 'rejects'} with {outputs}"


def _detail(grade: Grade) -> str:
    if grade.undecided:
        return f"but neither it nor the reference ended on {count(grade.undecided, 'input')}"
    if grade.input is None:
        lines = (grade.reason or "").splitlines()
        return " ".join(lines[0].split()) if lines else ""
    both = f"the reference {_result(grade.reference)}, this {_result(grade.submission)}"
    return f"on {clip(grade.input, 200)!r}: {both}"


def grade_lines(grades: list[Grade]) -> Iterator[str]:
    return aligned(
        [("file", "verdict", ""), *((printable(g.file), g.verdict, printable(_detail(g))) for g in grades)]
    )


def tally(grades: list[Grade], inputs: int) -> str:
    counts = Counter(grade.verdict for grade in grades)
    text = (
        ", ".join(f"{counts[verdict]:,} {verdict}" for verdict in _VERDICTS) + f", on {inputs:,} inputs each"
    )
    if any(
        g.verdict == "differ"
        and g.reference
        and g.submission
        and g.reference.accepted == g.submission.accepted
        for g in grades
    ):
        text += ". To ignore what is left on the tape, and how a machine rejects, give --compare accept"
    return text


def doubts(exam: Exam, grades: list[Grade]) -> Iterator[str]:
    """What a teacher should know before trusting the verdicts."""
    if len(exam.accepted) < _FEW:
        tally = f"{len(exam.accepted)} of the {len(exam.efforts):,} inputs"
        yield f"the reference accepts only {tally}. Add some that it accepts, with --inputs"
    marks = {mark for g in grades if g.verdict != "error" for mark in exam.marks if mark in (g.input or "")}
    if marks:
        yield (
            f"blamed inputs hold {listing(sorted(marks))}, which may only be marks of the reference. "
            "Say which inputs count with --input-pattern, such as '[abc]*'"
        )


def grades_csv(grades: list[Grade], for_excel: bool = False) -> str:
    rows = (
        (
            g.file,
            g.verdict,
            g.input,
            _result(g.reference),
            _result(g.submission),
            " ".join((g.reason or "").split()),
            _detail(g),
        )
        for g in grades
    )
    return csv_text(
        [("file", "verdict", "input", "reference", "submission", "reason", "detail"), *rows], for_excel
    )


def grades_junit(grades: list[Grade], reference: str) -> str:
    counts = Counter(_JUNIT.get(grade.verdict) for grade in grades)
    totals = {"tests": str(len(grades)), "failures": str(counts["failure"]), "errors": str(counts["error"])}
    root = Element("testsuites", totals)
    suite = SubElement(root, "testsuite", {"name": printable(reference), **totals, "skipped": "0"})
    for grade in grades:
        case = SubElement(suite, "testcase", classname=printable(reference), name=printable(grade.file))
        if tag := _JUNIT.get(grade.verdict):
            problem = SubElement(case, tag, type=grade.verdict, message=printable(_detail(grade)))
            problem.text = "\n".join(map(printable, (grade.reason or _detail(grade)).splitlines()))
        if grade.warnings:
            SubElement(case, "system-err").text = "\n".join(map(printable, grade.warnings))
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'
