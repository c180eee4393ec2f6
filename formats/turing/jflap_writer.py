"""Write a `.jff` file that JFLAP 7.0 and 7.1 both open."""

from xml.etree.ElementTree import Element, SubElement

from ...models.eilenberg import Machine
from ...models.turing.semantics import Operation
from ..declaration import Written
from ..jflap.drawing import GAP, MARGIN, Point, add_point, file_text, lay_out, new_structure
from ..rejection import HALTS_AND_REJECTS, accepting_name
from .capacity import Capacity
from .jflap_blocks import BLANK
from .rewriting import Rewriter, safe_name
from .table import Rule, Table

_CAPACITY = Capacity(
    "JFLAP", blank=BLANK, reserved="~!}", most_tapes=5, has_choice=True, shows_output_from_head=True
)


def write(machine: Machine, given: str | None) -> Written:
    rewriter = Rewriter(machine, _CAPACITY, given)
    table = rewriter.table
    accepting = set(table.accepting)

    def name_for(state: str) -> str:
        name = safe_name(state)
        return accepting_name(name) if state in accepting else name

    rewriter.rename_states(name_for)
    if machine.deterministic:
        rewriter.spell_out(keep=lambda operation: _is_jflap_wildcard(operation, table.tapes))
    else:
        rewriter.spell_out()  # The engine that searches takes ~ and ! as plain symbols.
        rewriter.notes.append(
            "it is nondeterministic, so run it in JFLAP 7.1. JFLAP 7.0 takes the first rule"
        )
    rewriter.mention_input()
    return Written(file_text(_structure(table, rewriter.legend)), rewriter.notes)


def _is_jflap_wildcard(operation: Operation, tapes: int) -> bool:
    """JFLAP has ~ for any symbol. With one tape, it also has !x for any but one."""
    most_left_out = 1 if tapes == 1 else 0
    return operation.negated and len(operation.symbols) <= most_left_out


def _structure(table: Table, legend: list[str]) -> Element:
    root = new_structure("turing")
    if table.tapes > 1:
        SubElement(root, "tapes").text = str(table.tapes)
    automaton = SubElement(root, "automaton")
    targets = {state: [rule.target for rule in rules] for state, rules in table.by_state().items()}
    points = lay_out(targets, table.positions)
    ids = {state: str(number) for number, state in enumerate(points)}
    accepting = set(table.accepting)
    rejecting = set(table.reject)
    for state, point in points.items():
        element = SubElement(automaton, "state", id=ids[state], name=state)
        add_point(element, point)
        if state in rejecting:
            SubElement(element, "label").text = HALTS_AND_REJECTS
        if state == table.initial:
            SubElement(element, "initial")
        if state in accepting:
            SubElement(element, "final")
    for rule in dict.fromkeys(table.rules):
        _add_transition(automaton, rule, ids)
    if legend:
        note = SubElement(automaton, "note")
        SubElement(note, "text").text = "\n".join(legend)
        bottom = max(point.y for point in points.values())
        add_point(note, Point(MARGIN, bottom + GAP))
    return root


def _add_transition(automaton: Element, rule: Rule, ids: dict[str, str]) -> None:
    element = SubElement(automaton, "transition")
    SubElement(element, "from").text = ids[rule.source]
    SubElement(element, "to").text = ids[rule.target]
    for tape, operation in enumerate(rule.operations, 1):
        attributes = {"tape": str(tape)} if len(rule.operations) > 1 else {}
        texts = {"read": _read_text(operation), "write": operation.write or "~", "move": operation.move}
        for tag, text in texts.items():
            SubElement(element, tag, attributes).text = "" if text == BLANK else text


def _read_text(operation: Operation) -> str:
    if not operation.symbols:
        return "~"
    symbol = operation.symbols[0]
    return f"!{symbol}" if operation.negated else symbol
