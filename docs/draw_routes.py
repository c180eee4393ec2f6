"""Draw docs/routes.svg from the registry. It needs the extra `draw`.

Run it after adding or changing a translation: python docs/draw_routes.py
"""

from collections import defaultdict
from html import escape
from pathlib import Path
from textwrap import wrap

from pygraphviz import AGraph

from machines.models.registry import MODELS
from machines.translations.declaration import Compiler, Declaration
from machines.translations.registry import declarations

PICTURE = Path(__file__).resolve().parent / "routes.svg"
FONT = "Helvetica"
LINE_LENGTH = 26


def start_of(declaration: Declaration) -> str:
    if isinstance(declaration, Compiler):
        return f"{declaration.language} program"
    return MODELS[declaration.source].title


def label(sharing_an_arrow: list[Declaration]) -> str:
    """The name of each route in bold, above its cost."""
    lines = []
    for declaration in sharing_an_arrow:
        lines.append(f"<b>{escape(declaration.name)}</b>")
        lines += map(escape, wrap(declaration.cost, LINE_LENGTH))
    return f"<{'<br/>'.join(lines)}>"


def main() -> None:
    arrows = defaultdict(list)
    for declaration in declarations():
        arrows[start_of(declaration), MODELS[declaration.target].title].append(declaration)
    graph = AGraph(directed=True, strict=False, bgcolor="white", pad=0.2, nodesep=0.3, ranksep=0.4)
    graph.graph_attr.update(
        fontname=FONT, label="\nOn each arrow: the steps of the result for a step of the source"
    )
    graph.node_attr.update(
        shape="box", style="rounded,filled", fillcolor="#e3ecfa", fontname=FONT, fontsize=16
    )
    graph.edge_attr.update(color="#3565b0")
    for (source, target), sharing in arrows.items():
        # Graphviz keeps other arrows clear of a node, but not of the label of a loop.
        middle = f"{source} to {target}"
        graph.add_node(
            middle, label=label(sharing), style="rounded", color="#b8c6de", margin=0.06, fontsize=11
        )
        graph.add_edge(source, middle, arrowhead="none")
        graph.add_edge(middle, target)
    # Graphviz 14 crashes as it frees this layout, unless it has read the graph from text.
    AGraph(string=graph.string()).draw(PICTURE, prog="dot")


if __name__ == "__main__":
    main()
