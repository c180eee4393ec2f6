"""Expressions over Φ (section 3 of the paper), with names resolved, and how they are written."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TypeAlias

from ..recursion import Recursion, unwind

# A tree with variables. "_" is the wildcard.
Pattern: TypeAlias = "str | tuple[Pattern, ...]"
MANY_WAYS = 10**9


@dataclass(eq=False, repr=False)
class _Node:
    # These are kept on the node so that nothing walks an expansion to find them.
    ways: int = field(default=1, init=False)  # To choose an arm of each union, counted up to MANY_WAYS.
    size: int = field(default=1, init=False)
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

ONE, ZERO, IS_UNIT = Primitive("1"), Primitive("0"), Primitive("()")
DELTA, PI1, PI2, EPS = Primitive("delta"), Primitive("pi1"), Primitive("pi2"), Primitive("eps")


def compose(parts: Iterable[Expression]) -> Expression:
    """`i . j . …`, without the parts that are `1`."""
    kept = tuple(part for part in parts if part is not ONE)
    return Composition(kept) if len(kept) > 1 else kept[0] if kept else ONE


def show(expression: Expression) -> str:
    pieces: list[str] = []

    def write(node: Expression, tightness: int) -> Recursion[None]:
        match node:
            case Primitive(name) | Named(name):
                pieces.append(name)
            case Rewrite(text=text):
                pieces.append(text if tightness < 2 else f"({text})")
            case Both(left, right):
                yield joined("(", (left, right), ",", 0, ")")
            case Union(parts):
                yield joined("(" * (tightness > 0), parts, " + ", 0, ")" * (tightness > 0))
            case Composition(parts):
                yield joined("(" * (tightness > 1), parts, " . ", 1, ")" * (tightness > 1))
            case Star(body):
                yield joined("", (body,), "", 2, "*")

    def joined(
        start: str, parts: Iterable[Expression], gap: str, tightness: int, end: str
    ) -> Recursion[None]:
        for index, part in enumerate(parts):
            pieces.append(gap if index else start)
            yield write(part, tightness)
        pieces.append(end)

    unwind(write(expression, 0))
    return "".join(pieces)
