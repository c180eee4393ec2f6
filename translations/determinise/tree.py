"""A tree machine as a deterministic one that searches its paths breadth first.

The tree is a queue (front,back,rejected). `front` and `back` are lists of entries (tag,t), where t is a tree
of the source and the numeral `tag` says what is to be tried on it. `rejected` lists the first entry that was
in a rejecting state. While an entry is visited, the tree is (t,front,back,rejected).

    start   t ⇒ ([(tag,t) for each initial state],[],[])
    take    (((tag,t),front),rest) ⇒ (t,front,rest)          and on to the state for the tag
            ([],[],[(tag,t)]) ⇒ t                             and halt in the tag's rejecting state
    turn    when `front` is empty, move each entry of `back` to it
    q/try   if a move of the first group applies to t, put (tag,move(t)) on `back`; then go on to the next
            group of q, or after the last drop t and go to `take`

A move to an accepting state halts at once with its tree. Nothing applies to ([],[],[]), so that is stuck.

Invariant: `front` holds what is left of the paths of n steps, and `back` the paths of n+1 steps so far.
A move that does not finish a step of the source puts its entry on `front`.

Cost: the entries share their trees, so no tree is ever copied. Each is put, turned and taken once.
"""

from collections import deque
from collections.abc import Collection, Sequence
from typing import NamedTuple

from ...models.names import Names
from ...models.tree.expressions import ONE, Both, Expression, show
from ...models.tree.machine import TreeMachine
from ...models.tree.normal_form.decisions import Test
from ..assemblers import phi
from ..declaration import Stage, Target, Translation
from ..parts import arrow
from ..size import SizeLimit
from ..tree2phi import tree_keys
from .guards import forks
from .moves import Group, Move, Moves

_REMEDY = "Spread large guards, and the choices of one state, over several states."


class TreeSearch(Stage):
    """The input and the output stand for themselves."""

    def keeps_steps(self) -> bool:
        return False


class _Agenda(NamedTuple):
    """What is still to be tried on a tree."""

    place: str
    groups: tuple[Group, ...]


def build(machine: TreeMachine, _symbols: Sequence[str]) -> Target:
    return searcher(machine, between_steps=machine.states)


def searcher(machine: TreeMachine, between_steps: Collection[str]) -> Target:
    """The length of a path is the number of times that it comes to a state of `between_steps`."""
    return _Writer(machine, between_steps).target()


