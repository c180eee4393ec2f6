"""Whether a text that was read back holds the machine that an edit should give."""

from collections.abc import Hashable, Iterable
from itertools import islice
from typing import Any

from ....models.eilenberg import Machine, Transition
from .changes import Change, drawn_states
from .labels import labels_of
from .labels.protocol import Labels

MOST_CASES = 100_000  # Sets of symbols on many tapes multiply.
# A machine's name may come from that of its file. The others may be spelled in several ways.
_COMPARED_APART = {"name", "initial", "final", "reject", "transitions", "positions"}


def is_as_intended(found: Machine, change: Change) -> bool:
    intended = change.after
    return (
        found.spec.model_dump(exclude=_COMPARED_APART) == intended.spec.model_dump(exclude=_COMPARED_APART)
        and set(found.initial) == set(intended.initial)
        and set(found.final) == set(intended.final)
        and set(found.reject) == set(intended.reject)
        and _has_its_transitions(found, intended)
        and _has_its_drawing(found, change)
    )


def _has_its_transitions(found: Machine, intended: Machine) -> bool:
    labels = labels_of(intended)
    if labels is None:
        return found.spec.document().get("transitions") == intended.spec.document().get("transitions")
    ours, theirs = set(intended.transitions), set(found.transitions)
    differing = {(each.source, each.target) for each in ours ^ theirs}
    our_cases = _cases((each for each in ours if (each.source, each.target) in differing), labels)
    their_cases = _cases((each for each in theirs if (each.source, each.target) in differing), labels)
    return our_cases is not None and our_cases == their_cases


def _cases(transitions: Iterable[Transition[Any]], labels: Labels[Any]) -> set[Hashable] | None:
    """None if there are too many to compare."""
    every = (
        each._replace(instruction=case) for each in transitions for case in labels.cases(each.instruction)
    )
    cases = list(islice(every, MOST_CASES + 1))
    return set(cases) if len(cases) <= MOST_CASES else None


def _has_its_drawing(found: Machine, change: Change) -> bool:
    """Some formats cannot name a state without a transition, a mark or a place. An old one may vanish."""
    if not set(change.added_states()) <= set(drawn_states(found)) <= set(drawn_states(change.after)):
        return False
    places, intended = found.spec.positions, change.after.spec.positions
    states = {*places, *intended} - change.pinned
    return all(places.get(state) == intended.get(state) for state in states)
