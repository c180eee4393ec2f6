"""turingmachine.io: a YAML table from state to symbol to action, bare or inside an exported document."""

from typing import NamedTuple

from ...models.eilenberg import Machine
from ...models.errors import MachinesError, quote, suggest
from ...models.turing.semantics import Operation
from ..positions import Positions, position_of
from ..reading import Source
from ..rejection import suggests_reject
from ..yaml_syntax.nodes import Member, Node
from ..yaml_syntax.parser import parse
from ..yaml_syntax.slips import CURLY_QUOTES, is_in_curly_quotes, lost_indentation, naming_curly_quotes
from .table import Table
from .yaml_indentation import check_document, check_table

# A key that never matches keeps a state without rules from being a halting one.
NEVER = "never"
_REQUIRED_KEYS = {"blank": "' '", "start state": "q0", "table": "..."}  # Each with an example of its value.
# The site has L and R. Its forks add a stay, as N or as S.
_MOVES = {"L": "L", "R": "R", "N": "S", "S": "S"}
_ACTION_REMEDY = (
    "Write L, R, a synonym, or a mapping such as {write: 0, L: next}, with a space after each colon."
)


class _Action(NamedTuple):
    write: str | None  # None keeps the symbol.
    move: str
    target: str | None  # None keeps the state.


class _Rule(NamedTuple):
    """Equal rules become one transition. So where lines are wanted, no transition is on two of them."""

    action: _Action
    line: int | None


def read(source: Source) -> Machine:
    with naming_curly_quotes(source.text):
        return _read(source)


def _members(document: Node, what: str, source: Source) -> dict[str, Member]:
    check_document(document, _MOVES, source)
    return document.mapping(what)


def _read(source: Source) -> Machine:
    members = _members(parse(source.text), "the document", source)
    name = members["name"].value.text if "name" in members else ""
    with_lines = source.reading.with_lines
    positions = _positions(members)
    if "source code" in members and "table" not in members:
        code = members["source code"].value
        first_line = code.line + 1 if code.style == "|" else code.line
        with_lines = with_lines and code.style == "|"  # In any other style, its lines are not the file's.
        members = _members(parse(code.text, first_line), "the source code", source)
    return _Reader(source, members, with_lines).machine(name or source.name, positions)


def _positions(members: dict[str, Member]) -> Positions:
    """An exported document has a line such as `carry: {x: 400, y: 250}` for each state."""
    positions: Positions = {}
    for state, place in members["positions"].value.pairs() if "positions" in members else []:
        texts = {key.text: value.text for key, value in place.pairs()}
        positions[state.text] = position_of(texts.get("x"), texts.get("y"))
    return positions


