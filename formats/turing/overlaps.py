"""Turn an order among rules into rules that do not overlap, since overlap in a spec means choice.

What a rule reads is a box: a set of symbols for each tape.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias, TypeVar

from ...models.errors import MachinesError
from ...models.turing.machine import Operation, Operations

Box: TypeAlias = Operations  # Only the reads count. The rest is carried along.
Label = TypeVar("Label")
ANYTHING = Operation((), True, None, "S")
_MOST_CUTS = 2 * 10**6


def reads_of(box: Box) -> tuple[tuple[tuple[str, ...], bool], ...]:
    return tuple(operation[:2] for operation in box)


def is_literal(box: Box) -> bool:
    return all(len(each.symbols) == 1 and not each.negated for each in box)


def is_empty(operation: Operation) -> bool:
    return not operation.symbols and not operation.negated


def first_match(rules: Iterable[tuple[Box, Label]]) -> Iterator[tuple[Box, Label]]:
    """The pieces of each box that no earlier one holds."""
    literals: dict[object, Box] = {}
    wide: list[Box] = []
    cuts = 0
    for box, label in rules:
        literal = is_literal(box)
        if any(map(is_empty, box)) or (literal and reads_of(box) in literals):
            continue
        pieces = [box]
        for earlier in wide if literal else (*wide, *literals.values()):
            cuts += 1 + len(pieces)
            if cuts > _MOST_CUTS:
                cause = "one state has too many rules that overlap through wildcards"
                raise MachinesError(cause, "Split the state, or write out what each rule reads.")
            pieces = [rest for piece in pieces for rest in _without(piece, earlier)]
        yield from ((piece, label) for piece in pieces)
        if literal:
            literals[reads_of(box)] = box
        else:
            wide.append(box)


def uncovered(boxes: Sequence[Box], tapes: int) -> list[Box]:
    """What none of the boxes holds, as rules that keep every symbol and stay."""
    labelled = [*((box, False) for box in boxes), ((ANYTHING,) * tapes, True)]
    return [piece for piece, last in first_match(labelled) if last]


def _without(box: Box, other: Box) -> Iterator[Box]:
    shared = tuple(map(_both, box, other))
    if any(map(is_empty, shared)):
        yield box
        return
    for tape, (mine, theirs) in enumerate(zip(box, other, strict=True)):
        outside = _both(mine, theirs._replace(negated=not theirs.negated))
        if not is_empty(outside):
            yield (*shared[:tape], outside, *box[tape + 1 :])


def _both(one: Operation, other: Operation) -> Operation:
    """The first operation, for the symbols that the second accepts too."""
    if one.negated and other.negated:
        return one._replace(symbols=tuple(dict.fromkeys((*one.symbols, *other.symbols))))
    listed, test = (other, one) if one.negated else (one, other)
    return one._replace(symbols=tuple(filter(test.accepts, listed.symbols)), negated=False)
