"""Turn an order among rules into rules that do not overlap, since overlap in a spec means choice.

What a rule reads is a box, with one side for each tape: the set of symbols that it accepts there.
For example, if a rule for `a` comes before a rule for any symbol, the second is cut down to "not a".
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias, TypeVar

from ...models.errors import MachinesError
from ...models.turing.semantics import Operation, Operations

Box: TypeAlias = Operations  # Only the reads count. The rest is carried along.
Reads: TypeAlias = tuple[tuple[tuple[str, ...], bool], ...]
Label = TypeVar("Label")
ANYTHING = Operation(symbols=(), negated=True, write=None, move="S")
_MOST_CUTS = 2 * 10**6


def on_symbol(symbol: str, write: str | None = None, move: str = "S") -> Operation:
    """The operation that reads just this symbol."""
    return Operation((symbol,), False, write, move)


def reads_of(box: Box) -> Reads:
    """A key that is equal for boxes that read the same."""
    return tuple((side.symbols, side.negated) for side in box)


def is_literal(box: Box) -> bool:
    """Whether it reads exactly one symbol on each tape."""
    return all(len(side.symbols) == 1 and not side.negated for side in box)


def is_empty(operation: Operation) -> bool:
    return not operation.symbols and not operation.negated


def first_match(rules: Iterable[tuple[Box, Label]]) -> Iterator[tuple[Box, Label]]:
    """The pieces of each box that no earlier one holds, each with the label of its box."""
    # Two literal boxes are equal or apart, so a look-up can replace cutting one by the other.
    literals: dict[Reads, Box] = {}
    wide: list[Box] = []
    cuts = 0
    for box, label in rules:
        literal = is_literal(box)
        if any(map(is_empty, box)) or (literal and reads_of(box) in literals):
            continue
        may_overlap = wide if literal else [*wide, *literals.values()]
        pieces = [box]
        for earlier in may_overlap:
            cuts += 1 + len(pieces)
            if cuts > _MOST_CUTS:
                cause = "one state has too many rules that overlap through wildcards"
                raise MachinesError(cause, "Split the state, or write out what each rule reads.")
            pieces = [rest for piece in pieces for rest in _without(piece, earlier)]
        for piece in pieces:
            yield piece, label
        if literal:
            literals[reads_of(box)] = box
        else:
            wide.append(box)


def uncovered(boxes: Sequence[Box], tapes: int) -> list[Box]:
    """What none of the boxes holds, as rules that keep every symbol and stay."""
    rules: list[tuple[Box, str]] = [(box, "covered") for box in boxes]
    rules.append(((ANYTHING,) * tapes, "rest"))
    return [piece for piece, label in first_match(rules) if label == "rest"]


def _without(box: Box, other: Box) -> Iterator[Box]:
    """What is left of a box without another, as one piece for each tape on which the two can first differ."""
    shared = tuple(map(_intersection, box, other))
    if any(map(is_empty, shared)):
        yield box
        return
    for tape, (side, other_side) in enumerate(zip(box, other, strict=True)):
        outside = _intersection(side, other_side._replace(negated=not other_side.negated))
        if not is_empty(outside):
            yield (*shared[:tape], outside, *box[tape + 1 :])


def _intersection(one: Operation, other: Operation) -> Operation:
    """The first operation, for the symbols that the second accepts too."""
    if one.negated and other.negated:
        return one._replace(symbols=tuple(dict.fromkeys((*one.symbols, *other.symbols))))
    if one.negated:
        return one._replace(symbols=tuple(filter(one.accepts, other.symbols)), negated=False)
    return one._replace(symbols=tuple(filter(other.accepts, one.symbols)))
