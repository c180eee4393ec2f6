"""The syntax after `expand`: a small core with no shorthand, in which every function has a name."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from .atoms import Const, Var


@dataclass(frozen=True)
class Lambda:
    """A function. A `delayed` one stands for a value that is computed at each use: to mention it calls it."""

    name: str
    parameters: tuple[str, ...]
    rest: str | None
    body: "Expression"
    delayed: bool = False
    line: int = 0  # Where the program has it, or 0.


@dataclass(frozen=True)
class Fix:
    """Functions that may call each other, and use the values that the body's first `Let`s bind."""

    functions: tuple[Lambda, ...]
    body: "Expression"


@dataclass(frozen=True)
class Let:
    name: str
    value: "Expression"
    body: "Expression"


@dataclass(frozen=True)
class If:
    test: "Expression"
    then: "Expression"
    otherwise: "Expression"


@dataclass(frozen=True)
class Primitive:
    name: str
    arguments: "tuple[Expression, ...]"


@dataclass(frozen=True)
class Call:
    function: "Expression"
    arguments: "tuple[Expression, ...]"


@dataclass(frozen=True)
class Fail:
    reason: str
    culprit: "Expression"


Expression: TypeAlias = Var | Const | Fix | Let | If | Primitive | Call | Fail


def listed(items: Sequence[Expression], end: Expression) -> Expression:
    """`(cons a (cons b … end))`"""
    for item in reversed(items):
        end = Primitive("cons", (item, end))
    return end


def parts(expression: Expression) -> tuple[Expression, ...]:
    """The expressions directly inside, apart from the bodies of functions."""
    match expression:
        case Fix(_, only) | Fail(_, only):
            return (only,)
        case Let(_, value, body):
            return value, body
        case If(test, then, otherwise):
            return test, then, otherwise
        case Primitive(_, arguments):
            return arguments
        case Call(function, arguments):
            return function, *arguments
        case _:
            return ()
