"""The path of a run that is worth showing, and the path of its translation that carries it out."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, Literal, TypeAlias

from ..engines.execution import Ending, Options
from ..engines.protocols import Explorer, Path, Unread
from ..engines.running import Runner
from ..models.eilenberg import Limits, Machine, Search, TooLarge, Value
from ..models.errors import MachinesError, count
from ..models.recursion import Recursion, unwind
from ..models.tree.trees import Numbering, unshared
from ..models.turing.machine import Tape, TuringMachine
from ..translations.correspondence import Correspondence
from .lockstep import data_key

Cut: TypeAlias = Literal["", "window", "steps", "search", "size"]
MAX_STEPS = 10**6
_MOST_BITS = 1 << 16  # A recording holds every number of its run.
_MARGIN = 200  # Cells that a page may show beyond where a head can come.


@dataclass(frozen=True)
class Window:
    skip: int = 0
    steps: int = 10**5

    def fitting_a_page(self) -> "Window":
        """For the window that was asked for. Those that help to find it may be longer."""
        if not 0 < self.steps <= MAX_STEPS:
            raise MachinesError(f"--steps is {self.steps:,}", f"A page holds from 1 to {MAX_STEPS:,} steps.")
        return self


@dataclass
class Trail:
    """`path` starts at step `first`, with `data`. If the run goes on after it, `cut` says why it ends."""

    machine: Machine
    explorer: Explorer
    path: Path
    first: int
    data: Any
    cut: Cut
    is_longest: bool = True  # For a failing path. Among loops, that is too hard to tell.

    def part(self, start: int, steps: int) -> "Trail":
        if start >= len(self.path):
            raise _too_short(len(self.path) - 1)
        data = self.explorer.data(self.path[start][1]) if start else self.data
        cut = "window" if len(self.path) > start + steps + 1 else self.cut
        return replace(
            self, path=self.path[start : start + steps + 1], first=self.first + start, data=data, cut=cut
        )

    def choices(self) -> Iterator[tuple[int, list[int]]]:
        """Each place on the path that has several successors, with the transitions to them."""
        for place, (_, configuration) in enumerate(() if self.machine.deterministic else self.path):
            with suppress(TooLarge):
                options = list(self.explorer.successors(configuration))
                if len({after for _, after in options}) > 1:
                    yield place, sorted({index for index, _ in options})


def trail(runner: Runner, value: Value, window: Window, options: Options) -> Trail:
    if runner.machine.deterministic:
        return _followed(runner, value, window, options)[0]
    return _searched(runner, value, options.limits).part(window.skip, window.steps)


def _too_short(steps: int) -> MachinesError:
    return MachinesError(f"the run has only {count(steps, 'step')}", "Give a smaller --skip.")


def _begun(runner: Runner, value: Value) -> Trail:
    machine = runner.machine
    data = unshared(value) if machine.model == "tree" else machine.start(value)
    return Trail(machine, runner.executor.program.explorer(Limits(bits=_MOST_BITS)), [], 0, data, "")


def _followed(
    runner: Runner, value: Value, window: Window, options: Options, may_end: bool = False
) -> tuple[Trail, Ending | None]:
    """The skipped steps are taken by the fast engine. Also gives where those ended."""
    made, state, skipped = _begun(runner, value), runner.machine.initial[0], None
    if window.skip > options.limits.steps > 0:
        raise MachinesError("--skip passes the limit on steps", "Give a larger --max-steps.")
    if window.skip:
        skipped = runner.executor.execute(
            value, replace(options, limits=replace(options.limits, steps=window.skip))
        )
        if skipped.steps < window.skip and not may_end:
            raise _too_short(skipped.steps)
        if isinstance(skipped.data, Unread):
            raise MachinesError(f"by then it holds {skipped.data.description}", "Give a smaller --skip.")
        state, made.data, made.first = skipped.state or state, skipped.data, skipped.steps
    if isinstance(machine := made.machine, TuringMachine):
        made.data = tuple(_cropped(tape, window.steps + _MARGIN, machine.blank) for tape in made.data)
    made.path = [(None, made.explorer.start(state, made.data))]
    allowed = options.limits.steps - made.first if options.limits.steps else window.steps + 1
    _extend(made, min(allowed, window.steps), lambda _: True)
    made.cut = "steps" if made.cut == "window" and allowed <= window.steps else made.cut
    return made, skipped


def _cropped(tape: Tape, reach: int, blank: str) -> Tape:
    start = max(0, tape.head - reach - tape.first)
    return Tape.of(
        tape.cells[start : max(0, tape.head + reach - tape.first)], tape.first + start, tape.head, blank
    )


def _extend(made: Trail, steps: int, allowed: Callable[[Any], bool]) -> None:
    """Take the first transition that applies, until the path has so many steps."""
    try:
        while step := next(
            (each for each in made.explorer.successors(made.path[-1][1]) if allowed(each[1])), None
        ):
            if len(made.path) > steps:
                made.cut = "window"
                return
            made.path.append(step)
    except TooLarge:
        made.cut = "size"


def _searched(runner: Runner, value: Value, limits: Limits) -> Trail:
    """A shortest accepting path, or else a longest failing one. After a limit, the search's last."""
    made, machine = _begun(runner, value), runner.machine
    starts = [made.explorer.start(state, made.data) for state in machine.initial]
    search, accepting = Search(starts, made.explorer.successors), set(machine.final) - set(machine.reject)
    last, made.cut = starts[0], "size"
    with suppress(TooLarge):
        for seen, (configuration, depth) in enumerate(search, 1):
            if seen > (limits.configurations or seen) or depth > (limits.steps or depth):
                made.cut = "steps" if depth > limits.steps > 0 else "search"
                break
            if (last := configuration)[0] in accepting:
                return replace(made, path=search.path(last), cut="")
        else:
            made.path, made.is_longest = _longest(starts, made.explorer, set(machine.reject))
            return replace(made, cut="")
    return replace(made, path=search.path(last))


