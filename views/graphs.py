"""A machine as nodes and labelled edges, before any layout."""

from collections import Counter
from dataclasses import dataclass, field

from ..models.eilenberg import Machine
from ..models.errors import clip, count
from ..models.ram.machine import RamMachine
from ..models.turing.machine import Operation, TuringMachine
from ..translations.gadget_names import gadgets, tape_names
from .tables import printable

_LARGE = 40  # States. A translated machine with more is drawn by gadget.
_MOST_GADGETS = 45
_WIDEST_LABEL = 48
_MOST_LINES = 12
_IDLE = "·"


@dataclass
class Node:
    lines: list[str]
    shape: str = "circle"  # Or box, or text for a leaf, or point for a pair.
    initial: bool = False
    final: bool = False
    rejects: bool = False


@dataclass
class Graph:
    """Parallel edges are one edge, with a line for each."""

    title: str
    nodes: list[Node] = field(default_factory=list[Node])
    edges: dict[tuple[int, int], list[str]] = field(default_factory=dict[tuple[int, int], list[str]])
    downward: bool = False
    by_gadget: bool = False


def visible(symbol: str) -> str:
    return printable(symbol).replace(" ", "␣")


def rule_label(machine: Machine, index: int) -> str:
    """As a textbook writes a transition on an arrow."""
    transition = machine.transitions[index]
    if isinstance(machine, TuringMachine):
        texts = list(map(_operation, transition.instruction))
        named = (
            f"{name}: {text}" for name, text in zip(tape_names(machine), texts, strict=False) if text != _IDLE
        )
        return " | ".join(list(named) or texts)
    return printable(transition.name or machine.describe(transition.instruction))


def _operation(operation: Operation) -> str:
    listed = ",".join(map(visible, operation.symbols))
    read = listed or "none" if not operation.negated else f"not {listed}" if listed else "any"
    if not operation.reads and operation.write is None and operation.move == "S":
        return _IDLE
    return f"{read} → {'' if operation.write is None else visible(operation.write) + ','}{operation.move}"


def state_graph(machine: Machine, every_state: bool = False) -> Graph:
    if machine.spec.origin and len(machine.states) > _LARGE and not every_state:
        return _by_gadget(machine)
    if isinstance(machine, RamMachine):
        return _flow_chart(machine)
    graph, places = _grouped(machine, {state: state for state in machine.states})
    for index, transition in enumerate(machine.transitions):
        label = clip(rule_label(machine, index), _WIDEST_LABEL)
        graph.edges.setdefault((places[transition.source], places[transition.target]), []).append(label)
    graph.edges = {ends: _some(lines) for ends, lines in graph.edges.items()}
    return graph


def _some(lines: list[str]) -> list[str]:
    lines = list(dict.fromkeys(lines))
    return (
        lines
        if len(lines) <= _MOST_LINES
        else [*lines[: _MOST_LINES - 1], f"and {len(lines) - _MOST_LINES + 1:,} more"]
    )


def _grouped(machine: Machine, groups: dict[str, str]) -> tuple[Graph, dict[str, int]]:
    """A node for each group, and the node of each state."""
    numbers = {group: number for number, group in enumerate(dict.fromkeys(groups.values()))}
    graph = Graph(
        printable(machine.name), [Node([clip(printable(group), _WIDEST_LABEL)]) for group in numbers]
    )
    places = {state: numbers[group] for state, group in groups.items()}
    for mark, states in (("initial", machine.initial), ("final", machine.final), ("rejects", machine.reject)):
        for state in states:
            setattr(graph.nodes[places[state]], mark, True)
    return graph, places


def _gadget_groups(machine: Machine) -> dict[str, str]:
    """Each use of a gadget, if those are few. Otherwise all uses in one source state or routine together."""
    paths = gadgets(machine)
    entries = {state: state.partition("/")[0] for state in machine.states}
    if machine.model == "turing" and len(set(entries.values())) <= _MOST_GADGETS:
        inside: dict[str, set[str]] = {entry: set() for entry in entries.values()}
        for state, entry in entries.items():
            inside[entry].update(paths[state][1:2])
        return {
            s: " / ".join([entry, *inside[entry]]) if len(inside[entry]) == 1 else entry
            for s, entry in entries.items()
        }
    depth = 2 if len({path[:2] for path in paths.values()}) <= _MOST_GADGETS else 1
    return {state: " / ".join(path[:depth]) for state, path in paths.items()}


def _by_gadget(machine: Machine) -> Graph:
    groups = _gadget_groups(machine)
    graph, places = _grouped(machine, groups | {state: state for state in machine.final})
    for place, states in Counter(places.values()).items():
        if states > 1:
            graph.nodes[place].lines.append(count(states, "state"))
            graph.nodes[place].shape = "box"
    crossings = ((places[each.source], places[each.target]) for each in machine.transitions)
    graph.edges = {ends: [] for ends in crossings if ends[0] != ends[1]}
    graph.by_gadget = True
    graph.downward = (
        max(Counter(source for source, _ in graph.edges).values(), default=0) < 8
    )  # Or it is too wide.
    return graph


def _flow_chart(machine: RamMachine) -> Graph:
    """A box for each run of instructions that is entered only at its start."""
    jumps = [each for each in machine.transitions if each.instruction.jumps]
    targets, groups, start = {each.target for each in jumps}, dict[str, str](), None
    for place, statement in zip(machine.places, machine.statements, strict=False):
        start = groups[place] = place if start is None or place in targets else start
        start = None if statement.label or statement.mnemonic in ("HALT", "FAIL") else start
    halted = {
        each.target: groups[each.source]
        for each in machine.transitions
        if each.instruction.statement.mnemonic == "HALT"
    }
    graph, places = _grouped(machine, groups | {state: halted.get(state, state) for state in machine.final})
    for node in (graph.nodes[places[place]] for place in groups):
        node.lines, node.shape = [], "box"
    for place, statement in zip(machine.places, machine.statements, strict=False):
        label = machine.name_of(place)
        graph.nodes[places[place]].lines += [printable(f"{label}:")] * bool(label) + [
            printable(str(statement))
        ]
    for each in machine.transitions:
        ends, statement = (places[each.source], places[each.target]), each.instruction.statement
        if ends[0] != ends[1] or each.instruction.jumps:
            test = {"JZERO": "= 0", "JGTZ": "> 0", "GUESS": "guess"}.get(statement.mnemonic)
            graph.edges.setdefault(ends, []).extend([test] if test and each.instruction.jumps else [])
    graph.downward = True
    return graph
