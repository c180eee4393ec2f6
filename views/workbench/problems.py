"""Errors and warnings, as the page shows them."""

import re
from typing import Literal, NotRequired, TypedDict

from ...models.errors import MachinesError
from .wording import for_the_page

_AT_A_LINE = re.compile(r"line (?P<line>[0-9]+): (?P<text>.*)", re.DOTALL)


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
    if error.excerpt:
        problem["excerpt"] = error.excerpt
    return problem


def warning_problem(message: str, line: int | None = None) -> Problem:
    if placed := _AT_A_LINE.fullmatch(message):
        message, line = placed["text"], int(placed["line"])
    return Problem(severity="warning", cause=for_the_page(message), remedy="", line=line, column=None)