def _longest(starts: list[Any], explorer: Explorer, rejecting: set[str]) -> tuple[Path, bool]:
    """And whether no loop was met. A path that really ends beats one that can only loop."""
    best: dict[Any, tuple[bool, int, Any] | None] = {}
    loops: set[Any] = set()

    def visit(configuration: Any) -> Recursion[None]:
        best[configuration], options = None, list(explorer.successors(configuration))
        found = (not options or configuration[0] in rejecting, 0, None)
        for step in options:
            if step[1] not in best:
                yield visit(step[1])
            elif best[step[1]] is None:
                loops.add(step[1])
            if (onward := best[step[1]]) and (onward[0], onward[1] + 1) > found[:2]:
                found = (onward[0], onward[1] + 1, step)
        best[configuration] = found

    for start in starts:
        if start not in best:
            unwind(visit(start))
    path: Path = [(None, max(starts, key=lambda start: (best[start] or ())[:2]))]
    while (onward := best[path[-1][1]]) and onward[2]:
        path.append(onward[2])
    return path, not loops


def side_by_side(
    runners: tuple[Runner, Runner],
    values: list[Value],
    found: Correspondence,
    window: Window,
    options: Options,
) -> tuple[Trail, Trail, list[int]]:
    """The source's trail, the translation's, and where on the second each place of the first is reached.

    The window counts the translation's steps.
    """
    source, target = runners
    stops = set(found.states.values())
    if source.machine.deterministic and (not window.skip or stops.issuperset(source.machine.reachable())):
        made, skipped = _followed(target, values[1], window, replace(options, profile=bool(window.skip)))
        passed = _boundaries_passed(target.machine, found, skipped) if skipped else 0
        own = _followed(
            source, values[0], Window(max(0, passed - 1), window.steps + 1), options, may_end=True
        )[0]
        reached = [at for at, (_, each) in enumerate(made.path) if each[0] in found.states]
        marks = _marks(own, [0, *filter(None, reached)] if passed else reached, stops)
        return own.part(0, len(marks)), made, marks
    if window.skip + window.steps > MAX_STEPS:
        raise MachinesError(
            f"--skip and --steps come to {window.skip + window.steps:,}",
            f"This pair of runs is followed from its start, so keep them to {MAX_STEPS:,} together.",
        )
    own, made = (
        trail(source, values[0], Window(0, window.skip + window.steps), options),
        _begun(target, values[1]),
    )
    marks = _marks(own, _carry_out(own, made, found, window.skip + window.steps), stops)
    start = max(0, sum(mark <= window.skip for mark in marks) - 1)
    marks = [max(0, mark - window.skip) for mark in marks[start:] if mark <= window.skip + window.steps]
    return own.part(start, len(marks)), made.part(window.skip, window.steps), marks


