"""JFLAP's files: which kind of automaton one holds, and the three layouts of `.jff`."""

from ...models.eilenberg import Machine
from ...models.errors import quote
from ...models.turing.machine import MOVES, Operation
from ...models.turing.spec import MAX_TAPES
from ..reading import Source
from ..rejection import HALTS_AND_REJECTS
from . import jflap8
from .jflap_blocks import BLANK, MAX_STATES, Block, Edge, flatten, too_many_states
from .table import Table
from .xml_elements import Element, parse

MAX_NESTING = 100
_KINDS = {
    "fa": "a finite automaton",
    "fsa": "a finite automaton",
    "pda": "a pushdown automaton",
    "vdg": "a variable dependency graph",
    "mealy": "a Mealy machine",
    "moore": "a Moore machine",
    "grammar": "a grammar",
    "re": "a regular expression",
    "regex": "a regular expression",
    "lsystem": "an L-system",
}


def read(source: Source) -> Machine:
    root = parse(source.text)
    if root.tag != "structure":
        raise root.error(
            f"this XML starts with <{root.tag}>, and JFLAP's with <structure>", "Give a .jff file."
        )
    automaton = jflap8.automaton_in(root) if "type" in root.attributes else root
    kind = automaton.attributes.get("type", root.text_of("type")).strip()
    if kind not in ("turing", "turingbb", "block_tm"):
        what = _KINDS.get(kind.removesuffix("_machine"), f"something of the type {quote(kind)}")
        raise (root.first("type") or automaton).error(
            f"this JFLAP file holds {what}, not a Turing machine",
            "Give one made with JFLAP's Turing Machine button.",
        )
    table = jflap8.read(automaton, source) if "type" in root.attributes else _Document(root, source).table()
    if source.reading.accept_by_halting:
        final = set(table.final)
        table.accept_when_stopped(state for state in table.by_state() if state not in final)
    elif not table.final:
        source.warn("no state is final, so nothing is accepted. If halting accepts, give --accept-by-halting")
    table.reject_by_name(source, "JFLAP")
    return table.machine(name=source.name)


