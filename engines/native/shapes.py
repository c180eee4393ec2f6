"""Compile each distinct node once, and keep the edges in a table.

A translated machine of 10^5 transitions has a few dozen shapes of node. This runs it more slowly than
direct jumps would, but takes no time to compile.
"""

from array import array
from collections.abc import Mapping, Sequence

from . import flow
from .graph import FUEL, NODE, Node, Variable, declarations, loads, saves
from .wat import declare, i32, jump, load, put, sequence, store, switch

# In characters of code. Direct jumps take about a second for the first amount.
_MOST_DIRECT = 4_000_000
_MOST_IN_SHAPES = 600_000
# A node's record holds its shape, its number and the address of each target's record.
_NUMBER, _TARGETS = 4, 8


def functions(
    nodes: Mapping[int, Node], variables: Sequence[Variable], scratch: str, table: int
) -> tuple[str, bytes]:
    """As `flow.functions`, which it leaves the work to unless the machine is large and repeats itself."""
    if sum(flow.size(node) for node in nodes.values()) <= _MOST_DIRECT:
        return flow.functions(nodes, variables, scratch, table)
    shapes: dict[Node, int] = {}
    words = array("I", bytes(4 * (max(nodes) + 1)))
    for number, node in nodes.items():
        shape = node._replace(targets=tuple(target == number for target in node.targets))
        words[number] = table + 4 * len(words)
        words.extend((shapes.setdefault(shape, len(shapes)), number, *node.targets))
    if sum(map(flow.size, shapes)) > _MOST_IN_SHAPES:
        return flow.functions(nodes, variables, scratch, table)
    for number, node in nodes.items():
        first = (words[number] - table + _TARGETS) // 4
        words[first : first + len(node.targets)] = array("I", map(words.__getitem__, node.targets))
    parts = [(f"$shape{number}", f"loop $same {_code(shape)} end") for shape, number in shapes.items()]
    dispatch = sequence(switch(load("$record"), dict(parts)), parts)
    leave = store(NODE, load("$record", _NUMBER)) + saves(variables) + store(FUEL, "$fuel")
    declared = declare(["$fuel", "$status", "$record"]) + declarations(variables) + scratch
    text = f"""(func $enter (result i32) {declared}
        {loads(variables)} {put("$fuel", load(FUEL))} {put("$record", load(i32("shl", load(NODE), 2), table))}
        {sequence(f"loop $dispatch {dispatch} end", [("$leave", leave)])} (local.get $status))"""
    return text, words.tobytes()


def _code(shape: Node) -> str:
    """The targets of a shape say which edges are loops."""

    def go(edge: int) -> str:
        onward = put("$record", load("$record", _TARGETS + 4 * edge)) + jump("$dispatch")
        return jump("$same") if shape.targets[edge] else onward

    return shape.code(go, lambda status: put("$status", status) + jump("$leave"))
