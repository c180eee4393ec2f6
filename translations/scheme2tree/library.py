"""The procedures that every program has. They are written in `library.scm`."""

from collections.abc import Sequence
from functools import cache
from itertools import product
from pathlib import Path
from typing import NamedTuple

from ..scheme.s_expressions import Datum, List, Symbol, read_data


class Definition(NamedTuple):
    formals: Datum
    body: Sequence[Datum]


class Library(NamedTuple):
    functions: dict[str, Definition]
    inline: dict[tuple[str, int], Definition]  # For calls with so many arguments.


@cache
def library() -> Library:
    text = (Path(__file__).parent / "library.scm").read_text(encoding="utf-8")
    for path in ("".join(letters) for length in (2, 3, 4) for letters in product("ad", repeat=length)):
        text += f"(define-inline (c{path}r x) (c{path[0]}r (c{path[1:]}r x)))"
    found = Library({}, {})
    for form in read_data(text):
        match form:
            case List([Symbol(kind), List([Symbol(name), *parameters], rest), *body]):
                definition = Definition(List(parameters, rest), body)
                if kind == "define-inline":
                    found.inline[name, len(parameters)] = definition
                if kind == "define" or name not in found.functions:
                    found.functions[name] = definition
            case _:
                raise AssertionError("the library holds only definitions of functions")
    return found
