"""The transitions of a state, and how the symbol under one head tells them apart."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...models.turing.machine import TuringMachine, symbol_classes
from ...models.turing.semantics import Operation, Operations
from .encoding import Tm2Array


class Action(NamedTuple):
    writes: tuple[str | None, ...]
    moves: tuple[str, ...]
    target: str


class Rule(NamedTuple):
    operations: Operations
    action: Action

    def on(self, tape: int) -> Operation:
        return self.operations[tape - 1]


class Run(NamedTuple):
    """Codes in a row that the same rules accept. It ends where the next begins."""

    first_code: int
    rules: tuple[Rule, ...]


def rules_of(machine: TuringMachine, state: str, stage: Tm2Array) -> tuple[Rule, ...]:
    rules: list[Rule] = []
    for index in machine.outgoing[state]:
        transition = machine.transitions[index]
        first, *others = transition.instruction
        for variant in _marking_blanks(first, stage):
            operations = (variant, *others)
            writes = tuple(_needed_write(each, tape, stage) for tape, each in enumerate(operations, 1))
            moves = tuple(each.move for each in operations)
            rules.append(Rule(operations, Action(writes, moves, transition.target)))
    return tuple(rules)


def _marking_blanks(operation: Operation, stage: Tm2Array) -> list[Operation]:
    """A head that passes over a blank of tape 1 writes it again, since the cell may still hold 0."""
    blank = stage.alphabet[0]
    passes_over = operation.write is None and operation.move != "S"
    if not (stage.marks_blanks(1) and passes_over and operation.accepts(blank)):
        return [operation]
    if operation.negated:
        symbols = (*operation.symbols, blank)
    else:
        symbols = tuple(symbol for symbol in operation.symbols if symbol != blank)
    return [Operation((blank,), False, blank, operation.move), operation._replace(symbols=symbols)]


def _needed_write(operation: Operation, tape: int, stage: Tm2Array) -> str | None:
    if stage.marks_blanks(tape) and operation.write == stage.alphabet[0] and operation.move != "S":
        return operation.write
    if not operation.negated and operation.symbols == (operation.write,):
        return None
    return operation.write


def runs_on(tape: int, rules: Sequence[Rule], codes: Mapping[str, int]) -> list[Run]:
    classes, accepting_others = symbol_classes([rule.on(tape) for rule in rules])
    accepting = {codes[symbol]: indices for indices, symbols in classes.items() for symbol in symbols}
    after_named = (code + 1 for code in accepting if code + 1 < len(codes))
    return [
        Run(code, tuple(rules[index] for index in accepting.get(code, accepting_others)))
        for code in sorted({0, *accepting, *after_named})
    ]


def groups_on(tape: int, rules: Sequence[Rule], alphabet: Sequence[str]) -> list[tuple[Rule, ...]]:
    """In each group, two rules accept the same symbols of this tape or none in common.

    So a test of the tape sends each rule of a group one way only, and later tests are not multiplied.
    """
    by_symbols: dict[frozenset[str], list[Rule]] = {}
    for rule in rules:
        operation = rule.on(tape)
        symbols = frozenset(operation.symbols)
        accepted = frozenset(alphabet) - symbols if operation.negated else symbols
        by_symbols.setdefault(accepted, []).append(rule)
    groups: list[tuple[set[str], list[Rule]]] = []
    for accepted, alike in by_symbols.items():
        for taken, members in groups:
            if taken.isdisjoint(accepted):
                taken.update(accepted)
                members += alike
                break
        else:
            groups.append((set(accepted), alike))
    return [tuple(members) for _, members in groups]
