"""The first pass: check each form, resolve each name to one that is bound once, and remove shorthand.

Rules, where x' is a fresh name for x:

    ⟦x⟧                        = what the scope gives for x
    ⟦(quote d)⟧                = d, as a constant
    ⟦(if a b c)⟧               = (if ⟦a⟧ ⟦b⟧ ⟦c⟧)
    ⟦(lambda (x) b)⟧           = (fix ((lambda f (x') ⟦b⟧)) f)           for a fresh name f
    ⟦((lambda (x) b) a)⟧       = (let x' ⟦a⟧ ⟦b⟧)
    ⟦(begin a b)⟧              = (let _ ⟦a⟧ ⟦b⟧)
    ⟦(letrec* definitions b)⟧  = a `fix` of the functions, around a `let` for each other value
    ⟦(f a …)⟧                  = (call ⟦f⟧ ⟦a⟧ …)                        or f's body, if the library inlines f
    ⟦any other special form⟧   = ⟦what `forms` rewrites it to⟧

Invariant: the result is in the syntax of `core`, and no name is bound twice in the whole program.

One step, where the library inlines `cons` and `cdr`:

    (define (main l) (cons l (main (cdr l))))
    (lambda main (l.1) (let d.1 (call main (primitive cdr l.1)) (primitive cons l.1 d.1)))
"""

from collections.abc import Sequence
from dataclasses import replace

from ...models.errors import MachinesError
from ...models.names import Names
from ..scheme.s_expressions import Datum, List, String, Symbol
from . import checks, core
from .atoms import NIL, UNSPECIFIED, Const, Var
from .bindings import bind_in_order
from .checks import Item, read_constant, read_formals
from .core import Call, Expression, Fail, Fix, If, Lambda, Let, Primitive
from .forms import Shorthand, hidden, malformed
from .library import PRIVATE, Procedure, library
from .scopes import Keyword, LibraryProcedure, PrimitiveName, Scope

ENTRY = "%start"


def expand(program: Sequence[Datum], names: Names) -> Lambda:
    """The program as one function, which gives its argument to `main`."""
    checks.check_nesting(program)
    return _Expander(names, checks.mentions_call_cc(program)).program(program)


