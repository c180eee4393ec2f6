"""The trail of one machine: its deterministic run, an accepting path, or a failing path."""

from dataclasses import replace

from ...engines.execution import Ending, Options
from ...engines.protocols import Unread
from ...models.eilenberg import Limits, Search, TooLarge
from ...models.errors import MachinesError
from .decided import decided_trail
from .longest import LongestPaths
from .trail import Cut, Start, Trail, Window, initial_configurations, state_of, too_short


def single_trail(start: Start, window: Window, options: Options) -> Trail:
    if not start.machine.results_end_paths:
        return decided_trail(start, window, options)
    if start.machine.deterministic:
        return deterministic_run(start, window, options)
    whole = _accepting_path(start, options.limits) or _failing_path(start)
    return whole.part(window.skip, window.steps)


def deterministic_run(start: Start, window: Window, options: Options) -> Trail:
    skipped = skip(start, window.skip, options)
    if skipped is not None and skipped.steps < window.skip:
        raise too_short(skipped.steps)
    return follow(start, skipped, window.steps, options.limits)


def skip(start: Start, steps: int, options: Options) -> Ending | None:
    """Let the fast engine take so many steps, or all if the run has fewer. None if there are none to skip."""
    if not steps:
        return None
    if options.limits.steps and steps > options.limits.steps:
        raise MachinesError("--skip passes the limit on steps", "Give a larger --max-steps.")
    limits = replace(options.limits, steps=steps)
    return start.runner.executor.execute(start.value, replace(options, limits=limits))


def follow(start: Start, skipped: Ending | None, steps: int, limits: Limits) -> Trail:
    """At most so many steps of a deterministic run, from where the skipped ones ended."""
    trail = start.empty_trail()
    state = start.machine.initial[0]
    if skipped is not None:
        if isinstance(skipped.data, Unread):
            raise MachinesError(f"by then it holds {skipped.data.description}", "Give a smaller --skip.")
        state = skipped.state or state
        trail.data = skipped.data
        trail.first = skipped.steps
    trail.data = start.crop(trail.data, steps)
    trail.path = [(None, trail.explorer.start(state, trail.data))]
    if limits.steps and limits.steps <= trail.first + steps:
        trail.extend(limits.steps - trail.first, cut="steps")
    else:
        trail.extend(steps, cut="window")
    return trail


def _accepting_path(start: Start, limits: Limits) -> Trail | None:
    """A shortest accepting path, or None if there is none.

    If the search meets a limit first, this is its path to the latest configuration, marked as cut.
    """
    trail = start.empty_trail()
    accepting = set(start.machine.final) - set(start.machine.reject)
    initial = initial_configurations(trail)
    search = Search(initial, trail.explorer.successors)
    latest = initial[0]
    try:
        for seen, (configuration, depth) in enumerate(search, start=1):
            if cut := _limit_passed(limits, seen, depth):
                return replace(trail, path=search.path(latest), cut=cut)
            latest = configuration
            if state_of(latest) in accepting:
                return replace(trail, path=search.path(latest))
    except TooLarge:
        return replace(trail, path=search.path(latest), cut="size")
    return None


def _limit_passed(limits: Limits, configurations: int, steps: int) -> Cut:
    if limits.steps and steps > limits.steps:
        return "steps"
    if limits.configurations and configurations > limits.configurations:
        return "search"
    return ""


def _failing_path(start: Start) -> Trail:
    """A longest path. The search for an accepting one has ended, so the configurations are few enough."""
    trail = start.empty_trail()
    paths = LongestPaths(trail.explorer, rejecting=set(start.machine.reject))
    trail.path = paths.longest_from(initial_configurations(trail))
    trail.is_longest = not paths.met_a_loop
    return trail
