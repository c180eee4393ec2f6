"""What a state does when the cells under its heads may each hold one of several letters.

Letters that it treats alike stay together. So a machine that skips or copies its input decides nothing
about it, and the test that comes afterwards can still have the letters that it asks for.
"""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from ....models.turing.machine import MOVES, TuringMachine
from ....models.turing.semantics import Operation
from ..hunt import Hunt
from ..search import Goal
from .words import Letters

# A symbol to write, or the number of the tape whose scanned cell is copied, or None to keep the cell.
Write: TypeAlias = str | int | None
Scanned: TypeAlias = tuple[Letters, ...]


class Effect(NamedTuple):
    target: str
    writes: tuple[Write, ...]
    moves: tuple[int, ...]


class Choice(NamedTuple):
    """If the scanned cells hold these letters, a step can have this effect."""

    letters: Scanned
    effect: Effect
    goals: dict[Goal, Scanned]  # Those that it can meet, each with the letters that it needs.


def choices(machine: TuringMachine, state: str, scanned: Scanned, hunt: Hunt) -> list[Choice]:
    """Transitions are joined if they differ only in what they read from the first cell that is unknown."""
    unknown_tapes = [tape for tape, letters in enumerate(scanned) if len(letters) > 1]
    joined_tape = unknown_tapes[0] if unknown_tapes else 0
    groups: dict[tuple[Effect, Scanned], dict[int, Scanned]] = {}
    for index in machine.outgoing[state]:
        hunt.spend(2 + sum(map(len, scanned)) / 5)
        transition = machine.transitions[index]
        read = tuple(map(_accepted, transition.instruction, scanned))
        if not all(read):
            continue
        hunt.spend(5 + 2 * machine.tapes)
        writes = tuple(_writes(transition.instruction, read, joined_tape))
        moves = tuple(MOVES[operation.move] for operation in transition.instruction)
        on_other_tapes = read[:joined_tape] + read[joined_tape + 1 :]
        groups.setdefault((Effect(transition.target, writes, moves), on_other_tapes), {})[index] = read

    found: list[Choice] = []
    for (effect, on_other_tapes), transitions in groups.items():
        accepted = {letter for read in transitions.values() for letter in read[joined_tape]}
        joined = tuple(letter for letter in scanned[joined_tape] if letter in accepted)
        letters = (*on_other_tapes[:joined_tape], joined, *on_other_tapes[joined_tape:])
        goals: dict[Goal, Scanned] = {}
        for index, read in transitions.items():
            goals |= goals_of(machine, index, read)
        hunt.spend(5 + 2 * len(goals))
        found.append(Choice(letters, effect, goals))
    return found


def goals_of(machine: TuringMachine, index: int, scanned: Scanned) -> dict[Goal, Scanned]:
    """To take a transition, and to take it with each symbol where it reads one of several."""
    goals = {Goal(index): scanned}
    for tape, operation in enumerate(machine.transitions[index].instruction):
        if operation.reads and (operation.negated or len(operation.symbols) > 1):
            for letter in _accepted(operation, scanned[tape]):
                goals[Goal(index, (tape, letter))] = (*scanned[:tape], (letter,), *scanned[tape + 1 :])
    return goals


def _accepted(operation: Operation, letters: Letters) -> Letters:
    return tuple(filter(operation.accepts, letters))


def _writes(instruction: tuple[Operation, ...], read: Scanned, joined_tape: int) -> Iterator[Write]:
    """To write the one letter that was read is to keep or to copy the cell that held it."""
    for operation, letters in zip(instruction, read, strict=True):
        if letters == (operation.write,):
            yield None
        elif read[joined_tape] == (operation.write,):
            yield joined_tape
        else:
            yield operation.write
