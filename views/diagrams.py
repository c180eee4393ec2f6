"""A state diagram in the format that a file's name asks for."""

from pathlib import Path

from ..models.eilenberg import Machine
from ..models.errors import MachinesError, listing, quote
from .graphs import state_graph
from .graphviz import dot, render
from .tikz import beyond_pdflatex, tikz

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
    picture = (
        dot(graph).encode()
        if kind == "dot"
        else tikz(graph).encode()
        if kind == "tikz"
        else render(graph, kind)
    )
    notes = [
        f"note: its {len(machine.states):,} states are drawn as {len(graph.nodes):,} gadgets (--every-state)"
    ]
    notes = notes if graph.by_gadget else []
    if kind == "tikz" and (foreign := beyond_pdflatex(picture.decode())):
        notes.append(f"note: pdfLaTeX lacks {listing(foreign)}. Use LuaLaTeX, with a font that has them")
    return picture, "\n".join(notes)
