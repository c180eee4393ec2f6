"""Record a run for the page, alone or beside its translation. `layout` says what a recording holds."""

from itertools import takewhile

from ...analysis.trails import Pair, Start, Trail, Window, has_one_path, side_by_side, single_trail
from ...analysis.trails.readers import read_in
from ...engines.execution import Options
from ...engines.running import Prepared, Runner
from ...models.eilenberg import Machine
from ...models.errors import MachinesError, clip
from ...translations.correspondence import correspondence, stages_between
from ...translations.origin import translation_of
from ...translations.routes import translate
from ..adapters.registry import view_of
from .captions import notice, notice_at_the_end
from .layout import LONGEST_TEXT, Recording, Side
from .live_side import record_live_side
from .one_path import record_one_path
from .search import FOR_WATCHING, record_search
from .sides import record_side, whole_run


def record(prepared: Prepared, route: str | None, window: Window, options: Options) -> Recording:
    machine = prepared.machine
    search = one_path = None
    if route is None:
        side, trail = _side_and_trail(machine.name, prepared, window, options)
        if trail is not None:
            search = record_search(prepared, trail, side, FOR_WATCHING)
        else:
            one_path = record_one_path(prepared, side, options)
        sides, marks = [side], []
    else:
        sides, marks = _record_pair(prepared, route, window, options)
    sides[0]["freeNames"] = [clip(name, LONGEST_TEXT) for name in prepared.free]
    return Recording(
        title=machine.name or "machine",
        input=clip(prepared.text, LONGEST_TEXT),
        sides=sides,
        marks=marks,
        notice=notice(sides[-1]),
        noticeAtTheEnd=notice_at_the_end(sides[-1]),
        opening=0,
        search=search,
        onePath=one_path,
    )


def _start(prepared: Prepared) -> Start:
    return Start(prepared.runner, prepared.raw_input(), view_of(prepared.machine).crop)


def _record_alone(title: str, prepared: Prepared, window: Window, options: Options) -> Side:
    side, _ = _side_and_trail(title, prepared, window, options)
    return side


def _side_and_trail(
    title: str, prepared: Prepared, window: Window, options: Options
) -> tuple[Side, Trail | None]:
    """A side that shows all paths at once has no single trail."""
    if view_of(prepared.machine).shows_all_paths:
        return record_live_side(title, prepared, window, prepared.run(options)), None
    trail = single_trail(_start(prepared), window, options)
    return record_side(title, trail, whole_run(prepared, options)), trail


def _translated(source: Prepared, route: str | list[str]) -> Prepared:
    return source._replace(runner=Runner(translate(route, source.machine, inputs=[source.text])))


def _record_pair(
    source: Prepared, route: str, window: Window, options: Options
) -> tuple[list[Side], list[int]]:
    """The sides of a machine and of its translation, and the marks that keep them in step."""
    machine = source.machine
    target = _translated(source, route)
    title = f"after {route}"
    if view_of(machine).shows_all_paths and _route_within_the_model(machine, target.machine):
        return _record_by_symbol(source, target, title, window, options)
    link = correspondence(machine, target.machine)
    if link is None:
        raise MachinesError(
            "this route leaves the machine as it is", "Add a translation to it, or leave out --route."
        )
    pair = side_by_side(_start(source), _start(target), link, window, options)
    source_side = record_side(machine.name, pair.source, whole_run(source, options))

    # Where the source has choices, a run of the translation might take another path than the one shown.
    target_run = whole_run(target, options) if has_one_path(machine) else None
    # A translation that goes step for step has its source's transitions, whose labels are shorter.
    step_for_step = all(translation.step_for_step for translation in link.translations)
    labels_from = machine if step_for_step else None
    target_side = record_side(title, pair.target, target_run, labels_from)

    # Either side may have been cut short where its data grew too large.
    source_places = len(source_side["path"]) + 1
    marks = [mark for mark in pair.marks[:source_places] if mark <= len(target_side["path"])]
    return [source_side, target_side], marks


def _route_within_the_model(source: Machine, target: Machine) -> list[str]:
    """The first translations of the target's route, as long as they lead to the source's own model."""
    stages = stages_between(source, target)
    within = takewhile(lambda stage: translation_of(stage).target == source.model, stages)
    return [stage.translation for stage in within]


def _record_by_symbol(
    source: Prepared, target: Prepared, title: str, window: Window, options: Options
) -> tuple[list[Side], list[int]]:
    """A route that starts with `determinise` or the like keeps no paths, but reads the same symbols."""
    name = source.machine.name
    if target.machine.model == source.machine.model:
        target_side = _record_alone(title, target, window, options)
        first = target_side["first"]
        marks = list(range(len(target_side["path"]) + 1))
    else:
        # The target carries out a path of the last automaton on the route.
        last = _translated(source, _route_within_the_model(source.machine, target.machine))
        onward = correspondence(last.machine, target.machine)
        assert onward is not None
        pair = side_by_side(_start(last), _start(target), onward, window, options)
        target_side = record_side(title, pair.target, None)
        first, marks = _marks_by_symbol(pair, len(target_side["path"]))
    source_side = _record_alone(name, source, Window(first, len(marks)), options)
    return [source_side, target_side], marks[: len(source_side["path"]) + 1]


def _marks_by_symbol(pair: Pair, target_steps: int) -> tuple[int, list[int]]:
    """How many symbols are read at first, and where the target is once that many, and each more, are read."""
    reads = [read_in(configuration) for configuration in pair.source.configurations()]
    marks: list[int] = []
    for read, mark in zip(reads, pair.marks, strict=False):
        while mark <= target_steps and reads[0] + len(marks) <= read:
            marks.append(mark)
    return reads[0], marks
