"""Show the syntax of any pass as S-expressions: a node is its kind, then its fields."""

import json
import re
from collections.abc import Sequence
from typing import TypeAlias, cast

from ...models.integers import show_integer
from ..scheme.s_expressions import List, Symbol
from .atoms import Const, Var

_WIDTH = 100
_WIDEST_IN_HEADING = 40
_Form: TypeAlias = "str | list[_Form]"


def show(definitions: Sequence[object]) -> str:
    return "\n\n".join(_layout(_form(each), 0) for each in definitions) + "\n"


def _form(node: object) -> _Form:
    match node:
        case Var(name) | Symbol(name) | str(name):
            return name if re.fullmatch(r"\S+", name) else json.dumps(name, ensure_ascii=False)
        case Const(None):
            return "#<unspecified>"
        case Const(Symbol() | List() as datum):
            return "'" + _flat(_form(datum))
        case Const(datum):
            return _form(datum)
        case bool():
            return "#t" if node else "#f"
        case int():
            return show_integer(node)
        case List(items, None):
            return [_form(each) for each in items]
        case List(items, tail):
            return [*[_form(each) for each in items], ".", _form(tail)]
        case tuple():
            return [_form(each) for each in cast("tuple[object, ...]", node)]
        case _:
            return _kind_and_fields(node)


def _kind_and_fields(node: object) -> _Form:
    kind = re.sub(r"\B([A-Z])", r"-\1", type(node).__name__).lower()  # LetContinuation is let-continuation.
    form: list[_Form] = [kind]
    for name, value in vars(node).items():
        if value is None or value is False or name == "line":
            continue
        if value is True:
            form.append(name)
        elif name == "rest" and isinstance(value, str):  # It joins the parameters, as in (x y . rest).
            form[-1] = [*form[-1], ".", value]
        elif name == "arguments" and type(value) is tuple:  # They need no parentheses of their own.
            form += _form(getattr(node, name))
        else:
            form.append(_form(value))
    return form


def _flat(form: _Form) -> str:
    return form if isinstance(form, str) else f"({' '.join([_flat(each) for each in form])})"


def _fits(form: _Form, width: int) -> bool:
    """Whether its flat text is no longer than this. A long form is not read to its end."""
    stack = [form]
    while stack and width >= 0:
        top = stack.pop()
        if isinstance(top, str):
            width -= len(top)
        else:
            width -= len("()") + max(len(top) - 1, 0)
            stack += top
    return width >= 0


def _layout(form: _Form, indent: int) -> str:
    if isinstance(form, str) or _fits(form, _WIDTH - indent):
        return _flat(form)
    heading_length = _heading_length(form)
    inner_indent = min(indent + 2, _WIDTH // 2)
    lines = [_layout(each, inner_indent) for each in form[heading_length:]]
    if heading_length > 0:
        lines.insert(0, " ".join(map(_flat, form[:heading_length])))
    line_break = "\n" + " " * inner_indent
    return f"({line_break.join(lines)})"


def _heading_length(form: list[_Form]) -> int:
    """How many parts stay on the first line: the short names and lists of names that come before any code."""
    for index, part in enumerate(form[:-1]):
        if not _fits(part, _WIDEST_IN_HEADING) or _flat(part).count("(") > 1:
            return index
    return len(form) - 1
