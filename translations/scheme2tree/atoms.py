"""The leaves that the syntaxes of all passes share, and a walk over any of them."""

from collections.abc import Iterator
from dataclasses import dataclass, is_dataclass
from typing import cast

from ..scheme.s_expressions import Datum, List


@dataclass(frozen=True)
class Var:
    """Each name is bound once in the whole program."""

    name: str


@dataclass(frozen=True, eq=False)
class Const:
    """None is the unspecified value."""

    datum: Datum | None


NIL = Const(List(()))
UNSPECIFIED = Const(None)


def nodes(root: object) -> Iterator[object]:
    """This node and every node below it, from the left. A constant's datum is not syntax, and is left out."""
    stack = [root]
    while stack:
        node = stack.pop()
        if isinstance(node, tuple):
            stack += reversed(cast("tuple[object, ...]", node))
        elif is_dataclass(node):
            yield node
            if not isinstance(node, Const):
                stack += reversed(vars(node).values())


def mentioned(root: object) -> dict[str, None]:
    """The names of the variables that are used, in order."""
    return {node.name: None for node in nodes(root) if isinstance(node, Var)}
