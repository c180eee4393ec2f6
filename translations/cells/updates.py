"""Plan how a clause `guard => action` changes a tree of cells, for `tree2ram` and the native engine.

Invariant: between steps, a cell's count is the number of references to it. A reference is a field of a
cell, or a subtree that the machine holds: the root, or the leaves of its unboxed pairs. The unit has no
count. So if a cell and all above it have the count 1, nothing else sees it, and it may be overwritten.

`plan` has six phases:

1. Sources. Each part of the result is kept from the old tree, a constant, or a pair to write.
2. Unboxing. The pairs at the top of the result that will have no cell are left out.
3. Spare pairs. The old pairs above all that is kept are not part of the result.
4. Homes. Each pair to write gets the cell of a spare pair, while there are any. The step must own those
   cells: it first copies each one that is shared.
5. Dropping. By taking the owned cells apart, the step gets one reference to each subtree that hangs from
   them. It gives up those that are not kept, after it has taken one to each kept subtree inside them.
6. Counting. The step now has one reference to each outermost kept subtree, and one to each cell that it
   writes. The result needs one for each use. The difference is added, which restores the invariant.

For example, in ((x,_),z) => (x,(x,z)) the guard's pairs are at positions 1 and 2, x is at 4, _ is at 5
and z is at 3.

1. Cell 0 is (kept 4, kept 3), and cell 1 is (kept 4, cell 0), which is the result.
2. Nothing is unboxed.
3. The pairs at 1 and 2 are spare.
4. Cell 1 goes to position 1. Cell 0 goes to position 2, whose left field is right already.
5. The subtrees at 4, 5 and 3 hang from those two. The one at 5 is dropped.
6. x has two uses and one reference, so its count rises by 1.
"""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

from ...models.tree.normal_form.clauses import Clause, Facts
from ...models.tree.normal_form.positions import ROOT, Position, contains
from ...models.tree.trees import Numbering
from .positions import ancestors, children
from .results import UNIT, Pair, Result, Source, Unboxed, kept_children, result_of
from .unboxing import leaves, unbox, unboxable

__all__ = ["UNIT", "Cell", "Source", "Unboxed", "Update", "leaves", "plan", "unboxable"]

# For the number of each pair to write, the position of the old pair whose cell it takes.
_Homes: TypeAlias = dict[int, Position]


class Cell(NamedTuple):
    """A pair to write, in the cell of an owned position or in a new one. A field of None is right already."""

    reuses: Position | None
    fields: tuple[Source | None, Source | None]


@dataclass(frozen=True)
class Update:
    """A plan. Read the addresses of its `positions`, and then carry out the first five fields in order."""

    owned: list[Position]  # Copy each of these that is shared, parents first.
    cells: list[Cell]  # Write these.
    added: dict[Source, int]  # Add so many references to each of these.
    dropped: dict[Position, list[Position]]  # Add a reference to each in the list, then give up the key's.
    results: list[Source]  # Hold these: the root, or the leaves of the pairs that are unboxed afterwards.
    pairs: list[Pair]  # This is what each of the cells holds afterwards.

    def positions(self) -> list[Position]:
        """The positions whose addresses the plan needs, parents first."""
        sources = [*self.results, *self.added]
        sources += (field for cell in self.cells for field in cell.fields if field is not None)
        needed = {source.number for source in sources if source.kind == "kept"}
        needed.update(cell.reuses for cell in self.cells if cell.reuses is not None)
        for position, kept_inside in self.dropped.items():
            needed.update([position, *kept_inside])
        return sorted(needed)

    def given(self, is_unshared: Callable[[Position], bool]) -> "Update":
        """The shorter plan for a tree in which some pairs are known to have one reference.

        Such a pair is never copied. So its address stays, and its parent's field need not be written again.
        """

        def to_write(field: Source | None, position: Position) -> Source | None:
            if field is None or field.kind != "cell":
                return field
            stays = self.cells[field.number].reuses == position and is_unshared(position)
            return None if stays else field

        def shortened(cell: Cell) -> Cell:
            if cell.reuses is None:
                return cell
            left, right = map(to_write, cell.fields, children(cell.reuses))
            return Cell(cell.reuses, (left, right))

        owned = [position for position in self.owned if not is_unshared(position)]
        return replace(self, owned=owned, cells=[shortened(cell) for cell in self.cells])


