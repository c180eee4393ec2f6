"""Rule out transitions that read a symbol which is never on their tape.

A tape holds only what it starts with, and what is written by a transition that is possible. A transition
is possible if a possible one leads to its state, and each tape can hold a symbol that it reads.
"""

from ....models.turing.machine import TuringMachine
from ....models.turing.semantics import Operation
from ..hunt import Hunt
from .words import Words


def possible_transitions(machine: TuringMachine, words: Words, hunt: Hunt) -> set[int]:
    on_tapes = [words.symbols_at_start(tape) for tape in range(machine.tapes)]
    possible: set[int] = set()
    reached = set(machine.initial)
    pending = [index for state in machine.initial for index in machine.outgoing[state]]
    blocked: list[int] = []  # They are looked at again when a tape gets a new symbol.
    while pending:
        hunt.spend(1.5 + machine.tapes)
        index = pending.pop()
        transition = machine.transitions[index]
        if not all(map(_can_read, transition.instruction, on_tapes)):
            blocked.append(index)
            continue
        possible.add(index)
        if transition.target not in reached:
            reached.add(transition.target)
            pending += machine.outgoing[transition.target]
        for operation, symbols in zip(transition.instruction, on_tapes, strict=True):
            if operation.write is not None and operation.write not in symbols:
                symbols.add(operation.write)
                pending += blocked
                blocked = []
    return possible


def _can_read(operation: Operation, symbols: set[str]) -> bool:
    if operation.negated:
        return not symbols.issubset(operation.symbols)
    return not symbols.isdisjoint(operation.symbols)
