"""Read the bytes of a file that was opened or dropped on the page."""

from ...formats.attachments import BYTES_LOOKED_AT, attachment_in
from ...formats.decoding import decode
from ...formats.test_tables import TestRow, read_table
from ...models.errors import MachinesError
from .requests import FileRequest, Sheet, TableRequest
from .sheets import elsewhere
from .wording import for_the_page


def open_bytes(request: FileRequest) -> dict[str, object]:
    """A text that is no machine is opened all the same, so that it can be mended."""
    try:
        text, code_page = decode(request.content, None, guess=True)
    except MachinesError:
        attachment = attachment_in(request.name, request.content[:BYTES_LOOKED_AT])
        if attachment is not None:
            error = MachinesError(attachment.refusal().cause, "Open the machine's own file.")
        raise elsewhere(request.name, error) from None
    notes: list[str] = []
    if code_page:
        notes.append(
            f"It is not Unicode, and was read as {code_page}. "
            "If names or symbols look wrong, save it as UTF-8 and open it again."
        )
    return {"sheet": Sheet(name=request.name, text=text).to_json(), "notes": notes}


def open_table(request: TableRequest) -> dict[str, object]:
    notes: list[str] = []
    try:
        rows = read_table(request.name, request.content, None, notes.append)
    except MachinesError as error:
        raise elsewhere(request.name, error) from None
    return {"tests": [_test_of(row) for row in rows], "notes": [for_the_page(note) for note in notes]}


def _test_of(row: TestRow) -> dict[str, object]:
    test: dict[str, object] = {"input": row.input}
    if row.accepted is not None:
        test["accepted"] = row.accepted
    if row.output is not None:
        test["output"] = row.output
    if row.output is not None and row.accepted is None:
        test["outcome"] = "halted"  # What a stuck run leaves behind is no output.
    return test
