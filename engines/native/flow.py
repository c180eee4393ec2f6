"""Turn a graph of nodes into WebAssembly functions in which each edge is a direct jump.

WebAssembly has only nested blocks and loops. So each strongly connected component becomes a loop, whose
parts are again components once the edges back to its header are taken out. To enter a loop anywhere but
at its header, a jump leaves its goal and its variables in memory, and arrives with no fuel. The
header's test for fuel then fails and sends it on, so a step pays nothing for that possibility.

A large graph is cut into chunks, one function each, as compiling time grows faster than a function.
"""

import re
from array import array
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

from ...models.recursion import Recursion, unwind
from .wat import add_to, declare, i32, jump, load, put, sequence, store, switch, when

# Places in memory. FUEL is the steps that may still be taken, and NODE is where the run stands.
# The first word is left to the model.
FUEL, NODE, _GOAL, HEADER_END = 4, 8, 12, 16
PAUSED, STOPPED, _CROSSING = range(3)
_CHUNK_CHARACTERS = 250_000
_PLACE_BITS = 12
_HUB = 3


class Node(NamedTuple):
    """`cost` is taken from `$fuel` before the body runs. The body ends each path in `@k`, which goes to
    `targets[k]`, or in `@stop`, which gives the cost back, or in a jump to `$stopped` with NODE set.

    With too little fuel the run pauses. But a node that `needs` another amount than its cost goes to its
    last target instead. So one test can vouch for the nodes that follow, which then need nothing.
    """

    cost: int
    targets: Sequence[int]
    body: str
    needs: int | None = None
    live: int | None = None  # How many of the variables it uses, if not all.


class Variable(NamedTuple):
    """A local that is read from memory on entry. It is written back, unless the code does that itself."""

    name: str
    address: int
    kind: str = "i32"
    saved: bool = True


def functions(
    nodes: Mapping[int, Node], variables: Sequence[Variable], scratch: str, table: int
) -> tuple[str, bytes]:
    """The function `$enter`, which runs from NODE until it is PAUSED or STOPPED, and its helpers.

    Also the table that it needs at the address `table`: a word for each number, which is 0 for no node.
    """
    chunks = _chunks(nodes)
    places = array("I", bytes(4 * (max(nodes, default=0) + 1)))
    for number, chunk in enumerate(chunks):
        for place, node in enumerate(chunk, 1):
            places[node] = number << _PLACE_BITS | place
    declared = "".join(f"(local {each.name} {each.kind})" for each in variables) + scratch
    # A way out saves the live variables, from the last to the first.
    ladder = [(f"$save{n}", _save(variables[n - 1 : n])) for n in reversed(range(1, len(variables) + 1))]
    endings = [("$stopped", put("$status", STOPPED)), *ladder, ("$save0", store(FUEL, "$fuel"))]
    texts = [
        f"(func $chunk{number} (result i32) {declare(['$fuel', '$status', '$goal'])} {declared}"
        f"{put('$fuel', -1)} {sequence(_Chunk(nodes, variables, chunk).text(), endings)} (local.get $status))"
        for number, chunk in enumerate(chunks)
    ]
    entry = load(i32("shl", load(NODE), 2), table)
    return (
        f"""{"".join(texts)}
        (table funcref (elem {" ".join(f"$chunk{number}" for number in range(len(chunks)))}))
        (func $enter (result i32) (local $status i32)
          loop $next
            {store(_GOAL, i32("and", entry, (1 << _PLACE_BITS) - 1))}
            (local.set $status (call_indirect (result i32) {i32("shr_u", entry, _PLACE_BITS)}))
            {jump("$next", i32("eq", "$status", _CROSSING))}
          end
          (local.get $status))""",
        places.tobytes(),
    )


def _save(variables: Sequence[Variable]) -> str:
    return "".join(store(each.address, each.name, kind=each.kind) for each in variables if each.saved)


def _depth_first(
    starts: Iterable[int], targets: Callable[[int], Iterable[int]], seen: set[int]
) -> tuple[list[int], list[int]]:
    """The nodes not yet seen, in the order in which they are entered, and in which they are left."""
    entered, left = list[int](), list[int]()

    def visit(node: int) -> Recursion[None]:
        seen.add(node)
        entered.append(node)
        for target in targets(node):
            if target not in seen:
                yield visit(target)
        left.append(node)

    for start in starts:
        if start not in seen:
            unwind(visit(start))
    return entered, left


def _chunks(nodes: Mapping[int, Node]) -> list[list[int]]:
    """Depth first, a path mostly stays in one chunk."""
    chunks: list[list[int]] = []
    size = _CHUNK_CHARACTERS
    for node in _depth_first(nodes, lambda each: nodes[each].targets, set())[0]:
        if size >= _CHUNK_CHARACTERS:
            chunks.append([])
            size = 0
        chunks[-1].append(node)
        size += len(nodes[node].body) + 300
    return chunks


