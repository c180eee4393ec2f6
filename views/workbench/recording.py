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
from .sheets import open_sheet
from .wording import for_the_page

_NOT_IN_THE_OUTLINE = -1


def record(request: RecordRequest) -> Recording:
    window = Window(request.skip, Window.steps if request.steps is None else request.steps).checked()
    prepared = prepared_run(open_sheet(request.sheet, [request.input]), request.input)
    route = request.route.strip() or None
    options = Options() if route else _options_for(prepared, window)
    recording = player.record(prepared, route, window, options)
    for side in recording["sides"]:
        side["outcome"] = for_the_page(side["outcome"])
    recording["notice"] = for_the_page(recording["notice"])
    outlined = open_sheet(request.sheet).machine
    if prepared.machine is not outlined:
        _renumber(recording["sides"][0], prepared.machine, outlined)
    return recording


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
