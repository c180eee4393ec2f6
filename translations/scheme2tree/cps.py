"""The third pass: continuation-passing style. Every call is a tail call, and every operand is a value.

Operands are evaluated from left to right.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from ...models.names import Names
from . import defunctionalise as direct
from .atoms import NIL, Const, Var
from .defunctionalise import Closure
from .primitives import ROUTINES

Value: TypeAlias = Var | Const | Closure
CONTINUATION = "%continuation"


@dataclass(frozen=True)
class Let:
    name: str
    primitive: str
    arguments: tuple[Value, ...]
    body: "Tail"


@dataclass(frozen=True)
class LetContinuation:
    """In `body`, the name stands for `(lambda (parameter) rest)`."""

    name: str
    parameter: str
    rest: "Tail"
    body: "Tail"


@dataclass(frozen=True)
class If:
    test: Value
    then: "Tail"
    otherwise: "Tail"


@dataclass(frozen=True)
class Call:
    function: str
    arguments: tuple[Value, ...]
    continuation: Var


@dataclass(frozen=True)
class Apply:
    procedure: Value
    arguments: Value
    continuation: Var


@dataclass(frozen=True)
class Return:
    continuation: Var
    value: Value


@dataclass(frozen=True)
class Fail:
    reason: str
    culprit: Value


Tail: TypeAlias = Let | LetContinuation | If | Call | Apply | Return | Fail
# What is to be done with a value: a continuation of the program, or the code that follows.
_Then: TypeAlias = Var | Callable[[Value], Tail]


@dataclass(frozen=True)
class Function:
    name: str
    captured: tuple[str, ...]
    parameters: tuple[str, ...]
    rest: str | None
    continuation: str
    body: Tail


def cps(functions: Sequence[direct.Function], names: Names) -> list[Function]:
    converter = _Converter(names)
    converted = [converter.function(function) for function in functions]
    if converter.captures_continuations:
        saved, value, unused = map(names.numbered, ("saved", "value", "k"))
        converted.append(
            Function(CONTINUATION, (saved,), (value,), None, unused, Return(Var(saved), Var(value)))
        )
    return converted


class _Converter:
    def __init__(self, names: Names) -> None:
        self._names = names
        self._aliases: dict[str, Value] = {}
        self.captures_continuations = False

    def function(self, function: direct.Function) -> Function:
        self._aliases, k = {}, self._names.numbered("k")
        body = self._convert(function.body, Var(k))
        return Function(function.name, function.captured, function.parameters, function.rest, k, body)

    def _convert(self, expression: direct.Expression, then: _Then) -> Tail:
        match expression:
            case Var(name):
                return _give(then, self._aliases.get(name, expression))
            case Const():
                return _give(then, expression)
            case Closure(function, captured):
                return self._all(captured, lambda values: _give(then, Closure(function, values)))
            case direct.Let(name, value, body):

                def bound(result: Value) -> Tail:
                    self._aliases[name] = result
                    return self._convert(body, then)

                return self._convert(value, bound)
            case direct.If(test, yes, no):
                return self._convert(
                    test,
                    lambda v: self._named(then, lambda k: If(v, self._convert(yes, k), self._convert(no, k))),
                )
            case direct.Primitive(name, arguments):
                return self._all(arguments, lambda values: self._primitive(name, values, then))
            case direct.Call(function, arguments):
                return self._all(
                    arguments, lambda values: self._named(then, lambda k: Call(function, values, k))
                )
            case direct.Apply(procedure, arguments):
                return self._all(
                    (procedure, arguments), lambda v: self._named(then, lambda k: Apply(v[0], v[1], k))
                )
            case direct.Fail(reason, culprit):
                return self._convert(culprit, lambda value: Fail(reason, value))

    def _all(
        self, expressions: Sequence[direct.Expression], then: Callable[[tuple[Value, ...]], Tail]
    ) -> Tail:
        if not expressions:
            return then(())
        return self._convert(
            expressions[0], lambda first: self._all(expressions[1:], lambda rest: then((first, *rest)))
        )

    def _primitive(self, name: str, values: tuple[Value, ...], then: _Then) -> Tail:
        if name in ROUTINES:
            return self._named(then, lambda k: Call(f"%{name}", values, k))
        result = Var(self._names.numbered("v"))
        if name != "call/cc":
            return Let(result.name, name, values, _give(then, result))
        self.captures_continuations = True
        return self._named(
            then,
            lambda k: Let(
                result.name, "cons", (Closure(CONTINUATION, (k,)), NIL), Apply(values[0], result, k)
            ),
        )

    def _named(self, then: _Then, use: Callable[[Var], Tail]) -> Tail:
        if isinstance(then, Var):
            return use(then)
        k, parameter = self._names.numbered("k"), self._names.numbered("v")
        body = use(Var(k))
        return LetContinuation(k, parameter, then(Var(parameter)), body)


def _give(then: _Then, value: Value) -> Tail:
    return Return(then, value) if isinstance(then, Var) else then(value)
