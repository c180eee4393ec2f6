"""Record a run as `machines view` does."""

from ...analysis.trails import Window
from ...engines.execution import Options
from ...models.eilenberg import Machine
from ..player import recording as player
from ..player.layout import Recording, Side
from ..player.sides import numbered
from .requests import RecordRequest
from .sheets import open_sheet, prepared_run
from .wording import for_the_page

_NOT_IN_THE_OUTLINE = -1


def record(request: RecordRequest) -> Recording:
    window = Window(request.skip, request.steps).checked()
    prepared = prepared_run(request.sheet, request.input)
    recording = player.record(prepared, request.route.strip() or None, window, Options())
    recording["notice"] = for_the_page(recording["notice"])
    outlined = open_sheet(request.sheet).machine
    if prepared.machine is not outlined:
        _renumber(recording["sides"][0], prepared.machine, outlined)
    return recording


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