def _boundaries_passed(machine: Machine, found: Correspondence, skipped: Ending) -> int:
    taken = zip(machine.transitions, skipped.counts or (), strict=True)
    return (machine.initial[0] in found.states) + sum(
        times for each, times in taken if each.target in found.states
    )


def _marks(own: Trail, reached: list[int], stops: set[str]) -> list[int]:
    """A source state that no state stands for is passed together with the next that has one."""
    marks: list[int] = []
    places = (place for place, (_, each) in enumerate(own.path) if each[0] in stops)
    for place, at in zip(places, reached, strict=False):
        marks += [at] * (place + 1 - len(marks))
    return marks


def _carry_out(own: Trail, made: Trail, found: Correspondence, steps: int) -> list[int]:
    """Find the translation's path for each step of the source's. Gives where each of those ends."""
    explorer, numbering, stops = made.explorer, Numbering(), set(found.states.values())
    reached: list[int] = []

    def seek(
        starts: Iterable[tuple[int | None, Any]], passes: Callable[[str], bool], wanted: Callable[[Any], bool]
    ) -> bool:
        entries = {configuration: index for index, configuration in starts}
        search = Search(list(entries), lambda each: explorer.successors(each) if passes(each[0]) else ())
        with suppress(TooLarge):
            for configuration, _ in islice(search, Limits.configurations):
                if wanted(configuration):
                    (_, entry), *rest = search.path(configuration)
                    made.path += [(entries[entry], entry), *rest]
                    return True
        return False

    def stands_for(state: str, data: Any) -> Callable[[Any], bool]:
        key = data_key(own.machine, state, data, numbering)
        return lambda each: (
            found.states.get(each[0]) == state
            and key == data_key(own.machine, state, found.decode(explorer.data(each)), numbering)
        )

    initial = [(None, explorer.start(state, made.data)) for state in made.machine.initial]
    for _, configuration in own.path:
        if configuration[0] in stops:
            starts = explorer.successors(made.path[-1][1]) if made.path else initial
            wanted = stands_for(configuration[0], own.explorer.data(configuration))
            if len(made.path) > steps or not seek(starts, lambda state: state not in found.states, wanted):
                made.path, made.cut = (
                    made.path or [initial[0]],
                    "window" if len(made.path) > steps else "search",
                )
                return reached
            reached.append(len(made.path) - 1)
    last, final = own.path[-1][1][0], set(made.machine.final)
    if own.cut:
        made.cut = own.cut
    elif last not in own.machine.final:
        _extend(made, steps, lambda each: each[0] not in found.states)
    elif made.path[-1][1][0] not in final:  # It has still to write its output.
        onward = explorer.successors(made.path[-1][1])
        written = seek(
            onward, lambda state: found.states.get(state, last) == last, lambda each: each[0] in final
        )
        made.cut = "" if written else "search"
    return reached
