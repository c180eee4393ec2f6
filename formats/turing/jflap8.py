"""JFLAP 8's files. A machine accepts, and a block ends, in a final state once no rule applies."""

from typing import NamedTuple

from ...models.errors import quote
from ...models.names import Names
from ...models.turing.machine import MOVES
from ...models.turing.semantics import Operation, Operations
from ...models.turing.spec import MAX_TAPES
from ..jflap.document import Document, members, state_named_in
from ..jflap.states import position_in
from ..reading import Source
from ..source_lines import SourceLines
from ..xml_elements import Element
from .jflap_blocks import BLANK, blank_to_use
from .overlaps import ANYTHING, on_symbol, uncovered
from .table import Table


class _Ends(NamedTuple):
    """Where a run through an automaton starts, and where it may end."""

    start: str
    finals: list[str]


def read(document: Document, source: Source) -> Table:
    automaton = document.structure
    declared_blank = _declared_blank(automaton)
    table = Table("", blank_to_use(source, declared_blank), _count_tapes(automaton))
    reader = _Reader(table, declared_blank, source.places)
    ends = reader.add_automaton(automaton, prefix="", points=document.points)
    table.initial = ends.start
    table.alphabet = [reader.symbol(element.text) for element in members(automaton, "input_alph")]
    table.final += dict.fromkeys(ends.finals)
    source.simulator_accepts_on_stop = True
    source.parts_of_states = reader.parts_of_blocks
    source.skip("--assume first-rule", "in a file of JFLAP 8, where rules that read the same are a choice")
    return table


def _declared_blank(automaton: Element) -> str:
    declared = members(automaton, "blank_symbol")
    if declared and declared[0].text:
        return declared[0].text
    return BLANK


def _count_tapes(automaton: Element) -> int:
    """The number stands in the automaton, or else in its first transition."""
    for element in (automaton, *members(automaton, "transition_set")[:1]):
        if tapes := element.first("tapes"):
            return tapes.number(MAX_TAPES)
    return 1


class _Reader:
    def __init__(self, table: Table, declared_blank: str, places: SourceLines) -> None:
        self._places = places
        self._table = table
        self._blanks = ("", BLANK, declared_blank)
        self._names = Names()
        self.parts_of_blocks: dict[str, list[str]] = {}

    def symbol(self, text: str) -> str:
        return self._table.blank if text in self._blanks else text

    def add_automaton(self, automaton: Element, prefix: str, points: dict[str, Element]) -> _Ends:
        """Add an automaton's rules to the table, with a prefix before the name of each state."""
        states: dict[str, str] = {}
        entries: dict[str, str] = {}  # A transition to a block leads to the start state inside it.
        for element in (*members(automaton, "state_set"), *members(automaton, "block_set")):
            identity = element.text_of("id").strip()
            if identity in states:
                cause = f"two states have the id {quote(identity)}"
                raise element.error(cause, "Give each state a number of its own.")
            state = self._names.fresh(prefix + (element.text_of("name") or f"q{identity}"))
            states[identity] = state
            self._places.add_state(state, element.line)
            if identity in points:
                self._table.positions[state] = position_in(points[identity])
            inner = element.first("structure")
            entries[identity] = self._add_block(inner, state) if inner else state

        for transition in members(automaton, "transition_set"):
            if automaton.attributes.get("type") == "block_tm":
                operations = self._operations_between_blocks(transition)
            else:
                operations = self._operations(transition)
            source = state_named_in(transition, states, "from")
            target = state_named_in(transition, entries, "to")
            self._table.add(source, operations, target, transition.line)

        starts = [element for element in members(automaton, "start_state") if element.first("id")]
        if not starts:
            remedy = "In JFLAP, right-click a state and tick Initial."
            raise automaton.error("the machine has no initial state", remedy)
        finals = [state_named_in(element, states) for element in members(automaton, "final_states")]
        return _Ends(state_named_in(starts[0], states), finals)

    def _add_block(self, inner: Element, block: str) -> str:
        """Add a block's machine, and give its start state. At its end, one step leads to `block`."""
        table = self._table
        rules_before = len(table.rules)
        ends = self.add_automaton(inner, prefix=f"{block}/", points={})
        inner_rules = table.rules[rules_before:]
        for state in ends.finals:
            covered = [rule.operations for rule in inner_rules if rule.source == state]
            for box in uncovered(covered, table.tapes):
                table.add(state, box, block)
        self.parts_of_blocks[block] = [ends.start, block]
        return ends.start

    def _operations_between_blocks(self, transition: Element) -> Operations:
        """Such a transition only reads the first tape."""
        text = transition.text_of("read")
        if text == "~":
            first = ANYTHING
        else:
            first = on_symbol(self.symbol(text.removeprefix("!")))._replace(negated=text.startswith("!"))
        other_tapes = [ANYTHING] * (self._table.tapes - 1)
        return (first, *other_tapes)

    def _operations(self, transition: Element) -> Operations:
        if transition.first(f"move{self._table.tapes}"):  # The tapes are numbered from 0.
            cause = "this transition has more tapes than the machine"
            raise transition.error(cause, "Save it again from JFLAP.")
        operations: list[Operation] = []
        for tape in range(self._table.tapes):
            symbol = self.symbol(transition.text_of(f"read{tape}"))
            write = self.symbol(transition.text_of(f"write{tape}"))
            move = transition.text_of(f"move{tape}")
            if move not in MOVES:
                cause = f"{quote(move)} in <move{tape}> is no move"
                raise transition.error(cause, "Write L, R or S, in capitals.")
            operations.append(on_symbol(symbol, write, move))
        return tuple(operations)
