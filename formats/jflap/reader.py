"""Give a JFLAP file to the reader for the kind of thing that it holds."""

from collections.abc import Callable

from ...models.eilenberg import Machine
from ...models.errors import MachinesError, quote
from ..automata import jflap_expressions
from ..automata import jflap_reader as automata
from ..reading import Source
from ..turing import jflap_reader as turing
from .document import Document, parse_document

_READERS: dict[str, Callable[[Document, Source], Machine]] = {
    "turing": turing.read,
    "turingbb": turing.read,
    "block_tm": turing.read,
    "fa": automata.read_finite,
    "fsa": automata.read_finite,
    "pda": automata.read_pushdown,
    "re": jflap_expressions.read,
}
_OTHER_KINDS = {
    "vdg": "a variable dependency graph",
    "mealy": "a Mealy machine",
    "moore": "a Moore machine",
    "grammar": "a grammar",
    "regex": "a regular expression of JFLAP 8",
    "lsystem": "an L-system",
    "regular pumping lemma": "a game of the pumping lemma for regular languages",
    "context-free pumping lemma": "a game of the pumping lemma for context-free languages",
}
_KINDS_THAT_ARE_READ = "Give a finite or pushdown automaton, a regular expression or a Turing machine."


def read(source: Source) -> Machine:
    document = parse_document(source.text)
    if document.kind not in _READERS:
        raise _refusal(document)
    return _READERS[document.kind](document, source)


def _refusal(document: Document) -> MachinesError:
    kind = document.kind.removesuffix("_machine")
    if not kind:
        cause = "this JFLAP file does not say which <type> it has"
        return MachinesError(cause, "Save it again from JFLAP.", line=document.line_of_kind)
    what = _OTHER_KINDS.get(kind, f"something of the type {quote(kind)}")
    remedy = _KINDS_THAT_ARE_READ
    if kind == "grammar":
        remedy += " JFLAP's Convert menu makes an automaton from a grammar."
    cause = f"this JFLAP file holds {what}, and that is not read"
    return MachinesError(cause, remedy, line=document.line_of_kind)
