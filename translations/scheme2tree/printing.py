"""Show the syntax of any pass as S-expressions: a node is its kind, then its fields."""

import json
import re
from collections.abc import Sequence
from typing import Any, TypeAlias, cast

from ...models.integers import show_integer
from ..scheme.s_expressions import List, Symbol
from .atoms import Const, Var

_WIDTH = 100
_Form: TypeAlias = "str | list[_Form]"


def show(definitions: Sequence[object]) -> str:
    return "\n\n".join(_layout(_form(each), 0) for each in definitions) + "\n"


def _form(node: Any) -> _Form:
    match node:
        case Var(name) | Symbol(name) | str(name):
            return name if re.fullmatch(r"\S+", name) else json.dumps(name, ensure_ascii=False)
        case Const(None):
            return "#<unspecified>"
        case Const(datum):
            return "'" * isinstance(datum, Symbol | List) + _flat(_form(datum))
        case bool():
            return "#t" if node else "#f"
        case int():
            return show_integer(node)
        case List(items, tail):
            return [_form(each) for each in items] + ([] if tail is None else [".", _form(tail)])
        case tuple():
            return [_form(each) for each in cast("tuple[object, ...]", node)]
        case _:
            fields: list[_Form] = [re.sub(r"\B([A-Z])", r"-\1", type(node).__name__).lower()]
            members: Any = node
            for key, value in members.__dict__.items():
                if key == "rest" and isinstance(value, str):
                    fields[-1] = [*fields[-1], ".", value]
                elif key == "arguments" and isinstance(value, tuple):
                    fields += _form(members.arguments)
                elif value is not None and value is not False:
                    fields.append(key if value is True else _form(value))
            return fields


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
    # What is no code, such as names and lists of them, stays on the first line.
    plain = next(
        (n for n, each in enumerate(form[:-1]) if not _fits(each, 40) or _flat(each).count("(") > 1),
        len(form) - 1,
    )
    inner = min(indent + 2, _WIDTH // 2)
    lines = [" ".join(map(_flat, form[:plain]))] * bool(plain) + [
        _layout(each, inner) for each in form[plain:]
    ]
    return "(" + f"\n{' ' * inner}".join(lines) + ")"
