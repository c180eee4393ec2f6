"""The tree of choices of an automaton whose side shows all its paths at once."""

from ...analysis.trails import Start, Window, single_trail
from ...engines.execution import Options
from ...engines.running import Prepared
from .layout import OnePath, Side
from .search import FOR_WATCHING, record_search
from .sides import WholeRun, record_side

_MOST_SYMBOLS = 1000
_MOST_STEPS = 10_000


def record_one_path(prepared: Prepared, all_paths: Side, options: Options) -> OnePath | None:
    """None if there is nothing to choose, or unless the page has the whole machine and a short, whole run.

    A page numbers a whole machine's states and transitions alike for any path, so `all_paths` has them.
    """
    is_whole = all_paths["small"] and not all_paths["first"] and not all_paths["cut"]
    if prepared.machine.deterministic or not is_whole or len(all_paths["path"]) > _MOST_SYMBOLS:
        return None
    run = prepared.run(options)
    if run.outcome == "limit":
        return None
    trail = single_trail(Start(prepared.runner, prepared.raw_input()), Window(0, _MOST_STEPS), options)
    if trail.cut:
        return None
    side = record_side(all_paths["title"], trail, WholeRun(run, loop=None))
    search = record_search(prepared, trail, side, FOR_WATCHING)
    if search is None:
        return None
    return OnePath(
        start=side["start"],
        path=side["path"],
        choices=side["choices"],
        outcome=side["outcome"],
        data=side["data"],
        search=search,
    )