class _Chunk:
    def __init__(self, nodes: Mapping[int, Node], variables: Sequence[Variable], members: list[int]) -> None:
        self._variables = variables
        self._nodes = nodes
        self._places = {node: place for place, node in enumerate(members, 1)}
        self._sources: dict[int, list[int]] = {node: [] for node in members}
        for node in members:
            for target in nodes[node].targets:
                if target in self._sources:
                    self._sources[target].append(node)
        # For each node, the label that leads towards it from the innermost region being written that holds
        # it, and whether the jump must leave its goal in memory.
        self._ways: dict[int, tuple[str, bool]] = {}

    def text(self) -> str:
        return unwind(self._region(list(self._places), None))

    def _components(self, members: list[int], header: int | None) -> list[list[int]]:
        """Kosaraju's algorithm. Edges lead forward, and each component starts with a way into it."""
        inside = set(members) - {header}
        _, left = _depth_first(
            members, lambda node: (t for t in self._nodes[node].targets if t in inside), set()
        )
        seen = set[int]() if header is None else {header}
        found = (
            _depth_first([node], lambda each: (s for s in self._sources[each] if s in inside), seen)[0]
            for node in reversed(left)
        )
        return [self._hub_first(component) for component in found if component]

    def _hub_first(self, component: list[int]) -> list[int]:
        """A node that many cycles pass, such as the return from a subroutine, makes a better header."""
        inside = set(component)

        def cycles(node: int) -> int:
            return len(inside.intersection(self._nodes[node].targets) - {node}) - 1

        hub = max(component, key=cycles)
        return [hub, *(node for node in component if node != hub)] if cycles(hub) >= _HUB else component

    def _region(self, members: list[int], header: int | None) -> Recursion[str]:
        components = self._components(members, header)
        loops = [c for c in components if len(c) > 1 or c[0] in self._nodes[c[0]].targets]
        ways = {node: (f"$n{c[0]}", node != c[0]) for c in components for node in c}
        if header is not None:
            ways[header] = (f"$again{header}", False)
        self._ways |= ways
        first = self._dispatch(ways, header)
        if header is not None:
            first = self._node(header, when(load(_GOAL), first))
        parts: list[tuple[str, str]] = []
        for component in components:
            node = component[0]
            if component in loops:
                code = f"loop $again{node} {(yield self._region(component, node))} end"
                self._ways |= {each: ways[each] for each in component}
            else:
                code = self._node(node, "")
            parts.append((f"$n{node}", code))
        return sequence(first, parts)

    def _dispatch(self, ways: dict[int, tuple[str, bool]], header: int | None) -> str:
        """Go on towards the goal. If it is reached from here, take up the variables again."""
        labels = {self._places[node]: way for node, way in ways.items()}
        inner = {label for label, further in labels.values() if further}
        low, high = min(labels), max(labels)
        table = [labels.get(place, labels[low]) for place in range(low, high + 1)]
        index = i32("sub", "$goal", low)
        loads = "".join(put(each.name, load(each.address, kind=each.kind)) for each in self._variables)
        arrive = (
            loads + put("$fuel", load(FUEL)) + store(_GOAL, 0) + switch(index, (label for label, _ in table))
        )
        if inner:
            onward = switch(index, (label if further else "$arrive" for label, further in table))
            arrive = sequence(onward, [("$arrive", arrive)])
        return put("$goal", load(_GOAL)) + arrive

    def _node(self, number: int, entering: str) -> str:
        cost, targets, body, needs, _ = self._nodes[number]

        def edge(mark: re.Match[str]) -> str:
            stop = add_to("$fuel", cost) + self._leave(number, STOPPED)
            return stop if mark[1] == "stop" else self._go(targets[int(mark[1])])

        short = self._go(targets[-1]) if needs else self._leave(number, PAUSED)
        least = cost if needs is None else needs
        check = when(i32("lt_s", "$fuel", least), entering + short, rare=True) if least or entering else ""
        return check + add_to("$fuel", -cost) + re.sub(r"@(stop|[0-9]+)", edge, body)

    def _live(self, node: int) -> Sequence[Variable]:
        return self._variables[: self._nodes[node].live]

    def _leave(self, node: int, status: int) -> str:
        return store(NODE, node) + put("$status", status) + jump(f"$save{len(self._live(node))}")

    def _go(self, target: int) -> str:
        if target not in self._places:
            return self._leave(target, _CROSSING)
        label, further = self._ways[target]
        if not further:
            return jump(label)
        # Cleared, the variables take up no registers on the way here.
        cleared = "".join(put(each.name, 0, each.kind) for each in self._variables)
        saved = _save(self._live(target)) + store(FUEL, "$fuel") + store(_GOAL, self._places[target])
        return saved + cleared + put("$fuel", -1) + jump(label)
