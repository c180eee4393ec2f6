"""Write a RAM program in the textbook's spelling, without comments, whose mark simulators disagree on."""

import re

from ...models.eilenberg import Machine
from ...models.errors import clip, listing
from ...models.integers import show_integer
from ...models.names import Names
from ...models.ram.machine import RamMachine
from ...models.ram.program import TAKE_A_LABEL, Program, Statement, read_program
from ...models.ram.spec import RamSpec
from ...translations.origin import encode, source_notation
from ..declaration import Written
from ..rejection import accepting_name, rejecting_name
from .statements import statement_text

_NARROWEST_MARGIN = 8
_WIDEST_MARGIN = 24


def write(machine: Machine, given: str | None) -> Written:
    assert isinstance(machine, RamMachine), "other models are refused before a writer is called"
    assert isinstance(machine.spec, RamSpec)
    program = read_program(machine.spec.program)
    statements = list(program.statements)
    notes: list[str] = []
    if machine.places[-1] in machine.final:
        statements.append(Statement("HALT"))
        notes.append("a HALT was added, as many simulators fail at the end of a program")

    rejecting = {machine.name_of(state) for state in machine.reject}
    labels = _portable_labels(program, statements, rejecting)
    new_names = {old: labels[place] for old, place in program.labels.items() if place in labels}
    renamed = [f"{old!r} is {new}" for old, new in new_names.items() if old != new]
    if renamed:
        notes.append(f"labels were renamed: {listing(renamed)}")

    mnemonics = {statement.mnemonic for statement in statements}
    if "FAIL" in mnemonics:
        notes.append("FAIL became DIV =0, which is as stuck")
    if "GUESS" in mnemonics:
        notes.append("it holds GUESS, which only `machines` can run")
    if machine.spec.origin:
        notes.append("it takes and leaves the raw notation: see `machines encode` and `decode`")

    lines = _lines(statements, labels, new_names)
    input_text = machine.spec.default_input if given is None else given
    if input_text is not None:
        values = [show_integer(each) for each in encode(machine, source_notation(machine).parse(input_text))]
        lines.insert(0, f";.INPUT_TAPE {','.join(values)}")
        to_type = clip(" ".join(values), 2000)
        notes.append(f"the input is in a comment that few simulators read. Type this one in: {to_type}")
    return Written("\n".join(lines) + "\n", notes)


def _portable_labels(
    program: Program, statements: list[Statement], rejecting: set[str | None]
) -> dict[int, str]:
    """One identifier for each labelled place, distinct in any letter case."""
    old_labels = {place: label for label, place in program.labels.items()}
    # A run that fell off the end after a rejecting label must still reject, at the HALT that was added.
    last = len(statements) - 1
    label_before_last = old_labels.get(last - 1)
    if label_before_last and label_before_last in rejecting and statements[last - 1].mnemonic != "HALT":
        old_labels.setdefault(last, label_before_last)

    names = Names(gap="_")
    labels: dict[int, str] = {}
    for place, label in old_labels.items():
        if place > last:
            continue
        name = re.sub(r"[^A-Za-z0-9_]", "_", label)
        if not name[0].isalpha():
            name = f"l{name}"
        if statements[place].mnemonic == "HALT":
            name = rejecting_name(name) if label in rejecting else accepting_name(name)
        suffix = names.fresh(name.lower())[len(name) :]
        labels[place] = name + suffix
    return labels


def _lines(statements: list[Statement], labels: dict[int, str], new_names: dict[str, str]) -> list[str]:
    heads = {place: f"{label}: " for place, label in labels.items()}
    margin = min(_WIDEST_MARGIN, max([_NARROWEST_MARGIN, *map(len, heads.values())]))
    return [
        heads.get(place, "").ljust(margin) + _text(statement, new_names)
        for place, statement in enumerate(statements)
    ]


def _text(statement: Statement, new_names: dict[str, str]) -> str:
    if statement.mnemonic == "FAIL":
        return "DIV =0"
    if statement.mnemonic in TAKE_A_LABEL:
        statement = statement._replace(label=new_names.get(statement.label, ""))
    return statement_text(statement)