class _Writer:
    def __init__(self, machine: TreeMachine, between_steps: Collection[str]) -> None:
        self._machine = machine
        self._between_steps = frozenset(between_steps)
        self._limit = SizeLimit(machine, "parts", _REMEDY)
        self._moves = Moves(machine, self._limit)
        # The search stops at the first of these. If no state accepts, a rejection need not wait.
        self._decisive = set(machine.final).difference(machine.reject) or set(machine.final)
        self._rejecting = set(machine.reject).difference(self._decisive)
        self._names = Names(machine.final)
        self._start = self._names.fresh("start")
        self._take = self._names.fresh("queue/take")
        self._turn = self._names.fresh("queue/turn")
        self._tags: dict[_Agenda, int] = {}
        self._states: dict[_Agenda, str] = {}
        self._unwritten: deque[_Agenda] = deque()
        self._transitions: list[dict[str, str]] = []

    def target(self) -> Target:
        machine = self._machine
        results_at_once = [state for state in machine.initial if state in self._decisive]
        if results_at_once:
            self._emit(self._start, "1", results_at_once[0])
        else:
            self._write_search()
        keys = {**tree_keys(machine, self._transitions), "initial": self._start}
        return Target(keys, {state: state for state in machine.final})

    def _emit(self, source: str, do: str, target: str, name: str | None = None) -> None:
        self._transitions.append(arrow(source, do, target, name))

    def _write_search(self) -> None:
        tags = [self._tag(_Agenda(state, self._moves.groups(state))) for state in self._machine.initial]
        entries = ",".join(f"({tag},t)" for tag in tags)
        self._transitions.insert(0, arrow(self._start, f"t => ([{entries}],[],[])", self._take))
        self._emit(self._take, "([],(x,back),rejected) => ([x],back,rejected)", self._turn)
        self._emit(self._turn, "(front,(x,back),rejected) => ((x,front),back,rejected)", self._turn)
        self._emit(self._turn, "(front,[],rejected) => (front,[],rejected)", self._take)
        while self._unwritten:
            self._write_agenda(self._unwritten.popleft())

    def _tag(self, agenda: _Agenda) -> int:
        """The tag of an entry with this agenda. A new tag gets its transitions from `take`."""
        if agenda in self._tags:
            return self._tags[agenda]
        tag = self._tags[agenda] = len(self._tags)
        front = f"(({tag},t),front)"
        state = self._state(agenda)
        if agenda.place in self._rejecting:
            self._emit(self._take, f"({front},back,[]) => (t,front,back,[({tag},t)])", state)
            self._emit(self._take, f"({front},back,[first]) => (t,front,back,[first])", state)
            self._emit(self._take, f"([],[],[({tag},t)]) => t", agenda.place)
        else:
            self._emit(self._take, f"({front},rest) => (t,front,rest)", state)
        return tag

    def _state(self, agenda: _Agenda) -> str:
        if agenda not in self._states:
            self._limit.add(len(agenda.groups))
            self._states[agenda] = self._names.fresh(f"{agenda.place}/try")
            self._unwritten.append(agenda)
        return self._states[agenda]

    def _write_agenda(self, agenda: _Agenda) -> None:
        """Try its first group."""
        group = agenda.groups[0] if agenda.groups else ()
        later = _Agenda(agenda.place, agenda.groups[1:])
        by_start = forks([move.rule for move in group], self._moves.known_pairs[agenda.place], self._limit)
        first, *others = by_start
        states = {start: self._names.numbered(f"{agenda.place}/test") for start in others}
        states[first] = self._states[agenda]
        for start, fork in by_start.items():
            for end, check in fork.items():
                if isinstance(end, int):
                    do, target = self._make(group[end], later)
                    self._emit(states[start], self._checked(check, do), target, group[end].name)
                elif isinstance(end, Test):
                    self._emit(states[start], self._on_tree(check), states[end])
                elif later.groups:
                    self._emit(states[start], self._on_tree(check), self._state(later))
                else:
                    self._emit(states[start], self._checked(check, "pi2"), self._take)

    def _make(self, move: Move, later: _Agenda) -> tuple[str, str]:
        """The instruction for a move that is known to apply, and the state that follows."""
        action = self._on_tree(phi.perform(move.clause))
        if move.target in self._decisive:
            return f"{action} . pi1", move.target
        onward = _Agenda(move.target, self._moves.groups(move.target, came_by=move))
        ends_a_step = move.target in self._between_steps
        if not later.groups and not ends_a_step:  # Its entry would be the next to be taken.
            return action, self._state(onward)
        entry = f"({self._tag(onward)},new)"
        queue = f"front,({entry},back),rejected" if ends_a_step else f"({entry},front),back,rejected"
        if not later.groups:
            return f"{action} . (new,front,back,rejected) => ({queue})", self._take
        return f"(delta . {action},1) . ((new,t),front,back,rejected) => (t,{queue})", self._state(later)

    def _checked(self, check: Expression, do: str) -> str:
        return do if check is ONE else f"{self._on_tree(check)} . {do}"

    def _on_tree(self, instruction: Expression) -> str:
        """The text that applies an instruction to t, which is the left half."""
        self._limit.add(instruction.size)
        return show(Both(instruction, ONE))


DETERMINISE_TREE = Translation(
    name="determinise",
    source="tree",
    target="tree",
    makes="a deterministic tree machine with a queue of configurations",
    cost="a constant for each configuration visited, amortised",
    build=build,
    stage=TreeSearch,
    searches=True,
)
