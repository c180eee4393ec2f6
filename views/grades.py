"""A class's grades as a table, as CSV and as JUnit XML."""

from collections import Counter
from collections.abc import Iterator
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ..analysis.grading.grades import Grade
from ..analysis.grading.kinds import kind_of
from ..models.eilenberg import Machine
from .tables import aligned, csv_text, printable
from .verdicts import detail, on_one_line, readings, what_it_did

_JUNIT_TAGS = {"differ": "failure", "unknown": "failure", "error": "error"}
_PROVED_AS_TEXT = {True: "true", False: "false", None: None}
# Programs count these columns, so a new one goes at the end.
_CSV_HEADINGS = (
    *("file", "verdict", "input", "reference", "submission", "reason", "detail"),
    *("student", "points", "out_of", "assumed", "doubts", "rule", "model", "proved", "warnings"),
)


def grade_lines(grades: list[Grade], reference: Machine | None = None) -> Iterator[str]:
    """Students and points have a column only if some row has one, and models only if they vary."""
    columns = {"file": [grade.file for grade in grades]}
    if any(grade.student for grade in grades):
        columns["student"] = [grade.student or "" for grade in grades]
    models = {grade.model for grade in grades if grade.model}
    if reference is not None:
        models.add(kind_of(reference))
    if len(models) > 1:
        columns["model"] = [grade.model or "" for grade in grades]
    columns["verdict"] = [grade.verdict for grade in grades]
    if any(grade.out_of is not None for grade in grades):
        columns["points"] = [_points(grade) for grade in grades]
    columns[""] = [_remarks(grade) for grade in grades]
    rows = [[printable(cell) for cell in row] for row in zip(*columns.values(), strict=True)]
    return aligned([list(columns), *rows])


def _points(grade: Grade) -> str:
    return "" if grade.out_of is None else f"{grade.points}/{grade.out_of}"


def _remarks(grade: Grade) -> str:
    return " ".join([detail(grade), *(f"[{each}]" for each in readings(grade))]).strip()


def grades_csv(grades: list[Grade], for_excel: bool = False) -> str:
    return csv_text([_CSV_HEADINGS, *map(_csv_row, grades)], for_excel)


def _csv_row(grade: Grade) -> list[str | float | None]:
    return [
        grade.file,
        grade.verdict,
        grade.input,
        grade.expected or what_it_did(grade.reference, grade.has_no_outputs),
        what_it_did(grade.submission, grade.has_no_outputs),
        on_one_line(grade.reason or ""),
        detail(grade),
        grade.student,
        grade.points,
        grade.out_of,
        "; ".join(grade.assumed),
        "; ".join(grade.doubts or ()),
        grade.rule,
        grade.model,
        _PROVED_AS_TEXT[grade.proved],
        "; ".join(grade.warnings or ()),
    ]


def grades_junit(grades: list[Grade], reference: str) -> str:
    counts = Counter(_JUNIT_TAGS.get(grade.verdict) for grade in grades)
    totals = {"tests": str(len(grades)), "failures": str(counts["failure"]), "errors": str(counts["error"])}
    root = Element("testsuites", totals)
    suite = SubElement(root, "testsuite", {"name": printable(reference), **totals, "skipped": "0"})
    for grade in grades:
        case = SubElement(suite, "testcase", classname=printable(reference), name=printable(grade.file))
        _add_properties(case, grade)
        if tag := _JUNIT_TAGS.get(grade.verdict):
            problem = SubElement(case, tag, type=grade.verdict, message=printable(_remarks(grade)))
            explanation = detail(grade) if grade.verdict == "differ" else grade.reason or ""
            problem.text = "\n".join(map(printable, explanation.splitlines()))
        if grade.warnings:
            SubElement(case, "system-err").text = "\n".join(map(printable, grade.warnings))
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'


def _add_properties(case: Element, grade: Grade) -> None:
    facts: list[tuple[str, str | float | None]] = [
        ("student", grade.student),
        ("points", grade.points),
        ("out_of", grade.out_of),
        ("reason", grade.reason if grade.verdict == "differ" else None),
        ("rule", grade.rule),
        ("proved", _PROVED_AS_TEXT[grade.proved]),
    ]
    facts += [("assumed", each) for each in grade.assumed]
    facts += [("doubt", each) for each in grade.doubts or ()]
    known = [(name, value) for name, value in facts if value is not None]
    if known:
        properties = SubElement(case, "properties")
        for name, value in known:
            SubElement(properties, "property", name=name, value=printable(str(value)))
