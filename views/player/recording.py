"""Record a run for the page, alone or beside its translation. `layout` says what a recording holds."""

from collections.abc import Sequence

from ...analysis.trails import Start, Window, side_by_side, single_trail
from ...engines.execution import Options
from ...engines.running import Runner
from ...models.eilenberg import Machine
from ...models.errors import MachinesError, clip, located
from ...models.notation import Value
from ...translations.correspondence import correspondence
from ...translations.routes import translate
from ..adapters.registry import view_of
from .captions import notice
from .layout import LONGEST_TEXT, Recording, Side
from .sides import record_side


def record(
    machine: Machine,
    given: Sequence[str] | None,
    place: str,
    route: str | None,
    window: Window,
    options: Options,
) -> Recording:
    """`place` is what to call the input in an error."""
    runner = Runner(machine)
    with located(file=place):
        text = runner.text_of(given)
        value, _ = runner.read(text)
    if route is None:
        trail = single_trail(_start(runner, value), window, options)
        sides = [record_side(machine.name, trail, runner.run(text, options))]
        marks = []
    else:
        sides, marks = _record_pair(runner, route, text, value, window, options)
    return Recording(
        title=machine.name or "machine",
        input=clip(text, LONGEST_TEXT),
        sides=sides,
        marks=marks,
        notice=notice(sides[-1]),
    )


def _start(runner: Runner, value: Value) -> Start:
    return Start(runner, runner.encode(value), view_of(runner.machine).crop)


def _record_pair(
    source: Runner, route: str, text: str, value: Value, window: Window, options: Options
) -> tuple[list[Side], list[int]]:
    """The sides of a machine and of its translation, and the marks that keep them in step."""
    machine = source.machine
    target = Runner(translate(route, machine, inputs=[text]))
    link = correspondence(machine, target.machine)
    if link is None:
        raise MachinesError(
            "this route leaves the machine as it is", "Add a translation to it, or leave out --route."
        )
    pair = side_by_side(_start(source, value), _start(target, value), link, window, options)
    source_side = record_side(machine.name, pair.source, source.run(text, options))

    # Where the source has choices, a run of the translation might take another path than the one shown.
    target_run = target.run(text, options) if machine.deterministic else None
    # A translation that goes step for step has its source's transitions, whose labels are shorter.
    step_for_step = all(translation.step_for_step for translation in link.translations)
    labels_from = machine if step_for_step else None
    target_side = record_side(f"after {route}", pair.target, target_run, labels_from)

    # Either side may have been cut short where its data grew too large.
    source_places = len(source_side["path"]) + 1
    marks = [mark for mark in pair.marks[:source_places] if mark <= len(target_side["path"])]
    return [source_side, target_side], marks
