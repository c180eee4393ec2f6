"""The last pass: environments become data. A function is a state, whose tree is a tuple of its variables.

The body of a function is run here, at compile time, on unknown values. A path through it keeps what it has
learnt of them, and what each variable holds. Rules, for one path:

    (frame k r (c …) b)   k holds (:r,c,…), and the path goes on with b
    (pack s (v …) t b)    s holds (v,…,t), and the path goes on with b
    (unpack (x …) s b)    s turns out to be (x,…), and the path goes on with b
    (let x p v b)         the path splits into the cases of the primitive p, and each goes on with b or fails
    (if v b c)            it splits into the cases where v is not #f, which go on with b, and those with c
    (jump f v …)          it ends in a transition to f:   what was learnt => (v,…)
    (fail reason v)       it ends in a transition to the state error/reason:   what was learnt => v

So a variable costs no step to read, and a call costs one.

Invariant: in the state of a function the tree is (captured…,parameters…,continuation). In `%apply` it is
(procedure,list of arguments,continuation), and in `%return` it is (value,continuation).

One step, in a function of l and k, where l may be the empty list, an atom or a pair:

    (let v cdr l (jump main v k))
    ([],_) => [] | ((0,a),_) => (0,a)     to error/cdr-of-a-non-pair
    (([_],d),k) => (d,k)                  to main
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ...models.names import Names
from ..assemblers import tree_routines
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
    Pack,
    Resumption,
    Unpack,
    free_variables,
)
from .cps import Value
from .defunctionalise import Closure
from .terms import Built, Hole, Known, Term

DONE = "done"
_HALT = "halt"  # The frame at the end of every chain of continuations.
RESERVED = (
    DONE,
    APPLY,
    RETURN,
    _HALT,
    *KINDS,
    *tree_routines.TAGS,
    *(f"%{name}" for name in (*tree_routines.ARITHMETIC, primitives.SAME)),
    # No state has these names. They are held back so that a compiled program keeps its bytes.
    *("%fetch", "%store", "%store/up"),
)
# More paths than these meet in a state of their own, or a row of tests would multiply them.
_MOST_PATHS_AT_LET = 6
_MOST_PATHS_AT_IF = 18
MAX_CHARACTERS = 10**7


class Compiled(NamedTuple):
    keys: dict[str, object]  # Those of the tree machine's spec.
    error_states: list[str]


@dataclass(frozen=True)
class _Path:
    """One way through the code, from a state. `guard` is the tree in that state, with holes."""

    state: str
    guard: Term
    variables: Mapping[str, Term] = field(default_factory=dict[str, Term])
    known: Known = field(default_factory=dict[Hole, Term])  # What the tests so far have shown of the holes.

    def knowing(self, known: Known) -> "_Path":
        return replace(self, known=known)

    def with_variable(self, name: str, value: Term) -> "_Path":
        return replace(self, variables={**self.variables, name: value})

    def unpacking(self, stack: str, names: Sequence[str]) -> "_Path":
        hole = self.variables[stack]
        assert isinstance(hole, Hole), "a stack is unpacked as soon as a frame has given it"
        parts = _unknowns(names)
        known = {**self.known, hole: _as_tuple(parts)}
        return replace(self, variables={**self.variables, **parts}, known=known)


def environments(definitions: Sequence[Function | Resumption], names: Names) -> Compiled:
    """The first definition is the entry."""
    compiler = _Compiler(names)
    entry = definitions[0]
    made_closures = {node.function for node in nodes(tuple(definitions)) if isinstance(node, Closure)}
    for definition in definitions:
        if isinstance(definition, Resumption):
            compiler.resumption(definition)
        elif definition is entry:
            compiler.entry(definition)
        else:
            compiler.function(definition)
            if definition.name in made_closures:
                compiler.case_of_apply(definition)
    return compiler.finish(entry.name)


def _unknowns(names: Sequence[str]) -> dict[str, Term]:
    """A hole for each variable. The letters of the variable's name will name it in a pattern."""
    holes: dict[str, Term] = {}
    for name in names:
        letters = re.sub(r"[^A-Za-z]+", "_", name).strip("_")
        holes[name] = Hole(hint=letters or "x")
    return holes


def _unknown_environment(function: Function) -> dict[str, Term]:
    rest = [function.rest] if function.rest else []
    return _unknowns([*function.captured, *function.parameters, *rest, function.continuation])


def _as_tuple(variables: Mapping[str, Term]) -> Term:
    return terms.row(list(variables.values()))