class _Expander:
    def __init__(self, names: Names, has_call_cc: bool) -> None:
        self._names = names
        self._has_call_cc = has_call_cc
        # The library's procedures that the program has used so far, and their code.
        self._linked: dict[str, Var] = {}
        self._library_code: list[Lambda] = []

    def program(self, forms: Sequence[Datum]) -> Lambda:
        argument = self._names.fresh("input")
        scope = Scope("main").inner({hidden("input").name: Var(argument)})
        items = _items([form for form in forms if not checks.is_import(form)], scope)
        if not any(item.name == Symbol("main") for item in items):
            raise MachinesError(
                "the program does not define main", "Add (define (main x) ...), which is given the input."
            )
        checks.check_replacements(items)
        body = self._letrec(items, List([Symbol("main"), hidden("input")]), scope)
        return Lambda(ENTRY, (argument,), None, Fix(tuple(self._library_code), body))

    def _expression(self, datum: Datum, scope: Scope, name: str = "") -> Expression:
        """`name` is what to call the expression, if it turns out to be a function."""
        match datum:
            case Symbol():
                return self._variable(datum, scope)
            case List([head, *parts], None, line):
                if isinstance(keyword := scope.meaning(head), Keyword):
                    return self._special_form(keyword.name, parts, line, scope, name)
                return self._call(head, parts, line, scope)
            case List(line=line):
                raise MachinesError(
                    "this list is no expression", "Quote it, as in '(), or make it a call.", line=line
                )
            case _:
                return read_constant(datum)

    def _each(self, data: Sequence[Datum], scope: Scope) -> tuple[Expression, ...]:
        return tuple([self._expression(datum, scope) for datum in data])

    def _variable(self, symbol: Symbol, scope: Scope) -> Var | Const:
        match scope.meaning(symbol):
            case Var() | Const() as bound:
                return bound
            case LibraryProcedure(name):
                return self._link(name)
            case Keyword(name) | PrimitiveName(name):
                raise malformed(name, symbol.line)
            case None:
                raise scope.unbound(symbol)

    def _link(self, name: str) -> Var:
        """Add a library procedure to the program, when it is first used."""
        if name not in self._linked:
            unique = self._names.fresh(name.removeprefix(PRIVATE))
            self._linked[name] = Var(unique)
            code = self._lambda(unique, library().functions[name], Scope(unique, in_library=True))
            self._library_code.append(code)
        return self._linked[name]

    def _special_form(
        self, keyword: str, parts: Sequence[Datum], line: int, scope: Scope, name: str
    ) -> Expression:
        shorthand = Shorthand(keyword, line, scope.is_keyword)
        match keyword, parts:
            case "quote", [datum]:
                return read_constant(datum)
            case "if", [_, _]:
                test, then = self._each(parts, scope)
                return If(test, then, UNSPECIFIED)
            case "if", [_, _, _]:
                test, then, otherwise = self._each(parts, scope)
                return If(test, then, otherwise)
            case "lambda", [formals, *body] if body:
                unique = self._names.fresh(name.strip() or f"{scope.function}/lambda")
                return Fix((self._lambda(unique, Procedure(formals, body, line), scope),), Var(unique))
            case "begin", [_, *_]:
                *effects, result = self._each(parts, scope)
                for effect in reversed(effects):
                    result = Let(self._names.numbered("_"), effect, result)
                return result
            case "letrec*", [bindings, *body] if body:
                names, values = shorthand.bindings(bindings)
                definitions = [Item(each, value) for each, value in zip(names, values, strict=True)]
                return self._letrec(definitions, List([hidden("let"), List(()), *body], None, line), scope)
            case _:
                return self._expression(shorthand.rewrite(parts), scope, name)

    def _lambda(self, name: str, procedure: Procedure, scope: Scope) -> Lambda:
        formals = read_formals(procedure.formals, procedure.line)
        unique = {each.name: self._names.numbered(each.name.strip()) for each in formals.names}
        inner = replace(scope, function=name).inner({old: Var(new) for old, new in unique.items()})
        parameters = tuple(unique[each.name] for each in formals.parameters)
        rest = unique[formals.rest.name] if formals.rest else None
        line = 0 if scope.in_library else procedure.line
        return Lambda(name, parameters, rest, self._body(procedure, inner), line=line)

    def _call(self, head: Datum, arguments: Sequence[Datum], line: int, scope: Scope) -> Expression:
        match scope.meaning(head):
            case LibraryProcedure("error") if arguments:
                return self._error(arguments, scope)
            case LibraryProcedure("list"):
                return core.listed(self._each(arguments, scope), NIL)
            case LibraryProcedure(name) if (name, len(arguments)) in library().inline:
                inlined = library().inline[name, len(arguments)]._replace(line=line)
                return self._let(inlined, arguments, scope, Scope(scope.function, in_library=True))
            case PrimitiveName(name):
                return Primitive(name, self._each(arguments, scope))
            case _:
                pass
        if procedure := _as_procedure(head, scope):
            procedure = procedure._replace(line=line)
            formals = read_formals(procedure.formals, line)
            if formals.rest is None and len(formals.parameters) == len(arguments):
                return self._let(procedure, arguments, scope, scope)
        return Call(self._expression(head, scope), self._each(arguments, scope))

    def _error(self, arguments: Sequence[Datum], scope: Scope) -> Fail:
        """A call of `error`. Its strings, and a first argument that is a quoted symbol, name the state."""
        words = [each.text for each in arguments if isinstance(each, String)]
        values = list(self._each([each for each in arguments if not isinstance(each, String)], scope))
        if not isinstance(arguments[0], String):
            first = values[0]
            if isinstance(first, Const) and isinstance(first.datum, Symbol):
                words.insert(0, first.datum.name)
                del values[0]
        culprit = values[0] if len(values) == 1 else core.listed(values, NIL)
        return Fail(" ".join(words), culprit)

    def _let(
        self, procedure: Procedure, arguments: Sequence[Datum], scope: Scope, body_scope: Scope
    ) -> Expression:
        """A procedure that is called where it stands. The arguments are in `scope`."""
        names = [each.name for each in read_formals(procedure.formals, procedure.line).parameters]
        values = [self._expression(datum, scope, name) for name, datum in zip(names, arguments, strict=True)]
        meanings = {name: self._name_for(value, name) for name, value in zip(names, values, strict=True)}
        result = self._body(procedure, body_scope.inner(meanings))
        for value, meaning in reversed(list(zip(values, meanings.values(), strict=True))):
            if isinstance(value, Fix) and value.body is meaning:
                result = Fix(value.functions, result)
            elif isinstance(meaning, Var) and value is not meaning:
                result = Let(meaning.name, value, result)
        return result

    def _name_for(self, value: Expression, name: str) -> Var | Const:
        """A variable, a constant or a function stands for itself. Any other value needs a new variable."""
        if isinstance(value, Fix):
            value = value.body
        if isinstance(value, Var | Const):
            return value
        return Var(self._names.numbered(name.strip()))

    def _body(self, procedure: Procedure, scope: Scope) -> Expression:
        items = _items(procedure.body, scope)
        if not items or items[-1].name:
            raise MachinesError(
                "this body does not end in an expression",
                "Add the one that gives its value.",
                line=procedure.line,
            )
        *before, last = items
        if before:
            return self._letrec(before, last.value, scope)
        return self._expression(last.value, scope)

    def _letrec(self, items: Sequence[Item], result: Datum, outer: Scope) -> Expression:
        """Definitions that all see each other, among other expressions, and then the one for the result."""
        checks.check_distinct([item.name for item in items if item.name])
        unique_names = [self._unique_name(item) for item in items]
        self._names.numbered("_")  # The result counts in the numbering too.
        scope = outer.inner({})
        for item, unique in zip(items, unique_names, strict=True):
            if item.name:
                scope.names[item.name.name] = Var(unique)
        self._substitute_constants(items, scope)

        functions: list[Lambda] = []
        values: dict[str, Expression] = {}
        for item, unique in zip(items, unique_names, strict=True):
            procedure = _as_procedure(item.value, scope)
            if item.name and procedure:
                functions.append(self._lambda(unique, procedure, scope))
                continue
            value = self._expression(item.value, scope)
            is_variable = item.name is not None and scope.names[item.name.name] == Var(unique)
            if is_variable or not isinstance(value, Const):
                values[unique] = value
        body = self._expression(result, scope)
        return bind_in_order(functions, values, body, self._names, self._has_call_cc)

    def _unique_name(self, item: Item) -> str:
        if item.name:
            return self._names.fresh(item.name.name.strip())
        return self._names.numbered("_")

    def _substitute_constants(self, items: Sequence[Item], scope: Scope) -> None:
        """Let a name that is defined as a constant mean that constant, so that no function captures it."""
        for item in items:
            if item.name and _is_literal(item.value, scope):
                value = self._expression(item.value, scope)
                if isinstance(value, Const):
                    scope.names[item.name.name] = value


