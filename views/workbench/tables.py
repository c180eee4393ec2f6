"""Read a table of tests, as `machines grade` does, into tests for the sheet's machine."""

from contextlib import suppress

from ...analysis.adapters import ADAPTERS
from ...formats.test_tables import TestRow, read_table
from ...models.eilenberg import Machine
from ...models.errors import MachinesError
from ...models.notation import Notation
from ...translations.origin import source_notation
from .problems import elsewhere
from .requests import Sheet, TableRequest
from .sheets import open_sheet
from .wording import for_the_page


def open_table(request: TableRequest) -> dict[str, object]:
    content = request.text.encode() if request.content is None else request.content
    notes: list[str] = []
    try:
        rows = read_table(request.name, content, None, notes.append)
    except MachinesError as error:
        raise elsewhere(request.name or "the table", error) from None
    machine = _machine_of(request.sheet)
    notation = None if machine is None else source_notation(machine)
    if machine is not None and not machine.deterministic and any(row.output is not None for row in rows):
        notes.append("This machine has choices. A test here checks its first output, and grading checks all.")
    tests = [_test_of(row, notation) for row in rows]
    return {"tests": tests, "notes": [for_the_page(note) for note in notes]}


def _machine_of(sheet: Sheet | None) -> Machine | None:
    """A table can be loaded before there is a machine."""
    if sheet is not None:
        with suppress(MachinesError):
            return open_sheet(sheet).machine
    return None


def _test_of(row: TestRow, notation: Notation | None) -> dict[str, object]:
    test: dict[str, object] = {"input": _as_the_machine_writes(row.input, notation)}
    if row.accepted is not None:
        test["accepted"] = row.accepted
    if row.output is not None:
        test["output"] = _as_the_machine_writes(row.output, notation)
    if row.output is not None and row.accepted is None:
        test["outcome"] = "halted"  # What a stuck run leaves behind is no output.
    return test


def _as_the_machine_writes(text: str, notation: Notation | None) -> str:
    """A table is written for no one machine, and may have another blank or no spaces between symbols."""
    if notation is None:
        return text
    of_tables = ADAPTERS[notation.model].table_notation(notation, ())
    if of_tables is None:
        return text
    try:
        return notation.show_input(of_tables.parse(text))
    except MachinesError:
        return text  # Running the test will say what is wrong with it.
