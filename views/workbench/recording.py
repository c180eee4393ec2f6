"""Record a run as `machines view` does."""

from ...analysis.quick_proof import run_and_prove
from ...analysis.trails import Window
from ...engines.execution import Options
from ...engines.running import Prepared
from ...models.eilenberg import Limits, Machine
from ..player import recording as player
from ..player.layout import Recording, Side
from ..player.sides import numbered
from .inputs import prepared_run
from .requests import RecordRequest
from .sheets import open_as_a_file, open_sheet
from .wording import for_the_page

_NOT_IN_THE_OUTLINE = -1


def record(request: RecordRequest) -> Recording:
    window = Window(request.skip, Window.steps if request.steps is None else request.steps).checked()
    prepared = prepared_run(open_sheet(request.sheet, [request.input]), request.input)
    if route := request.route.strip():
        as_a_file = prepared_run(open_as_a_file(request.sheet, [request.input]), request.input)
        recording = player.record(as_a_file, route, window, Options())
        source = recording["sides"][0]
        if as_a_file.machine.transitions != prepared.machine.transitions and source["path"]:
            recording["sides"][0] = _line_by_line(source, prepared)
        else:
            prepared = as_a_file
    else:
        recording = player.record(prepared, None, window, _options_for(prepared, window))
    for side in recording["sides"]:
        side["outcome"] = for_the_page(side["outcome"])
    recording["notice"] = for_the_page(recording["notice"])
    recording["noticeAtTheEnd"] = for_the_page(recording.get("noticeAtTheEnd", ""))
    outlined = open_sheet(request.sheet).machine
    if prepared.machine is not outlined:
        _renumber(recording["sides"][0], prepared.machine, outlined)
    return recording


def _line_by_line(source: Side, prepared: Prepared) -> Side:
    """The same steps, made by the outline's machine.

    The command merges equal rules of several lines, and a translation's steps depend on that. So the
    merged machine is translated, but only the other can tell which line a step takes.
    """
    window = Window(source["first"], len(source["path"]))
    [side] = player.record(prepared, None, window, _options_for(prepared, window))["sides"]
    side["cut"], side["outcome"] = source["cut"], source["outcome"]
    return side


def _options_for(prepared: Prepared, window: Window) -> Options:
    """A run that is proved endless need not be followed to the usual limit, which is slow on the site."""
    if not prepared.machine.deterministic or window.end >= Limits.steps:
        return Options()
    just_past_the_window = Options(Limits(steps=window.end + 1))
    return just_past_the_window if run_and_prove(prepared, just_past_the_window).endless else Options()


def _renumber(side: Side, recorded: Machine, outlined: Machine) -> None:
    """An input may name another start state, or give JFLAP's variables more symbols to hold."""
    states = numbered(outlined.states)
    side["statesInMachine"] = [
        states.get(recorded.states[index], _NOT_IN_THE_OUTLINE) for index in side["statesInMachine"]
    ]
    if recorded.transitions == outlined.transitions:
        return
    transitions = {transition: index for index, transition in enumerate(outlined.transitions)}
    side["transitionsInMachine"] = [
        transitions.get(recorded.transitions[index], _NOT_IN_THE_OUTLINE)
        for index in side["transitionsInMachine"]
    ]
