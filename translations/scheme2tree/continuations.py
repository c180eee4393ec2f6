"""The fourth pass: defunctionalise again. A continuation becomes a `Frame` of the variables that it needs.

Rules, where c … are the free variables of `rest` other than x, and r is a fresh name:

    ⟦(let-continuation k x rest b)⟧ = (frame k r (c …) ⟦b⟧)     and a new (resumption r (c …) x ⟦rest⟧)
    ⟦(call f v … k)⟧                = (jump f v … k)
    ⟦(apply p arguments k)⟧         = (jump %apply p arguments k)
    ⟦(return k v)⟧                  = (jump %return v k)

The other forms keep their shape. Two functions are implied: `%apply` has a case for each function that is
made a closure, and `%return` has one for each resumption.

In a long row of calls, `pack` and `unpack` keep the frames short, as `waiting` plans.

Invariant: every variable holds data, and all calls are jumps.

One step, in the function main:

    (let-continuation k2 x (let y cons l x (return k y)) (call main v k2))
    (frame k2 main/after.1 (l k) (jump main v k2))
        and   (resumption main/after.1 (l k) x (let y cons l x (jump %return y k)))
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from ...models.names import Names
from . import cps
from .atoms import Const, Var, mentioned, nodes
from .waiting import Plan

APPLY = "%apply"
RETURN = "%return"


@dataclass(frozen=True)
class Frame:
    """In `body`, the name stands for a continuation: a resumption with the values that it captures."""

    name: str
    resumption: str
    captured: tuple[Var, ...]
    body: "Code"


@dataclass(frozen=True)
class Pack:
    """In `body`, the name stands for a stack: the values on top of the stack `below`."""

    name: str
    values: tuple[Var, ...]
    below: Var | Const
    body: "Code"


@dataclass(frozen=True)
class Unpack:
    """In `body`, the names stand for the top values of a stack, and the last of them for what is below."""

    names: tuple[str, ...]
    stack: Var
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


Code: TypeAlias = Frame | Pack | Unpack | Let | If | Jump | Fail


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
    """The code of a continuation. `parameter` is the value that is returned to it."""

    name: str
    captured: tuple[str, ...]
    parameter: str
    body: Code


def free_variables(code: Code) -> list[str]:
    bound: set[str] = set()
    for node in nodes(code):
        if isinstance(node, Frame | Pack | Let):
            bound.add(node.name)
        elif isinstance(node, Unpack):
            bound.update(node.names)
    return [name for name in mentioned(code) if name not in bound]


def continuations(functions: Sequence[cps.Function], names: Names) -> list[Function | Resumption]:
    """Each function, followed by the resumptions that come from it."""
    definitions: list[Function | Resumption] = []
    for function in functions:
        converter = _Converter(function.name, names)
        body = converter.convert(function.body)
        definitions.append(
            Function(
                function.name,
                function.captured,
                function.parameters,
                function.rest,
                function.continuation,
                body,
            )
        )
        definitions += converter.resumptions
    return definitions


class _Converter:
    """Converts the body of one function."""

    def __init__(self, function: str, names: Names) -> None:
        self._function = function
        self._names = names
        self._plan = Plan(names)
        self.resumptions: list[Resumption] = []

    def convert(self, tail: cps.Tail) -> Code:
        match tail:
            case cps.LetContinuation(name, parameter, rest, body):
                resumption = self._names.numbered(f"{self._function}/after")
                self._plan.add(tail)
                code = self.convert(rest)
                if pop := self._plan.pops.get(name):
                    code = Unpack(pop.names, pop.stack, code)
                captured = tuple(each for each in free_variables(code) if each != parameter)
                self.resumptions.append(Resumption(resumption, captured, parameter, code))
                frame = Frame(name, resumption, tuple(map(Var, captured)), self.convert(body))
                if push := self._plan.pushes.get(name):
                    return Pack(push.name, push.values, push.below, frame)
                return frame
            case cps.Call(function, arguments, continuation):
                return Jump(function, (*arguments, continuation))
            case cps.Apply(procedure, arguments, continuation):
                return Jump(APPLY, (procedure, arguments, continuation))
            case cps.Return(continuation, value):
                return Jump(RETURN, (value, continuation))
            case cps.Let(name, primitive, arguments, body):
                return Let(name, primitive, arguments, self.convert(body))
            case cps.If(test, then, otherwise):
                return If(test, self.convert(then), self.convert(otherwise))
            case cps.Fail(reason, culprit):
                return Fail(reason, culprit)
