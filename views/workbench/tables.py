"""Read a table of tests as `machines grade` does, and write its rows as examples of the sheet's machine."""

from contextlib import suppress

from ...analysis.adapters import ADAPTERS
from ...analysis.adapters.protocol import USUAL_BLANKS
from ...formats.test_tables import TestRow, read_table
from ...models.errors import MachinesError
from ...models.notation import Notation
from ...translations.origin import source_notation
from .problems import elsewhere
from .requests import TableRequest, Test, TestsRequest
from .sheets import open_sheet
from .wording import for_the_page


def open_table(request: TableRequest) -> dict[str, object]:
    content = request.text.encode() if request.content is None else request.content
    notes: list[str] = []
    try:
        rows = read_table(request.name, content, None, notes.append)
    except MachinesError as error:
        raise elsewhere(request.name or "the table", error) from None
    return {"tests": [_test_of(row) for row in rows], "notes": [for_the_page(note) for note in notes]}


def _test_of(row: TestRow) -> dict[str, object]:
    test = Test(input=row.input, accepted=row.accepted, output=row.output, graded=True)
    return test.model_dump(exclude_none=True)


def as_examples(request: TestsRequest) -> list[dict[str, object]]:
    notation = source_notation(open_sheet(request.sheet).machine)
    return [_example_of(test, notation) for test in request.tests]


def _example_of(test: Test, notation: Notation) -> dict[str, object]:
    example = test.model_dump(exclude_none=True, exclude={"graded"})
    if not test.graded:
        return example
    example["input"] = _as_the_machine_writes(test.input, notation)
    if test.output is not None:
        example["output"] = _as_the_machine_prints(test.output, notation)
    if test.output is not None and test.accepted is None:
        example["outcome"] = "halted"  # What a stuck run leaves behind is no output.
    return example


def _as_the_machine_writes(text: str, notation: Notation) -> str:
    """A table is written for no one machine, and may have another blank or no spaces between symbols."""
    of_tables = ADAPTERS[notation.model].table_notation(notation, ())
    if of_tables is None:
        return text
    try:
        return notation.show_input(of_tables.parse(text))
    except MachinesError:
        return text  # Running the test will say what is wrong with it.


def _as_the_machine_prints(output: str, notation: Notation) -> str:
    """A table may have blanks around an output. They go, unless this machine has them as symbols."""
    of_tables = ADAPTERS[notation.model].table_notation(notation, ())
    bare = _as_the_machine_writes(output.strip("".join(USUAL_BLANKS)), notation)
    with suppress(MachinesError):
        if of_tables is not None and of_tables.is_output(notation.parse_output(bare), output):
            return bare
    return _as_the_machine_writes(output, notation)
