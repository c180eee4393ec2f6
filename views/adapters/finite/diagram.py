"""A finite automaton's state diagram. An edge lists all the words that lead along it, as in `a, b`."""

from collections.abc import Iterable

from ....models.errors import clip
from ....models.finite.machine import FiniteMachine
from ...graphs import Graph, grouped_states
from ..automata.words import word_label

_LONGEST_WORD = 40
_WIDEST_LINE = 30
_MOST_WORDS = 100


def state_diagram(machine: FiniteMachine) -> Graph:
    graph, node_of = grouped_states(machine, {state: state for state in machine.states})
    words: dict[tuple[int, int], list[str]] = {}
    for transition in machine.transitions:
        ends = (node_of[transition.source], node_of[transition.target])
        words.setdefault(ends, []).extend(transition.instruction)
    graph.edges = {ends: _lines(each) for ends, each in words.items() if each}
    return graph


def _lines(words: Iterable[str]) -> list[str]:
    labels = [clip(word_label(word), _LONGEST_WORD) for word in dict.fromkeys(words)]
    if len(labels) > _MOST_WORDS:
        labels[_MOST_WORDS:] = [f"and {len(labels) - _MOST_WORDS:,} more"]
    lines = [labels[0]]
    for label in labels[1:]:
        if len(lines[-1]) + len(label) < _WIDEST_LINE:
            lines[-1] += f", {label}"
        else:
            lines[-1] += ","
            lines.append(label)
    return lines
