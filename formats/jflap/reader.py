"""Give a JFLAP file to the reader for the kind of thing that it holds."""

from ...models.eilenberg import Machine
from ...models.errors import MachinesError, quote
from ..reading import Source
from .document import Document, parse_document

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
    match document.kind:
        case "turing" | "turingbb" | "block_tm":
            from ..turing.jflap_reader import read as read_kind
        case "fa" | "fsa":
            from ..automata.jflap_reader import read_finite as read_kind
        case "pda":
            from ..automata.jflap_reader import read_pushdown as read_kind
        case "re":
            from ..automata.jflap_expressions import read as read_kind
        case _:
            raise _refusal(document)
    return read_kind(document, source)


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
