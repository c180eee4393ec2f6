"""Errors and warnings, as the page shows them."""

import re
from typing import Literal, NotRequired, TypedDict

from ...models.errors import MachinesError
from .wording import for_the_page

_AT_A_LINE = re.compile(r"line (?P<line>[0-9]+): (?P<text>.*)", re.DOTALL)
_IN_BROKEN_JSON = re.compile(r"broken JSON at column (?P<column>[0-9]+)")


class Problem(TypedDict):
    severity: Literal["error", "warning"]
    cause: str
    remedy: str
    line: int | None
    column: int | None
    excerpt: NotRequired[str]


def error_problem(error: MachinesError) -> Problem:
    problem = Problem(
        severity="error",
        cause=for_the_page(error.placed_cause()),
        remedy=for_the_page(error.remedy),
        line=error.line,
        column=error.column if error.line else None,
    )
    if in_json := _IN_BROKEN_JSON.match(error.cause):
        problem["column"] = int(in_json["column"])
    if error.excerpt:
        problem["excerpt"] = error.excerpt
    return problem


def warning_problem(message: str, line: int | None) -> Problem:
    """A line that the message itself names outranks the one that is given."""
    if placed := _AT_A_LINE.fullmatch(message):
        message, line = placed["text"], int(placed["line"])
    return Problem(severity="warning", cause=for_the_page(message), remedy="", line=line, column=None)


def within(text: str, problems: list[Problem]) -> list[Problem]:
    """A saved page has a whole program in one string, whose lines the editor does not have."""
    last_line = text.count("\n") + 1
    for problem in problems:
        if problem["line"] is not None and problem["line"] > last_line:
            problem["cause"] = f"line {problem['line']}: {problem['cause']}"
            problem["line"] = problem["column"] = None
    return problems


def elsewhere(place: str, error: MachinesError) -> MachinesError:
    """An error about some other text than the sheet's, which must not be marked at a line of the editor."""
    line = f", line {error.line}" if error.line else ""
    return MachinesError(f"{place}{line}: {error.placed_cause()}", error.remedy, excerpt=error.excerpt)
