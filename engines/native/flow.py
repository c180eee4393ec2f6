"""Turn a graph of nodes into WebAssembly functions in which each edge is a direct jump.

WebAssembly has only nested blocks and loops. So each strongly connected component becomes a loop, whose
parts are again components once the edges back to its header are taken out. To enter a loop anywhere but
at its header, a jump leaves its goal and its variables in memory, and arrives with no fuel. The
header's test for fuel then fails and sends it on, so a step pays nothing for that possibility.

A large graph is cut into chunks, one function each, as compiling time grows faster than a function.
"""

from array import array
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial

from ...models.recursion import Recursion, unwind
from .graph import FUEL, GOAL, NODE, STOPPED, Node, Variable, declarations, loads, saves
from .wat import declare, i32, jump, load, put, sequence, store, switch, when

_CROSSING = STOPPED + 1
_CHUNK_CHARACTERS = 250_000
_PLACE_BITS = 12
_HUB = 3


def size(node: Node) -> int:
    """Roughly, in characters."""
    return len(node.body) + 300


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
    declared = declarations(variables) + scratch
    # A way out saves the live variables, from the last to the first.
    ladder = [(f"$save{n}", saves(variables[n - 1 : n])) for n in reversed(range(1, len(variables) + 1))]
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
            {store(GOAL, i32("and", entry, (1 << _PLACE_BITS) - 1))}
            (local.set $status (call_indirect (result i32) {i32("shr_u", entry, _PLACE_BITS)}))
            {jump("$next", i32("eq", "$status", _CROSSING))}
          end
          (local.get $status))""",
        places.tobytes(),
    )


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
    filled = _CHUNK_CHARACTERS
    for node in _depth_first(nodes, lambda each: nodes[each].targets, set())[0]:
        if filled >= _CHUNK_CHARACTERS:
            chunks.append([])
            filled = 0
        chunks[-1].append(node)
        filled += size(nodes[node])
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
            first = self._node(header, when(load(GOAL), first))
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
        arrive = (
            loads(self._variables)
            + put("$fuel", load(FUEL))
            + store(GOAL, 0)
            + switch(index, (label for label, _ in table))
        )
        if inner:
            onward = switch(index, (label if further else "$arrive" for label, further in table))
            arrive = sequence(onward, [("$arrive", arrive)])
        return put("$goal", load(GOAL)) + arrive

    def _node(self, number: int, entering: str) -> str:
        node = self._nodes[number]
        return node.code(lambda edge: self._go(node.targets[edge]), partial(self._leave, number), entering)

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
        saved = saves(self._live(target)) + store(FUEL, "$fuel") + store(GOAL, self._places[target])
        return saved + cleared + put("$fuel", -1) + jump(label)
