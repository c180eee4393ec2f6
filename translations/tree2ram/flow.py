"""The code of the source's steps as a graph of instructions, and the way back to lines.

A jump to a state or to the output ends a path, so the graph has no cycle. All other JUMPs are mere edges.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass

from .allocator import Allocator, Call
from .heap import Heap

BRANCHES = ("JZERO", "JGTZ", "GUESS")
_OPPOSITES = {"JZERO": "JGTZ", "JGTZ": "JZERO"}  # A step tests no negative number.


@dataclass(eq=False, repr=False, slots=True)
class Node:
    mnemonic: str
    operand: str = ""
    next: "Node | None" = None  # None at the end of a path.
    target: "Node | None" = None  # Where a branch may jump.

    def successors(self) -> list["Node"]:
        if self.next is None:
            return []
        return [self.next, self.target] if self.target else [self.next]


def read_graph(lines: list[str], labels: Iterable[str]) -> dict[str, Node]:
    """The first node after the label of each state. Labels that are not in these lines end a path too."""
    states = dict.fromkeys(labels)
    places = {line.removesuffix(":"): place for place, line in enumerate(lines) if line.endswith(":")}
    nodes = [Node("") for _ in lines]

    def at_label(label: str) -> Node:
        if label in states or label not in places:
            return Node("JUMP", label)
        return at_place(places[label] + 1)

    def at_place(place: int) -> Node:
        while lines[place].endswith(":"):
            place += 1
        if lines[place].startswith("JUMP "):
            return at_label(lines[place].removeprefix("JUMP "))
        return nodes[place]

    for place, (line, node) in enumerate(zip(lines, nodes, strict=True)):
        if line.endswith(":") or line.startswith("JUMP "):
            continue
        node.mnemonic, _, operand = line.partition(" ")
        node.next = at_place(place + 1)
        if node.mnemonic in BRANCHES:
            node.target = at_label(operand)
        else:
            node.operand = operand
    return {state: at_place(places[state] + 1) for state in states}


def in_order(starts: Iterable[Node]) -> list[Node]:
    """The nodes that can be reached, each before its successors."""
    finished: list[Node] = []
    seen: set[Node] = set()
    stack = [(start, False) for start in starts]
    while stack:
        node, is_finished = stack.pop()
        if is_finished:
            finished.append(node)
        elif node not in seen:
            seen.add(node)
            stack.append((node, True))
            for successor in node.successors():
                stack.append((successor, False))
    return finished[::-1]


def write_graph(heap: Heap, starts: Mapping[str, Node], stuck: str) -> Allocator:
    """Write each node once. Gives the allocator that the lines call, which is still to be written."""
    writer = _Writer(heap, starts.values(), stuck)
    for state, start in starts.items():
        writer.write_state(state, start)
    allocator = Allocator(heap, [line for line in writer.lines if isinstance(line, Call)])
    for line in writer.lines:
        if isinstance(line, Call):
            heap.emit(*allocator.lines_of(line))
        else:
            heap.emit(line)
    return allocator


class _Writer:
    def __init__(self, heap: Heap, starts: Collection[Node], stuck: str) -> None:
        self._heap = heap
        self._stuck = stuck
        self._arrivals = Counter(starts)
        self._arrivals.update(successor for node in in_order(starts) for successor in node.successors())
        self._labels: dict[Node, str] = {}
        self._written: set[Node] = set()
        self._pending: list[Node] = []
        self.lines: list[str | Call] = []

    def write_state(self, state: str, start: Node) -> None:
        self._heap.stem = state
        self.lines.append(f"{state}:")
        if self._arrivals[start] > 1:
            # Others jump to this code too, and must not enter the state by that.
            self.lines.append(f"JUMP {self._label(start)}")
            self._pending.append(start)
        else:
            self._write_from(start)
        while self._pending:
            node = self._pending.pop()
            if self._is_unwritten(node):
                self._write_from(node)

    def _is_unwritten(self, node: Node) -> bool:
        return node.mnemonic != "JUMP" and node not in self._written

    def _label(self, node: Node) -> str:
        if node.mnemonic == "JUMP":
            return node.operand
        if node not in self._labels:
            self._labels[node] = self._heap.local("at")
        return self._labels[node]

    def _write_from(self, node: Node) -> None:
        while self._is_unwritten(node):
            self._written.add(node)
            if node in self._labels or self._arrivals[node] > 1:
                self.lines.append(f"{self._label(node)}:")
            node = self._write_node(node)
        self.lines.append(f"JUMP {self._label(node)}")

    def _write_node(self, node: Node) -> Node:
        """Gives the node for the next line."""
        assert node.next, "only a JUMP ends a path"
        if node.target:
            return self._write_branch(node.mnemonic, node.next, node.target)
        if node.mnemonic == "ALLOCATE":
            self.lines.append(Call(None, self._label(node.next)))
        elif node.mnemonic == "COPY":
            self.lines.append(Call(int(node.operand), self._label(node.next)))
        else:
            self.lines.append(f"{node.mnemonic} {node.operand}")
        return node.next

    def _should_follow(self, node: Node, instead_of: Node) -> bool:
        """Whether that saves a JUMP, or leaves it to a run that is stuck anyway."""
        if self._is_unwritten(instead_of):
            return False
        return self._is_unwritten(node) or self._label(node) == self._stuck

    def _write_branch(self, mnemonic: str, following: Node, target: Node) -> Node:
        if mnemonic in _OPPOSITES and self._should_follow(target, instead_of=following):
            mnemonic, following, target = _OPPOSITES[mnemonic], target, following
        self.lines.append(f"{mnemonic} {self._label(target)}")
        self._pending.append(target)
        return following
