"""For each model, the fields of a <transition> in a file of JFLAP 7."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

from .....formats.turing.jflap_blocks import BLANK
from .....formats.xml_elements import Element
from .....models.finite.machine import FiniteMachine
from .....models.finite.semantics import Words
from .....models.pushdown.machine import PushdownMachine
from .....models.pushdown.semantics import Move
from .....models.turing.machine import TuringMachine
from .....models.turing.semantics import Operation, Operations
from .splices import CannotPatch


class Field(NamedTuple):
    tag: str
    text: str
    tape: str | None = None


Fields: TypeAlias = tuple[Field, ...]


class Spelling(NamedTuple):
    """Both give the same fields for an instruction and for an element that says it."""

    of_instruction: Callable[[Any, Any], Fields]  # It also takes the machine.
    of_element: Callable[[Element, Any], Fields]


def _finite(words: Words, machine: FiniteMachine) -> Fields:
    return (Field("read", "[[-[]" if words[0] == "[" else words[0]),)  # A lone [ would start a range.


def _finite_element(element: Element, machine: FiniteMachine) -> Fields:
    return (Field("read", element.text_of("read")),)


def _pushdown(move: Move, machine: PushdownMachine) -> Fields:
    return Field("read", move.words[0]), Field("pop", move.pop), Field("push", move.push)


def _pushdown_element(element: Element, machine: PushdownMachine) -> Fields:
    return tuple(Field(tag, element.text_of(tag)) for tag in ("read", "pop", "push"))


def _turing(operations: Operations, machine: TuringMachine) -> Fields:
    fields: list[Field] = []
    for number, operation in enumerate(operations, 1):
        write = "~" if operation.write is None else _symbol(operation.write, machine)
        fields += _on_tape(number, _read(operation, machine), write, operation.move, machine)
    return tuple(fields)


def _read(operation: Operation, machine: TuringMachine) -> str:
    """JFLAP can leave out only one symbol. A ~ means "the rest" if rules for the others come before it."""
    if not operation.negated:
        return _symbol(operation.symbols[0], machine)
    if not machine.deterministic:
        raise CannotPatch  # The engine of JFLAP that searches takes ~ and ! as plain symbols.
    if len(operation.symbols) == 1 and machine.tapes == 1:
        return f"!{_symbol(operation.symbols[0], machine) or BLANK}"
    return "~"


def _symbol(symbol: str, machine: TuringMachine) -> str:
    return "" if symbol in (machine.blank, BLANK) else symbol


def _turing_element(element: Element, machine: TuringMachine) -> Fields:
    texts = {(child.tag, child.attributes.get("tape") or "1"): child.text for child in element.children}
    fields: list[Field] = []
    for number in range(1, machine.tapes + 1):
        read, write = (_symbol(texts.get((tag, str(number)), ""), machine) for tag in ("read", "write"))
        if write == "~" and len(read) <= 1 and read != "!":
            write = read
        fields += _on_tape(number, read, write, texts.get(("move", str(number)), "R"), machine)
    return tuple(fields)


def _on_tape(number: int, read: str, write: str, move: str, machine: TuringMachine) -> Fields:
    tape = str(number) if machine.tapes > 1 else None
    return Field("read", read, tape), Field("write", write, tape), Field("move", move, tape)


SPELLINGS = {
    "turing": Spelling(_turing, _turing_element),
    "finite": Spelling(_finite, _finite_element),
    "pushdown": Spelling(_pushdown, _pushdown_element),
}
