"""Where a program has the functions that its machine's states are named after."""

from . import first_passes
from .atoms import nodes
from .core import Lambda


def lines_of_functions(text: str) -> dict[str, int]:
    """The library's functions have none."""
    expanded, _ = first_passes(text)
    return {node.name: node.line for node in nodes(expanded) if isinstance(node, Lambda) and node.line}
