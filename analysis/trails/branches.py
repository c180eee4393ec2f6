"""A bounded part of a search's tree of choices, grown around a trail.

The tree is made of branches. Branch 0 is the trail. Each other one leaves an earlier branch at a fork, and
takes the first option at each fork of its own. A place counts the steps from the trail's start, on any
branch. The forks of the trail are opened first, and then the branches grow in turn, so none starves another.
"""

from collections import deque
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from ...engines.protocols import Path
from ...models.eilenberg import TooLarge
from .readers import Reader, read_in
from .trail import Configuration, Trail, state_of

_MOST_OPTIONS = 32  # Of one fork.
_STEPS_IN_A_TURN = 50

# How a branch ends. "seen" is at a configuration that stands elsewhere in the tree. "open" claims nothing.
End: TypeAlias = Literal["accepts", "rejects", "stuck", "seen", "open"]
_Option: TypeAlias = tuple[int | None, Configuration]


class Bounds(NamedTuple):
    """For all the branches together, beside the trail."""

    branches: int
    steps: int


class Spot(NamedTuple):
    branch: int
    place: int


class Fork(NamedTuple):
    options: int  # How many there are, or the least number if there are too many to count.
    counted: bool
    taken: int | None  # The option that the branch itself takes, if it takes one of those.


@dataclass
class Branch:
    parent: int | None  # None if it begins at an initial state.
    rank: int  # Its place among the options of its fork, or among the initial states.
    start: int  # The place of `path[0]`, which is the fork's configuration.
    path: Path
    end: End = "open"
    same_as: Spot | None = None
    forks: dict[int, Fork] = field(default_factory=dict[int, Fork])  # Those whose options were looked at.

    @property
    def last_place(self) -> int:
        return self.start + len(self.path) - 1

    def at(self, place: int) -> Configuration:
        _, configuration = self.path[place - self.start]
        return configuration


def grow_branches(trail: Trail, choices: list[int], bounds: Bounds) -> list[Branch]:
    """`choices` has the places at which the trail has a choice. A branch comes after its parent."""
    return _Growth(trail, bounds).grown(choices)


def path_to(branches: list[Branch], branch: Branch, start: int) -> Path:
    """The path from a place before a branch's fork to its end."""
    path = branch.path
    while start < branch.start:
        assert branch.parent is not None
        fork = branch.start
        branch = branches[branch.parent]
        path = branch.path[max(0, start - branch.start) : fork - branch.start + 1] + path[1:]
    return path


class _Growth:
    def __init__(self, trail: Trail, bounds: Bounds) -> None:
        self._trail = trail
        self._machine = trail.machine
        self._most_branches = bounds.branches
        self._steps_left = bounds.steps
        self._branches = [Branch(parent=None, rank=0, start=0, path=trail.path)]
        self._growing: deque[int] = deque()
        self._spots: dict[Configuration, Spot] = {}
        for place, configuration in enumerate(trail.configurations()):
            self._spots.setdefault(configuration, Spot(0, place))

    def grown(self, choices: list[int]) -> list[Branch]:
        if self._trail.first == 0:
            self._add_initial_states()
        for place in choices:
            # The other half is kept for the forks of these branches.
            if len(self._branches) > self._most_branches // 2:
                break
            if place < self._trail.length:
                self._open_fork_of_trail(place)
        self._end_trail()
        while self._growing:
            self._grow(self._growing.popleft())
        return self._branches

    def _add_initial_states(self) -> None:
        trail = self._branches[0]
        for rank, state in enumerate(self._machine.initial):
            if state == state_of(trail.at(0)):
                trail.rank = rank
            else:
                configuration = self._trail.explorer.start(state, self._trail.data)
                self._add(Branch(parent=None, rank=rank, start=0, path=[(None, configuration)]))

    def _open_fork_of_trail(self, place: int) -> None:
        trail = self._branches[0]
        options = self._options(trail.at(place))
        if options is None:
            return
        afters = [after for _, after in options]
        following = trail.at(place + 1)
        taken = afters.index(following) if following in afters else None
        self._open_fork(Spot(0, place), options, taken)

    def _end_trail(self) -> None:
        """The trail does not grow. Whatever can follow its end is a branch of its own."""
        trail = self._branches[0]
        options = self._options(self._trail.last)
        trail.end = self._end_at(self._trail.last, options)
        if options and not self._trail.cut:
            self._open_fork(Spot(0, trail.last_place), options, taken=None)

    def _grow(self, number: int) -> None:
        """One turn of a branch: up to its end, over its next fork, or some steps without a choice."""
        branch = self._branches[number]
        for _ in range(_STEPS_IN_A_TURN):
            tip = Spot(number, branch.last_place)
            options = self._options(branch.at(tip.place))
            branch.end = self._end_at(branch.at(tip.place), options)
            if not options:
                return
            if branch.end != "open":
                self._open_fork(tip, options, taken=None)
                return
            has_choice = len(options) > 1
            if self._steps_left <= 0 or (has_choice and self._is_full()):
                return
            self._steps_left -= 1
            branch.path.append(options[0])
            is_new = self._note_tip(number)
            if has_choice:
                self._open_fork(tip, options, taken=0)
            if not is_new:
                return
            if has_choice:
                break
        self._growing.append(number)

    def _open_fork(self, spot: Spot, options: list[_Option], taken: int | None) -> None:
        branch = self._branches[spot.branch]
        branch.forks[spot.place] = Fork(len(options), len(options) <= _MOST_OPTIONS, taken)
        for rank, option in enumerate(options[:_MOST_OPTIONS]):
            if rank != taken:
                self._add(Branch(spot.branch, rank, spot.place, [(None, branch.at(spot.place)), option]))

    def _add(self, branch: Branch) -> None:
        if self._is_full():
            return
        self._branches.append(branch)
        number = len(self._branches) - 1
        if self._note_tip(number):
            self._growing.append(number)

    def _is_full(self) -> bool:
        return len(self._branches) > self._most_branches

    def _note_tip(self, number: int) -> bool:
        """Whether a branch has come to a new configuration. If not, it ends there."""
        branch = self._branches[number]
        tip = Spot(number, branch.last_place)
        first_spot = self._spots.setdefault(branch.at(tip.place), tip)
        if first_spot != tip:
            branch.end = "seen"
            branch.same_as = first_spot
        return first_spot == tip

    def _options(self, configuration: Configuration) -> list[_Option] | None:
        """The distinct successors, up to one more than a fork may have. None if one is too large."""
        transitions: dict[Configuration, int] = {}
        try:
            for transition, after in self._trail.explorer.successors(configuration):
                transitions.setdefault(after, transition)
                if len(transitions) > _MOST_OPTIONS:
                    break
        except TooLarge:
            return None
        return [(transition, after) for after, transition in transitions.items()]

    def _end_at(self, configuration: Configuration, options: list[_Option] | None) -> End:
        if self._is_result(configuration):
            return "rejects" if state_of(configuration) in self._machine.reject else "accepts"
        return "stuck" if options == [] else "open"

    def _is_result(self, configuration: Configuration) -> bool:
        """The data is slow to make, so it is made only where it can matter."""
        explorer = self._trail.explorer
        state = state_of(configuration)
        if not isinstance(explorer, Reader):
            return state in self._machine.final
        if read_in(configuration) < len(explorer.word):
            return False
        return self._machine.is_result(state, explorer.data(configuration))
