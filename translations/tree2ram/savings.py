"""Take out of the steps' code what the gadgets, each written alone, do twice or for nothing.

The passes rely on two things. An indirect operand is a field of a cell, and never a working register. And
between two steps, the only working registers that matter are those in `_KEPT`.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeAlias

from .flow import BRANCHES, Node, in_order
from .layout import BACK, FREE, NEW, RIGHT, TREE

_Registers: TypeAlias = frozenset[str]
_ACCUMULATOR = "0"
_KEPT = frozenset(map(str, (TREE, FREE, BACK)))
_NOTHING: _Registers = frozenset()
_SKIP = "SKIP"  # A node that a pass has struck out.


def shortened(starts: dict[str, Node], constants: Iterable[int]) -> dict[str, Node]:
    """`constants` are the registers of the constants' counts."""
    _expand_points(in_order(starts.values()))
    nodes = in_order(starts.values())
    _skip_needless_loads(nodes)
    _skip_unused_results(nodes, frozenset(map(str, constants)))
    _skip_needless_loads(nodes)
    _join_additions(nodes)
    merged = _merge_equal_tails(nodes)
    return {state: merged[start] for state, start in starts.items()}


def _known_before(
    nodes: list[Node], after: Callable[[Node, _Registers], _Registers]
) -> Iterator[tuple[Node, _Registers]]:
    """Each node with what is known on all paths to it. Nothing is known at the start of a state."""
    known: dict[Node, _Registers] = {}
    for node in nodes:
        before = known.pop(node, _NOTHING)
        afterwards = after(node, before)
        for successor in node.successors():
            known[successor] = known[successor] & afterwards if successor in known else afterwards
        yield node, before


def _expand_points(nodes: list[Node]) -> None:
    """A POINT is needless if the register has not changed since the last one."""
    for node, pointed in _known_before(nodes, _pointed_after):
        if node.mnemonic != "POINT":
            continue
        if node.operand in pointed:
            node.mnemonic = _SKIP
        else:
            store = Node("STORE", str(int(node.operand) + 1), node.next)
            node.mnemonic, node.next = "LOAD", Node("ADD", f"={RIGHT}", store)


def _pointed_after(node: Node, pointed: _Registers) -> _Registers:
    match node.mnemonic:
        case "POINT" | "COPY":
            return pointed | {node.operand}
        case "ALLOCATE":
            return pointed | {str(NEW)}
        case "STORE":
            return pointed - {node.operand}
        case _:
            return pointed


def _skip_needless_loads(nodes: list[Node]) -> None:
    """An address that is in the accumulator is also used from there, so its register may not be needed."""
    for node, in_accumulator in _known_before(nodes, _in_accumulator_after):
        if node.mnemonic != "LOAD":
            continue
        if node.operand in in_accumulator:
            node.mnemonic = _SKIP
        elif node.operand.removeprefix("*") in in_accumulator:
            node.operand = f"*{_ACCUMULATOR}"


def _in_accumulator_after(node: Node, operands: _Registers) -> _Registers:
    """The registers and constants that are equal to the accumulator."""
    if node.mnemonic in (_SKIP, *BRANCHES):
        return operands
    if node.operand.startswith("*"):
        return operands if node.mnemonic == "STORE" else _NOTHING
    if node.mnemonic == "STORE" or (node.mnemonic == "LOAD" and node.operand in operands):
        return operands | {node.operand}
    return frozenset([node.operand]) if node.mnemonic == "LOAD" else _NOTHING


def _skip_unused_results(nodes: list[Node], constants: _Registers) -> None:
    """Going backwards, find the registers that are read before they are written again."""
    needed: dict[Node, _Registers] = {}
    for node in reversed(nodes):
        if node.mnemonic == "JUMP":
            needed[node] = _KEPT
            continue
        assert node.next, "only a JUMP ends a path"
        later = needed[node.next] | needed[node.target] if node.target else needed[node.next]
        written = _written(node)
        if written and written not in later and written not in constants:
            node.mnemonic = _SKIP
        needed[node] = _needed_before(node, later)


def _written(node: Node) -> str | None:
    """The register that an instruction writes, if that is all that it does."""
    if node.mnemonic in ("LOAD", "ADD", "SUB"):
        return _ACCUMULATOR
    if node.mnemonic == "STORE" and not node.operand.startswith("*"):
        return node.operand
    return None


def _needed_before(node: Node, later: _Registers) -> _Registers:
    if node.mnemonic in (_SKIP, "GUESS"):
        return later
    written = _written(node)
    needed = set(later - {written})
    if node.mnemonic in ("ALLOCATE", "COPY"):
        needed.add(str(FREE))
    elif node.mnemonic != "LOAD":
        needed.add(_ACCUMULATOR)
    if node.operand and not node.operand.startswith("=") and node.operand != written:
        needed.add(node.operand.removeprefix("*"))
    return frozenset(needed)


def _join_additions(nodes: list[Node]) -> None:
    for node in filter(_adds_a_constant, reversed(nodes)):
        following = node.next
        while following and following.mnemonic == _SKIP:
            following = following.next
        if following and _adds_a_constant(following):
            total = int(node.operand.removeprefix("=")) + int(following.operand.removeprefix("="))
            node.operand, node.next = f"={total}", following.next


def _adds_a_constant(node: Node) -> bool:
    return node.mnemonic == "ADD" and node.operand.startswith("=")


def _merge_equal_tails(nodes: list[Node]) -> dict[Node, Node]:
    """For each node, the one that stands for all with the same code from there to the end of the step."""
    merged: dict[Node, Node] = {}
    distinct: dict[tuple[str, str, Node | None, Node | None], Node] = {}
    for node in reversed(nodes):
        if node.next:
            node.next = merged[node.next]
        if node.target:
            node.target = merged[node.target]
        if node.mnemonic == _SKIP and node.next:
            merged[node] = node.next
        else:
            merged[node] = distinct.setdefault((node.mnemonic, node.operand, node.next, node.target), node)
    return merged