def plan(
    clause: Clause,
    constants: Numbering | None,
    unboxed: tuple[Unboxed, Unboxed] | None = None,
    *,
    written: frozenset[Position] = frozenset(),
) -> Update:
    """With `constants`, no pair is written that is there already or can be made once for all steps.

    `unboxed` is for the tree before and after. The second must be part of what `unboxable` gives.
    At the positions in `written`, the result has a cell of its own rather than a constant, which is shared.
    """
    before, after = unboxed or (frozenset[Position](), frozenset[Position]())
    result = result_of(clause, constants, before if unboxed else None, written)
    result = unbox(result, after, constants)
    kept = _outermost_kept(result)
    spare = _spare_pairs(clause.facts, kept, before)
    homes = _homes(result, spare, before)
    owned = frozenset(homes.values())
    return Update(
        owned=sorted(owned),
        cells=[_cell(pair, homes.get(number), clause.facts) for number, pair in enumerate(result.pairs)],
        dropped=_dropped(leaves(before | owned), kept, spare, clause.facts),
        added=_added(result, kept),
        results=[result.held[position] for position in leaves(after)],
        pairs=result.pairs,
    )


# Phase 3: spare pairs.


def _uses(result: Result) -> list[Source]:
    """Each reference that the result consists of."""
    return [*result.held.values(), *(field for pair in result.pairs for field in pair)]


def _outermost_kept(result: Result) -> set[Position]:
    """The kept subtrees that lie inside no other kept subtree."""
    kept = {source.number for source in _uses(result) if source.kind == "kept"}
    return {position for position in kept if kept.isdisjoint(ancestors(position))}


def _spare_pairs(facts: Facts, kept: set[Position], unboxed: Unboxed) -> set[Position]:
    """The pairs above the kept subtrees, and a matched root that is not kept. Unboxed ones have no cell."""
    spare = {ancestor for position in kept for ancestor in ancestors(position)}
    if facts.get(ROOT) and ROOT not in kept:
        spare.add(ROOT)
    return spare - unboxed


# Phase 4: homes. A cell can be owned only if its parent is, so homes are given out from the top down.


def _homes(result: Result, spare: set[Position], unboxed: Unboxed) -> _Homes:
    homes, vacant = _homes_in_place(result, spare, unboxed)
    for number, pair in enumerate(result.pairs):
        if number not in homes and vacant:
            home = _best_home(pair, vacant)
            homes[number] = home
            vacant.remove(home)
            vacant += (child for child in children(home) if child in spare)
    return homes


def _homes_in_place(result: Result, spare: set[Position], unboxed: Unboxed) -> tuple[_Homes, list[Position]]:
    """Give each pair the spare cell at the position where it will stand, if there is one.

    Also gives the spare cells that stay vacant and could be owned next.
    """
    homes: _Homes = {}
    vacant: list[Position] = []
    stack = [(position, result.held.get(position)) for position in leaves(unboxed)]
    while stack:
        position, source = stack.pop()
        if position not in spare:
            continue
        if source is not None and source.kind == "cell" and source.number not in homes:
            homes[source.number] = position
            stack += zip(children(position), result.pairs[source.number], strict=True)
        else:
            vacant.append(position)
    return homes, vacant


def _best_home(pair: Pair, vacant: list[Position]) -> Position:
    """The first of the cells in which the most fields are right already."""

    def right_fields(home: Position) -> int:
        return sum(1 for new, old in zip(pair, kept_children(home), strict=True) if new == old)

    return max(vacant, key=right_fields)


def _cell(pair: Pair, home: Position | None, facts: Facts) -> Cell:
    """A new cell needs both its fields written, and a reused one only those that change."""
    if home is None:
        return Cell(None, pair)

    def to_write(new: Source, position: Position) -> Source | None:
        old = UNIT if facts.get(position) is False else Source("kept", position)
        return None if new == old else new

    left, right = map(to_write, pair, children(home))
    return Cell(home, (left, right))


# Phase 5: dropping.


def _dropped(
    hanging: list[Position], kept: set[Position], spare: set[Position], facts: Facts
) -> dict[Position, list[Position]]:
    """The hanging subtrees that the result does not use, each with the kept ones inside it."""
    dropped: dict[Position, list[Position]] = {}
    for position in hanging:
        is_unit = facts.get(position) is False
        if position in kept or is_unit:
            continue
        dropped[position] = []
        if position in spare:  # Nothing else has a kept subtree inside it.
            dropped[position] = sorted(inner for inner in kept if contains(position, inner))
    return dropped


# Phase 6: counting.


def _added(result: Result, kept: set[Position]) -> dict[Source, int]:
    """The references that the result needs, less those that the step has."""
    missing = Counter(_uses(result))
    missing.subtract(Source("kept", position) for position in kept)
    missing.subtract(Source("cell", number) for number in range(len(result.pairs)))
    return {source: times for source, times in missing.items() if times > 0 and source != UNIT}