class _Transitions:
    """The transitions so far. All the rewrites between the same two states are the arms of one."""

    def __init__(self) -> None:
        # By source and then by target. The innermost dict is a set that keeps its order.
        self._arms: dict[str, dict[str, dict[str, None]]] = {}
        self._characters = 0

    def add(self, path: _Path, action: Term, target: str) -> None:
        arms = self._arms.setdefault(path.state, {}).setdefault(target, {})
        arm = terms.rewrite(path.guard, action, path.known)
        if arm not in arms:
            arms[arm] = None
            self._characters += len(arm)
        if self._characters > MAX_CHARACTERS:
            remedy = "Split the longest functions, and keep many values in a list, not in a variable each."
            raise too_large(MAX_CHARACTERS, "characters in its transitions", remedy)

    def arrows(self) -> list[dict[str, str]]:
        return [
            arrow(source, " | ".join(arms), target)
            for source, by_target in self._arms.items()
            for target, arms in by_target.items()
        ]


class _Compiler:
    def __init__(self, names: Names) -> None:
        self._names = names
        self._transitions = _Transitions()
        self._symbols: dict[str, None] = dict.fromkeys(KINDS)  # A set that keeps its order.
        self._error_states: dict[str, str] = {}  # By the reason for the error.
        self._called_routines: set[str] = set()
        self._calls_closures = False
        self._current_function = ""

    def entry(self, function: Function) -> None:
        """The machine starts with the input alone, and the continuation is to halt."""
        self._current_function = function.name
        variables = _unknowns(function.parameters)
        guard = _as_tuple(variables)
        variables[function.continuation] = self._tagged(_HALT, [])
        self._run(function.body, [_Path(function.name, guard, variables)])

    def function(self, function: Function) -> None:
        self._current_function = function.name
        variables = _unknown_environment(function)
        self._run(function.body, [_Path(function.name, _as_tuple(variables), variables)])

    def case_of_apply(self, function: Function) -> None:
        """From `%apply`, unpack a closure of this function and its list of arguments, and jump to it."""
        variables = _unknown_environment(function)
        wanted = variables[function.rest] if function.rest else terms.NIL
        for name in reversed(function.parameters):
            wanted = terms.pair(variables[name], wanted)
        given = Hole(hint="arguments")
        closure = self._closure(function.name, [variables[name] for name in function.captured])
        path = _Path(APPLY, terms.row([closure, given, variables[function.continuation]]))
        for known, matches in terms.cases(given, wanted, path.known):
            if matches:
                self._transitions.add(path.knowing(known), _as_tuple(variables), function.name)
            else:
                self._fail(path.knowing(known), "wrong number of arguments", given)

    def resumption(self, resumption: Resumption) -> None:
        """From `%return`, unpack a frame of this resumption, and run its code."""
        variables = _unknowns([resumption.parameter, *resumption.captured])
        value, *captured = variables.values()
        guard = terms.row([value, self._tagged(resumption.name, captured)])
        self._run(resumption.body, [_Path(RETURN, guard, variables)])

    def finish(self, entry: str) -> Compiled:
        """Add what no definition gives: the last return, the call of a non-procedure, and the routines."""
        value = Hole(hint="value")
        self._transitions.add(_Path(RETURN, terms.row([value, self._tagged(_HALT, [])])), value, DONE)
        if self._calls_closures:
            path = _Path(APPLY, terms.row([value, Hole()]))
            for known, matches in terms.cases(value, terms.procedure(Hole()), path.known):
                if not matches:
                    self._fail(path.knowing(known), "not a procedure", value)

        routines = primitives.routine_transitions(self._called_routines, RETURN)
        words = {word for transition in routines for word in re.findall(r"\w+", transition["do"])}
        symbols = list(self._symbols)
        if self._called_routines - {primitives.SAME}:
            symbols += tree_routines.TAGS
        keys: dict[str, object] = {
            "symbols": symbols,
            "define": {name: text for name, text in tree_routines.DEFINITIONS.items() if name in words},
            "initial": entry,
            "final": DONE,
            "transitions": self._transitions.arrows() + routines,
        }
        return Compiled(keys, list(self._error_states.values()))

    def _run(self, code: Code, paths: list[_Path]) -> None:
        """The rules, for all the paths that reach this code."""
        if not paths:
            return
        match code:
            case Frame(name, resumption, captured, body):
                continued: list[_Path] = []
                for path in paths:
                    frame = self._tagged(resumption, self._values(captured, path))
                    continued.append(path.with_variable(name, frame))
                self._run(body, continued)
            case Pack(name, values, below, body):
                stacks = [terms.row(self._values([*values, below], path)) for path in paths]
                packed = [path.with_variable(name, stack) for path, stack in zip(paths, stacks, strict=True)]
                self._run(body, packed)
            case Unpack(names, stack, body):
                self._run(body, [path.unpacking(stack.name, names) for path in paths])
            case Let(name, primitive, arguments, body):
                continued = []
                for path in self._at_most(_MOST_PATHS_AT_LET, paths, code):
                    continued += self._primitive(path, name, primitive, self._values(arguments, path))
                self._run(body, continued)
            case If(test, then, otherwise):
                true_paths: list[_Path] = []
                false_paths: list[_Path] = []
                for path in self._at_most(_MOST_PATHS_AT_IF, paths, code):
                    for known, is_false in terms.cases(self._value(test, path), terms.FALSE, path.known):
                        side = false_paths if is_false else true_paths
                        side.append(path.knowing(known))
                self._run(then, true_paths)
                self._run(otherwise, false_paths)
            case Jump(function, arguments):
                for path in paths:
                    self._jump(path, function, self._values(arguments, path))
            case Fail(reason, culprit):
                for path in paths:
                    self._fail(path, reason, self._value(culprit, path))

    def _at_most(self, most: int, paths: list[_Path], code: Code) -> list[_Path]:
        """If there are too many paths, end them all in a new state, and go on from that with one."""
        if len(paths) <= most:
            return paths
        state = self._names.numbered(self._current_function)
        needed = free_variables(code)
        for path in paths:
            self._transitions.add(path, terms.row([path.variables[name] for name in needed]), state)
        variables = _unknowns(needed)
        return [_Path(state, _as_tuple(variables), variables)]

    def _primitive(
        self, path: _Path, name: str, primitive: str, arguments: Sequence[Term]
    ) -> Iterator[_Path]:
        """A path for each case that has a result, with that as the variable `name`. The other cases fail."""
        for known, result in primitives.outcomes(primitive, arguments, path.known):
            if isinstance(result, primitives.Error):
                self._fail(path.knowing(known), result.reason, arguments[0])
            else:
                yield path.knowing(known).with_variable(name, result)

    def _jump(self, path: _Path, function: str, arguments: list[Term]) -> None:
        if function == APPLY:
            self._calls_closures = True
        routine = function.removeprefix("%")
        if function.startswith("%") and routine in primitives.ROUTINES:
            self._jump_to_routine(path, routine, arguments)
        else:
            self._transitions.add(path, terms.row(arguments), function)

    def _jump_to_routine(self, path: _Path, routine: str, arguments: list[Term]) -> None:
        self._called_routines.add(routine)
        left, right, continuation = arguments
        if routine == primitives.SAME:
            self._transitions.add(path, terms.row([left, right, terms.NIL, continuation]), f"%{routine}")
            return
        # Arithmetic takes bare numbers, so both operands are checked and unwrapped first.
        for left_checked in self._primitive(path, "left", "integer", [left]):
            for checked in self._primitive(left_checked, "right", "integer", [right]):
                left_number = terms.sign_and_bits(checked.variables["left"])
                right_number = terms.sign_and_bits(checked.variables["right"])
                tree = Built("(%,(),(%,()),%)", (right_number, left_number, continuation))
                self._transitions.add(checked, tree, f"%{routine}")

    def _fail(self, path: _Path, reason: str, culprit: Term) -> None:
        if reason not in self._error_states:
            words = "-".join(reason.rstrip(": ").split())
            self._error_states[reason] = self._names.fresh(f"error/{words or 'raised'}")
        self._transitions.add(path, culprit, self._error_states[reason])

    def _values(self, values: Sequence[Value], path: _Path) -> list[Term]:
        return [self._value(value, path) for value in values]

    def _value(self, value: Value, path: _Path) -> Term:
        match value:
            case Var(name):
                return path.variables[name]
            case Const(datum):
                return terms.constant(datum, self._tag)
            case Closure(function, captured):
                return self._closure(function, self._values(captured, path))

    def _closure(self, function: str, captured: Sequence[Term]) -> Term:
        return terms.procedure(self._tagged(function, captured))

    def _tagged(self, name: str, parts: Sequence[Term]) -> Term:
        return terms.tagged(self._tag(name), parts)

    def _tag(self, name: str) -> Term:
        """The machine's symbol of this name. It is added to the machine's list."""
        self._symbols[name] = None
        return terms.tag(name)
