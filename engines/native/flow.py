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
from typing import NamedTuple

from ...models.recursion import Recursion, unwind
from .graph import FUEL, GOAL, NODE, STOPPED, Functions, Node, Variable, declarations, loads, saves
from .wat import declare, i32, jump, load, put, sequence, store, switch, when

_CROSSING = STOPPED + 1  # The status of a chunk that was left for another.
_CHUNK_CHARACTERS = 250_000
_PLACE_BITS = 12  # A word of the table has a node's chunk, and in these low bits its place in that chunk.
_LEAST_EXITS_OF_A_HUB = 4


def size(node: Node) -> int:
    """Roughly, in characters."""
    return len(node.body) + 300


def functions(
    nodes: Mapping[int, Node], variables: Sequence[Variable], scratch: str, table: int
) -> Functions:
    """`scratch` declares further locals, and `table` is the address that the table will have.

    The table has a word for each number, which is 0 if no node has that number.
    """
    chunks = _chunks(nodes)
    words = array("I", bytes(4 * (max(nodes, default=0) + 1)))
    texts: list[str] = []
    locals_text = f"{declare(['$fuel', '$status', '$goal'])} {declarations(variables)}{scratch}"
    ways_out = _ways_out(variables)
    for number, members in enumerate(chunks):
        for place, node in enumerate(members, 1):
            words[node] = number << _PLACE_BITS | place
        body = sequence(_Chunk(nodes, variables, members).text(), ways_out)
        texts.append(
            f"(func $chunk{number} (result i32) {locals_text}{put('$fuel', -1)} {body} (local.get $status))"
        )
    word = load(i32("shl", load(NODE), 2), table)
    text = f"""{"".join(texts)}
        (table funcref (elem {" ".join(f"$chunk{number}" for number in range(len(chunks)))}))
        (func $enter (result i32) (local $status i32)
          loop $next
            {store(GOAL, i32("and", word, (1 << _PLACE_BITS) - 1))}
            (local.set $status (call_indirect (result i32) {i32("shr_u", word, _PLACE_BITS)}))
            {jump("$next", i32("eq", "$status", _CROSSING))}
          end
          (local.get $status))"""
    return Functions(text, words.tobytes())


def _ways_out(variables: Sequence[Variable]) -> list[tuple[str, str]]:
    """The end of a chunk. A jump to `$saveN` falls through the saving of the first N variables."""
    parts = [("$stopped", put("$status", STOPPED))]
    for live in range(len(variables), 0, -1):
        parts.append((f"$save{live}", saves([variables[live - 1]])))
    parts.append(("$save0", store(FUEL, "$fuel")))
    return parts


class _Orders(NamedTuple):
    entered: list[int]
    left: list[int]


def _depth_first(starts: Iterable[int], targets: Callable[[int], Iterable[int]], seen: set[int]) -> _Orders:
    """The nodes not yet seen, in the order in which they are entered, and in which they are left."""
    orders = _Orders([], [])

    def visit(node: int) -> Recursion[None]:
        seen.add(node)
        orders.entered.append(node)
        for target in targets(node):
            if target not in seen:
                yield visit(target)
        orders.left.append(node)

    for start in starts:
        if start not in seen:
            unwind(visit(start))
    return orders


def _chunks(nodes: Mapping[int, Node]) -> list[list[int]]:
    """The nodes are taken depth first, so that a path mostly stays in one chunk."""
    chunks: list[list[int]] = []
    filled = 0
    for node in _depth_first(nodes, lambda each: nodes[each].targets, set()).entered:
        if not chunks or filled >= _CHUNK_CHARACTERS:
            chunks.append([])
            filled = 0
        chunks[-1].append(node)
        filled += size(nodes[node])
    return chunks


