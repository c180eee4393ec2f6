"""Pictures for Jupyter."""

from dataclasses import dataclass

from ..models.eilenberg import Machine
from ..models.errors import MachinesError
from .diagrams import state_graph
from .graphs import Graph
from .graphviz import render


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
    """What Jupyter shows for a machine. `Machine` finds this through an entry point in pyproject.toml."""
    return _bundle(repr(machine), state_graph(machine))


def tree_picture(text: str, machine: Machine | None) -> Picture:
    from .adapters.tree.picture import tree_graph  # The parser of tree machines is slow to import.

    return Picture(text, tree_graph(text, machine))
