"""Moving between positions. The root is 1, and the children of p are 2p and 2p+1."""

from collections.abc import Iterator

from ...models.tree.normal_form.positions import ROOT, Position


def children(position: Position) -> tuple[Position, Position]:
    return 2 * position, 2 * position + 1


def parent(position: Position) -> Position:
    return position // 2


def ancestors(position: Position) -> Iterator[Position]:
    """The positions above this one, from its parent to the root."""
    while position > ROOT:
        position //= 2
        yield position
