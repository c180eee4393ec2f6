"""Say whether a run stops, as `machines halts` does."""

import json

from ...analysis.halting.asking import answer_for, start_of
from ...analysis.halting.clock import DEFAULT_BUDGET, Deadline
from ..halting import halting_lines
from .inputs import prepared_run
from .requests import InputRequest
from .sheets import open_as_a_file
from .wording import for_the_page


def halts(request: InputRequest) -> dict[str, object]:
    prepared = prepared_run(open_as_a_file(request.sheet, [request.input]), request.input)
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
