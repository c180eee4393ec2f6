"""Expressions over Φ (section 3 of the paper), with names resolved, and how they are written."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from ..recursion import Recursion, unwind

# A tree with variables. "_" is the wildcard.
Pattern: TypeAlias = "str | tuple[Pattern, ...]"
MANY_WAYS = 10**9


@dataclass(eq=False, repr=False)
class _Node:
    """Definitions share their nodes, and can be vast when written out. So each node keeps these totals."""

    # The number of ways to choose an arm of each union, counted up to MANY_WAYS.
    ways: int = field(default=1, init=False)
    # The number of nodes when the definitions are written out.
    size: int = field(default=1, init=False)
    # Whether there is a star anywhere inside.
    starred: bool = field(default=False, init=False)

    def _contain(self, *parts: "Expression") -> None:
        self.size += sum(part.size for part in parts)
        self.starred = any(part.starred for part in parts)
        for part in parts:
            if part.ways > 1:
                self.ways = min(self.ways * part.ways, MANY_WAYS)


@dataclass(eq=False, repr=False)
class Primitive(_Node):
    name: str


@dataclass(eq=False, repr=False)
class Rewrite(_Node):
    """`guard => action`"""

    guard: Pattern
    action: Pattern
    text: str


@dataclass(eq=False, repr=False)
class Both(_Node):
    """`(left,right)`"""

    left: "Expression"
    right: "Expression"

    def __post_init__(self) -> None:
        self._contain(self.left, self.right)


@dataclass(eq=False, repr=False)
class Composition(_Node):
    parts: "tuple[Expression, ...]"

    def __post_init__(self) -> None:
        self._contain(*self.parts)


@dataclass(eq=False, repr=False)
class Union(_Node):
    parts: "tuple[Expression, ...]"

    def __post_init__(self) -> None:
        self._contain(*self.parts)
        self.ways = min(sum(part.ways for part in self.parts), MANY_WAYS)


@dataclass(eq=False, repr=False)
class Star(_Node):
    body: "Expression"

    def __post_init__(self) -> None:
        self._contain(self.body)
        self.starred = True


@dataclass(eq=False, repr=False)
class Named(_Node):
    name: str
    body: "Expression"

    def __post_init__(self) -> None:
        self._contain(self.body)


Expression: TypeAlias = Primitive | Rewrite | Both | Composition | Union | Star | Named

ONE = Primitive("1")
ZERO = Primitive("0")
IS_UNIT = Primitive("()")
DELTA = Primitive("delta")
PI1 = Primitive("pi1")
PI2 = Primitive("pi2")
EPS = Primitive("eps")


def compose(parts: Iterable[Expression]) -> Expression:
    """`i . j . …`, without the parts that are `1`."""
    kept = tuple(part for part in parts if part is not ONE)
    if not kept:
        return ONE
    if len(kept) == 1:
        return kept[0]
    return Composition(kept)


def without_names(expression: Expression) -> Expression:
    """What a name stands for. Any other expression stands for itself."""
    while isinstance(expression, Named):
        expression = expression.body
    return expression


def arms(expression: Expression) -> Iterator[Expression]:
    """The arms of `i + (j + k)` are i, j and k. An arm that a definition repeats is given once."""
    stack = [expression]
    seen: set[Expression] = set()
    while stack:
        node = stack.pop()
        if node in seen:
            continue
        seen.add(node)
        if isinstance(node, Union):
            stack += reversed(node.parts)
        elif isinstance(node, Named):
            stack.append(node.body)
        else:
            yield node


def components(expression: Expression) -> Iterator[Expression]:
    """The components of `(i,(j,k))` are i, j and k. What is no tuple is its own only component."""
    pair = without_names(expression)
    while isinstance(pair, Both):
        yield pair.left
        expression = pair.right
        pair = without_names(expression)
    yield expression


def show(expression: Expression) -> str:
    """The text of an expression, with parentheses only where they are needed."""
    pieces: list[str] = []

    def write(node: Expression) -> Recursion[None]:
        match node:
            case Primitive(name) | Named(name):
                pieces.append(name)
            case Rewrite(text=text):
                pieces.append(text)
            case Both(left, right):
                pieces.append("(")
                yield write_operands((left, right), ",", enclosed=())
                pieces.append(")")
            case Union(parts):
                yield write_operands(parts, " + ", enclosed=())
            case Composition(parts):
                yield write_operands(parts, " . ", enclosed=(Union,))
            case Star(body):
                yield write_operands((body,), "", enclosed=(Union, Composition, Rewrite))
                pieces.append("*")

    def write_operands(
        operands: Sequence[Expression], operator: str, enclosed: tuple[type[Expression], ...]
    ) -> Recursion[None]:
        """Operands of the `enclosed` kinds are put in parentheses."""
        for index, operand in enumerate(operands):
            if index > 0:
                pieces.append(operator)
            if isinstance(operand, enclosed):
                pieces.append("(")
                yield write(operand)
                pieces.append(")")
            else:
                yield write(operand)

    unwind(write(expression))
    return "".join(pieces)