class _Reader:
    def __init__(self, source: Source, top: dict[str, Member], with_lines: bool) -> None:
        self._source = source
        self._with_lines = with_lines
        self._top = top
        values = {key: member.value for key, member in top.items()}
        self._values = values
        for key, example in _REQUIRED_KEYS.items():
            if key not in values or values[key].is_missing:
                line = values[key].line if key in values else None
                raise MachinesError(f"{key}: is not given", f"Add the line {key}: {example}", line=line)
        synonyms: dict[str, Member] = {}
        if "synonyms" in values and not values["synonyms"].is_null:
            synonyms = values["synonyms"].mapping("synonyms")
        check_table(values["table"], _MOVES, synonyms)
        self._states = values["table"].mapping("the table")
        # They are stored only once all are read, since one synonym cannot name another.
        self._synonyms: dict[str, _Action] = {}
        self._synonyms = {key: self._action(member.value) for key, member in synonyms.items()}

    def machine(self, name: str, positions: Positions) -> Machine:
        table = Table(self._state(self._values["start state"]), self._symbol(self._values["blank"]))
        for member in self._states.values():
            self._add_state(table, member)
        table.positions = {state: positions.get(state) for state in self._states}
        table.reject_by_plain_words(self._source)
        table.note_lines(self._source)
        return table.machine(name=name, default_input=self._input())

    def _add_state(self, table: Table, member: Member) -> None:
        state = self._state(member.key)
        rules = {} if member.value.is_null else member.value.mapping(f"the state {quote(state)}")
        if not rules:
            table.add_final(state, rejects=suggests_reject(state))
        self._source.places.add_state(state, self._line_of(member.key))
        symbols_by_rule: dict[_Rule, list[str]] = {}
        for symbol, rule in self._rules(rules).items():
            symbols_by_rule.setdefault(rule, []).append(symbol)
        for (action, line), symbols in symbols_by_rule.items():
            operation = Operation(tuple(symbols), False, action.write, action.move)
            table.add(state, (operation,), action.target or state, line)

    def _line_of(self, node: Node) -> int | None:
        return node.line if self._with_lines else None

    def _input(self) -> str | None:
        node = self._values.get("input")
        if node is None or node.is_missing:
            return None
        text = self._text(node, "the input")
        if text == "0" and node.style is None:
            self._source.warn("the site reads the input 0 as an empty tape. Put it in quotes", node.line)
        if "\n" in text:
            raise MachinesError("the input has several lines", "Write it on one.", line=node.line)
        return text

    def _rules(self, rules: dict[str, Member]) -> dict[str, _Rule]:
        """One state's rule for each symbol. A later key wins, and JavaScript puts numbers first."""
        by_symbol: dict[str, _Rule] = {}
        numbers_first = sorted(rules, key=lambda text: not (text.isascii() and text.isdigit()))
        for text in numbers_first:
            key, value = rules[text]
            action = self._action(value)
            for part in key.items or [key]:
                self._text(part, "a symbol")  # This warns where the site would read something else.
            if text == NEVER:
                continue
            for symbol in symbols_of_key(text):
                if len(symbol) != 1:
                    self._source.warn(f"{quote(symbol)} is not one symbol, so it never matches", key.line)
                    continue
                if symbol in by_symbol and by_symbol[symbol].action != action:
                    self._source.warn(
                        f"{quote(symbol)} has two rules. As on the site, this one wins", key.line
                    )
                by_symbol[symbol] = _Rule(action, self._line_of(key))
        return by_symbol

    def _action(self, node: Node) -> _Action:
        if node.kind == "text":
            return self._action_called(node)
        members = node.mapping("this action")
        for key, member in members.items():
            if key not in ("write", *_MOVES):
                cause = f"unknown key {quote(key)} in an action"
                raise MachinesError(cause, _ACTION_REMEDY, line=member.key.line)
        moves = [move for move in _MOVES if move in members]
        if len(moves) != 1:
            cause = "an action has exactly one of L and R, or else N or S to stay"
            raise MachinesError(cause, _ACTION_REMEDY, line=node.line)
        move = moves[0]
        write = self._symbol(members["write"].value) if "write" in members else None
        target = members[move].value
        return _Action(write, _MOVES[move], None if target.is_null else self._state(target))

    def _action_called(self, node: Node) -> _Action:
        # The site lets no synonym replace L or R. But N and S are ordinary names there.
        if node.text in self._synonyms and node.text not in ("L", "R"):
            return self._synonyms[node.text]
        if node.text in _MOVES:
            return _Action(write=None, move=_MOVES[node.text], target=None)
        cause = f"{quote(node.text)} is no move and no synonym" if node.text else "the action is missing"
        raise MachinesError(cause, suggest(node.text, self._synonyms, _ACTION_REMEDY), line=node.line)

    def _state(self, node: Node) -> str:
        state = self._text(node, "a state")
        if not state:
            raise MachinesError("this state has no name", "Give it one.", line=node.line)
        if state not in self._states:
            if state in self._top and self._top[state].key.line > self._top["table"].key.line:
                raise lost_indentation(state, "table:", self._top[state].key.line)
            remedy = suggest(
                state, self._states, "List each state in the table. One that halts has no rules."
            )
            raise MachinesError(f"the state {quote(state)} is not in the table", remedy, line=node.line)
        return state

    def _symbol(self, node: Node) -> str:
        symbol = self._text(node, "a symbol")
        if len(symbol) != 1:
            remedy = "Write one character, in quotes unless it is a letter or a digit."
            raise MachinesError(f"{quote(symbol)} is not one symbol", remedy, line=node.line)
        return symbol

    def _text(self, node: Node, what: str) -> str:
        if node.kind != "text":
            raise MachinesError(
                f"{what} is a {node.kind} here", "Write it as text, in quotes.", line=node.line
            )
        if node.style is None and is_in_curly_quotes(node.text):
            self._source.warn(f"the quotes of {quote(node.text)} are part of it. {CURLY_QUOTES}", node.line)
        on_site = node.site_reading()
        if node.text and on_site:
            message = (
                f"{quote(node.text)} is read as it was typed. The site reads {on_site}: put it in quotes"
            )
            self._source.warn(message, node.line)
        return node.text


def symbols_of_key(key: str) -> list[str]:
    """As on the site, two empty parts in a row are the comma."""
    symbols: list[str] = []
    for part in key.split(","):
        if part == "" and symbols[-1:] == [""]:
            symbols[-1] = ","
        else:
            symbols.append(part)
    return symbols
