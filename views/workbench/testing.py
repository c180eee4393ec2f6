"""Judge the rows of the table of tests, as `machines check` judges a spec's examples."""

from typing import Literal, TypedDict

from ...analysis.adapters import ADAPTERS
from ...analysis.checking import problems_of, run_example
from ...engines.execution import Options
from ...engines.running import Run, Runner
from ...models.eilenberg import Limits
from ...models.errors import MachinesError, clip, listing
from ...models.spec import Example
from ..reports import summary
from .inputs import respelled
from .requests import TestsRequest
from .sheets import open_sheet
from .wording import for_the_page

_LONGEST_OUTPUT = 200
_QUICK = Limits(steps=20_000, configurations=2_000, bits=10_000)


class TestResult(TypedDict):
    verdict: Literal["pass", "fail", "undecided", "error", "ran"]
    got: str


def run_tests(request: TestsRequest) -> list[TestResult]:
    opened = open_sheet(request.sheet, [test.input for test in request.tests])
    runner = Runner(opened.machine)
    tests = [test.model_copy(update={"input": respelled(test.input, opened)}) for test in request.tests]
    return [_result(runner, test, request.quick, len(tests)) for test in tests]


def _result(runner: Runner, test: Example, quick: bool, runs: int) -> TestResult:
    if quick and test.outcome == "limit":  # The quick limits are not those that it means.
        return TestResult(verdict="undecided", got="it needs a longer run")
    try:
        run = run_example(runner, test, Options(_QUICK if quick else Limits()), runs)
    except MachinesError as error:
        return TestResult(verdict="error", got=for_the_page(f"{error.cause}. {error.remedy}"))
    got = _in_words(run, runner.notation.model)
    expects_something = bool(test.model_dump(exclude_none=True, exclude={"input"}))
    if run.outcome == "limit" and not run.endless and test.outcome != "limit":
        return TestResult(verdict="undecided", got=got)
    if not expects_something:
        return TestResult(verdict="ran", got=got)
    if problems := list(problems_of(runner, test, run)):
        return TestResult(verdict="fail", got=got if run.endless else f"{got}; {'; '.join(problems)}")
    return TestResult(verdict="pass", got=got)


def _in_words(run: Run, model: str) -> str:
    text = for_the_page(summary(run))
    if run.outcome == "limit":
        return text
    if not ADAPTERS[model].has_output:
        return f"accepted: {text}" if run.accepted else f"rejected: {text}"
    if run.results:
        return f"{text}, with the results {listing(run.results)}"
    if run.outcome == "halted" and run.output is not None:
        return f"{text}, with the output {clip(run.output, _LONGEST_OUTPUT) or '(empty)'}"
    return text
