"""A RAM's diagram is a flow chart, with a box for each block of its program.

A block is a run of statements that is entered only at its first and left only at its last.
"""

from ....models.ram.machine import RamMachine
from ...graphs import Graph, grouped_states
from ...tables import printable

_JUMP_LABELS = {"JZERO": "= 0", "JGTZ": "> 0", "GUESS": "guess"}


def flow_chart(machine: RamMachine) -> Graph:
    block_of = _blocks(machine)
    graph, node_of = grouped_states(machine, block_of | _final_groups(machine, block_of))
    graph.downward = True
    for state, statement in zip(machine.places, machine.statements, strict=False):
        node = graph.nodes[node_of[state]]
        if block_of[state] == state:
            node.shape = "box"
            node.lines = []
        if label := machine.name_of(state):
            node.lines.append(printable(f"{label}:"))
        node.lines.append(printable(str(statement)))
    _add_edges(machine, graph, node_of)
    return graph


def _blocks(machine: RamMachine) -> dict[str, str]:
    """For the state before each statement, the state that its block starts with."""
    jumped_to = {transition.target for transition in machine.transitions if transition.instruction.jumps}
    block_of: dict[str, str] = {}
    block: str | None = None
    for state, statement in zip(machine.places, machine.statements, strict=False):
        if block is None or state in jumped_to:
            block = state
        block_of[state] = block
        may_jump = bool(statement.label)
        if may_jump or statement.mnemonic in ("HALT", "FAIL"):
            block = None
    return block_of


def _final_groups(machine: RamMachine, block_of: dict[str, str]) -> dict[str, str]:
    """The state after a HALT belongs to the block of that HALT. The end of the program stands alone."""
    groups = {state: state for state in machine.final}
    for transition in machine.transitions:
        if transition.instruction.statement.mnemonic == "HALT":
            groups[transition.target] = block_of[transition.source]
    return groups


def _add_edges(machine: RamMachine, graph: Graph, node_of: dict[str, int]) -> None:
    for transition in machine.transitions:
        source = node_of[transition.source]
        target = node_of[transition.target]
        instruction = transition.instruction
        if source == target and not instruction.jumps:
            continue
        labels = graph.edges.setdefault((source, target), [])
        if instruction.jumps and instruction.statement.mnemonic in _JUMP_LABELS:
            labels.append(_JUMP_LABELS[instruction.statement.mnemonic])
