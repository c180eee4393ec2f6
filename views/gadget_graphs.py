"""A large translated machine as a graph, with a box for each gadget in place of its states."""

from collections import Counter

from ..models.eilenberg import Machine
from ..models.errors import count
from ..translations.gadget_names import gadgets
from .graphs import Graph, grouped_states

MOST_GADGETS = 45
_MOST_BRANCHES_DOWNWARD = 7  # With more edges from one node, a graph that runs downward is too wide.


def groups_by_routine(machine: Machine) -> dict[str, str]:
    """A group for each kind of gadget in each source state or routine.

    If those are too many, each source state or routine is one group.
    """
    paths = gadgets(machine)
    kinds = {path[:2] for path in paths.values()}
    depth = 2 if len(kinds) <= MOST_GADGETS else 1
    return {state: " / ".join(path[:depth]) for state, path in paths.items()}


def gadget_graph(machine: Machine, group_of: dict[str, str]) -> Graph:
    """A final state keeps a node of its own. The edges have no labels."""
    graph, node_of = grouped_states(machine, group_of | {state: state for state in machine.final})
    graph.by_gadget = True
    for index, states in Counter(node_of.values()).items():
        if states > 1:
            graph.nodes[index].lines.append(count(states, "state"))
            graph.nodes[index].shape = "box"
    for transition in machine.transitions:
        source = node_of[transition.source]
        target = node_of[transition.target]
        if source != target:
            graph.edges[source, target] = []
    branches = Counter(source for source, _ in graph.edges)
    graph.downward = max(branches.values(), default=0) <= _MOST_BRANCHES_DOWNWARD
    return graph
