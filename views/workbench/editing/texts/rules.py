"""What an edit does to the rules of a format that has one rule for each thing to read."""

from collections.abc import Iterable
from itertools import islice
from typing import Any, NamedTuple

from .....models.eilenberg import Transition
from ..changes import Change
from ..labels import labels_of
from ..sameness import MOST_CASES
from .splices import CannotPatch


class RuleChanges(NamedTuple):
    """All have the new names of their states."""

    after: list[Transition[Any]]
    removed: list[Transition[Any]]
    added: list[Transition[Any]]


def rule_changes(change: Change) -> RuleChanges:
    before = _cases(change.transitions_before(), change)
    after = _cases(change.after.transitions, change)
    removed = [rule for rule in before if rule not in after]
    return RuleChanges(list(after), removed, added=[rule for rule in after if rule not in before])


def _cases(transitions: Iterable[Transition[Any]], change: Change) -> dict[Transition[Any], None]:
    labels = labels_of(change.after)
    if labels is None:
        raise CannotPatch
    every = (
        each._replace(instruction=case) for each in transitions for case in labels.cases(each.instruction)
    )
    cases = list(islice(every, MOST_CASES + 1))
    if len(cases) > MOST_CASES:
        raise CannotPatch
    return dict.fromkeys(cases)
