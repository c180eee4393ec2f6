"""A run as a picture, with space across and time downward."""

from ..engines.execution import Options
from ..engines.running import Runner
from ..models.notation import Value
from .adapters.registry import view_of
from .reports import summary


def space_time(runner: Runner, value: Value, options: Options, kind: str) -> tuple[bytes, str]:
    """The picture, and a text that says how the run ended and what the picture leaves out."""
    drawn = view_of(runner.machine).draw_run(runner, value, options, kind)
    ending = summary(runner.report(drawn.ending, options))
    return drawn.picture, "\n".join([ending, *drawn.notes])
