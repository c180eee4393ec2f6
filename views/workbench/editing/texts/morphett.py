"""A program for Morphett's simulator keeps its comments. It has no positions, and names say what halts."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from .....formats.turing.morphett_reader import ANY, MOVES, fits
from .....models.eilenberg import Transition
from .....models.turing.semantics import Operations
from ..changes import Change
from .rules import rule_changes
from .splices import Patched, Splices

_MOVE_LETTERS = {move: letter for letter, move in MOVES.items()}
_FIELD = re.compile(r"[^\s;]+")


class _Rule(NamedTuple):
    state: str
    read: str
    write: str
    move: str
    target: str


def patch(text: str, change: Change) -> Iterator[Patched]:
    splices = Splices(text)
    changes = rule_changes(change)
    removed = set(map(_rule, changes.removed))
    added = list(map(_rule, changes.added))
    gone = set(change.removed_states())
    last_line_of: dict[str, int] = {}  # The end of each state's last rule.
    for fields in _rule_fields(text):
        old = _meaning(_Rule(*(field[0] for field in fields)), change)
        last_line_of[old.state] = splices.line_end(fields[-1].end())
        heir = next((new for new in added if (new.state, new.target) == (old.state, old.target)), None)
        if old in removed and heir is not None:
            added.remove(heir)
            for field, new_text in zip(fields[1:4], heir[1:4], strict=True):
                splices.replace(*field.span(), new_text)
        elif old in removed or old.state in gone or old.target in gone:
            splices.remove_lines(fields[0].start(), fields[-1].end())
        else:
            for field in (fields[0], fields[-1]):
                if field[0] in change.renamed:
                    splices.replace(*field.span(), change.new_name(field[0]))
    for rule in added:
        place = last_line_of.get(rule.state, max(last_line_of.values(), default=0))
        splices.insert(place, "\n" + " ".join(rule))
    yield Patched(splices.result(), [])


def _rule_fields(text: str) -> Iterator[list[re.Match[str]]]:
    for line in re.finditer(r"(?m)^[^;\n]+", text):
        if fits(line[0]):
            yield list(_FIELD.finditer(text, *line.span()))[:5]


def _meaning(rule: _Rule, change: Change) -> _Rule:
    """With the new names, and without a * for "the same again"."""
    target = rule.state if rule.target == ANY else rule.target
    write = rule.read if rule.write == ANY else rule.write
    return _Rule(change.new_name(rule.state), rule.read, write, rule.move.lower(), change.new_name(target))


def _rule(transition: Transition[Operations]) -> _Rule:
    """A * reads whatever the state's other rules leave."""
    (operation,) = transition.instruction
    read = ANY if operation.negated else operation.symbols[0]
    return _Rule(
        transition.source, read, operation.write or ANY, _MOVE_LETTERS[operation.move], transition.target
    )
