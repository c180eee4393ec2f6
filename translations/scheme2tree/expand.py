"""The first pass: check each form, resolve each name to one that is bound once, and remove shorthand."""

from collections import ChainMap
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple, TypeAlias

from ...models.errors import MachinesError, quote, suggest
from ...models.names import Names
from ..scheme.s_expressions import Datum, List, String, Symbol, no_strings
from . import core
from .atoms import NIL, UNSPECIFIED, Const, Var
from .bindings import bind_in_order
from .core import Call, Expression, Fail, Fix, If, Lambda, Let, Primitive
from .forms import KEYWORDS, Shorthand, malformed
from .library import library
from .unsupported import why_missing

ENTRY = "%start"


class _Global(NamedTuple):
    kind: Literal["keyword", "library", "primitive"]
    name: str


class _Scope(NamedTuple):
    names: ChainMap[str, Var | Const]
    function: str  # What the functions that have no name of their own are named after.
    in_library: bool = False


_Item: TypeAlias = tuple[Symbol | None, Datum]  # A definition, or an expression.


def expand(program: Sequence[Datum], names: Names) -> Lambda:
    """The program as one function, which gives its argument to `main`."""
    return _Expander(names).program(program)


class _Expander:
    def __init__(self, names: Names) -> None:
        self._names = names
        self._linked: dict[str, Var] = {}
        self._library: list[Lambda] = []
        self._escapes = False

    def program(self, forms: Sequence[Datum]) -> Lambda:
        scope, argument = _Scope(ChainMap(), "main"), self._names.fresh("input")
        scope.names[" input"] = Var(argument)
        items = list(self._items([form for form in forms if not _is_import(form)], scope))
        if Symbol("main") not in (name for name, _ in items):
            raise MachinesError(
                "the program does not define main", "Add (define (main x) ...), which is given the input."
            )
        _check_replacements(items)
        self._escapes = any(
            each.name in ("call/cc", "call-with-current-continuation") for each in _symbols(forms)
        )
        body = self._recursive([*items, (None, List([Symbol("main"), Symbol(" input")]))], scope)
        return Lambda(ENTRY, (argument,), None, Fix(tuple(self._library), body))

    def _meaning(self, datum: Datum, scope: _Scope) -> Var | Const | _Global | None:
        if not isinstance(datum, Symbol):
            return None
        if datum.name in scope.names:
            return scope.names[datum.name]
        name = datum.name.removeprefix(" ")
        if name in KEYWORDS:
            return _Global("keyword", name)
        if name.startswith("%") and scope.in_library:
            return _Global("primitive", name[1:])
        visible = name in library().functions and (scope.in_library or not name.startswith("&"))
        return _Global("library", name) if visible else None

    def _expression(self, datum: Datum, scope: _Scope, name: str = "") -> Expression:
        """`name` is what to call it, if it is a function."""
        match datum, self._meaning(datum, scope):
            case _, Var() | Const() as bound:
                return bound
            case _, _Global("library", known):
                return self._link(known)
            case Symbol(_, line), _Global(_, keyword):
                raise malformed(keyword, line)
            case Symbol() as unbound, _:
                raise _unbound(unbound, scope)
            case List([head, *parts], None, line), _:
                return self._form(head, parts, line, scope, name)
            case List(line=line), _:
                raise MachinesError(
                    "this list is no expression", "Quote it, as in '(), or make it a call.", line=line
                )
            case _:
                return _constant(datum)

    def _form(self, head: Datum, parts: Sequence[Datum], line: int, scope: _Scope, name: str) -> Expression:
        match self._meaning(head, scope):
            case _Global("keyword", keyword):
                return self._special(keyword, parts, line, scope, name)
            case _Global("library", "error") if parts:
                return self._error(parts, scope)
            case _Global("library", "list"):
                return core.listed(self._each(parts, scope), NIL)
            case _Global("library", known) if (known, len(parts)) in library().inline:
                formals, body = library().inline[known, len(parts)]
                return self._let(
                    _formals(formals, line)[0],
                    parts,
                    body,
                    scope,
                    _Scope(ChainMap(), scope.function, True),
                    line,
                )
            case _Global("primitive", primitive):
                return Primitive(primitive, self._each(parts, scope))
            case _:
                pass
        if function := self._as_lambda(head, scope):
            parameters, rest = _formals(function[0], line)
            if rest is None and len(parameters) == len(parts):
                return self._let(parameters, parts, function[1:], scope, scope, line)
        return Call(self._expression(head, scope), self._each(parts, scope))

    def _each(self, data: Sequence[Datum], scope: _Scope) -> tuple[Expression, ...]:
        return tuple([self._expression(datum, scope) for datum in data])

    def _shorthand(self, keyword: str, line: int, scope: _Scope) -> Shorthand:
        return Shorthand(keyword, line, lambda datum, word: self._meaning(datum, scope) == ("keyword", word))

    def _special(
        self, keyword: str, parts: Sequence[Datum], line: int, scope: _Scope, name: str
    ) -> Expression:
        match keyword, parts:
            case "quote", [datum]:
                return _constant(datum)
            case "if", [test, then, *otherwise] if len(otherwise) < 2:
                return If(*self._each([test, then], scope), *self._each(otherwise, scope) or [UNSPECIFIED])
            case "lambda", [formals, *body] if body:
                unique = self._names.fresh(name.strip() or f"{scope.function}/lambda")
                return Fix((self._lambda(unique, formals, body, scope, line),), Var(unique))
            case "begin", [_, *_]:
                *effects, result = self._each(parts, scope)
                for effect in reversed(effects):
                    result = Let(self._names.numbered("_"), effect, result)
                return result
            case "letrec*", [bindings, *body] if body:
                items = zip(*self._shorthand(keyword, line, scope).bindings(bindings), strict=True)
                inner = List([Symbol(" let"), List(()), *body], None, line)
                return self._recursive([*items, (None, inner)], scope)
            case _:
                return self._expression(self._shorthand(keyword, line, scope).rewrite(parts), scope, name)

    def _error(self, parts: Sequence[Datum], scope: _Scope) -> Fail:
        """Its strings, and a first argument that is a quoted symbol, name the state."""
        words = [part.text for part in parts if isinstance(part, String)]
        values = list(self._each([part for part in parts if not isinstance(part, String)], scope))
        if (
            not isinstance(parts[0], String)
            and isinstance(first := values[0], Const)
            and isinstance(first.datum, Symbol)
        ):
            words.insert(0, first.datum.name)
            del values[0]
        return Fail(" ".join(words), values[0] if len(values) == 1 else core.listed(values, NIL))

    def _link(self, name: str) -> Var:
        if name not in self._linked:
            self._linked[name] = Var(unique := self._names.fresh(name.removeprefix("&")))
            self._library.append(
                self._lambda(unique, *library().functions[name], _Scope(ChainMap(), unique, True), 0)
            )
        return self._linked[name]

    def _as_lambda(self, datum: Datum, scope: _Scope) -> Sequence[Datum] | None:
        """Its formals and its body, if it is a lambda."""
        if not isinstance(datum, List) or len(datum.items) < 3 or datum.tail is not None:
            return None
        return datum.items[1:] if self._meaning(datum.items[0], scope) == ("keyword", "lambda") else None

    def _lambda(self, name: str, formals: Datum, body: Sequence[Datum], scope: _Scope, line: int) -> Lambda:
        parameters, rest = _formals(formals, line)
        unique = {
            each.name: self._names.numbered(each.name.strip())
            for each in (*parameters, *filter(None, [rest]))
        }
        inner = _Scope(
            scope.names.new_child({old: Var(new) for old, new in unique.items()}), name, scope.in_library
        )
        return Lambda(
            name,
            tuple(unique[each.name] for each in parameters),
            rest and unique[rest.name],
            self._body(body, inner, line),
        )

    def _let(
        self,
        names: Sequence[Symbol],
        data: Sequence[Datum],
        body: Sequence[Datum],
        scope: _Scope,
        home: _Scope,
        line: int,
    ) -> Expression:
        """The values are in `scope`, and the body is in `home`. An atom needs no new name."""
        values = [self._expression(datum, scope, name.name) for name, datum in zip(names, data, strict=True)]
        bound: dict[str, Var | Const] = {}
        for name, value in zip(names, values, strict=True):
            inner = value.body if isinstance(value, Fix) else value
            bound[name.name] = (
                inner if isinstance(inner, Var | Const) else Var(self._names.numbered(name.name.strip()))
            )
        result = self._body(body, home._replace(names=home.names.new_child(bound)), line)
        for value, variable in reversed(list(zip(values, bound.values(), strict=True))):
            if isinstance(value, Fix) and value.body is variable:
                result = Fix(value.functions, result)
            elif isinstance(variable, Var) and value is not variable:
                result = Let(variable.name, value, result)
        return result

    def _body(self, forms: Sequence[Datum], scope: _Scope, line: int) -> Expression:
        items = list(self._items(forms, scope))
        if not items or items[-1][0]:
            raise MachinesError(
                "this body does not end in an expression", "Add the one that gives its value.", line=line
            )
        return self._recursive(items, scope) if items[1:] else self._expression(items[0][1], scope)

    def _items(self, forms: Sequence[Datum], scope: _Scope) -> Iterator[_Item]:
        waiting = list(reversed(forms))
        while waiting:
            form = waiting.pop()
            if not isinstance(form, List) or not form.items or form.tail is not None:
                yield None, form
                continue
            match self._meaning(form.items[0], scope), form.items[1:]:
                case _Global("keyword", "begin"), inner:
                    waiting += reversed(inner)
                case _Global("keyword", "define"), [Symbol() as name, value]:
                    yield name, value
                case _Global("keyword", "define"), [List([Symbol() as name, *parameters], rest), *body] if (
                    body
                ):
                    yield name, List([Symbol(" lambda"), List(parameters, rest), *body], None, form.line)
                case _:
                    yield None, form

    def _recursive(self, items: Sequence[_Item], outer: _Scope) -> Expression:
        """Definitions that all see each other, and expressions. The last item gives the value."""
        _distinct([name for name, _ in items if name])
        scope = outer._replace(names=outer.names.new_child())
        uniques = [
            self._names.fresh(name.name.strip()) if name else self._names.numbered("_") for name, _ in items
        ]
        scope.names.update(
            (name.name, Var(unique)) for (name, _), unique in zip(items, uniques, strict=True) if name
        )
        for name, datum in items:
            quoted = (
                isinstance(datum, List)
                and datum.items
                and self._meaning(datum.items[0], scope) == ("keyword", "quote")
            )
            if (
                name
                and (quoted or isinstance(datum, int))
                and isinstance(value := self._expression(datum, scope), Const)
            ):
                scope.names[name.name] = value
        functions, values = list[Lambda](), dict[str, Expression]()
        for (name, datum), unique in zip(items[:-1], uniques, strict=False):
            if name and isinstance(datum, List) and (function := self._as_lambda(datum, scope)):
                functions.append(self._lambda(unique, function[0], function[1:], scope, datum.line))
            elif not isinstance(value := self._expression(datum, scope), Const) or (
                name and scope.names[name.name] == Var(unique)
            ):
                values[unique] = value
        return bind_in_order(
            functions, values, self._expression(items[-1][1], scope), self._names, self._escapes
        )


