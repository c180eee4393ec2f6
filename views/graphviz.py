"""A graph as DOT, and as SVG, PNG or PDF from Graphviz."""

import os
import re
import sys
import warnings
from collections.abc import Generator
from contextlib import contextmanager
from importlib import import_module
from typing import Any

from ..models.errors import MachinesError, missing_extra
from .graphs import Graph, Node

MAX_EDGES = 3000
_HASTY = 300  # Edges. With more, the layout is not polished.
_LARGEST_PICTURE = 80  # Inches. A bitmap of a larger graph is scaled down.


def _quoted(lines: list[str], flush_left: bool = False) -> str:
    """Graphviz reads backslashes and entities even in quotes."""
    escaped = (line.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") for line in lines)
    return '"' + ("".join(f"{line}\\l" for line in escaped) if flush_left else "\\n".join(escaped)) + '"'


def _attributes(node: Node, listing: bool) -> str:
    if node.shape == "point":
        return "shape=point, width=0.1"
    long = node.shape == "circle" and max(map(len, node.lines)) > 5
    shape = "ellipse" if long else {"text": "plain"}.get(node.shape, node.shape)
    attributes = [f"label={_quoted(node.lines, listing and shape == 'box')}", f"shape={shape}"]
    styles = ["rounded"] * (shape == "box") + ["dashed"] * node.rejects
    attributes += ["peripheries=2"] * node.final + [f'style="{",".join(styles)}"'] * bool(styles)
    return ", ".join(attributes)


def dot(graph: Graph) -> str:
    """A final state has two rings, and a rejecting one has them dashed."""
    tree = any(node.shape == "point" for node in graph.nodes)
    lines = [f"rankdir={'TB' if graph.downward else 'LR'};", f"tooltip={_quoted([graph.title])};"]
    lines += ["ordering=out; ranksep=0.3;", "edge [arrowhead=none];"] * tree
    lines += ["nslimit=1; mclimit=0.1; splines=line;"] * (len(graph.edges) > _HASTY)
    lines += [
        'node [fontname="Helvetica", fontsize=13];',
        'edge [fontname="Helvetica", fontsize=11, arrowsize=0.8];',
    ]
    for number, node in enumerate(graph.nodes):
        lines.append(f"n{number} [{_attributes(node, not graph.by_gadget)}];")
        if node.initial:
            lines += (
                f'start{number} [shape=none, label="", width=0, height=0];',
                f"start{number} -> n{number};",
            )
    for (source, target), labels in graph.edges.items():
        edge = f"n{source} -> n{target}"
        labels = [*labels, " "] if "_" in "".join(labels[-1:]) else labels  # Or it would merge with the line.
        lines.append(f"{edge} [label={_quoted(labels)}];" if labels else f"{edge};")
    return "digraph {\n" + "".join(f"  {line}\n" for line in lines) + "}\n"


def render(graph: Graph, kind: str) -> bytes:
    """`kind` is one of Graphviz's output formats."""
    try:
        graphviz: Any = import_module("pygraphviz")
    except ImportError:
        raise missing_extra("Graphviz's layout", "draw") from None
    if len(graph.edges) > MAX_EDGES:
        cause = f"the diagram has {len(graph.edges):,} edges, and the limit for a layout is {MAX_EDGES:,}"
        raise MachinesError(cause, "Write it to a .dot file, or draw a smaller machine.")
    with _quietly():
        laid_out = graphviz.AGraph(string=dot(graph))
        if kind == "png":
            laid_out.graph_attr.update(dpi="144", size=str(_LARGEST_PICTURE))
        picture: bytes = laid_out.draw(format=kind, prog="dot")
    return re.sub(rb"(?s)<!DOCTYPE.*?>\n|<!--.*?-->\n", b"", picture) if kind == "svg" else picture


@contextmanager
def _quietly() -> Generator[None]:
    """The font libraries that come with Graphviz complain about the system's newer settings."""
    sys.stderr.flush()
    saved = os.dup(2)
    try:
        with open(os.devnull, "w") as nowhere, warnings.catch_warnings(action="ignore"):
            os.dup2(nowhere.fileno(), 2)
            yield
    finally:
        os.dup2(saved, 2)
        os.close(saved)
