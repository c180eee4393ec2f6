"""A finite automaton for the player: on all its paths at once, or on the one that a translation follows."""

from ....analysis.trails import Trail, Window
from ....analysis.trails.live import live_trail
from ....models.finite.machine import FiniteMachine
from ...player.layout import ModelData
from ..automata.recording import RecordedInput, input_along, record_input
from ..protocol import RecordedPaths

_LEGEND = "A step reads one symbol on all paths at once, and then takes every empty move."


class RecordedWord(ModelData):
    input: RecordedInput
    legend: str


def record_path(trail: Trail) -> RecordedWord:
    return RecordedWord(kind="word", input=input_along(trail), legend="")


def record_all_paths(machine: FiniteMachine, word: str, window: Window) -> RecordedPaths:
    trail = live_trail(machine, word, window)
    data = RecordedWord(
        kind="word",
        input=record_input(word, trail.first, [1] * trail.length),
        legend="" if machine.deterministic else _LEGEND,
    )
    return RecordedPaths(trail, data)
