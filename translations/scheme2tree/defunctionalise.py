"""The second pass: no function is inside another, and a function that is a value becomes data.

Each function moves to the top, and takes the variables that it captured as further parameters.
Rules, where the function f captures the variables c …:

    ⟦f⟧                 = (closure f (c …))
    ⟦(call f a …)⟧      = (call f c … ⟦a⟧ …)               if f takes so many arguments
    ⟦(call e a …)⟧      = (apply ⟦e⟧ (list ⟦a⟧ …))         otherwise
    ⟦(fix functions b)⟧ = ⟦b⟧

The other forms keep their shape. Functions that the entry never reaches are left out.

Invariant: the body of a function uses no variable but its parameters, those that it captured, and its own.

One step:

    (lambda adder (x) (fix ((lambda add (y) (primitive add x y))) add))
    (function adder () (x) (closure add (x)))   and   (function add (x) (y) (primitive add x y))
"""

from collections import deque
from dataclasses import dataclass
from typing import TypeAlias

from . import core
from .atoms import NIL, Const, Var, nodes


@dataclass(frozen=True)
class Closure:
    function: str
    captured: "tuple[Var | Const | Closure, ...]"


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
    function: str
    arguments: "tuple[Expression, ...]"


@dataclass(frozen=True)
class Apply:
    procedure: "Expression"
    arguments: "Expression"  # A list.


@dataclass(frozen=True)
class Fail:
    reason: str
    culprit: "Expression"


Expression: TypeAlias = Var | Const | Closure | Let | If | Primitive | Call | Apply | Fail


@dataclass(frozen=True)
class Function:
    name: str
    captured: tuple[str, ...]
    parameters: tuple[str, ...]
    rest: str | None
    body: Expression


def defunctionalise(program: core.Lambda) -> list[Function]:
    """The entry comes first."""
    lambdas = {node.name: node for node in nodes(program) if isinstance(node, core.Lambda)}
    captured = _captured_variables(_reachable(program, lambdas))
    converter = _Converter(lambdas, captured)
    return [converter.function(lambdas[name]) for name in captured]


class _Survey:
    """The names that a function's own code uses and binds. The functions inside it do not count."""

    def __init__(self, function: core.Lambda) -> None:
        self.used: dict[str, None] = {}  # A set that keeps its order.
        self.bound = set(function.parameters)
        if function.rest:
            self.bound.add(function.rest)
        self._visit(function.body)

    def _visit(self, expression: core.Expression) -> None:
        if isinstance(expression, Var):
            self.used[expression.name] = None
        elif isinstance(expression, core.Let):
            self.bound.add(expression.name)
        for part in core.parts(expression):
            self._visit(part)


def _reachable(entry: core.Lambda, lambdas: dict[str, core.Lambda]) -> dict[str, _Survey]:
    """The functions that the entry reaches, breadth first."""
    surveys = {entry.name: _Survey(entry)}
    waiting = deque([entry.name])
    while waiting:
        for name in surveys[waiting.popleft()].used:
            if name in lambdas and name not in surveys:
                surveys[name] = _Survey(lambdas[name])
                waiting.append(name)
    return surveys


def _captured_variables(functions: dict[str, _Survey]) -> dict[str, tuple[str, ...]]:
    """What each function needs and does not bind: the variables it uses, and those its callees capture.

    Functions may call each other in a circle, so this goes round until nothing is added.
    """
    captured = {name: dict[str, None]() for name in functions}
    has_grown = True
    while has_grown:
        has_grown = False
        for name, survey in reversed(functions.items()):
            for used in survey.used:
                needed = list(captured[used]) if used in functions else [used]
                for variable in needed:
                    if variable not in survey.bound and variable not in captured[name]:
                        captured[name][variable] = None
                        has_grown = True
    return {name: tuple(variables) for name, variables in captured.items()}


class _Converter:
    def __init__(self, lambdas: dict[str, core.Lambda], captured: dict[str, tuple[str, ...]]) -> None:
        self._lambdas = lambdas
        self._captured = captured

    def function(self, function: core.Lambda) -> Function:
        body = self._convert(function.body)
        return Function(
            function.name, self._captured[function.name], function.parameters, function.rest, body
        )

    def _convert(self, expression: core.Expression) -> Expression:
        convert = self._convert
        match expression:
            case Var(name) if name in self._lambdas:
                captured = tuple(map(Var, self._captured[name]))
                if self._lambdas[name].delayed:
                    return Call(name, captured)
                return Closure(name, captured)
            case Var() | Const():
                return expression
            case core.Call(function, arguments):
                return self._call(convert(function), arguments)
            case core.Fix(_, body):
                return convert(body)
            case core.Let(name, value, body):
                return Let(name, convert(value), convert(body))
            case core.If(test, then, otherwise):
                return If(convert(test), convert(then), convert(otherwise))
            case core.Primitive("apply", (procedure, arguments)):
                return Apply(convert(procedure), convert(arguments))
            case core.Primitive(name, arguments):
                return Primitive(name, tuple([convert(each) for each in arguments]))
            case core.Fail(reason, culprit):
                return Fail(reason, convert(culprit))

    def _call(self, function: Expression, arguments: tuple[core.Expression, ...]) -> Expression:
        if isinstance(function, Closure):
            matched = _one_for_each_parameter(self._lambdas[function.function], arguments)
            if matched is not None:
                converted = [self._convert(each) for each in matched]
                return Call(function.function, (*function.captured, *converted))
        return Apply(function, self._convert(core.listed(arguments, NIL)))


def _one_for_each_parameter(
    function: core.Lambda, arguments: tuple[core.Expression, ...]
) -> tuple[core.Expression, ...] | None:
    """The arguments, with those for a rest parameter made into a list. None if their number is wrong."""
    count = len(function.parameters)
    if function.rest is None:
        return arguments if len(arguments) == count else None
    if len(arguments) < count:
        return None
    return (*arguments[:count], core.listed(arguments[count:], NIL))
