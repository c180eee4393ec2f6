"""Carry out a clause on cells with reference counts, for `tree2ram` and the native engine.

The step holds one reference, to the root. It takes apart the pairs above what the action keeps. A pair
that nothing else refers to can be rewritten in place, so such pairs serve as the action's new ones.
"""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, Literal, NamedTuple, TypeAlias

from ...models.recursion import Recursion, unwind
from ...models.tree.normal_form.clauses import ROOT, Clause, Facts, Position, contains, position_numbers
from ...models.tree.trees import Numbering, fold


class Source(NamedTuple):
    """The subtree at a position, one of the update's cells, or one of the machine's constants."""

    kind: Literal["kept", "cell", "constant"]
    number: int


UNIT = Source("constant", 0)
# The pairs at the top of a tree that have no cell, because their subtrees are held apart.
Unboxed: TypeAlias = frozenset[Position]
_Pairs: TypeAlias = list[tuple[Source, Source]]
_DEEPEST_UNBOXED = 1 << 16


class Cell(NamedTuple):
    """A pair to write, in the cell of an owned position or in a new one. A field of None is right already."""

    reuses: Position | None
    fields: tuple[Source | None, Source | None]


@dataclass(frozen=True)
class Update:
    """To be done in this order, with the address of each position read first."""

    owned: list[Position]  # Copy each of these that is shared, parents first.
    cells: list[Cell]
    added: dict[Source, int]  # References to add.
    dropped: dict[Position, list[Position]]  # References to give up, each with what is kept from inside.
    results: list[Source]  # The root, or the subtrees of the pairs that are unboxed afterwards.
    pairs: list[tuple[Source, Source]]  # What each cell holds afterwards.

    def positions(self) -> list[Position]:
        """Those whose addresses it needs, parents first."""
        sources = [*self.results, *self.added, *(field for cell in self.cells for field in cell.fields)]
        kept = (source.number for source in sources if source and source.kind == "kept")
        rescued = (position for inside in self.dropped.values() for position in inside)
        reused = (cell.reuses for cell in self.cells if cell.reuses)
        return sorted({*reused, *self.dropped, *kept, *rescued})

    def given(self, unshared: Callable[[Position], bool]) -> "Update":
        """Without the work for pairs that are known to have one reference. They stay where they are."""
        settled = {Source("cell", n): at for n, (at, _) in enumerate(self.cells) if at and unshared(at)}

        def field(cell: Cell, side: int) -> Source | None:
            source = cell.fields[side]
            return (
                None if source and cell.reuses and settled.get(source) == 2 * cell.reuses + side else source
            )

        cells = [Cell(cell.reuses, (field(cell, 0), field(cell, 1))) for cell in self.cells]
        return replace(self, owned=[at for at in self.owned if not unshared(at)], cells=cells)


@dataclass(frozen=True, eq=False)
class _Node:
    number: int
    constant: int | None
    position: Position = 0
    children: "tuple[_Node, _Node] | None" = None


def leaves(unboxed: Unboxed) -> list[Position]:
    """The subtrees that are held, from left to right."""
    return sorted({child for at in unboxed for child in (2 * at, 2 * at + 1)} - unboxed or [ROOT], key=bin)


def plan(
    clause: Clause, constants: Numbering | None, unboxed: tuple[Unboxed, Unboxed] | None = None
) -> Update:
    """With `constants`, no pair is written that is there already or can be made once for all steps.

    `unboxed` is for the tree before and after. The second must be part of what `unboxable` gives.
    """
    before, after = unboxed or (frozenset[Position](), frozenset[Position]())
    result, written = _sources(clause, constants, before if unboxed else None)
    placed, pairs = _without(after, result, written, constants)
    uses = Counter([*placed.values(), *(field for pair in pairs for field in pair)])
    kept = {source.number for source in uses if source.kind == "kept"}
    outermost = sorted(p for p in kept if not any(p >> up in kept for up in range(1, p.bit_length())))
    above = {position >> up for position in outermost for up in range(1, position.bit_length())} - before
    if clause.facts.get(ROOT) and ROOT not in kept and not before:
        above.add(ROOT)
    homes = _homes(placed, pairs, above, leaves(before))
    owned = set(homes.values())
    dropped = {
        position: [inner for inner in outermost if contains(position, inner)] if position in above else []
        for position in leaves(before | owned)
        if position not in kept and clause.facts.get(position) is not False
    }
    uses.subtract(
        [*(Source("kept", at) for at in outermost), *(Source("cell", n) for n in range(len(pairs)))]
    )
    del uses[UNIT]
    cells = [Cell(homes.get(n), _changed(pair, homes.get(n), clause.facts)) for n, pair in enumerate(pairs)]
    return Update(sorted(owned), cells, +uses, dropped, [placed[at] for at in leaves(after)], pairs)


