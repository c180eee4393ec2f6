"""What the machine with one tape remembers in the middle of a source step."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from ...models.turing.machine import symbol_classes
from ...models.turing.semantics import Operation, Operations
from ..assemblers.turing import Other

_NOTHING = Operation(symbols=(), negated=True, write=None, move="S")  # It accepts any symbol, and keeps it.


class Candidate(NamedTuple):
    """A transition of the source that may still apply, with what it has left to do on each tape."""

    operations: Operations
    target: str

    @property
    def is_certain(self) -> bool:
        """Whether it has nothing left to read, and so is known to apply."""
        return not any(operation.reads for operation in self.operations)

    def after_reading(self, tape: int, symbols: Sequence[str]) -> "Candidate":
        """It has accepted one of these symbols, so only the write and the move are left on this tape."""
        operation = self.operations[tape]
        writes_what_it_read = not isinstance(symbols, Other) and list(symbols) == [operation.write]
        write = None if writes_what_it_read else operation.write
        return self._with(tape, _NOTHING._replace(write=write, move=operation.move))

    def after_finishing(self, tape: int) -> "Candidate":
        return self._with(tape, _NOTHING)

    def _with(self, tape: int, operation: Operation) -> "Candidate":
        return Candidate((*self.operations[:tape], operation, *self.operations[tape + 1 :]), self.target)


Candidates: TypeAlias = tuple[Candidate, ...]


def next_tape(candidates: Candidates) -> int | None:
    """The first tape that is still to be read, or else the first on which something is left to do."""
    first = candidates[0]
    if first.is_certain:  # Then it is the only candidate.
        unfinished = (tape for tape, operation in enumerate(first.operations) if operation != _NOTHING)
        return next(unfinished, None)
    return min(_first_unread_tape(candidate) for candidate in candidates)


def _first_unread_tape(candidate: Candidate) -> int:
    return next(tape for tape, operation in enumerate(candidate.operations) if operation.reads)


def by_symbol(candidates: Candidates, tape: int) -> Iterator[tuple[Sequence[str], Candidates]]:
    """Each set of symbols that the candidates treat alike on a tape, with the candidates that accept it."""
    classes, accepting_the_rest = symbol_classes([each.operations[tape] for each in candidates])
    named_symbols = [symbol for symbols in classes.values() for symbol in symbols]
    # A key holds the indices of the candidates that accept those symbols.
    reads = {accepting: tuple(symbols) for accepting, symbols in classes.items()}
    reads[accepting_the_rest] = Other(named_symbols)
    for accepting, symbols in reads.items():
        if accepting:
            yield symbols, tuple(candidates[index] for index in accepting)


def by_effect(candidates: Candidates, tape: int) -> dict[Operation, Candidates]:
    """What can be done at once on a tape that was just read, each with the candidates that go on after it."""
    groups: dict[Operation, list[Candidate]] = {}
    for candidate in candidates:
        groups.setdefault(candidate.operations[tape], []).append(candidate.after_finishing(tape))
    if len(groups) > 1 and not all(candidate.is_certain for candidate in candidates):
        # To pick an effect before the other tapes are read would be a guess, which the source does not make.
        return {_NOTHING: candidates}
    return {effect: tuple(group) for effect, group in groups.items()}
