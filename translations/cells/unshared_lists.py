"""Find, for each state, lists of any length in which each pair is sure to have one reference.

`sole_owners` knows finitely many positions, so it loses track of a list as soon as a rule takes off its first
item. Here the claim is about an endless path. The tape of a Turing machine is the main case: its two halves
are never shared, though the symbols on them are. The method is the same: hope for all, and strike out.
"""

from collections.abc import Iterator
from functools import cache
from itertools import repeat
from typing import NamedTuple, TypeAlias

from ...models.tree.machine import TreeMachine
from ...models.tree.normal_form.clauses import Clause, Rule
from ...models.tree.normal_form.positions import ROOT, Position, contains, under
from .positions import children, parent
from .results import UNIT
from .sole_owners import DEEPEST, Planner, Unshared, changing_parts, strike_out
from .updates import Update

_SIDES = (0, 1)


class ListPath(NamedTuple):
    """The path from the root to `start`, and from there always to one side: 0 is left and 1 is right."""

    start: Position
    side: int

    def turns(self) -> Iterator[int]:
        """The side that it takes at each pair, without end."""
        yield from map(int, f"{self.start:b}"[1:])
        yield from repeat(self.side)

    def positions(self, levels: int) -> Iterator[Position]:
        position, turns = ROOT, self.turns()
        for _ in range(levels):
            yield position
            position = children(position)[next(turns)]

    def passes(self, position: Position) -> bool:
        return contains(position, self.start) or list_path(position, self.side) == self

    def moved(self, old: Position, new: Position) -> "ListPath":
        """Where the path runs if the subtree at `old`, which it passes, is put at `new`."""
        levels = max(0, self.start.bit_length() - old.bit_length())
        rest = (1 << levels) + self.start % (1 << levels)
        return list_path(under(new, rest), self.side)


# Each pair on these paths has one reference.
Lists: TypeAlias = frozenset[ListPath]


def list_path(start: Position, side: int) -> ListPath:
    """It starts as high as it can, so that equal paths are equal values."""
    while start != ROOT and start % 2 == side:
        start = parent(start)
    return ListPath(start, side)


def tested_positions(machine: TreeMachine) -> set[Position]:
    """Where some guard looks."""
    tested: set[Position] = set()
    for rule in {rule for transition in machine.transitions for rule in transition.instruction.rules}:
        if isinstance(rule, Clause):
            tested.update(rule.facts)
            continue
        tested.update(rule.spine())
        for part, base in zip(rule.parts, rule.positions(), strict=True):
            tested.update(under(base, position) for clause in part for position in clause.facts)
    return tested


def unshared_lists(
    machine: TreeMachine, plan: Planner, wanted: Unshared, tested: set[Position]
) -> dict[str, Lists]:
    """The candidates start at the `wanted` positions. A step must take apart what it drops of them.

    It does that only down to DEEPEST, so a list is left out if a guard looks so far into it.
    """
    paths = {list_path(position, side) for position in wanted for side in _SIDES}
    too_deep = {position for position in tested if position.bit_length() == DEEPEST}
    candidates = frozenset(path for path in paths if too_deep.isdisjoint(path.positions(DEEPEST)))

    @cache
    def needs(rule: Rule, path: ListPath) -> Lists | None:
        if isinstance(rule, Clause):
            return _needs(plan(rule), ROOT, path)
        for part, base in changing_parts(rule):
            if path.passes(base):
                of_each = [_needs(plan(clause), base, path) for clause in part]
                return None if None in of_each else frozenset[ListPath]().union(*filter(None, of_each))
        return frozenset([path])

    def is_kept(rule: Rule, path: ListPath, before: Lists) -> bool:
        needed = needs(rule, path)
        return needed is not None and needed <= before

    def surviving(rule: Rule, before: Lists, hoped: Lists) -> Lists:
        return frozenset(path for path in hoped if is_kept(rule, path, before))

    return strike_out(machine, candidates, surviving)


def _needs(update: Update, base: Position, path: ListPath) -> Lists | None:
    """What must be unshared before the update for the path to be so after it. None if nothing helps."""
    position, source = base, update.results[0]
    turns = path.moved(base, ROOT).turns()
    while source.kind == "cell" and source not in update.added:
        side = next(turns)
        position, source = children(position)[side], update.pairs[source.number][side]
    if source == UNIT:
        return frozenset()
    if source.kind != "kept":
        return None
    before = path.moved(position, under(base, source.number))
    if any(shared.kind == "kept" and before.passes(under(base, shared.number)) for shared in update.added):
        return None
    return frozenset([before])
