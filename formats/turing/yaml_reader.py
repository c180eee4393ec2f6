"""turingmachine.io: a YAML table from state to symbol to action, bare or inside an exported document."""

from ...models.eilenberg import Machine
from ...models.errors import MachinesError, quote, suggest
from ...models.turing.machine import Operation
from ..reading import Source
from ..rejection import suggests_reject
from .table import Table
from .yaml_nodes import Node, parse

# A key that never matches keeps a state without rules from being a halting one.
NEVER = "never"
_ACTION = "Write L, R, a synonym, or a mapping such as {write: 0, L: next}, with a space after each colon."
_Action = tuple[str | None, str, str | None]  # What to write, the move, and the next state.


def read(source: Source) -> Machine:
    members = parse(source.text).mapping("the document")
    name = members["name"][1].text if "name" in members else ""
    if "source code" in members and "table" not in members:
        code = members["source code"][1]
        members = parse(code.text, code.line + (code.style == "|")).mapping("the source code")
    return _Reader(source, {key: value for key, (_, value) in members.items()}).machine(name or source.name)


class _Reader:
    def __init__(self, source: Source, members: dict[str, Node]) -> None:
        self._source = source
        self._members = members
        for key, example in (("blank", "' '"), ("start state", "q0"), ("table", "...")):
            if key not in members or (members[key].is_null and members[key].text != "~"):
                line = members[key].line if key in members else None
                raise MachinesError(f"{key}: is not given", f"Add the line {key}: {example}", line=line)
        self._states = members["table"].mapping("the table")
        synonyms = members.get("synonyms")
        self._synonyms: dict[str, _Action] = {}
        if synonyms and not synonyms.is_null:
            self._synonyms = {
                key: self._action(value) for key, (_, value) in synonyms.mapping("synonyms").items()
            }

    def machine(self, name: str) -> Machine:
        members = self._members
        table = Table(self._state(members["start state"]), self._symbol(members["blank"]))
        for state, (key, rules) in self._states.items():
            self._state(key)
            keyed = {} if rules.is_null else rules.mapping(f"the state {quote(state)}")
            table.halt_in([] if keyed else [state], suggests_reject)
            symbols: dict[_Action, list[str]] = {}
            for symbol, action in self._actions(keyed).items():
                symbols.setdefault(action, []).append(symbol)
            for (write, move, target), read in symbols.items():
                table.add(state, (Operation(tuple(read), False, write, move),), target or state)
        given = members.get("input")
        default = (
            None if given is None or (given.is_null and given.text != "~") else self._text(given, "the input")
        )
        if given and (given.text, given.style) == ("0", None):
            self._source.warn("the site reads the input 0 as an empty tape. Put it in quotes", given.line)
        if default and "\n" in default:
            raise MachinesError("the input has several lines", "Write it on one.", line=given and given.line)
        return table.machine(name=name, default_input=default)

    def _actions(self, keyed: dict[str, tuple[Node, Node]]) -> dict[str, _Action]:
        """A later key wins, and JavaScript puts keys that are numbers first."""
        actions: dict[str, _Action] = {}
        for text in sorted(keyed, key=lambda text: not (text.isascii() and text.isdigit())):
            key, value = keyed[text]
            action = self._action(value)
            for part in key.items or [key]:
                self._text(part, "a symbol")
            for symbol in _split(text):
                if len(symbol) != 1:
                    if text != NEVER:
                        self._source.warn(f"{quote(symbol)} is not one symbol, so it never matches", key.line)
                    continue
                if actions.get(symbol, action) != action:
                    self._source.warn(
                        f"{quote(symbol)} has two rules. As on the site, this one wins", key.line
                    )
                actions[symbol] = action
        return actions

    def _action(self, node: Node) -> _Action:
        if node.kind == "text":
            if node.text in ("L", "R"):
                return None, node.text, None
            if node.text in self._synonyms:
                return self._synonyms[node.text]
            cause = f"{quote(node.text)} is no move and no synonym" if node.text else "the action is missing"
            raise MachinesError(cause, suggest(node.text, self._synonyms, _ACTION), line=node.line)
        members = node.mapping("this action")
        for key in members.keys() - {"write", "L", "R"}:
            cause = f"unknown key {quote(key)} in an action"
            if key in ("N", "S"):
                cause += ": stay moves belong to forks of turingmachine.io"
            raise MachinesError(cause, _ACTION, line=members[key][0].line)
        moves = [move for move in "LR" if move in members]
        if len(moves) != 1:
            raise MachinesError("an action has exactly one of L and R", _ACTION, line=node.line)
        target = members[moves[0]][1]
        write = self._symbol(members["write"][1]) if "write" in members else None
        return write, moves[0], None if target.is_null else self._state(target)

    def _state(self, node: Node) -> str:
        state = self._text(node, "a state")
        if not state:
            raise MachinesError("this state has no name", "Give it one.", line=node.line)
        if state not in self._states:
            remedy = suggest(
                state, self._states, "List each state in the table. One that halts has no rules."
            )
            raise MachinesError(f"the state {quote(state)} is not in the table", remedy, line=node.line)
        return state

    def _symbol(self, node: Node) -> str:
        if len(symbol := self._text(node, "a symbol")) != 1:
            remedy = "Write one character, in quotes unless it is a letter or a digit."
            raise MachinesError(f"{quote(symbol)} is not one symbol", remedy, line=node.line)
        return symbol

    def _text(self, node: Node, what: str) -> str:
        if node.kind != "text":
            raise MachinesError(
                f"{what} is a {node.kind} here", "Write it as text, in quotes.", line=node.line
            )
        if node.text and (otherwise := node.site_reading()):
            message = (
                f"{quote(node.text)} is read as it was typed. The site reads {otherwise}: put it in quotes"
            )
            self._source.warn(message, node.line)
        return node.text


def _split(key: str) -> list[str]:
    """As on the site, two empty parts in a row are the comma."""
    symbols: list[str] = []
    for part in key.split(","):
        if part == "" and symbols[-1:] == [""]:
            symbols[-1] = ","
        else:
            symbols.append(part)
    return symbols
