"""The second pass: no function is inside another, and a function that is a value becomes data.

Each function takes the variables that it captured as further parameters. A call of a known function is
direct. Any other is an `Apply` of a `Closure`. Functions that nothing reaches are left out.
"""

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
    return _Lifter(program).functions()


class _Lifter:
    def __init__(self, program: core.Lambda) -> None:
        self._lambdas = {node.name: node for node in nodes(program) if isinstance(node, core.Lambda)}
        self._uses: dict[str, dict[str, None]] = {}
        self._bound: dict[str, set[str | None]] = {}
        reached = [program.name]
        for name in reached:
            function = self._lambdas[name]
            self._uses[name], self._bound[name] = {}, {*function.parameters, function.rest}
            self._survey(function.body, name)
            reached += (used for used in self._uses[name] if used in self._lambdas and used not in reached)
        self._captured = {name: dict[str, None]() for name in reached}
        while any([self._capture_more(name) for name in reversed(reached)]):  # noqa: C419 (each must run)
            pass

    def _survey(self, expression: core.Expression, function: str) -> None:
        """What a function's own code uses and binds."""
        if isinstance(expression, Var):
            self._uses[function][expression.name] = None
        elif isinstance(expression, core.Let):
            self._bound[function].add(expression.name)
        for part in core.parts(expression):
            self._survey(part, function)

    def _capture_more(self, name: str) -> bool:
        """A function also needs what the functions that it mentions need."""
        captured, before = self._captured[name], len(self._captured[name])
        for used in self._uses[name]:
            captured |= {
                each: None for each in self._captured.get(used, [used]) if each not in self._bound[name]
            }
        return len(captured) > before

    def functions(self) -> list[Function]:
        lambdas = map(self._lambdas.__getitem__, self._captured)
        return [
            Function(f.name, tuple(self._captured[f.name]), f.parameters, f.rest, self._convert(f.body))
            for f in lambdas
        ]

    def _convert(self, expression: core.Expression) -> Expression:
        convert = self._convert
        match expression:
            case Var(name) if name in self._lambdas:
                captured = tuple(map(Var, self._captured[name]))
                return Call(name, captured) if self._lambdas[name].delayed else Closure(name, captured)
            case Var() | Const():
                return expression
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
            case core.Call(function, arguments):
                return self._call(convert(function), arguments)

    def _call(self, function: Expression, arguments: tuple[core.Expression, ...]) -> Expression:
        if isinstance(function, Closure):
            known = self._lambdas[function.function]
            fixed = len(known.parameters)
            if len(arguments) == fixed or (known.rest and len(arguments) > fixed):
                given = [*arguments[:fixed], *[core.listed(arguments[fixed:], NIL)] * bool(known.rest)]
                return Call(known.name, (*function.captured, *[self._convert(each) for each in given]))
        return Apply(function, self._convert(core.listed(arguments, NIL)))
