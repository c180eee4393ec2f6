"""Read the bytes of a file that was opened or dropped on the page."""

from ...formats.attachments import BYTES_LOOKED_AT, attachment_in
from ...formats.decoding import decode
from ...models.errors import MachinesError
from .problems import elsewhere
from .requests import FileRequest, Sheet


def open_bytes(request: FileRequest) -> dict[str, object]:
    """A text that is no machine is opened all the same, so that it can be mended."""
    if attachment := attachment_in(request.name, request.content[:BYTES_LOOKED_AT]):
        refusal = MachinesError(attachment.refusal().cause, "Open the machine's own file.")
        raise elsewhere(request.name, refusal)
    try:
        text, code_page = decode(request.content, None, guess=True)
    except MachinesError as error:
        raise elsewhere(request.name, error) from None
    notes: list[str] = []
    if code_page:
        notes.append(
            f"It is not Unicode, and was read as {code_page}. "
            "If names or symbols look wrong, save it as UTF-8 and open it again."
        )
    return {"sheet": Sheet(name=request.name, text=text).to_json(), "notes": notes}
