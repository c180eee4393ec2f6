"""The trails of a machine and of its translation, in step.

A boundary is a state of the translation that lies between two source steps, and so stands for a state of the
source. The translation arrives at a boundary once for each time that the source is in such a state.
"""

from bisect import bisect_right
from dataclasses import dataclass, replace

from ...engines.execution import Ending, Options
from ...models.eilenberg import Machine
from ...models.errors import MachinesError
from ...translations.correspondence import Correspondence
from .carrying_out import carry_out
from .single import deterministic_run, follow, single_trail, skip
from .trail import MAX_STEPS, Start, Trail, Window, too_short


@dataclass(frozen=True)
class Pair:
    """The translation reaches place i of the source's trail at place `marks[i]` of its own.

    The source's trail may have one place more, which the translation is on its way to.
    """

    source: Trail
    target: Trail
    marks: list[int]


def side_by_side(
    source: Start, target: Start, link: Correspondence, window: Window, options: Options
) -> Pair:
    """The window counts the translation's steps."""
    if has_one_path(source.machine):
        if not window.skip:
            return _pair_from_its_start(source, target, link, window, options)
        # Counting the boundaries gives the number of source steps only if each source state has one.
        if set(link.states.values()).issuperset(source.machine.reachable()):
            return _pair_after_a_skip(source, target, link, window, options)
    return _pair_by_a_search(source, target, link, window, options)


def has_one_path(machine: Machine) -> bool:
    """Whether a run is simply followed until it stops. A translation of it is then followed likewise."""
    return machine.deterministic and machine.results_end_paths


def _pair_from_its_start(
    source: Start, target: Start, link: Correspondence, window: Window, options: Options
) -> Pair:
    target_trail = deterministic_run(target, window, options)
    source_trail = deterministic_run(source, Window(0, window.steps + 1), options)
    marks = _marks(source_trail, link, arrivals=target_trail.places_in(link.states))
    return Pair(source_trail.part(0, len(marks)), target_trail, marks)


def _pair_after_a_skip(
    source: Start, target: Start, link: Correspondence, window: Window, options: Options
) -> Pair:
    target_skipped = skip(target, window.skip, replace(options, profile=True))
    assert target_skipped is not None
    if target_skipped.steps < window.skip:
        raise too_short(target_skipped.steps)
    target_trail = follow(target, target_skipped, window.steps, options.limits)
    arrivals = target_trail.places_in(link.states)

    # The first boundary stands for the source's start, and each later one for a source step.
    boundaries = _boundaries_passed(target.machine, link, target_skipped)
    source_skipped = skip(source, max(0, boundaries - 1), options)
    source_trail = follow(source, source_skipped, window.steps + 1, options.limits)
    if boundaries and 0 not in arrivals:
        arrivals.insert(0, 0)  # The window opens within a source step, whose start is reached already.

    marks = _marks(source_trail, link, arrivals)
    return Pair(source_trail.part(0, len(marks)), target_trail, marks)


def _pair_by_a_search(
    source: Start, target: Start, link: Correspondence, window: Window, options: Options
) -> Pair:
    """Both runs are followed from step 0 to the end of the window, and the skipped steps are dropped."""
    if window.end > MAX_STEPS:
        raise MachinesError(
            f"--skip and --steps come to {window.end:,}",
            f"This pair of runs is followed from its start, so keep them to {MAX_STEPS:,} together.",
        )
    source_trail = single_trail(source, Window(0, window.end), options)
    target_trail, arrivals = carry_out(source_trail, target, link, window.end)
    all_marks = _marks(source_trail, link, arrivals)

    # The source's trail starts at the last place that is reached by the time that the window opens.
    first = max(0, bisect_right(all_marks, window.skip) - 1)
    marks = [max(0, mark - window.skip) for mark in all_marks[first:] if mark <= window.end]
    return Pair(source_trail.part(first, len(marks)), target_trail.part(window.skip, window.steps), marks)


def _boundaries_passed(target: Machine, link: Correspondence, skipped: Ending) -> int:
    """How often the translation was at a boundary, by the profile of its skipped steps."""
    passed = 1 if target.initial[0] in link.states else 0
    for transition, times_taken in zip(target.transitions, skipped.counts or (), strict=True):
        if transition.target in link.states:
            passed += times_taken
    return passed


def _marks(source: Trail, link: Correspondence, arrivals: list[int]) -> list[int]:
    """The marks of a pair, from the places at which the translation arrives at a boundary.

    A source state that has no boundary is passed together with the next state that has one.
    """
    marks: list[int] = []
    places_with_a_boundary = source.places_in(set(link.states.values()))
    for place, arrival in zip(places_with_a_boundary, arrivals, strict=False):
        while len(marks) <= place:
            marks.append(arrival)
    return marks