def _symbols(data: Sequence[Datum], skipped: Sequence[Symbol] = ()) -> Iterator[Symbol]:
    """Except in the forms that start with a skipped one."""
    stack = list(data)
    while stack:
        if isinstance(datum := stack.pop(), Symbol):
            yield datum
        elif isinstance(datum, List) and datum.items and datum.items[0] not in skipped:
            stack += datum.items


def _check_replacements(items: Sequence[_Item]) -> None:
    """At the top level, Scheme would use the library's procedure until the program defines its own."""
    later = {name for name, _ in items if name and name.name in library().functions}
    for name, datum in items:
        for used in _symbols(
            [datum], list(map(Symbol, ("lambda", " lambda", "quote", "quasiquote", "let", "let*")))
        ):
            if used in later:
                cause = f"{quote(used.name)} is used here, before the program replaces the library's"
                raise MachinesError(
                    cause, "Give the program's own another name, or define it first.", line=used.line
                )
        later.discard(name or Symbol(""))


def _is_import(form: Datum) -> bool:
    return isinstance(form, List) and form.items[:1] in ([Symbol("import")], [Symbol("use-modules")])


def _constant(datum: Datum) -> Const:
    stack: list[Datum | None] = [datum]
    while stack:
        if isinstance(inner := stack.pop(), String):
            raise no_strings(inner)
        stack += (*inner.items, inner.tail) if isinstance(inner, List) else ()
    return Const(datum)


