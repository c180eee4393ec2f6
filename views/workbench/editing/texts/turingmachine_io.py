"""A table of turingmachine.io keeps its comments, its synonyms and the entries that an edit leaves alone."""

import textwrap
from collections.abc import Iterator
from typing import TypeAlias

from pydantic import JsonValue

from .....formats.positions import Position
from .....formats.spec_yaml_writer import inline
from .....formats.turing.table import Rule
from .....formats.turing.yaml_reader import NEVER, symbols_of_key
from .....formats.turing.yaml_writer import rule_entries
from .....formats.yaml_syntax.scalars import scalar
from .....models.eilenberg import Transition
from .....models.turing.semantics import Operations
from ..changes import Change, kind_of
from .nested import NestedText, New
from .rules import rule_changes
from .spans import Entry, Span
from .splices import CannotPatch, Patched

_Rules: TypeAlias = list[Transition[Operations]]
_MOVES = ("L", "R", "N", "S")


def patch(text: str, change: Change) -> Iterator[Patched]:
    """An exported document has the table as a block of text, and the positions beside it."""
    document = NestedText(text, is_yaml=True)
    code = document.root.members().get("source code")
    if code is None:
        text = _Table(text, change).patched()
    elif text.startswith("|", code.value.start):  # In any other style, only its positions can be changed.
        start = document.line_end(code.value.start) + 1
        block = text[start : code.value.end]
        plain = textwrap.dedent(block)
        indentation = " " * (_margin(block) - _margin(plain))
        patched = _Table(plain, change).patched()
        if patched != plain:
            text = text[:start] + textwrap.indent(patched, indentation) + text[code.value.end :]
    yield Patched(_with_positions(text, change), [])


def _margin(text: str) -> int:
    first = text.lstrip("\n")
    return len(first) - len(first.lstrip(" "))


def _with_positions(text: str, change: Change) -> str:
    """The site passes over this key in a table that is pasted into its editor."""
    document = NestedText(text, is_yaml=True, one_entry_a_line=["positions"])
    old, new = _places(change.before.spec.positions), _places(change.after.spec.positions)
    document.spell = _spelled
    root = document.root
    if old == new:
        return text
    if "positions" not in root.members():
        document.change_entries(root, (), {len(root.entries()) - 1: [New("positions", new)]})
    elif new:
        document.update({"positions": old}, {"positions": new})
    else:
        document.change_entries(root, [list(root.members()).index("positions")], {})
    return document.result()


def _spelled(value: JsonValue) -> str:
    """As the site writes it, y has no quotes."""
    return inline(value).replace(", 'y': ", ", y: ") if isinstance(value, dict) else inline(value)


def _places(positions: dict[str, Position | None]) -> dict[str, JsonValue]:
    return {state: {"x": place[0], "y": place[1]} for state, place in positions.items() if place is not None}


class _Table:
    def __init__(self, text: str, change: Change) -> None:
        self._nested = NestedText(text, is_yaml=True)
        self._change = change
        self._rules = rule_changes(change)
        self._table = self._nested.root.member("table").value

    def patched(self) -> str:
        nested, change = self._nested, self._change
        start = nested.root.member("start state")
        if start.value.text != change.after.initial[0]:
            nested.set_value(start, nested.root, change.after.initial[0])
        if synonyms := nested.root.members().get("synonyms"):
            self._change_synonyms(synonyms.value)
        entries = self._table.entries()
        kept = change.kept_states()
        for entry in entries:
            if entry.name in kept:
                self._change_state(entry, kept[entry.name])
        removed = [index for index, entry in enumerate(entries) if entry.name not in kept]
        added = [New(scalar(state), None, self._body(state, entries[-1])) for state in change.added_states()]
        nested.change_entries(self._table, removed, {len(entries) - 1: added})
        return nested.result()

    def _change_synonyms(self, synonyms: Span) -> None:
        """One that leads to a removed state goes with it."""
        gone = self._change.removed_states()
        removed: list[int] = []
        for index, synonym in enumerate(synonyms.entries()):
            if any(member.name in _MOVES and member.value.text in gone for member in synonym.value.entries()):
                removed.append(index)
            else:
                self._rename_target(synonym.value)
        if removed:
            self._nested.change_entries(synonyms, removed, {})

    def _change_state(self, entry: Entry, state: str) -> None:
        if entry.name != state:
            self._nested.rename(entry, state)
        changed = _symbols(self._rules.removed, state) | _symbols(self._rules.added, state)
        has_new_kind = kind_of(entry.name, self._change.before) != kind_of(state, self._change.after)
        if not changed and not has_new_kind:
            for member in entry.value.entries():
                self._rename_target(member.value)
        elif _symbols(self._rules.after, state) and entry.value.kind == "mapping":
            self._change_rules(entry.value, state, changed)
        else:
            self._nested.set_text(entry, self._body(state, entry))

    def _change_rules(self, body: Span, state: str, changed: set[str]) -> None:
        """An entry that names a changed symbol is replaced by new ones for all of its symbols."""
        removed: list[int] = []
        rewritten = set(changed)
        members = body.entries()
        for index, member in enumerate(members):
            symbols = _symbols_under(member)
            if member.name == NEVER or not changed.isdisjoint(symbols):
                removed.append(index)
                rewritten.update(symbols)
            else:
                self._rename_target(member.value)
        added = [New(key, None, action) for key, action in self._entries(state, rewritten)]
        place = removed[0] if removed else len(members) - 1
        if removed and added:  # The first takes over a line, with the comment at its end.
            old, new = members[removed.pop(0)], added.pop(0)
            self._nested.replace(old.start, old.end, f"{new.key}: {new.spelled}")
        self._nested.change_entries(body, removed, {place: added})

    def _entries(self, state: str, symbols: set[str]) -> list[tuple[str, str]]:
        rules = [
            Rule(state, rule.instruction, rule.target)
            for rule in self._rules.after
            if rule.source == state and rule.instruction[0].symbols[0] in symbols
        ]
        if any(rule.operations[0].move == "S" for rule in rules) and not self._stays_already():
            raise CannotPatch
        return list(rule_entries(rules))

    def _stays_already(self) -> bool:
        """Only forks of the site have a move that stays, so it is written only into their files."""
        return any(each.instruction[0].move == "S" for each in self._change.before.transitions)

    def _body(self, state: str, neighbour: Entry) -> str:
        """A state without entries halts, so one that is only stuck gets an entry that never matches."""
        entries = self._entries(state, _symbols(self._rules.after, state))
        if not entries and state not in self._change.after.final:
            entries = [(NEVER, "R")]
        lines = [f"{key}: {action}" for key, action in entries]
        if self._table.in_brackets:
            return "{" + ", ".join(lines) + "}"
        indentation = self._nested.indentation(neighbour.start)
        return "".join(f"\n{indentation}  {line}" for line in lines)

    def _rename_target(self, action: Span) -> None:
        for member in action.entries():
            if member.name in _MOVES and member.value.text in self._change.renamed:
                self._nested.set_value(member, action, self._change.new_name(member.value.text))


def _symbols(rules: _Rules, state: str) -> set[str]:
    operations = [rule.instruction[0] for rule in rules if rule.source == state]
    if any(operation.negated for operation in operations):
        raise CannotPatch  # The site has no "any other symbol".
    return {operation.symbols[0] for operation in operations}


def _symbols_under(member: Entry) -> list[str]:
    listed = member.key.parts if member.key else []
    return symbols_of_key(",".join(part.text for part in listed) if listed else member.name)