class _Document:
    def __init__(self, root: Element, source: Source) -> None:
        self._root = root
        self._source = source
        self._blank = source.reading.blank or BLANK
        self._by_tag: dict[str, Element] = {}
        for element in root.descendants():
            self._by_tag.setdefault(element.tag, element)
        self._tapes = tapes.number(MAX_TAPES) if (tapes := root.first("tapes")) else 1
        self._inner: dict[Element, Block | None] = {}
        self._open: list[Element] = []
        self._sizes: dict[Block | None, int] = {}  # How many states a state's machine has, once flat.
        self._named: set[str] = set()

    def table(self) -> Table:
        top = self._by_tag.get("automaton", self._root)
        states = self._states(top)
        initial = self._initial(top, states, "the machine")
        table = flatten(initial, list(states.values()), self._tapes, self._source)
        if "#" in self._named and BLANK not in self._named and self._blank == BLANK:
            self._source.warn("the machine names # and never the blank. If # is its blank, give --blank '#'")
        return table

    def _initial(self, parent: Element, states: dict[Element, Block], what: str) -> Block:
        marked = [element for element in states if element.first("initial")]
        if not marked:
            raise parent.error(
                f"{what} has no initial state", "In JFLAP, right-click a state and tick Initial."
            )
        if len(marked) > 1:
            raise marked[1].error(f"{what} has several initial states", "Keep one <initial/>.")
        return states[marked[0]]

    def _states(self, parent: Element) -> dict[Element, Block]:
        by_id: dict[str, Block] = {}
        states: dict[Element, Block] = {}
        self._open.append(parent)
        for element in parent.all("state", "block"):
            identity = _identity(element.attributes.get("id", ""))
            if not identity or identity in by_id:
                cause = f"two states have the id {identity}" if identity else "this state has no id"
                raise element.error(cause, "Give each state a number of its own.")
            name = element.text_of("name") or element.attributes.get("name") or f"q{identity}"
            rejects = element.text_of("label") == HALTS_AND_REJECTS
            block = Block(
                name, element.line, bool(element.first("final")), rejects, self._inside(element, name)
            )
            by_id[identity] = states[element] = block
        self._open.pop()
        size = sum(1 + self._sizes.get(block.inside, 0) for block in states.values())
        if size > MAX_STATES + len(states):
            raise too_many_states("blocks")
        self._sizes |= dict.fromkeys(states.values(), size)
        for element in parent.all("transition"):
            ends = [by_id.get(_identity(element.text_of(end))) for end in ("from", "to")]
            if ends[0] is None or ends[1] is None:
                end = "to" if ends[0] else "from"
                cause = f"no state has the id {quote(element.text_of(end))}, as in this <{end}>"
                raise element.error(cause, "Add the state, or remove the transition.")
            ends[0].edges.append(self._edge(element, ends[1]))
        return states

    def _inside(self, block: Element, name: str) -> Block | None:
        """The initial state of a block's own machine, if it has one."""
        tag = block.text_of("tag").strip()
        if (inner := self._by_tag.get(tag)) is None:
            if tag and not tag.startswith("Machine"):
                message = (
                    f"the machine {quote(tag)} is not in the file, so the block {quote(name)} does nothing"
                )
                self._source.warn(message, block.line)
            return None
        if inner in self._open:
            raise block.error(f"the block {quote(name)} contains itself", "Blocks cannot be recursive.")
        if inner not in self._inner:
            if len(self._open) > MAX_NESTING:
                raise block.error(
                    f"blocks are nested more than {MAX_NESTING} levels deep", "Use fewer levels."
                )
            states = self._states(inner)
            self._inner[inner] = self._initial(inner, states, f"the block {quote(name)}") if states else None
        return self._inner[inner]

    def _edge(self, transition: Element, target: Block) -> Edge:
        texts = {"read": [""] * self._tapes, "write": [""] * self._tapes, "move": ["R"] * self._tapes}
        for element in transition.all(*texts):
            tape = element.number(self._tapes, element.attributes.get("tape") or "1")
            texts[element.tag][tape - 1] = element.text
        if transition.attributes.get("block") == "true":
            texts["write"], texts["move"] = ["~"] * self._tapes, ["S"] * self._tapes
        operations: list[Operation] = []
        variable = None
        for read, write, move in zip(*texts.values(), strict=True):
            if move not in MOVES:
                raise transition.error(f"{quote(move)} is no move", "Write L, R or S, in capitals.")
            if len(write) > 1:
                raise transition.error(f"{quote(write)} is not one symbol to write", "Write one character.")
            symbols, negated, variable = self._reads(read, transition)
            operations.append(
                Operation(symbols, negated, None if write == "~" else self._symbol(write), move)
            )
        return Edge(tuple(operations), target, variable, transition.line)

    def _symbol(self, text: str) -> str:
        self._named.add(text or BLANK)
        return self._blank if text in ("", BLANK) else text

    def _reads(self, text: str, transition: Element) -> tuple[tuple[str, ...], bool, str | None]:
        if text == "~":
            return (), True, None
        if self._tapes == 1 and text.startswith("!") and "}" not in text:
            if len(text) > 2:
                self._source.warn(f"as in JFLAP, {quote(text)} means {quote(text[:2])}", transition.line)
            return (self._symbol(text[1:2]),), True, None
        if len(text) <= 1:
            return (self._symbol(text),), False, None
        listed, _, variable = text.partition("}")
        symbols = listed.split(",")
        if self._tapes > 1 or len(variable) != 1 or "!" in text or any(len(each) > 1 for each in symbols):
            remedy = "Write one character or ~" + (
                ", or !x, or a,b}w." if self._tapes == 1 else ". ! and } need one tape."
            )
            raise transition.error(f"{quote(text)} is nothing to read", remedy)
        if "~" in symbols:
            return (), True, variable
        message = f"{quote(text)} reads the symbols that it lists, as intended. JFLAP lets it read any"
        self._source.warn(message, transition.line)
        return tuple(dict.fromkeys(map(self._symbol, symbols))), False, variable


def _identity(text: str) -> str:
    text = text.strip()
    return text.lstrip("0") or text[:1]
