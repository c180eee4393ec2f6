"""The second phase of a plan: leave out the pairs at the top of the result that need no cell.

Most machines keep their variables in a tuple, such as (x,(y,z)), which every step takes apart and builds
again. The native engine holds x, y and z apart and gives the two pairs no cells. We say that the pairs at
positions 1 and 3 are unboxed, and that their leaves 2, 6 and 7 are held. `tree2ram` unboxes nothing.
"""

from collections import Counter

from ...models.tree.normal_form.clauses import Clause
from ...models.tree.normal_form.positions import ROOT, Position
from ...models.tree.trees import Numbering
from .positions import children
from .results import UNIT, Pair, Result, Source, Unboxed, result_of

# Cells from this position on are too deep to be worth unboxing.
_FIRST_TOO_DEEP = 1 << 16


def leaves(unboxed: Unboxed) -> list[Position]:
    """The subtrees that hang from these pairs, from left to right. With no pairs, that is the whole tree."""
    if not unboxed:
        return [ROOT]
    below = {child for position in unboxed for child in children(position)}
    # A position's binary digits spell its path from the root, so they sort from left to right.
    return sorted(below - unboxed, key=bin)


def unboxable(clause: Clause, constants: Numbering, before: Unboxed) -> Unboxed:
    """The pairs at the top of the result that the clause writes and that stand nowhere else in it."""
    result = result_of(clause, constants, before)
    uses = Counter(field for pair in result.pairs for field in pair)

    def may_unbox(position: Position, source: Source) -> bool:
        if source.kind == "cell":
            return uses[source] <= 1 and position < _FIRST_TOO_DEEP
        if source.kind == "kept" or source == UNIT:
            return False
        # Symbols are compared by address, so a constant stays whole unless it stands for the tuple itself.
        return position == ROOT or position in before

    found: set[Position] = set()
    stack = list(result.held.items())
    while stack:
        position, source = stack.pop()
        if may_unbox(position, source):
            found.add(position)
            stack += zip(children(position), _halves(source, result, constants), strict=True)
    return frozenset(found)


def unbox(result: Result, unboxed: Unboxed, constants: Numbering | None) -> Result:
    """The same tree, with the halves of each of these pairs held in its place."""
    held = dict(result.held)
    removed: set[Source] = set()
    for position in sorted(unboxed):
        source = held.pop(position)
        removed.add(source)
        held.update(zip(children(position), _halves(source, result, constants), strict=True))
    return _without_cells(Result(held, result.pairs), removed)


def _halves(source: Source, result: Result, constants: Numbering | None) -> Pair:
    if source.kind == "cell":
        return result.pairs[source.number]
    assert constants is not None, "only cells and constants are unboxed"
    left, right = constants.children[source.number]
    return Source("constant", left), Source("constant", right)


def _without_cells(result: Result, removed: set[Source]) -> Result:
    """Take out cells that nothing refers to, and number the others from 0 again."""
    renumbered: dict[Source, Source] = {}

    def current(source: Source) -> Source:
        return renumbered.get(source, source)

    pairs: list[Pair] = []
    for number, (left, right) in enumerate(result.pairs):
        cell = Source("cell", number)
        if cell not in removed:
            renumbered[cell] = Source("cell", len(pairs))
            pairs.append((current(left), current(right)))
    return Result({position: current(source) for position, source in result.held.items()}, pairs)