def _formals(formals: Datum, line: int) -> tuple[list[Symbol], Symbol | None]:
    items, rest = (formals.items, formals.tail) if isinstance(formals, List) else ((), formals)
    parameters = [item for item in items if isinstance(item, Symbol)]
    if len(parameters) < len(items) or not isinstance(rest, Symbol | None):
        raise MachinesError(
            "a parameter is not a name", "Write the parameters as (x y) or (x . rest).", line=line
        )
    _distinct([*parameters, *filter(None, [rest])])
    return parameters, rest


def _distinct(names: Sequence[Symbol]) -> None:
    seen: set[Symbol] = set()
    for name in names:
        if name in seen:
            raise MachinesError(
                f"{quote(name.name)} is bound twice here", "Rename one of them.", line=name.line
            )
        seen.add(name)


def _unbound(symbol: Symbol, scope: _Scope) -> MachinesError:
    if why := why_missing(symbol.name):
        remedy = "Programs are pure functions on integers, booleans, symbols and pairs."
        return MachinesError(f"{why}: {quote(symbol.name)}", remedy, line=symbol.line)
    known = (name for name in (*scope.names, *library().functions, *KEYWORDS) if name[0] not in " &")
    remedy = suggest(symbol.name, known, "Define it, or quote it if it is a symbol.")
    return MachinesError(f"the name {quote(symbol.name)} is unbound", remedy, line=symbol.line)
