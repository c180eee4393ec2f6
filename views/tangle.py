"""An estimate of how hard a graph is to lay out."""

from .graphs import Graph


def layers_crossed(graph: Graph) -> int:
    """How many layers the edges pass over, in total, when the nodes are put in layers as Graphviz does.

    It turns round the edges that close a cycle, and puts each node after all that lead to it. Then it adds a
    hidden node wherever an edge passes over a layer, and those take most of its time.
    """
    order = _forward_order(graph)
    rank = {node: index for index, node in enumerate(order)}
    ranked_edges = [(rank[source], rank[target]) for source, target in graph.edges if source != target]
    forward = sorted((min(ends), max(ends)) for ends in ranked_edges)
    layer = [0] * len(order)
    for earlier, later in forward:
        layer[later] = max(layer[later], layer[earlier] + 1)
    return sum(layer[later] - layer[earlier] - 1 for earlier, later in forward)


def _forward_order(graph: Graph) -> list[int]:
    """The nodes in reverse postorder, in which only the edges that close a cycle lead backwards."""
    targets: list[list[int]] = [[] for _ in graph.nodes]
    for source, target in graph.edges:
        targets[source].append(target)
    finished: list[int] = []
    seen: set[int] = set()
    for root in range(len(graph.nodes)):
        if root in seen:
            continue
        seen.add(root)
        path = [(root, iter(targets[root]))]
        while path:
            node, untried = path[-1]
            following = next((target for target in untried if target not in seen), None)
            if following is None:
                finished.append(node)
                path.pop()
            else:
                seen.add(following)
                path.append((following, iter(targets[following])))
    return finished[::-1]
