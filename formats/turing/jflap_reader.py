"""A Turing machine of any version of JFLAP."""

from ...models.eilenberg import Machine
from ..jflap.document import Document
from ..reading import Source
from . import jflap7, jflap8


def read(document: Document, source: Source) -> Machine:
    if document.is_version8:
        table = jflap8.read(document.structure, source)
    else:
        table = jflap7.read(document.structure, source)
    if not (table.final or source.reading.accept_by_halting or source.reading.accept):
        source.warn("no state is final, so nothing is accepted. If halting accepts, give --accept-by-halting")
    table.reject_by_name(source, "JFLAP")
    return table.machine(name=source.name)
