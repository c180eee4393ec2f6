"""The third pass: continuation-passing style. Every call is a tail call, and every operand is a value.

Each function gets one more parameter, its continuation. ⟦e⟧ K is the code that evaluates e and hands the
value to K. K is either a continuation k of the program, or the code that follows, with a gap for the value.
Rules, where operands are evaluated from left to right:

    ⟦v⟧ k                = (return k v)                                  for a value v
    ⟦v⟧ K                = K[v]
    ⟦(let x a b)⟧ K      = ⟦a⟧ (v ↦ ⟦b⟧ K, with v for x)
    ⟦(if a b c)⟧ k       = ⟦a⟧ (v ↦ (if v ⟦b⟧k ⟦c⟧k))
    ⟦(primitive p a)⟧ K  = ⟦a⟧ (v ↦ (let x p v K[x]))
    ⟦(call f a)⟧ k       = ⟦a⟧ (v ↦ (call f v k))
    ⟦e⟧ K                = (let-continuation k x K[x] ⟦e⟧k)              where a rule needs a k

Invariant: nothing remains to be done after a call, except what its continuation says.

One step:

    (let d (call main v) (primitive cons l d))                           with the continuation k
    (let-continuation k2 x (let y cons l x (return k y)) (call main v k2))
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
# The function of the closures that `call/cc` makes.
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
# The K of the rules: a continuation of the program, or the code that follows, given the value.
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
    if converter.has_call_cc:
        converted.append(_continuation_as_function(names))
    return converted


def _continuation_as_function(names: Names) -> Function:
    """It ignores its own continuation, and returns its argument to the one that it captured."""
    saved = names.numbered("saved")
    value = names.numbered("value")
    ignored = names.numbered("k")
    return Function(CONTINUATION, (saved,), (value,), None, ignored, Return(Var(saved), Var(value)))


class _Converter:
    def __init__(self, names: Names) -> None:
        self._names = names
        self._values: dict[str, Value] = {}  # What stands for each variable of a `Let` in this function.
        self.has_call_cc = False

    def function(self, function: direct.Function) -> Function:
        self._values = {}
        k = self._names.numbered("k")
        body = self._convert(function.body, Var(k))
        return Function(function.name, function.captured, function.parameters, function.rest, k, body)

    def _convert(self, expression: direct.Expression, then: _Then) -> Tail:
        """⟦expression⟧ then. Each inner function is the code that follows, given the operands' values."""
        match expression:
            case Var(name):
                return _give(then, self._values.get(name, expression))

            case Const():
                return _give(then, expression)

            case Closure(function, captured):
                return self._each(captured, lambda values: _give(then, Closure(function, values)))

            case direct.Let(name, value, body):

                def bind(result: Value) -> Tail:
                    self._values[name] = result
                    return self._convert(body, then)

                return self._convert(value, bind)

            case direct.If(test, yes, no):

                def branch(result: Value) -> Tail:
                    # Both branches go on to the same code, so that gets a name and is not copied.
                    return self._named(
                        then, lambda k: If(result, self._convert(yes, k), self._convert(no, k))
                    )

                return self._convert(test, branch)

            case direct.Primitive(name, arguments):
                return self._each(arguments, lambda values: self._primitive(name, values, then))

            case direct.Call(function, arguments):

                def call(values: tuple[Value, ...]) -> Tail:
                    return self._named(then, lambda k: Call(function, values, k))

                return self._each(arguments, call)

            case direct.Apply(procedure, arguments):

                def apply(values: tuple[Value, ...]) -> Tail:
                    closure, argument_list = values
                    return self._named(then, lambda k: Apply(closure, argument_list, k))

                return self._each((procedure, arguments), apply)

            case direct.Fail(reason, culprit):
                return self._convert(culprit, lambda value: Fail(reason, value))

    def _each(
        self, expressions: Sequence[direct.Expression], then: Callable[[tuple[Value, ...]], Tail]
    ) -> Tail:
        """Evaluate the expressions from left to right, and go on with all their values."""
        if not expressions:
            return then(())

        def after_first(first: Value) -> Tail:
            return self._each(expressions[1:], lambda others: then((first, *others)))

        return self._convert(expressions[0], after_first)

    def _primitive(self, name: str, values: tuple[Value, ...], then: _Then) -> Tail:
        if name in ROUTINES:  # It takes several steps, so it is called as a function is.
            return self._named(then, lambda k: Call(f"%{name}", values, k))
        if name == "call/cc":
            return self._call_cc(values[0], then)
        result = self._names.numbered("v")
        return Let(result, name, values, _give(then, Var(result)))

    def _call_cc(self, procedure: Value, then: _Then) -> Tail:
        """Apply the procedure to a list of one closure, which has captured the present continuation."""
        self.has_call_cc = True
        arguments = self._names.numbered("v")

        def apply(k: Var) -> Tail:
            closure = Closure(CONTINUATION, (k,))
            return Let(arguments, "cons", (closure, NIL), Apply(procedure, Var(arguments), k))

        return self._named(then, apply)

    def _named(self, then: _Then, use: Callable[[Var], Tail]) -> Tail:
        """The last rule: make `then` a continuation of the program, for code that needs one."""
        if isinstance(then, Var):
            return use(then)
        k = self._names.numbered("k")
        parameter = self._names.numbered("v")
        body = use(Var(k))
        return LetContinuation(k, parameter, then(Var(parameter)), body)


def _give(then: _Then, value: Value) -> Tail:
    if isinstance(then, Var):
        return Return(then, value)
    return then(value)
