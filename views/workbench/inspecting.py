"""Say what is wrong with a sheet, and outline its machine. This follows each keystroke, and runs nothing."""

from ...analysis.checking import warnings
from ...formats.loading import Opened
from ...formats.registry import formats_that_hold
from ...models.errors import MachinesError, clip
from ...models.registry import MODELS
from ..adapters.registry import view_of
from ..player.layout import LONGEST_TEXT
from .catalogue import named
from .problems import error_problem, warning_problem
from .requests import SheetRequest
from .routes import routes_from
from .sheets import open_sheet


def inspect(request: SheetRequest) -> dict[str, object]:
    try:
        opened = open_sheet(request.sheet)
        messages = [*opened.warnings, *warnings(opened.machine)]
    except MachinesError as error:
        return {"problems": [error_problem(error)], "machine": None}
    return {"problems": [warning_problem(message) for message in messages], "machine": _outline(opened)}


def _outline(opened: Opened) -> dict[str, object]:
    machine = opened.machine
    examples = machine.spec.examples
    first_example = examples[0].input if examples else ""
    default_input = machine.spec.default_input
    return {
        "name": machine.name,
        "model": MODELS[machine.model].title,
        "format": named(opened.format),
        "states": _states(opened),
        "transitions": _transitions(opened),
        "labelHelp": None,
        "hasOutput": machine.has_output,
        "input": first_example if default_input is None else default_input,
        "inputHelp": "",
        "tests": [example.model_dump(exclude_none=True) for example in examples],
        "routes": routes_from(machine),
        "writableFormats": [named(format) for format in formats_that_hold(machine.model)],
    }


def _states(opened: Opened) -> list[dict[str, object]]:
    machine = opened.machine
    positions = view_of(machine).positions()
    initial = set(machine.initial)
    kinds = dict.fromkeys(machine.final, "final") | dict.fromkeys(machine.reject, "reject")
    return [
        {
            "name": state,
            "kind": kinds.get(state, "plain"),
            "initial": state in initial,
            "position": positions.get(state),
            "line": None,
        }
        for state in machine.states
    ]


def _transitions(opened: Opened) -> list[dict[str, object]]:
    machine = opened.machine
    view = view_of(machine)
    number = {state: index for index, state in enumerate(machine.states)}
    return [
        {
            "from": number[transition.source],
            "to": number[transition.target],
            "label": clip(view.label(index), LONGEST_TEXT),
            "line": None,
        }
        for index, transition in enumerate(machine.transitions)
    ]
