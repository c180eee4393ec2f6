"""Merge the equal states of a Turing machine.

Two states are equal if their transitions do the same and lead to equal states. This is found as for a finite
automaton: all states start in one class, and a class is split while its states can be told apart. So two
copies of a loop are merged too. A run takes the same steps as before, on the same tapes.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

Arrow: TypeAlias = Mapping[str, object]  # A transition, in the form that a spec gives it.


class _Edge(NamedTuple):
    source: str
    label: int  # Transitions have the same label if they differ only in their states.
    target: str


def merge_equal_states(transitions: Sequence[Arrow], keep: Iterable[str]) -> list[dict[str, object]]:
    """The transitions that are left when each state gives way to the first one that equals it.

    A state in `keep` is merged with no other. It must hold the initial, final and rejecting states, and those
    that stand for states of the source.
    """
    edges = _edges(transitions)
    class_of = _Classes(edges, keep).refined()
    first_of_class: dict[int, str] = {}
    for edge in edges:
        first_of_class.setdefault(class_of[edge.source], edge.source)
    merged: dict[_Edge, dict[str, object]] = {}
    for edge, transition in zip(edges, transitions, strict=True):
        if first_of_class[class_of[edge.source]] == edge.source:
            target = first_of_class.setdefault(class_of[edge.target], edge.target)
            merged.setdefault(edge._replace(target=target), {**transition, "to": target})
    return list(merged.values())


def _edges(transitions: Sequence[Arrow]) -> list[_Edge]:
    labels: dict[str, int] = {}
    edges: list[_Edge] = []
    for transition in transitions:
        text = repr([transition.get(key) for key in ("read", "write", "move", "name")])
        label = labels.setdefault(text, len(labels))
        edges.append(_Edge(str(transition["from"]), label, str(transition["to"])))
    return edges


class _Classes:
    """The states that have not been told apart so far. Each class has a number."""

    def __init__(self, edges: Sequence[_Edge], keep: Iterable[str]) -> None:
        self._leaving: dict[str, list[_Edge]] = defaultdict(list)
        self._predecessors: dict[str, list[str]] = defaultdict(list)
        for edge in edges:
            self._leaving[edge.source].append(edge)
            self._predecessors[edge.target].append(edge.source)
        self._members: list[set[str]] = []
        self._class_of: dict[str, int] = {}
        kept = set(keep)
        self._add_class({*self._leaving, *self._predecessors} - kept)
        for state in kept:
            self._add_class({state})

    def refined(self) -> dict[str, int]:
        """The class of each state, once no class can be split."""
        doubtful = set(self._members[0])
        while doubtful:
            moved: list[str] = []
            for number, groups in self._grouped(doubtful).items():
                moved += self._split(number, groups)
            doubtful = {before for state in moved for before in self._predecessors[state]}
        return self._class_of

    def _grouped(self, states: Iterable[str]) -> dict[int, list[set[str]]]:
        """For each class, those of the states that lie in it, in groups that behave alike for one step."""
        groups: dict[int, dict[object, set[str]]] = defaultdict(dict)
        for state in states:
            behaviour = frozenset((edge.label, self._class_of[edge.target]) for edge in self._leaving[state])
            groups[self._class_of[state]].setdefault(behaviour, set()).add(state)
        return {number: list(by_behaviour.values()) for number, by_behaviour in groups.items()}

    def _split(self, number: int, groups: list[set[str]]) -> list[str]:
        """Part the groups from each other and from the rest of their class. Returns the states that move.

        The largest part keeps the number. So a state moves at most log n times, as in Hopcroft's method.
        """
        rest = self._members[number]
        for group in groups:
            rest -= group
        largest, *smaller = sorted([rest, *groups], key=len, reverse=True)
        self._members[number] = largest
        for part in filter(None, smaller):
            self._add_class(part)
        return [state for part in smaller for state in part]

    def _add_class(self, states: set[str]) -> None:
        self._class_of.update(dict.fromkeys(states, len(self._members)))
        self._members.append(states)
