"""One tree as a graph, with its numerals, symbols and lists folded."""

from collections import deque

from ....models.eilenberg import Machine
from ....models.errors import MachinesError
from ....models.tree.notations.notation import TreeNotation
from ....models.tree.trees import size, unshared
from ...graphs import Graph, Node
from ...tables import printable
from .forest import LIST, PAIR, UNIT, Forest

_MOST_NODES = 200
_MOST_ITEMS = 20
_LARGEST_UNSHARED = 10**5


def tree_graph(text: str, machine: Machine | None) -> Graph:
    """With a tree machine, the text is read and folded as that machine's output."""
    notation = TreeNotation(model="tree") if machine is None else machine.notation
    if not isinstance(notation, TreeNotation):
        raise MachinesError(f"this is a {notation.model} machine", "Give a tree machine, or none.")
    tree = notation.parse_output(text, [])
    if size(tree) < _LARGEST_UNSHARED:
        tree = unshared(tree)  # Equal subtrees can then be folded in different ways.
    forest = Forest(notation)
    root = forest.add(tree, notation.output_shape)
    return _graph(printable(text), forest, root)


def _graph(title: str, forest: Forest, root: int) -> Graph:
    """The tree is drawn level by level, so that a large one keeps its top."""
    graph = Graph(title, downward=True)
    labels = list(forest.labels)
    waiting: deque[tuple[int, int | None]] = deque([(root, None)])
    while waiting:
        node, drawn_parent = waiting.popleft()
        drawn = len(graph.nodes)
        if drawn_parent is not None:
            graph.edges[drawn_parent, drawn] = []
        if node != UNIT and forest.folds[node] == PAIR and drawn < _MOST_NODES:
            graph.nodes.append(Node([], "point"))
            waiting.extend((child, drawn) for child in forest.children[node])
        else:
            graph.nodes.append(Node([printable(_leaf_text(forest, labels, node))], "text"))
    return graph


def _leaf_text(forest: Forest, labels: list[str], node: int) -> str:
    if node == UNIT:
        return "()"
    if forest.folds[node] == LIST:
        return _list_text(forest, labels, node)
    return labels[forest.folds[node]] or "…"


def _list_text(forest: Forest, labels: list[str], node: int) -> str:
    items: list[str] = []
    while node != UNIT and len(items) < _MOST_ITEMS:
        item, node = forest.children[node]
        if item == UNIT and forest.has_numerals:
            items.append("0")
        else:
            items.append(labels[forest.folds[item]] or "…")
    if node != UNIT:
        items.append("…")
    return f"[{','.join(items)}]"
