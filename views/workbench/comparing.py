"""Test two machines against each other, as `machines diff` does."""

from ...analysis.differential import Plan, Tester
from ...analysis.inputs import symbols_of
from ...models.errors import MachinesError
from ..reports import diff_lines
from .problems import elsewhere
from .requests import CompareRequest
from .sheets import open_as_a_file
from .wording import for_the_page


def compare(request: CompareRequest) -> dict[str, object]:
    left = open_as_a_file(request.sheet).machine
    try:
        right = open_as_a_file(request.other, symbols_of(left)).machine
    except MachinesError as error:
        raise elsewhere(request.other.name or "the other machine", error) from None
    tester = Tester(left, right, None, [], Plan(request.compare))
    report = tester.test()
    return {
        "verdict": report.verdict,
        "text": for_the_page("\n".join(diff_lines(report, tester.parting))),
        "counterexample": report.input,
    }
