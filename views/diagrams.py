"""A state diagram in the format that a file's name asks for."""

from ..models.eilenberg import Machine
from .adapters.registry import view_of
from .gadget_graphs import gadget_graph
from .graphs import Graph
from .graphviz import dot, render
from .picture_kinds import kind_by_suffix
from .tikz import tikz

_KINDS = {"svg": "svg", "png": "png", "pdf": "pdf", "dot": "dot", "gv": "dot", "tex": "tikz", "tikz": "tikz"}
_MOST_STATES = 40  # A translated machine with more is drawn by gadget.


def kind_of(path: str) -> str:
    """Standard output gets DOT."""
    return "dot" if path == "-" else kind_by_suffix(path, _KINDS)


def state_graph(machine: Machine, every_state: bool = False) -> Graph:
    view = view_of(machine)
    if view.has_gadgets() and len(machine.states) > _MOST_STATES and not every_state:
        graph = gadget_graph(machine, view.gadget_groups())
    else:
        graph = view.graph()
    graph.caption = view.conventions()
    return graph


def diagram(machine: Machine, kind: str, every_state: bool) -> tuple[bytes, str]:
    """The file, and any notes on it."""
    graph = state_graph(machine, every_state)
    notes: list[str] = []
    if graph.by_gadget:
        states = len(machine.states)
        notes.append(f"note: its {states:,} states are drawn as {len(graph.nodes):,} gadgets (--every-state)")
    if kind == "dot":
        picture = dot(graph).encode()
    elif kind == "tikz":
        text, tikz_notes = tikz(graph)
        picture = text.encode()
        notes += tikz_notes
    else:
        picture = render(graph, kind)
    return picture, "\n".join(notes)
