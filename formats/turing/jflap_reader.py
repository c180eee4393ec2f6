"""A Turing machine of any version of JFLAP."""

from ...models.eilenberg import Machine
from ..jflap.document import Document
from ..reading import Source
from . import jflap7, jflap8


def read(document: Document, source: Source) -> Machine:
    read_table = jflap8.read if document.is_version8 else jflap7.read
    table = read_table(document, source)
    if not (table.final or source.reading.accept_by_halting or source.reading.accept):
        source.warn("no state is final, so nothing is accepted. If halting accepts, give --accept-by-halting")
    table.reject_by_name(source, "JFLAP")
    table.note_lines(source)
    return table.machine(name=source.name)
