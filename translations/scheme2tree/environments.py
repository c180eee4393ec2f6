"""The last pass: environments become data. A function is a state, whose tree is a tuple of its variables.

A body is run on unknown values. Each path through its tests learns something of them, and that is the
guard of a transition; the action is the tuple for the function that the path jumps to. So a variable costs
no step to read, and a call costs one.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ...models.names import Names
from ..assemblers import tree_routines as trie_routines
from ..parts import arrow
from ..scheme.values import KINDS
from ..size import too_large
from . import primitives, terms
from .atoms import Const, Var, nodes
from .continuations import (
    APPLY,
    RETURN,
    Code,
    Fail,
    Frame,
    Function,
    If,
    Jump,
    Let,
    Resumption,
    free_variables,
)
from .cps import Value
from .defunctionalise import Closure
from .terms import Built, Hole, Known, Term

DONE = "done"
RESERVED = (
    DONE,
    APPLY,
    RETURN,
    "halt",
    *KINDS,
    *trie_routines.TAGS,
    *(f"%{name}" for name in (*trie_routines.ROUTINES, "same")),
)
# More paths than this meet in a state of their own, or a row of tests would multiply them.
_MOST_PATHS = 6
MAX_CHARACTERS = 10**7


class _Path(NamedTuple):
    state: str
    guard: Term
    known: Known
    variables: Mapping[str, Term]

    def with_variable(self, name: str, value: Term, known: Known) -> "_Path":
        return _Path(self.state, self.guard, known, {**self.variables, name: value})


def environments(
    definitions: Sequence[Function | Resumption], names: Names
) -> tuple[dict[str, Any], list[str]]:
    """The keys of the tree machine, and its states that stand for errors."""
    compiler = _Compiler(names)
    closures = {node.function for node in nodes(tuple(definitions)) if isinstance(node, Closure)}
    for definition in definitions:
        if isinstance(definition, Resumption):
            compiler.resumption(definition)
        else:
            compiler.function(
                definition, entry=definition is definitions[0], closed=definition.name in closures
            )
    return compiler.keys(definitions[0].name), list(compiler.errors.values())


def _holes(names: Sequence[str]) -> dict[str, Term]:
    words = (re.sub(r"[^A-Za-z]+", "_", name).strip("_") for name in names)
    return {name: Hole("value", word or "x") for name, word in zip(names, words, strict=True)}


class _Compiler:
    def __init__(self, names: Names) -> None:
        self._names = names
        self._symbols: dict[str, None] = dict.fromkeys(KINDS)
        self._rules: dict[str, dict[str, dict[str, None]]] = {}
        self._routines: set[str] = set()
        self._function = ""
        self._applies = False
        self._characters = 0
        self.errors: dict[str, str] = {}

    def keys(self, entry: str) -> dict[str, Any]:
        value, others = Hole(hint="value"), Hole()
        self._add(_Path(RETURN, terms.row([value, self._frame("halt", [])]), {}, {}), value, DONE)
        if self._applies:
            path = _Path(APPLY, terms.row([value, others]), {}, {})
            for known, matches in terms.cases(value, terms.procedure(Hole()), {}):
                if not matches:
                    self._fail(path._replace(known=known), "not a procedure", value)
        transitions = [
            arrow(state, " | ".join(arms), target)
            for state, row in self._rules.items()
            for target, arms in row.items()
        ]
        routines = [arrow(*each) for each in primitives.routine_transitions(self._routines, RETURN)]
        words = {word for each in routines for word in re.findall(r"\w+", each["do"])}
        return {
            "symbols": [*self._symbols, *(tag for tag in trie_routines.TAGS if self._routines - {"same"})],
            "define": {name: text for name, text in trie_routines.DEFINITIONS.items() if name in words},
            "initial": entry,
            "final": DONE,
            "transitions": transitions + routines,
        }

    def function(self, function: Function, entry: bool, closed: bool) -> None:
        self._function = function.name
        own = [*function.captured, *function.parameters, *filter(None, [function.rest])]
        variables = _holes([*own, function.continuation])
        guard = terms.row(list(variables.values()))
        if entry:
            guard, variables[function.continuation] = variables[own[0]], self._frame("halt", [])
        self._run(function.body, [_Path(function.name, guard, {}, variables)])
        if closed:
            self._case_of_apply(function, variables)

    def _case_of_apply(self, function: Function, variables: Mapping[str, Term]) -> None:
        given, wanted = Hole(hint="arguments"), variables[function.rest] if function.rest else terms.NIL
        for name in reversed(function.parameters):
            wanted = terms.pair(variables[name], wanted)
        closure = terms.procedure(self._frame(function.name, [variables[name] for name in function.captured]))
        path = _Path(APPLY, terms.row([closure, given, variables[function.continuation]]), {}, {})
        for known, matches in terms.cases(given, wanted, {}):
            if matches:
                self._add(path._replace(known=known), terms.row(list(variables.values())), function.name)
            else:
                self._fail(path._replace(known=known), "wrong number of arguments", given)

    def resumption(self, resumption: Resumption) -> None:
        variables = _holes([resumption.parameter, *resumption.captured])
        value, *captured = variables.values()
        guard = terms.row([value, self._frame(resumption.name, captured)])
        self._run(resumption.body, [_Path(RETURN, guard, {}, variables)])

    def _run(self, code: Code, paths: list[_Path]) -> None:
        if not paths:
            return
        if isinstance(code, Let | If) and len(paths) > _MOST_PATHS * (1 if isinstance(code, Let) else 3):
            paths = [self._meet(paths, free_variables(code))]
        match code:
            case Frame(name, resumption, captured, body):
                frames = (self._frame(resumption, self._values(captured, path)) for path in paths)
                self._run(
                    body,
                    [p.with_variable(name, frame, p.known) for p, frame in zip(paths, frames, strict=True)],
                )
            case Let(name, primitive, arguments, body):
                self._run(
                    body,
                    [
                        each
                        for p in paths
                        for each in self._operate(p, name, primitive, self._values(arguments, p))
                    ],
                )
            case If(test, then, otherwise):
                sides: tuple[list[_Path], list[_Path]] = ([], [])
                for path in paths:
                    for known, is_false in terms.cases(self._value(test, path), terms.FALSE, path.known):
                        sides[is_false].append(path._replace(known=known))
                self._run(then, sides[0])
                self._run(otherwise, sides[1])
            case Jump(function, arguments):
                for path in paths:
                    self._jump(path, function, self._values(arguments, path))
            case Fail(reason, culprit):
                for path in paths:
                    self._fail(path, reason, self._value(culprit, path))

    def _meet(self, paths: list[_Path], live: list[str]) -> _Path:
        state, variables = self._names.numbered(self._function), _holes(live)
        for path in paths:
            self._add(path, terms.row([path.variables[name] for name in live]), state)
        return _Path(state, terms.row(list(variables.values())), {}, variables)

    def _operate(self, path: _Path, name: str, primitive: str, arguments: Sequence[Term]) -> Iterator[_Path]:
        for known, result in primitives.outcomes(primitive, arguments, path.known):
            if isinstance(result, str):
                self._fail(path._replace(known=known), result, arguments[0])
            else:
                yield path.with_variable(name, result, known)

    def _jump(self, path: _Path, function: str, arguments: list[Term]) -> None:
        self._applies |= function == APPLY
        routine = function.removeprefix("%")
        if routine == function or routine not in primitives.ROUTINES:
            self._add(path, terms.row(arguments), function)
            return
        self._routines.add(routine)
        left, right, k = arguments
        if routine == "same":
            self._add(path, terms.row([left, right, terms.NIL, k]), function)
            return
        for first in self._operate(path, "left", "integer", [left]):
            for both in self._operate(first, "right", "integer", [right]):
                a, b = (terms.sign_and_bits(both.variables[side]) for side in ("left", "right"))
                self._add(both, Built("(%,(),(%,()),%)", (b, a, k)), function)

    def _fail(self, path: _Path, reason: str, culprit: Term) -> None:
        if reason not in self.errors:
            words = "-".join(reason.rstrip(": ").split())
            self.errors[reason] = self._names.fresh(f"error/{words or 'raised'}")
        self._add(path, culprit, self.errors[reason])

    def _add(self, path: _Path, action: Term, target: str) -> None:
        arms = self._rules.setdefault(path.state, {}).setdefault(target, {})
        arm = terms.rewrite(path.guard, action, path.known)
        if arm not in arms:
            arms[arm] = None
            self._characters += len(arm)
        if self._characters > MAX_CHARACTERS:
            remedy = "Split the longest functions, and keep many values in a list, not in a variable each."
            raise too_large(MAX_CHARACTERS, "characters in its transitions", remedy)

    def _values(self, values: Sequence[Value], path: _Path) -> list[Term]:
        return [self._value(value, path) for value in values]

    def _value(self, value: Value, path: _Path) -> Term:
        match value:
            case Var(name):
                return path.variables[name]
            case Const(datum):
                return terms.constant(datum, self._tag)
            case Closure(function, captured):
                return terms.procedure(self._frame(function, self._values(captured, path)))

    def _frame(self, name: str, parts: Sequence[Term]) -> Term:
        return terms.tagged(self._tag(name), parts)

    def _tag(self, name: str) -> Term:
        self._symbols[name] = None
        return terms.tag(name)
