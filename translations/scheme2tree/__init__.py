"""Pure Scheme as tree machines, by the passes that the paper's conclusion lists.

Each pass is a module, which opens with its own rules:

    expand           no shorthand is left, and each name is bound once
    defunctionalise  no function is inside another, and a function that is a value is data
    cps              every call is a tail call
    continuations    a continuation is data too, so every call is a jump
    environments     the variables of a function are one tree, so the program is a tree machine

Invariant: in the state of a function, the tree is the tuple of its variables. The last of them is the
continuation, a chain of frames that says what remains to be done. Values are the trees of `scheme.values`.

One step: for (define (main l) (cons l (main (cdr l)))), the inner call is the transition

    main --  (([a],d),k) => (d,(:"main/after.1",([a],d),k))  --> main

It takes the cdr d of l, and saves l and the continuation k in a frame, for the `cons` that comes after.

Cost: a call takes one step, or two through a closure, and a return takes one.
"""

import re
import sys
from collections.abc import Generator, Sequence
from contextlib import contextmanager
from weakref import WeakKeyDictionary

from ...models.build import build as build_machine
from ...models.eilenberg import Machine
from ...models.errors import MachinesError, listing, quote, suggest
from ...models.names import Names
from ...models.spec import FORMAT
from ..as_made import note_as_made
from ..declaration import Compiler
from ..scheme.s_expressions import read_data
from . import continuations, cps, defunctionalise, environments, expand
from .core import Lambda
from .printing import show

PASSES = ("expand", "defunctionalise", "cps", "continuations", "environments")
# The passes see a flat form as a nest, and take up to a hundred calls for each of its items.
_MOST_CALLS = 10**5
# A compiled spec does not hold its program, so that is remembered here for the player.
_TEXTS: WeakKeyDictionary[Machine, str] = WeakKeyDictionary()


def compile_scheme(text: str, name: str) -> Machine:
    with _deep_recursion():
        names = _unused_names()
        _, jumps = first_passes(text, names)
        compiled = environments.environments(jumps, names)
    origin = {
        "source": {
            "model": "tree",
            "symbols": compiled.keys["symbols"],
            "input": "scheme",
            "output": "scheme",
        },
        "route": [{"translation": SCHEME2TREE.name}],
        "states": {state: state for state in (environments.DONE, *compiled.error_states)},
    }
    machine = build_machine(
        {
            "format": FORMAT,
            "model": "tree",
            "name": name,
            "description": _opening_comment(text) or f"Made by the translation {SCHEME2TREE.name}.",
            **compiled.keys,
            "examples": _examples(text),
            "origin": origin,
        }
    )
    _TEXTS[machine] = text
    note_as_made(machine)
    return machine


def program_text(machine: Machine) -> str | None:
    """None unless this very machine was compiled from a text."""
    return _TEXTS.get(machine)


def first_passes(
    text: str, names: Names | None = None
) -> tuple[Lambda, list[continuations.Function | continuations.Resumption]]:
    """The program after the first pass, and after all but the last."""
    names = names or _unused_names()
    with _deep_recursion():
        expanded = expand.expand(read_data(text), names)
        tail_calls = cps.cps(defunctionalise.defunctionalise(expanded), names)
        return expanded, continuations.continuations(tail_calls, names)


def after_pass(text: str, name: str) -> str:
    """The program after one of the passes before the last, as text."""
    if name not in PASSES[:-1]:
        raise MachinesError(
            f"there is no pass called {quote(name)}",
            suggest(name, PASSES, f"The passes are {listing(PASSES)}."),
        )
    with _deep_recursion():
        return show(_definitions_after(name, text))


def _definitions_after(last_pass: str, text: str) -> Sequence[object]:
    names = _unused_names()
    expanded = expand.expand(read_data(text), names)
    if last_pass == "expand":
        return [expanded]
    first_order = defunctionalise.defunctionalise(expanded)
    if last_pass == "defunctionalise":
        return first_order
    tail_calls = cps.cps(first_order, names)
    if last_pass == "cps":
        return tail_calls
    return continuations.continuations(tail_calls, names)


def _unused_names() -> Names:
    return Names([*environments.RESERVED, expand.ENTRY, cps.CONTINUATION])


def _opening_comment(text: str) -> str:
    """The comment at the top of a program, up to its first example, as one line."""
    opening = re.match(r"\s*((?:;(?!.*example:).*\n)*)", text)
    lines = opening[1] if opening else ""
    return " ".join(re.sub(r"(?m)^;+", "", lines).split())


def _examples(text: str) -> list[dict[str, str]]:
    """One for each comment `; example: INPUT -> OUTPUT`."""
    found = re.findall(r"^;+ *example: *(.*?) *-> *(.*?) *$", text, re.MULTILINE)
    return [{"input": given, "outcome": "halted", "output": wanted} for given, wanted in found]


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
    passes=PASSES,
    show_after=after_pass,
)