def _items(forms: Sequence[Datum], scope: Scope) -> list[Item]:
    """The definitions and expressions of a program or a body. Those inside a `begin` are among them."""
    items: list[Item] = []
    waiting = list(reversed(forms))
    while waiting:
        form = waiting.pop()
        if not isinstance(form, List) or not form.items or form.tail is not None:
            items.append(Item(None, form))
            continue
        match scope.meaning(form.items[0]), form.items[1:]:
            case Keyword("begin"), inner:
                waiting += reversed(inner)
            case Keyword("define"), [Symbol() as name, value]:
                items.append(Item(name, value))
            case Keyword("define"), [List([Symbol() as name, *parameters], rest), *body] if body:
                function = List([hidden("lambda"), List(parameters, rest), *body], None, form.line)
                items.append(Item(name, function))
            case _:
                items.append(Item(None, form))
    return items


def _as_procedure(datum: Datum, scope: Scope) -> Procedure | None:
    """None unless the datum is a `lambda`."""
    match datum:
        case List([head, formals, *body], None, line) if body and scope.is_keyword(head, "lambda"):
            return Procedure(formals, body, line)
        case _:
            return None


def _is_literal(datum: Datum, scope: Scope) -> bool:
    if isinstance(datum, List):
        return bool(datum.items) and scope.is_keyword(datum.items[0], "quote")
    return isinstance(datum, bool | int)
