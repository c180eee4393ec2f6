"""Compile each distinct node once, and keep the edges in a table.

The *shape* of a node is the node without its targets, except that it knows which edges are loops.
A translated machine of 10^5 transitions has a few dozen shapes. This runs it more slowly than direct jumps
would, but takes no time to compile.
"""

from array import array
from collections.abc import Mapping, Sequence

from . import flow
from .graph import FUEL, NODE, Functions, Node, Variable, declarations, loads, saves
from .wat import declare, i32, jump, load, put, sequence, store, switch

# These are in characters of code. Direct jumps take about a second to compile for the first amount.
_MOST_DIRECT = 4_000_000
_MOST_IN_SHAPES = 600_000
# The offsets in a node's record. It holds its shape, its number and the address of each target's record.
_SHAPE, _NUMBER, _TARGETS = 0, 4, 8


def functions(
    nodes: Mapping[int, Node], variables: Sequence[Variable], scratch: str, table: int
) -> Functions:
    """As `flow.functions`, which it leaves the work to unless the machine is large and repeats itself."""
    if sum(map(flow.size, nodes.values())) <= _MOST_DIRECT:
        return flow.functions(nodes, variables, scratch, table)
    shapes: dict[Node, int] = {}
    shape_numbers: dict[int, int] = {}
    for number, node in nodes.items():
        shape = node._replace(targets=tuple(target == number for target in node.targets))
        shape_numbers[number] = shapes.setdefault(shape, len(shapes))
    if sum(map(flow.size, shapes)) > _MOST_IN_SHAPES:
        return flow.functions(nodes, variables, scratch, table)
    return Functions(_enter(list(shapes), variables, scratch, table), _table(nodes, shape_numbers, table))


def _table(nodes: Mapping[int, Node], shape_numbers: Mapping[int, int], table: int) -> bytes:
    """For each number the address of that node's record, and then the records."""
    addresses = array("I", bytes(4 * (max(nodes) + 1)))
    next_address = table + 4 * len(addresses)
    for number, node in nodes.items():
        addresses[number] = next_address
        next_address += _TARGETS + 4 * len(node.targets)
    records = array("I")
    for number, node in nodes.items():
        records.extend((shape_numbers[number], number))
        records.extend(map(addresses.__getitem__, node.targets))
    return addresses.tobytes() + records.tobytes()


def _enter(shapes: list[Node], variables: Sequence[Variable], scratch: str, table: int) -> str:
    parts = [(f"$shape{number}", f"loop $same {_code(shape)} end") for number, shape in enumerate(shapes)]
    dispatch = sequence(switch(load("$record", _SHAPE), [label for label, _ in parts]), parts)
    leave = store(NODE, load("$record", _NUMBER)) + saves(variables) + store(FUEL, "$fuel")
    declared = declare(["$fuel", "$status", "$record"]) + declarations(variables) + scratch
    first_record = load(i32("shl", load(NODE), 2), table)
    return f"""(func $enter (result i32) {declared}
        {loads(variables)} {put("$fuel", load(FUEL))} {put("$record", first_record)}
        {sequence(f"loop $dispatch {dispatch} end", [("$leave", leave)])} (local.get $status))"""


def _code(shape: Node) -> str:
    def go(edge: int) -> str:
        is_loop = shape.targets[edge]
        if is_loop:
            return jump("$same")
        return put("$record", load("$record", _TARGETS + 4 * edge)) + jump("$dispatch")

    def leave(status: int) -> str:
        return put("$status", status) + jump("$leave")

    return shape.code(go, leave)
