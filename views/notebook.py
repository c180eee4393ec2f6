"""Pictures for Jupyter."""

from collections import deque
from dataclasses import dataclass

from ..models.eilenberg import Machine
from ..models.errors import MachinesError
from ..models.tree.notations.notation import TreeNotation
from ..models.tree.trees import size, unshared
from .forest import LIST, PAIR, Forest
from .graphs import Graph, Node, state_graph
from .graphviz import render
from .tables import printable

_MOST_NODES = 200
_MOST_ITEMS = 20


@dataclass(frozen=True)
class Picture:
    """Jupyter shows it. `svg()` gives its text."""

    _text: str
    _graph: Graph

    def __repr__(self) -> str:
        return self._text

    def svg(self) -> str:
        return render(self._graph, "svg").decode()

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        return _bundle(self._text, self._graph)


def _bundle(text: str, graph: Graph) -> dict[str, str]:
    try:
        return {"text/plain": text, "image/svg+xml": render(graph, "svg").decode()}
    except MachinesError as error:
        return {"text/plain": f"{text}\nThere is no picture: {error}"}


def machine_bundle(machine: Machine) -> dict[str, str]:
    return _bundle(repr(machine), state_graph(machine))


def tree(text: str, machine: Machine | None = None) -> Picture:
    """A picture of a tree. With a tree machine, it is read and folded as that machine's output."""
    notation = TreeNotation(model="tree") if machine is None else machine.notation
    if not isinstance(notation, TreeNotation):
        raise MachinesError(f"this is a {notation.model} machine", "Give a tree machine, or none.")
    value, forest = notation.parse_output(text, []), Forest(notation)
    root = forest.add(unshared(value) if size(value) < 10**5 else value, notation.output_shape)
    labels, graph, queue = (
        list(forest.labels),
        Graph(printable(text), downward=True),
        deque[tuple[int, int | None]]([(root, None)]),
    )
    while queue:
        node, parent = queue.popleft()
        own = len(graph.nodes)
        if parent is not None:
            graph.edges[parent, own] = []
        if node and forest.folds[node] == PAIR and own < _MOST_NODES:
            graph.nodes.append(Node([], "point"))
            queue += ((child, own) for child in forest.children[node])
        else:
            graph.nodes.append(Node([printable(_leaf(forest, labels, node))], "text"))
    return Picture(text, graph)


def _leaf(forest: Forest, labels: list[str], node: int) -> str:
    if not node or forest.folds[node] != LIST:
        return labels[forest.folds[node]] or "…" if node else "()"
    items: list[str] = []
    while node and len(items) < _MOST_ITEMS:
        item, node = forest.children[node]
        items.append(labels[forest.folds[item]] or "…" if item or not forest.has_numerals else "0")
    return f"[{','.join(items)}{',…' * bool(node)}]"
