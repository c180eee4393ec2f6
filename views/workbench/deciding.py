"""Whether a run stops, and whether two machines agree, as `machines halts` and `machines diff` tell it."""

import json

from ...models.errors import MachinesError
from ..reports import diff_lines
from .requests import CompareRequest, InputRequest
from .sheets import elsewhere, open_sheet, prepared_run
from .wording import for_the_page


def halts(request: InputRequest) -> dict[str, object]:
    # The searches are slow to import, and the page's first answers need none of them.
    from ...analysis.halting.asking import answer_for, start_of
    from ...analysis.halting.clock import DEFAULT_BUDGET, Deadline
    from ..halting import halting_lines

    prepared = prepared_run(request.sheet, request.input)
    start = start_of(prepared, None, state_was_chosen=bool(request.sheet.reading.start))
    deadline = Deadline(DEFAULT_BUDGET)
    answer = answer_for(prepared, start, DEFAULT_BUDGET, deadline)
    lines = halting_lines(answer)
    if answer.halts is None and deadline.passed:
        lines.append("The time was up before all the planned work was done.")
    return {
        "halts": answer.halts,
        "text": for_the_page("\n".join(lines)),
        "certificate": None if answer.certificate is None else json.dumps(answer.certificate) + "\n",
    }


def compare(request: CompareRequest) -> dict[str, object]:
    from ...analysis.differential import Plan, Tester
    from ...analysis.inputs import symbols_of

    left = open_sheet(request.sheet).machine
    try:
        right = open_sheet(request.other, symbols_of(left)).machine
    except MachinesError as error:
        raise elsewhere(request.other.name or "the other machine", error) from None
    tester = Tester(left, right, None, [], Plan(request.compare))
    report = tester.test()
    return {
        "verdict": report.verdict,
        "text": for_the_page("\n".join(diff_lines(report, tester.parting))),
        "counterexample": report.input,
    }
