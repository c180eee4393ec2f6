"""Tell that a file of turingmachine.io has lost its indentation, which often leaves it valid YAML."""

from collections.abc import Collection
from itertools import pairwise

from ...models.errors import quote
from ..reading import Source
from ..yaml_syntax.nodes import Node
from ..yaml_syntax.slips import lost_indentation

_TOP_KEYS = ("name", "input", "blank", "start state", "synonyms", "table", "positions", "source code")


def check_document(document: Node, moves: Collection[str], source: Source) -> None:
    """The site skips a key that it does not know, and with it a state or a rule that slid to the margin."""
    members = document.pairs()
    for before, member in pairwise(members):
        key = member.key.as_key()
        if key in _TOP_KEYS:
            continue
        if before.key.text == "table" and before.value.is_missing:
            raise lost_indentation(key, "table:", member.key.line)
        if _is_action(member.value, moves, synonyms=()):
            message = f"{quote(key)} is skipped, as on the site. If it is a rule, indent it under its state"
            source.warn(message, member.key.line)


def check_table(table: Node, moves: Collection[str], synonyms: Collection[str]) -> None:
    """A rule that is indented like its state passes for the next state."""
    state = None
    for key, value in table.pairs():
        is_text = value.kind == "text" and not value.is_null
        if not is_text and not _is_action(value, moves, synonyms):
            state = key.as_key()
        elif state is not None and (not is_text or value.text in (*moves, *synonyms) or key.text == "write"):
            raise lost_indentation(key.as_key(), f"the state {quote(state)}", key.line)


def _is_action(node: Node, moves: Collection[str], synonyms: Collection[str]) -> bool:
    """Whether it is an action, and cannot be the rules of a state for symbols such as L and R."""
    if node.kind == "text":
        return node.text in moves
    members = node.pairs()
    if not all(key.text in ("write", *moves) and value.kind == "text" for key, value in members):
        return False
    return any(value.text not in (*moves, *synonyms) for _, value in members)
