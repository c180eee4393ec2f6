"""The `.jff` files of JFLAP 4 to 7, in their three layouts. A run accepts on entering a final state."""

from typing import NamedTuple

from ...models.errors import quote
from ...models.turing.machine import MOVES
from ...models.turing.semantics import Operation
from ...models.turing.spec import MAX_TAPES
from ..jflap.document import Document
from ..jflap.states import end_of, name_of, new_identity, position_in
from ..reading import Source
from ..rejection import HALTS_AND_REJECTS
from ..xml_elements import Element
from .jflap_blocks import BLANK, MAX_STATES, Block, Edge, blank_to_use, too_many_states
from .jflap_variables import flatten
from .table import Table

MAX_NESTING = 100


class _Read(NamedTuple):
    """What the text of a <read> means."""

    symbols: tuple[str, ...]
    negated: bool
    variable: str | None = None


def read(document: Document, source: Source) -> Table:
    return _Reader(document.structure, source).table()


class _Reader:
    """A machine is an element with states and transitions. A block gives the tag of its own machine."""

    def __init__(self, root: Element, source: Source) -> None:
        self._root = root
        self._source = source
        self._blank = blank_to_use(source, BLANK)
        self._first_with_tag: dict[str, Element] = {}
        for element in root.descendants():
            self._first_with_tag.setdefault(element.tag, element)
        tapes = root.first("tapes")
        self._tapes = tapes.number(MAX_TAPES) if tapes else 1
        self._initial_state_of: dict[Element, Block | None] = {}
        self._machines_being_read: list[Element] = []
        self._flat_size: dict[Block, int] = {}  # How many states a state's machine has, once flat.
        self._symbols_named: set[str] = set()

    def table(self) -> Table:
        machine = self._first_with_tag.get("automaton", self._root)
        states = self._read_machine(machine)
        initial = _initial_state(machine, states, "the machine")
        table = flatten(initial, list(states.values()), self._tapes, self._blank, self._source)
        if "#" in self._symbols_named and BLANK not in self._symbols_named and not self._source.reading.blank:
            self._source.warn("the machine names # and never the blank. If # is its blank, give --blank '#'")
        return table

    def _read_machine(self, machine: Element) -> dict[Element, Block]:
        by_id: dict[str, Block] = {}
        states: dict[Element, Block] = {}
        self._machines_being_read.append(machine)
        for element in machine.all("state", "block"):
            identity = new_identity(element, by_id)
            by_id[identity] = states[element] = self._block(element, identity)
        self._machines_being_read.pop()
        self._check_flat_size(list(states.values()))
        for transition in machine.all("transition"):
            source = end_of(transition, "from", by_id)
            target = end_of(transition, "to", by_id)
            source.edges.append(self._edge(transition, target))
        return states

    def _block(self, element: Element, identity: str) -> Block:
        name = name_of(element, identity)
        final = element.first("final") is not None
        is_top_level = len(self._machines_being_read) == 1
        if is_top_level and element.text_of("label"):
            self._source.clues.labels[name] = element.text_of("label")
        return Block(
            name,
            element.line,
            final=final,
            stops=final and not self._source.accepts_on_stop,
            rejects=element.text_of("label") == HALTS_AND_REJECTS,
            inside=self._inside(element, name),
            position=position_in(element),
        )

    def _check_flat_size(self, states: list[Block]) -> None:
        """Blocks that share one machine can make a small file very large, so this is checked early."""
        states_inside = sum(self._flat_size[block.inside] for block in states if block.inside)
        if states_inside > MAX_STATES:
            raise too_many_states("blocks")
        for block in states:
            self._flat_size[block] = len(states) + states_inside

    def _inside(self, block: Element, name: str) -> Block | None:
        """The initial state of a block's own machine, if it has one."""
        tag = block.text_of("tag").strip()
        machine = self._first_with_tag.get(tag)
        if machine is None:
            if tag and not tag.startswith("Machine"):  # JFLAP gives plain states the tags Machine0 and so on.
                message = (
                    f"the machine {quote(tag)} is not in the file, so the block {quote(name)} does nothing"
                )
                self._source.warn(message, block.line)
            return None
        if machine in self._machines_being_read:
            raise block.error(f"the block {quote(name)} contains itself", "Blocks cannot be recursive.")
        if machine not in self._initial_state_of:
            if len(self._machines_being_read) > MAX_NESTING:
                raise block.error(
                    f"blocks are nested more than {MAX_NESTING} levels deep", "Use fewer levels."
                )
            states = self._read_machine(machine)
            initial = _initial_state(machine, states, f"the block {quote(name)}") if states else None
            self._initial_state_of[machine] = initial
        return self._initial_state_of[machine]

    def _edge(self, transition: Element, target: Block) -> Edge:
        operations: list[Operation] = []
        variable = None
        for texts in self._texts_by_tape(transition):
            move = texts["move"]
            if move not in MOVES:
                raise transition.error(f"{quote(move)} is no move", "Write L, R or S, in capitals.")
            if len(texts["write"]) > 1:
                cause = f"{quote(texts['write'])} is not one symbol to write"
                raise transition.error(cause, "Write one character.")
            symbols, negated, variable = self._read(texts["read"], transition)
            write = None if texts["write"] == "~" else self._symbol(texts["write"])
            operations.append(Operation(symbols, negated, write, move))
        return Edge(tuple(operations), target, variable, transition.line)

    def _texts_by_tape(self, transition: Element) -> list[dict[str, str]]:
        tapes = [{"read": "", "write": "", "move": "R"} for _ in range(self._tapes)]
        for element in transition.all("read", "write", "move"):
            number = element.number(self._tapes, element.attributes.get("tape") or "1")
            tapes[number - 1][element.tag] = element.text
        if transition.attributes.get("block") == "true":  # A transition between blocks only reads.
            for texts in tapes:
                texts.update(write="~", move="S")
        return tapes

    def _symbol(self, text: str) -> str:
        self._symbols_named.add(text or BLANK)
        return self._blank if text in ("", BLANK) else text

    def _read(self, text: str, transition: Element) -> _Read:
        if text == "~":
            return _Read((), negated=True)
        if self._tapes == 1 and text.startswith("!") and "}" not in text:
            if len(text) > 2:
                self._source.warn(f"as in JFLAP, {quote(text)} means {quote(text[:2])}", transition.line)
            return _Read((self._symbol(text[1:2]),), negated=True)
        if len(text) <= 1:
            return _Read((self._symbol(text),), negated=False)
        return self._read_into_variable(text, transition)

    def _read_into_variable(self, text: str, transition: Element) -> _Read:
        """The text should be like a,b}w."""
        cause = f"{quote(text)} is nothing to read"
        if self._tapes > 1:
            raise transition.error(cause, "Write one character or ~. ! and } need one tape.")
        listed, _, variable = text.partition("}")
        symbols = listed.split(",")
        if len(variable) != 1 or "!" in text or any(len(symbol) > 1 for symbol in symbols):
            raise transition.error(cause, "Write one character or ~, or !x, or a,b}w.")
        if "~" in symbols:
            return _Read((), negated=True, variable=variable)
        message = f"{quote(text)} reads the symbols that it lists, as intended. JFLAP lets it read any"
        self._source.warn(message, transition.line)
        return _Read(tuple(dict.fromkeys(map(self._symbol, symbols))), negated=False, variable=variable)


def _initial_state(machine: Element, states: dict[Element, Block], what: str) -> Block:
    marked = [element for element in states if element.first("initial")]
    if not marked:
        raise machine.error(f"{what} has no initial state", "In JFLAP, right-click a state and tick Initial.")
    if len(marked) > 1:
        raise marked[1].error(f"{what} has several initial states", "Keep one <initial/>.")
    return states[marked[0]]
