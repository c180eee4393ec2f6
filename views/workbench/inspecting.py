"""Say what is wrong with a sheet, and outline its machine. This follows each keystroke, and runs nothing."""

from ...analysis.checking import warnings
from ...formats.loading import Opened
from ...formats.registry import formats_that_hold
from ...models.eilenberg import Machine
from ...models.errors import MachinesError, clip
from ...models.registry import MODELS
from ...models.remarks import Remark
from ..adapters.registry import view_of
from ..state_kinds import kinds_of_states
from .catalogue import named
from .editing.labels import label_help, typed_labels
from .input_help import input_help
from .problems import error_problem, warning_problem, within
from .requests import SheetRequest
from .routes import routes_from
from .sheets import open_sheet

_LONGEST_LABEL = 300


class _Lines:
    def __init__(self, opened: Opened) -> None:
        machine = opened.machine
        self._places = opened.places
        self.states = dict(zip(machine.states, opened.places.of_states(machine), strict=True))
        self.transitions = opened.places.of_transitions(machine)

    def of_state(self, state: str) -> int | None:
        return self.states[state] if state in self.states else self._places.of_loose_state(state)

    def of_warning(self, message: str) -> int | None:
        if not isinstance(message, Remark):
            return None
        if message.state is not None:
            return self.states.get(message.state)
        if message.transition is not None:
            return self.transitions[message.transition]
        return self._places.of_place(message.path)


def inspect(request: SheetRequest) -> dict[str, object]:
    try:
        opened = open_sheet(request.sheet)
        messages = [*opened.warnings, *warnings(opened.machine)]
    except MachinesError as error:
        return {"problems": within(request.sheet.text, [error_problem(error)]), "machine": None}
    lines = _Lines(opened)
    problems = [warning_problem(message, lines.of_warning(message)) for message in messages]
    return {"problems": within(request.sheet.text, problems), "machine": _outline(opened, lines)}


def _outline(opened: Opened, lines: _Lines) -> dict[str, object]:
    machine = opened.machine
    examples = machine.spec.examples
    first_example = examples[0].input if examples else ""
    default_input = machine.spec.default_input
    return {
        "name": machine.name,
        "model": MODELS[machine.model].title,
        "format": named(opened.format),
        "states": _states(machine, lines),
        "transitions": _transitions(machine, lines),
        "labelHelp": label_help(machine),
        "hasOutput": machine.has_output,
        "input": first_example if default_input is None else default_input,
        "inputHelp": input_help(machine),
        "tests": [example.model_dump(exclude_none=True) for example in examples],
        "routes": routes_from(machine),
        "writableFormats": [named(format) for format in formats_that_hold(machine.model)],
    }


def _states(machine: Machine, lines: _Lines) -> list[dict[str, object]]:
    view = view_of(machine)
    positions = view.positions()
    initial = set(machine.initial)
    kinds = kinds_of_states(machine)
    return [
        {
            "name": state,
            "kind": kinds.get(state, "plain"),
            "initial": state in initial,
            "position": positions.get(state),
            "line": lines.of_state(state),
        }
        for state in (*machine.states, *view.loose_states())
    ]


def _transitions(machine: Machine, lines: _Lines) -> list[dict[str, object]]:
    view = view_of(machine)
    labels = typed_labels(machine)  # These are edited, so they must be whole.
    if labels is None:
        labels = [clip(view.label(index), _LONGEST_LABEL) for index in range(len(machine.transitions))]
    number = {state: index for index, state in enumerate(machine.states)}
    return [
        {
            "from": number[transition.source],
            "to": number[transition.target],
            "label": labels[index],
            "line": lines.transitions[index],
        }
        for index, transition in enumerate(machine.transitions)
    ]