class _Way(NamedTuple):
    """The label that leads towards a node."""

    label: str
    is_indirect: bool  # The label is that of a loop around the node, so a jump must leave its goal in memory.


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
        self._ways: dict[int, _Way] = {}  # They hold for the code that is being written at present.

    def text(self) -> str:
        return unwind(self._region(list(self._places), None))

    def _region(self, members: list[int], header: int | None) -> Recursion[str]:
        """The code of the whole chunk, or of the inside of the loop with this header."""
        components = self._components(members, header)
        ways: dict[int, _Way] = {}
        for component in components:
            for node in component:
                ways[node] = _Way(f"$n{component[0]}", is_indirect=node != component[0])
        if header is not None:
            ways[header] = _Way(f"$again{header}", is_indirect=False)
        self._ways.update(ways)

        opening = self._dispatch(ways)
        if header is not None:
            opening = self._node(header, when_short=when(load(GOAL), opening))
        parts: list[tuple[str, str]] = []
        for component in components:
            first = component[0]
            if len(component) > 1 or first in self._nodes[first].targets:
                inside = yield self._region(component, first)
                code = f"loop $again{first} {inside} end"
                # The labels within that loop cannot be reached from here on.
                self._ways.update({node: ways[node] for node in component})
            else:
                code = self._node(first)
            parts.append((f"$n{first}", code))
        return sequence(opening, parts)

    def _components(self, members: list[int], header: int | None) -> list[list[int]]:
        """Kosaraju's algorithm. Edges lead forward, and each component starts with a way into it."""
        inside = set(members) - {header}

        def targets(node: int) -> list[int]:
            return [target for target in self._nodes[node].targets if target in inside]

        def sources(node: int) -> list[int]:
            return [source for source in self._sources[node] if source in inside]

        seen = set[int]() if header is None else {header}
        components: list[list[int]] = []
        for node in reversed(_depth_first(members, targets, set()).left):
            if node not in seen:
                components.append(self._hub_first(_depth_first([node], sources, seen).entered))
        return components

    def _hub_first(self, component: list[int]) -> list[int]:
        """A node that many cycles pass, such as the return from a subroutine, makes a better header."""
        inside = set(component)

        def exits(node: int) -> int:
            return len(inside.intersection(self._nodes[node].targets) - {node})

        hub = max(component, key=exits)
        if exits(hub) < _LEAST_EXITS_OF_A_HUB:
            return component
        return [hub, *(node for node in component if node != hub)]

    def _dispatch(self, ways: dict[int, _Way]) -> str:
        """Go on towards the goal. If it is reached from here, take up the variables again."""
        by_place = {self._places[node]: way for node, way in ways.items()}
        low, high = min(by_place), max(by_place)
        table = [by_place.get(place, by_place[low]) for place in range(low, high + 1)]
        index = i32("sub", "$goal", low)
        resume = loads(self._variables) + put("$fuel", load(FUEL)) + store(GOAL, 0)
        code = resume + switch(index, [way.label for way in table])
        if any(way.is_indirect for way in table):
            onward = switch(index, [way.label if way.is_indirect else "$arrive" for way in table])
            code = sequence(onward, [("$arrive", code)])
        return put("$goal", load(GOAL)) + code

    def _node(self, number: int, when_short: str = "") -> str:
        node = self._nodes[number]
        return node.code(lambda edge: self._go(node.targets[edge]), partial(self._leave, number), when_short)

    def _live(self, node: int) -> Sequence[Variable]:
        return self._variables[: self._nodes[node].live]

    def _leave(self, node: int, status: int) -> str:
        return store(NODE, node) + put("$status", status) + jump(f"$save{len(self._live(node))}")

    def _go(self, target: int) -> str:
        if target not in self._places:
            return self._leave(target, _CROSSING)
        way = self._ways[target]
        if not way.is_indirect:
            return jump(way.label)
        saved = saves(self._live(target)) + store(FUEL, "$fuel") + store(GOAL, self._places[target])
        # Variables that are cleared take up no registers on the way.
        cleared = "".join(put(each.name, 0, each.kind) for each in self._variables)
        return saved + cleared + put("$fuel", -1) + jump(way.label)
