"""Pure Scheme as tree machines, by the passes that the paper's conclusion lists. They are in `scheme/`.

The input and the output are the trees of `scheme_values`. A comment at the top of a program describes it,
and a comment `; example: INPUT -> OUTPUT` is an example.
"""

import re
import sys
from collections.abc import Generator, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from ...models.build import build as build_machine
from ...models.eilenberg import Machine
from ...models.errors import MachinesError, listing, quote, suggest
from ...models.names import Names
from ...models.spec import FORMAT
from ..declaration import Compiler
from ..scheme.s_expressions import Datum, List, read_data
from . import continuations, cps, defunctionalise, environments, expand
from .printing import show

PASSES = ("expand", "defunctionalise", "cps", "continuations", "environments")
MAX_NESTING = 6000
# The passes see a flat form as a nest, and take up to a hundred calls for each of its items.
_MOST_CALLS = 10**5


def compile_scheme(text: str, name: str) -> Machine:
    with _deep_recursion():
        *_, (keys, errors) = _passes(text)
    source = {"model": "tree", "symbols": keys["symbols"], "input": "scheme", "output": "scheme"}
    states = {state: state for state in (environments.DONE, *errors)}
    examples = re.findall(r"^;+ *example: *(.*?) *-> *(.*?) *$", text, re.MULTILINE)
    opening = re.match(r"\s*((?:;(?!.*example:).*\n)*)", text)
    description = " ".join(re.sub(r"(?m)^;+", "", opening[1] if opening else "").split())
    return build_machine(
        {
            "format": FORMAT,
            "model": "tree",
            "name": name,
            "description": description or "Made by the translation scheme2tree.",
            **keys,
            "examples": [
                {"input": given, "outcome": "halted", "output": wanted} for given, wanted in examples
            ],
            "origin": {"source": source, "route": [{"translation": "scheme2tree"}], "states": states},
        }
    )


def after_pass(text: str, name: str) -> str:
    """The program after one of the passes before the last, as text."""
    if name not in PASSES[:-1]:
        raise MachinesError(
            f"there is no pass called {quote(name)}",
            suggest(name, PASSES, f"The passes are {listing(PASSES)}."),
        )
    with _deep_recursion():
        return next(show(result) for each, result in zip(PASSES, _passes(text), strict=False) if each == name)


def _passes(text: str) -> Iterator[Any]:
    names = Names([*environments.RESERVED, expand.ENTRY, cps.CONTINUATION])
    program = read_data(text)
    _check_nesting(program)
    yield [expanded := expand.expand(program, names)]
    yield (first_order := defunctionalise.defunctionalise(expanded))
    yield (tail_calls := cps.cps(first_order, names))
    yield (jumps := continuations.continuations(tail_calls, names))
    yield environments.environments(jumps, names)


def _check_nesting(program: Sequence[Datum]) -> None:
    stack = [(form, 1) for form in program]
    while stack:
        datum, depth = stack.pop()
        if isinstance(datum, List):
            if depth > MAX_NESTING:
                raise MachinesError(
                    f"this is too deeply nested: more than {MAX_NESTING:,} parentheses are open",
                    "Split the function into several.",
                    line=datum.line,
                )
            stack += ((item, depth + 1) for item in datum.items)


@contextmanager
def _deep_recursion() -> Generator[None]:
    """The passes recurse as their definitions do.

    A call from one Python function to another takes none of the C stack. One through a generator, `map` or
    `f(*arguments)` does, so no pass may recurse in those ways.
    """
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(max(limit, _MOST_CALLS))
    try:
        yield
    except RecursionError:
        raise MachinesError("a function has too many forms to compile", "Split it into several.") from None
    finally:
        sys.setrecursionlimit(limit)


SCHEME2TREE = Compiler(
    name="scheme2tree",
    source="tree",
    target="tree",
    makes="a tree machine from a Scheme program",
    cost="a constant for a call",
    language="Scheme",
    suffix=".scm",
    compile=compile_scheme,
)
