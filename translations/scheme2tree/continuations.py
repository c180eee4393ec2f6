"""The fourth pass: defunctionalise again. A continuation becomes a `Frame` of the variables that it needs.

What is left is first order, and all its calls are jumps. Two more functions are implied: `%apply` has a
case for each function that is made a closure, and `%return` has one for each `Resumption`.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from ...models.names import Names
from . import cps
from .atoms import Var, mentioned, nodes

APPLY, RETURN = "%apply", "%return"


@dataclass(frozen=True)
class Frame:
    name: str
    resumption: str
    captured: tuple[Var, ...]
    body: "Code"


@dataclass(frozen=True)
class Let:
    name: str
    primitive: str
    arguments: tuple[cps.Value, ...]
    body: "Code"


@dataclass(frozen=True)
class If:
    test: cps.Value
    then: "Code"
    otherwise: "Code"


@dataclass(frozen=True)
class Jump:
    function: str
    arguments: tuple[cps.Value, ...]


@dataclass(frozen=True)
class Fail:
    reason: str
    culprit: cps.Value


Code: TypeAlias = Frame | Let | If | Jump | Fail


@dataclass(frozen=True)
class Function:
    name: str
    captured: tuple[str, ...]
    parameters: tuple[str, ...]
    rest: str | None
    continuation: str
    body: Code


@dataclass(frozen=True)
class Resumption:
    name: str
    captured: tuple[str, ...]
    parameter: str
    body: Code


def free_variables(code: Code) -> list[str]:
    bound = {node.name for node in nodes(code) if isinstance(node, Frame | Let)}
    return [name for name in mentioned(code) if name not in bound]


def continuations(functions: Sequence[cps.Function], names: Names) -> list[Function | Resumption]:
    definitions: list[Function | Resumption] = []

    def convert(tail: cps.Tail, function: str) -> Code:
        match tail:
            case cps.LetContinuation(name, parameter, rest, body):
                label, code = names.numbered(f"{function}/after"), convert(rest, function)
                captured = tuple(each for each in free_variables(code) if each != parameter)
                definitions.append(Resumption(label, captured, parameter, code))
                return Frame(name, label, tuple(map(Var, captured)), convert(body, function))
            case cps.Let(name, primitive, arguments, body):
                return Let(name, primitive, arguments, convert(body, function))
            case cps.If(test, then, otherwise):
                return If(test, convert(then, function), convert(otherwise, function))
            case cps.Call(called, arguments, continuation):
                return Jump(called, (*arguments, continuation))
            case cps.Apply(procedure, arguments, continuation):
                return Jump(APPLY, (procedure, arguments, continuation))
            case cps.Return(continuation, value):
                return Jump(RETURN, (value, continuation))
            case cps.Fail(reason, culprit):
                return Fail(reason, culprit)

    for f in functions:
        place = len(definitions)
        definitions.insert(
            place, Function(f.name, f.captured, f.parameters, f.rest, f.continuation, convert(f.body, f.name))
        )
    return definitions
