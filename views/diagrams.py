"""A state diagram in the format that a file's name asks for."""

from pathlib import Path

from ..models.eilenberg import Machine
from ..models.errors import MachinesError, listing, quote
from .graphs import state_graph
from .graphviz import dot, render
from .tikz import tikz

_KINDS = {"svg": "svg", "png": "png", "pdf": "pdf", "dot": "dot", "gv": "dot", "tex": "tikz", "tikz": "tikz"}


def kind_of(path: str) -> str:
    if (kind := "dot" if path == "-" else _KINDS.get(Path(path).suffix[1:].lower())) is None:
        raise MachinesError(
            f"{quote(path)} does not say what kind of picture it is", f"End it in {listing(_KINDS)}."
        )
    return kind


def diagram(machine: Machine, kind: str, every_state: bool) -> tuple[bytes, str]:
    """The file, and any notes on it."""
    graph = state_graph(machine, every_state)
    notes: list[str] = []
    if graph.by_gadget:
        states, gadgets = len(machine.states), len(graph.nodes)
        notes.append(f"note: its {states:,} states are drawn as {gadgets:,} gadgets (--every-state)")
    if kind == "dot":
        picture = dot(graph).encode()
    elif kind == "tikz":
        text, needs = tikz(graph)
        picture = text.encode()
        notes += needs
    else:
        picture = render(graph, kind)
    return picture, "\n".join(notes)
