"""Write a RAM program in the textbook's spelling, without comments, whose mark simulators disagree on."""

import re

from ...models.eilenberg import Machine
from ...models.errors import MachinesError, clip, listing
from ...models.integers import show_integer
from ...models.names import Names
from ...models.ram.machine import RamMachine
from ...models.ram.program import TAKE_A_REGISTER, TAKE_A_VALUE, Statement, read_program
from ...models.ram.spec import RamSpec
from ...translations.origin import encode, source_notation
from ...translations.routes import route_to
from ..rejection import accepting_name, rejecting_name


def write(machine: Machine, given: str | None) -> tuple[str, list[str]]:
    if not isinstance(machine, RamMachine) or not isinstance(machine.spec, RamSpec):
        raise MachinesError(
            f"this format holds RAM programs, and this is a {machine.model} machine",
            f"Translate it first: machines translate {route_to('ram', machine)} SPEC",
        )
    program = read_program(machine.spec.program)
    statements, notes = list(program.statements), list[str]()
    if machine.places[-1] in machine.final:
        statements.append(Statement("HALT"))
        notes.append("a HALT was added, as many simulators fail at the end of a program")
    rejecting = {machine.name_of(state) for state in machine.reject}
    labels = _labels({place: label for label, place in program.labels.items()}, statements, rejecting)
    if renamed := [
        f"{old!r} is {labels[at]}" for old, at in program.labels.items() if labels.get(at, old) != old
    ]:
        notes.append(f"labels were renamed: {listing(renamed)}")
    mnemonics = {statement.mnemonic for statement in statements}
    notes += ["FAIL became DIV =0, which is as stuck"] * ("FAIL" in mnemonics)
    notes += ["it holds GUESS, which only `machines` can run"] * ("GUESS" in mnemonics)
    width = min(24, max([6, *map(len, labels.values())]) + 2)
    heads = {place: f"{label}: " for place, label in labels.items()}
    targets = {old: labels[place] for old, place in program.labels.items() if place in labels}
    lines = [heads.get(at, "").ljust(width) + _text(each, targets) for at, each in enumerate(statements)]
    text, origin = machine.spec.default_input if given is None else given, machine.spec.origin
    if origin:
        notes.append("it takes and leaves the raw notation: see `machines encode` and `decode`")
    if text is not None:
        values = " ".join(map(show_integer, encode(machine, source_notation(machine).parse(text))))
        lines.insert(0, f";.INPUT_TAPE {values.replace(' ', ',')}")
        notes.append(
            f"the input is in a comment that few simulators read. Type this one in: {clip(values, 2000)}"
        )
    return "\n".join(lines) + "\n", notes


def _labels(old: dict[int, str], statements: list[Statement], rejecting: set[str | None]) -> dict[int, str]:
    """One identifier for each labelled place, distinct in any letter case."""
    last = len(statements) - 1
    if last not in old and last - 1 in old and statements[last - 1].mnemonic != "HALT":
        old = (
            {**old, last: old[last - 1]} if old[last - 1] in rejecting else old
        )  # It fell off the end there.
    names = Names(gap="_")
    new: dict[int, str] = {}
    for place, label in old.items():
        if place < len(statements):
            name = re.sub(r"[^A-Za-z0-9_]", "_", label)
            name = name if name[0].isalpha() else f"l{name}"
            if statements[place].mnemonic == "HALT":
                name = rejecting_name(name) if label in rejecting else accepting_name(name)
            folded = names.fresh(name.lower())
            new[place] = name + folded[len(name) :]
    return new


def _text(statement: Statement, targets: dict[str, str]) -> str:
    if statement.mnemonic in TAKE_A_VALUE + TAKE_A_REGISTER:
        return f"{statement.mnemonic} {statement.mode}{show_integer(statement.number)}"
    return (
        "DIV =0"
        if statement.mnemonic == "FAIL"
        else f"{statement.mnemonic} {targets.get(statement.label, '')}".strip()
    )
