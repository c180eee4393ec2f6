"""What the table of tests shows for one test."""

from typing import Literal, TypedDict

from ...analysis.adapters import ADAPTERS
from ...engines.running import Run
from ...models.errors import MachinesError, clip, listing
from ..reports import summary
from .wording import for_the_page

_LONGEST_OUTPUT = 200


class TestResult(TypedDict):
    verdict: Literal["pass", "fail", "undecided", "error", "ran"]
    got: str


def refused(error: MachinesError) -> TestResult:
    return TestResult(verdict="error", got=for_the_page(f"{error.cause}. {error.remedy}"))


def in_words(run: Run, model: str) -> str:
    text = for_the_page(summary(run))
    if run.outcome == "limit":
        return text
    if not ADAPTERS[model].has_output:
        return f"accepted: {text}" if run.accepted else f"rejected: {text}"
    if run.results and run.results != [run.output]:
        return f"{text}, with the results {listing(run.results)}"
    if run.outcome == "halted" and run.output is not None:
        return f"{text}, with the output {clip(run.output, _LONGEST_OUTPUT) or '(empty)'}"
    return text
