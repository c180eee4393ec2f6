"""The transitions of a source state that may still apply, each with what it has left to read."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias

from ...models.turing.choices import overlapping_pairs
from ...models.turing.semantics import Operation, Operations


class Effect(NamedTuple):
    """What a transition does on one tape. Of the new block, `writes` has the bits that may be new."""

    writes: tuple[tuple[int, str], ...]
    move: str


class Candidate(NamedTuple):
    unread: tuple[tuple[int, frozenset[str]], ...]  # Tapes in their order, each with the symbols it accepts.
    effects: tuple[Effect, ...]
    target: str


Candidates: TypeAlias = tuple[Candidate, ...]


def accepted_and_effect(operation: Operation, blocks: Mapping[str, str]) -> tuple[frozenset[str], Effect]:
    accepted = frozenset(filter(operation.accepts, blocks) if operation.negated else operation.symbols)
    new_block = "" if operation.write is None else blocks[operation.write]
    writes = tuple(
        (place, bit)
        for place, bit in enumerate(new_block)
        if any(blocks[symbol][place] != bit for symbol in accepted)
    )
    return accepted, Effect(writes, operation.move)


def narrowed(candidates: Sequence[Candidate]) -> Candidates:
    """All candidates that apply do the same. So one that has nothing left to read is enough."""
    for candidate in candidates:
        if not candidate.unread:
            return (candidate,)
    return tuple(dict.fromkeys(candidates))


def next_tape(candidates: Candidates) -> int:
    return min(candidate.unread[0][0] for candidate in candidates)


def left_by_symbol(candidates: Candidates, tape: int, alphabet: Sequence[str]) -> dict[str, Candidates]:
    """The candidates that are left when the next tape has been read, for each symbol that it may show."""
    left: dict[str, list[Candidate]] = {symbol: [] for symbol in alphabet}
    for candidate in candidates:
        its_tape, accepted = candidate.unread[0]
        if its_tape == tape:
            candidate = candidate._replace(unread=candidate.unread[1:])
        for symbol in accepted if its_tape == tape else alphabet:
            left[symbol].append(candidate)
    return {symbol: narrowed(each) for symbol, each in left.items()}


def groups_without_overlap(instructions: Sequence[Operations]) -> list[list[int]]:
    """The indices of the instructions, in a few groups, in each of which at most one applies at a time."""
    earlier_rivals: list[set[int]] = [set() for _ in instructions]
    for first, second in overlapping_pairs(instructions):
        earlier_rivals[second].add(first)
    groups: list[list[int]] = []
    for index, rivals in enumerate(earlier_rivals):
        group = next(filter(rivals.isdisjoint, groups), None)
        if group is None:
            groups.append([index])
        else:
            group.append(index)
    return groups
