"""Write a `.jff` file that JFLAP 7.0 and 7.1 both open."""

from collections import deque
from math import isqrt
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ...models.eilenberg import Machine
from ...models.turing.machine import Operation
from ..rejection import HALTS_AND_REJECTS, accepting_name
from .jflap_blocks import BLANK
from .rewriting import Capacity, Fitted, safe_name
from .table import Rule

_CAPACITY = Capacity("JFLAP", blank=BLANK, reserved="~!}", tapes=5, choice=True)
_MARGIN, _GAP = 90, 170


def write(machine: Machine, given: str | None) -> tuple[str, list[str]]:
    fitted = Fitted(machine, _CAPACITY, given)
    table = fitted.table
    accepting = set(table.final) - set(table.reject)
    fitted.rename_states(
        lambda state: accepting_name(safe_name(state)) if state in accepting else safe_name(state)
    )
    if machine.deterministic:
        fitted.spell_out(lambda op: op.negated and len(op.symbols) <= (table.tapes == 1))
    else:
        fitted.spell_out()  # The engine that searches takes ~ and ! as plain symbols.
        fitted.notes.append("it is nondeterministic, so run it in JFLAP 7.1. JFLAP 7.0 takes the first rule")
    fitted.mention_input()
    root = Element("structure")
    SubElement(root, "type").text = "turing"
    if table.tapes > 1:
        SubElement(root, "tapes").text = str(table.tapes)
    _add_automaton(SubElement(root, "automaton"), fitted)
    indent(root, "\t")
    return (
        f'<?xml version="1.0" encoding="UTF-8" standalone="no"?>\n{tostring(root, "unicode")}\n',
        fitted.notes,
    )


def _add_automaton(automaton: Element, fitted: Fitted) -> None:
    table, leaving = fitted.table, fitted.table.by_state()
    final, reject = set(table.final), set(table.reject)
    places = _lay_out(leaving)
    ids = {state: str(number) for number, state in enumerate(places)}
    for state, place in places.items():
        element = SubElement(automaton, "state", id=ids[state], name=state)
        _add_place(element, *place)
        if state in reject:
            SubElement(element, "label").text = HALTS_AND_REJECTS
        for tag in ["initial"] * (state == table.initial) + ["final"] * (
            state in final and state not in reject
        ):
            SubElement(element, tag)
    for source, operations, target in dict.fromkeys(table.rules):
        element = SubElement(automaton, "transition")
        SubElement(element, "from").text, SubElement(element, "to").text = ids[source], ids[target]
        for tape, operation in enumerate(operations, 1):
            texts = {"read": _read(operation), "write": operation.write or "~", "move": operation.move}
            for tag, text in texts.items():
                attributes = {"tape": str(tape)} if table.tapes > 1 else {}
                SubElement(element, tag, attributes).text = "" if text == BLANK else text
    if fitted.legend:
        note = SubElement(automaton, "note")
        SubElement(note, "text").text = "\n".join(fitted.legend)
        _add_place(note, _MARGIN, max(y for _, y in places.values()) + _GAP)


def _read(operation: Operation) -> str:
    return "~" if not operation.symbols else "!" * operation.negated + operation.symbols[0]


def _add_place(element: Element, x: int, y: int) -> None:
    SubElement(element, "x").text, SubElement(element, "y").text = f"{x}.0", f"{y}.0"


def _lay_out(leaving: dict[str, list[Rule]]) -> dict[str, tuple[int, int]]:
    """Breadth first, along rows that wind back and forth. A zigzag keeps edges off the states between."""
    order: dict[str, None] = {}
    for start in leaving:
        queue = deque([start])
        while queue:
            if (state := queue.popleft()) not in order:
                order[state] = None
                queue += (rule.target for rule in leaving[state])
    width = max(4, isqrt(2 * len(order)))
    places: dict[str, tuple[int, int]] = {}
    for number, state in enumerate(order):
        row, column = divmod(number, width)
        column = width - 1 - column if row % 2 else column
        places[state] = _MARGIN + _GAP * column, _MARGIN + _GAP * row + _GAP // 3 * (column % 2)
    return places
