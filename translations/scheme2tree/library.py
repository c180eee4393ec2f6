"""The procedures that every program has. They are written in `library.scm`."""

from collections.abc import Sequence
from functools import cache
from itertools import product
from pathlib import Path
from typing import NamedTuple

from ..scheme.s_expressions import Datum, List, Symbol, read_data

# Only the library may use a name with one of these prefixes.
PRIMITIVE = "%"
PRIVATE = "&"


class Procedure(NamedTuple):
    """`(lambda formals body …)`, before it is expanded."""

    formals: Datum
    body: Sequence[Datum]
    line: int = 0


class Library(NamedTuple):
    functions: dict[str, Procedure]
    inline: dict[tuple[str, int], Procedure]  # What replaces a call of this name with so many arguments.


@cache
def library() -> Library:
    text = (Path(__file__).parent / "library.scm").read_text(encoding="utf-8")
    functions: dict[str, Procedure] = {}
    inline: dict[tuple[str, int], Procedure] = {}
    for form in read_data(text + _compositions_of_car_and_cdr()):
        match form:
            case List([Symbol("define"), List([Symbol(name), *parameters], rest), *body]):
                functions[name] = Procedure(List(parameters, rest), body)
            case List([Symbol("define-inline"), List([Symbol(name), *parameters], rest), *body]):
                procedure = Procedure(List(parameters, rest), body)
                inline[name, len(parameters)] = procedure
                functions.setdefault(name, procedure)  # It may be used as a value too.
            case _:
                raise AssertionError("the library holds only definitions of functions")
    return Library(functions, inline)


def _compositions_of_car_and_cdr() -> str:
    """The definitions of caar, cadr and so on, up to cddddr."""
    paths = ["".join(letters) for length in (2, 3, 4) for letters in product("ad", repeat=length)]
    return "".join(f"(define-inline (c{path}r x) (c{path[0]}r (c{path[1:]}r x)))" for path in paths)
