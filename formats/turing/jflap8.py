"""JFLAP 8's files. A machine accepts, and a block ends, in a final state once no rule applies."""

from collections import deque

from ...models.errors import quote
from ...models.names import Names
from ...models.turing.machine import MOVES, Operation, Operations
from ...models.turing.spec import MAX_TAPES
from ..reading import Source
from .jflap_blocks import BLANK
from .overlaps import ANYTHING, uncovered
from .table import Table
from .xml_elements import Element

_WRAPPERS = ("editor_panel", "transition_graph", "block_tm_graph")


def automaton_in(root: Element) -> Element:
    """The structure under those that only say how it is drawn."""
    queue, others = deque([root]), list[Element]()
    while queue:
        element = queue.popleft()
        if element.attributes.get("type") in _WRAPPERS:
            queue += element.all("structure")
        else:
            others.append(element)
    automata = (each for each in others if _part(each, "transition_set"))
    return next(automata, others[0] if others else root)


def _part(automaton: Element, kind: str) -> Element | None:
    return next((each for each in automaton.all("structure") if each.attributes.get("type") == kind), None)


def _members(automaton: Element, *kinds: str) -> list[Element]:
    return [child for kind in kinds if (part := _part(automaton, kind)) for child in part.children]


def read(automaton: Element, source: Source) -> Table:
    declared = next((each.text for each in _members(automaton, "blank_symbol")), "") or BLANK
    counts = (each.first("tapes") for each in (automaton, *_members(automaton, "transition_set")[:1]))
    tapes = next((each.number(MAX_TAPES) for each in counts if each), 1)
    reader = _Reader(Table("", source.reading.blank or declared, tapes), declared)
    table = reader.table
    table.initial, finals = reader.place(automaton, "")
    table.alphabet = [reader.symbol(each.text) for each in _members(automaton, "input_alph")]
    table.accept_when_stopped(finals)
    return table


class _Reader:
    def __init__(self, table: Table, declared_blank: str) -> None:
        self.table = table
        self._blanks = ("", BLANK, declared_blank)
        self._names = Names()

    def symbol(self, text: str) -> str:
        return self.table.blank if text in self._blanks else text

    def place(self, automaton: Element, prefix: str) -> tuple[str, list[str]]:
        """Add an automaton's rules. Gives its start state and its final ones."""
        states: dict[str, str] = {}
        entries: dict[str, str] = {}  # Taking a transition to a block runs that block first.
        for element in _members(automaton, "state_set", "block_set"):
            identity = element.text_of("id").strip()
            if identity in states:
                raise element.error(
                    f"two states have the id {quote(identity)}", "Give each state a number of its own."
                )
            state = self._names.fresh(prefix + (element.text_of("name") or f"q{identity}"))
            states[identity] = entries[identity] = state
            if inner := element.first("structure"):
                entries[identity] = self._run_block(inner, state)

        def find(element: Element | None, among: dict[str, str], around: Element) -> str:
            identity = element.text_of("id").strip() if element else ""
            if identity not in among:
                raise around.error(
                    f"no state has the id {quote(identity)}", "Save the file again from JFLAP."
                )
            return among[identity]

        blocks = automaton.attributes.get("type") == "block_tm"
        for each in _members(automaton, "transition_set"):
            operations = self._between_blocks(each) if blocks else self._operations(each)
            self.table.add(
                find(each.first("from"), states, each), operations, find(each.first("to"), entries, each)
            )
        starts = [each for each in _members(automaton, "start_state") if each.first("id")]
        if not starts:
            raise automaton.error(
                "the machine has no initial state", "In JFLAP, right-click a state and tick Initial."
            )
        finals = [find(each, states, each) for each in _members(automaton, "final_states")]
        return find(starts[0], states, starts[0]), finals

    def _run_block(self, inner: Element, then: str) -> str:
        before = len(self.table.rules)
        entry, finals = self.place(inner, f"{then}/")
        rules = self.table.rules[before:]
        for state in finals:
            for box in uncovered(
                [each.operations for each in rules if each.source == state], self.table.tapes
            ):
                self.table.add(state, box, then)
        return entry

    def _between_blocks(self, transition: Element) -> Operations:
        text = transition.text_of("read")
        negated = text.startswith("!")
        read = ANYTHING if text == "~" else Operation((self.symbol(text[negated:]),), negated, None, "S")
        return (read, *[ANYTHING] * (self.table.tapes - 1))

    def _operations(self, transition: Element) -> Operations:
        operations: list[Operation] = []
        if transition.first(f"move{self.table.tapes}"):
            raise transition.error(
                "this transition has more tapes than the machine", "Save it again from JFLAP."
            )
        for tape in range(self.table.tapes):
            read, write, move = (transition.text_of(f"{part}{tape}") for part in ("read", "write", "move"))
            if move not in MOVES:
                raise transition.error(
                    f"{quote(move)} in <move{tape}> is no move", "Write L, R or S, in capitals."
                )
            operations.append(Operation((self.symbol(read),), False, self.symbol(write), move))
        return tuple(operations)
