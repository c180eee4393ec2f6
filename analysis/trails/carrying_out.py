"""Find the path on which a translation carries out a given trail of its source.

The translation may have choices of its own. So for each source step, a search goes from one boundary to the
next, and picks the boundary whose data decodes to the source's. `pairs` says what a boundary is.
"""

from collections.abc import Callable, Iterable
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from ...models.eilenberg import Limits, Search, TooLarge
from ...models.tree.trees import Numbering
from ...translations.correspondence import Correspondence
from ..lockstep import data_key
from .readers import read_in
from .trail import Configuration, Start, Trail, initial_configurations, state_of

_SHORT_SEARCH = 50  # Configurations.


class CarriedOut(NamedTuple):
    trail: Trail
    arrivals: list[int]  # The places of the trail that are at a boundary.


def carry_out(source: Trail, target: Start, link: Correspondence, most_steps: int) -> CarriedOut:
    """No source step is begun once the translation has taken `most_steps`."""
    trail = target.empty_trail()
    finder = _Finder(source, trail, link)
    arrivals: list[int] = []
    states_with_a_boundary = set(link.states.values())
    for configuration in source.configurations():
        if state_of(configuration) not in states_with_a_boundary:
            continue
        if trail.length >= most_steps:
            trail.cut = "window"
            break
        if not finder.go_to_boundary(configuration):
            if arrivals and _is_past_reading(source, configuration):
                break  # A translation may leave out the empty moves that would go on for ever.
            trail.path = trail.path or [(None, initial_configurations(trail)[0])]
            trail.cut = "search"
            break
        arrivals.append(trail.length)
    if not trail.cut:
        finder.end_like_the_source(most_steps)
    return CarriedOut(trail, arrivals)


def _is_past_reading(source: Trail, configuration: Configuration) -> bool:
    """Whether an automaton's failing path reads nothing from here on."""
    return source.reads_furthest and read_in(configuration) == read_in(source.last)


class _Finder:
    """Adds steps to the translation's trail."""

    def __init__(self, source: Trail, target: Trail, link: Correspondence) -> None:
        self._source = source
        self._target = target
        self._link = link
        self._numbering = Numbering()

    def go_to_boundary(self, wanted: Configuration) -> bool:
        """Go on to the next boundary, which must stand for this configuration of the source."""
        machine = self._source.machine
        boundaries = self._link.states
        state = state_of(wanted)

        def may_pass(target_state: str) -> bool:
            return target_state not in boundaries

        def has_its_state(configuration: Configuration) -> bool:
            return boundaries.get(state_of(configuration)) == state

        # Decoding takes as long as the data is large, so it is done only where there is a choice to make.
        if self._has_only_one(has_its_state, may_pass):
            return self._go_to(has_its_state, may_pass)
        wanted_key = data_key(machine, state, self._source.explorer.data(wanted), self._numbering)

        def stands_for_it(configuration: Configuration) -> bool:
            if not has_its_state(configuration):
                return False
            data = self._link.decode(self._target.explorer.data(configuration))
            return data_key(machine, state, data, self._numbering) == wanted_key

        return self._go_to(stands_for_it, may_pass)

    def end_like_the_source(self, most_steps: int) -> None:
        if self._source.cut:
            self._target.cut = self._source.cut
        elif not self._source_has_a_result():
            self._target.reads_furthest = self._source.reads_furthest
            # The source fails here. The translation goes on for as long as it completes no source step.
            self._target.extend(most_steps, cut="window", avoiding=self._link.states)
        elif not self._go_to_final_state():
            self._target.cut = "search"

    def _source_has_a_result(self) -> bool:
        last = self._source.last
        return self._source.machine.is_result(state_of(last), self._source.explorer.data(last))

    def _go_to_final_state(self) -> bool:
        """The source has halted, but the translation may still have to write its output."""
        final = set(self._target.machine.final)
        if state_of(self._target.last) in final:
            return True
        boundaries = self._link.states
        source_state = state_of(self._source.last)

        def may_pass(state: str) -> bool:
            return state not in boundaries or boundaries[state] == source_state

        return self._go_to(lambda configuration: state_of(configuration) in final, may_pass)

    def _has_only_one(
        self, is_goal: Callable[[Configuration], bool], may_pass: Callable[[str], bool]
    ) -> bool:
        """Whether a short search shows that exactly one goal can be reached."""
        search = self._search(self._next_configurations(), may_pass)
        try:
            found = [configuration for configuration, _ in islice(search, _SHORT_SEARCH)]
        except TooLarge:
            return False
        return len(found) < _SHORT_SEARCH and len(list(filter(is_goal, found))) == 1

    def _search(
        self, starts: Iterable[Configuration], may_pass: Callable[[str], bool]
    ) -> Search[Configuration]:
        def successors(configuration: Configuration) -> Iterable[tuple[int, Configuration]]:
            if may_pass(state_of(configuration)):
                return self._target.explorer.successors(configuration)
            return ()

        return Search(list(starts), successors)

    def _go_to(self, is_goal: Callable[[Configuration], bool], may_pass: Callable[[str], bool]) -> bool:
        """Add a shortest path to a goal, through states that it may pass. Says whether one was found."""
        transition_to = self._next_configurations()
        search = self._search(transition_to, may_pass)
        with suppress(TooLarge):
            for configuration, _ in islice(search, Limits.configurations):
                if is_goal(configuration):
                    (_, first), *rest = search.path(configuration)
                    self._target.path += [(transition_to[first], first), *rest]
                    return True
        return False

    def _next_configurations(self) -> dict[Configuration, int | None]:
        """What can come next on the trail, each with the transition to it."""
        if not self._target.path:
            return dict.fromkeys(initial_configurations(self._target))
        steps = self._target.explorer.successors(self._target.last)
        return {configuration: transition for transition, configuration in steps}