def unboxable(clause: Clause, constants: Numbering, before: Unboxed) -> Unboxed:
    """The pairs at the top of the result that are written by the clause, and stand there alone."""
    result, pairs = _sources(clause, constants, before)
    uses = Counter(field for pair in pairs for field in pair)
    found, stack = set[Position](), [(ROOT, result)]
    while stack:
        position, source = stack.pop()
        # To split any constant would lose the addresses of symbols. Not to split one would box the tuple.
        constant = source.kind == "constant" and source != UNIT and (position == ROOT or position in before)
        if constant or (source.kind == "cell" and uses[source] <= 1 and position < _DEEPEST_UNBOXED):
            found.add(position)
            stack += enumerate(_halves(source, pairs, constants), 2 * position)
    return frozenset(found)


def _halves(source: Source, pairs: _Pairs, constants: Numbering | None) -> tuple[Source, Source]:
    if source.kind == "cell" or not constants:
        return pairs[source.number]
    left, right = constants.children[source.number]
    return Source("constant", left), Source("constant", right)


def _without(
    unboxed: Unboxed, result: Source, pairs: _Pairs, constants: Numbering | None
) -> tuple[dict[Position, Source], _Pairs]:
    """What goes to each leaf of the unboxed pairs, and the pairs that are left to write."""
    placed, gone = {ROOT: result}, set[Source]()
    for position in sorted(unboxed):
        gone.add(source := placed.pop(position))
        placed.update(enumerate(_halves(source, pairs, constants), 2 * position))
    left = [number for number in range(len(pairs)) if Source("cell", number) not in gone]
    renamed = {Source("cell", old): Source("cell", new) for new, old in enumerate(left)}
    fields = [(renamed.get(a, a), renamed.get(b, b)) for a, b in map(pairs.__getitem__, left)]
    return {position: renamed.get(source, source) for position, source in placed.items()}, fields


def _sources(clause: Clause, constants: Numbering | None, unboxed: Unboxed | None) -> tuple[Source, _Pairs]:
    """The result, and the pairs to write for it. An unboxed pair that is kept has to be written."""
    numbering, inner = Numbering(), unboxed or frozenset()
    facts = dict.fromkeys(sorted(inner), True) | {
        at: is_pair for at, is_pair in clause.facts.items() if at not in inner
    }
    number = position_numbers(facts, numbering)
    ground: set[Position] = set()
    for position, is_pair in reversed(list(facts.items())):
        if position not in inner and (not is_pair or {2 * position, 2 * position + 1} <= ground):
            ground.add(position)
    # To keep a piece of a matched symbol would mean taking the symbol apart. To keep the root, where it
    # could be unboxed, would keep it boxed in every later step.
    matched: dict[int, list[Position]] = {}
    for position, is_pair in facts.items():
        boxed = unboxed is None or (position != ROOT and position not in unboxed)
        if constants and is_pair and boxed and position // 2 not in ground:
            matched.setdefault(number(position), []).append(position)

    @cache
    def leaf(position: Any) -> _Node:
        if position in inner:
            return pair(leaf(2 * position), leaf(2 * position + 1))
        unit = not position or facts.get(position) is False
        return _Node(0, 0) if unit else _Node(number(position), None, position)

    def pair(left: _Node, right: _Node) -> _Node:
        constant = None
        if constants and left.constant is not None and right.constant is not None:
            constant = constants.pair(left.constant, right.constant)
        return _Node(numbering.pair(left.number, right.number), constant, children=(left, right))

    pairs: _Pairs = []
    found: dict[_Node, Source] = {}

    def source(node: _Node) -> Recursion[Source]:
        if node not in found:
            if node.position or matched.get(node.number):
                found[node] = Source("kept", node.position or matched[node.number].pop(0))
            elif node.constant is not None or node.children is None:
                found[node] = Source("constant", node.constant or 0)
            else:
                pairs.append(((yield source(node.children[0])), (yield source(node.children[1]))))
                found[node] = Source("cell", len(pairs) - 1)
        return found[node]

    return unwind(source(fold(clause.action, leaf, pair))), pairs


def _homes(
    placed: dict[Position, Source], pairs: _Pairs, free: set[Position], held: list[Position]
) -> dict[int, Position]:
    """The position that each pair reuses: the one where it will stand, or else any whose parent is reused."""
    homes: dict[int, Position] = {}
    stack, reachable = [(placed.get(position, UNIT), position) for position in held], list[Position]()
    while stack:
        source, position = stack.pop()
        if position in free and source.kind == "cell" and source.number not in homes:
            homes[source.number] = position
            stack += zip(pairs[source.number], (2 * position, 2 * position + 1), strict=True)
        elif position in free:
            reachable.append(position)
    for number, pair in enumerate(pairs):
        if number not in homes and reachable:
            home = homes[number] = min(
                reachable, key=lambda at, pair=pair: -_changed(pair, at, {}).count(None)
            )
            reachable.remove(home)
            reachable += (child for child in (2 * home, 2 * home + 1) if child in free)
    return homes


def _changed(
    pair: tuple[Source, Source], home: Position | None, facts: Facts
) -> tuple[Source | None, Source | None]:
    def field(side: int) -> Source | None:
        if home is None:
            return pair[side]
        there = UNIT if facts.get(2 * home + side) is False else Source("kept", 2 * home + side)
        return None if pair[side] == there else pair[side]

    return field(0), field(1)
