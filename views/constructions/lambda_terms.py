"""A machine on λ-terms: the term that its data stands for.

The data of the two bundled machines is known. Of any other, the page shows the parts that are terms.
"""

import json
from importlib.resources import files

from ...models.tree.machine import TreeMachine
from ...models.tree.notations.lambda_terms import tags_of
from ...models.tree.notations.shapes import holds_terms
from .forms import GUESS, NAT, RAW, Field, Form, Items, Named, Pair, Reading, row

_BEHAVIOUR = ("symbols", "define", "main", "initial", "final", "transitions")


def read_lambda_terms(machine: TreeMachine) -> Reading | None:
    notation = machine.trees
    if not holds_terms(notation.input_shape) and not holds_terms(notation.output_shape):
        return None
    view: dict[str, object] = {"kind": "lambda", "tags": tags_of(notation.table)._asdict()}
    if _is_bundled(machine, "lambda-step"):
        return _read_zippers(machine, {**view, "machine": "zippers"})
    if _is_bundled(machine, "lambda-normalise"):
        return _read_closures({**view, "machine": "closures"})
    return Reading(others=GUESS, view={**view, "machine": "other"})


def _is_bundled(machine: TreeMachine, name: str) -> bool:
    """Whether it has that machine's very transitions, whatever it is called."""
    bundled = json.loads(files("machines.specs").joinpath(f"{name}.json").read_text(encoding="utf-8"))
    document = machine.spec.document()
    return all(document.get(key) == bundled.get(key) for key in _BEHAVIOUR)


def _read_zippers(machine: TreeMachine, view: dict[str, object]) -> Reading:
    """`lambda-step` walks to a redex with one zipper, and substitutes inside it with another."""
    context = Named("context")
    zipper = Pair(Field("context", context), Field("term", GUESS))
    # A pair of machines keeps the outer context in a zipper of its own, which has gone right.
    substituting = Pair(row(NAT, RAW, Field("context", context)), zipper)
    ends = {*machine.initial, *machine.final}
    walking = {each.target for each in machine.transitions if each.source in ends}
    walking |= {each.source for each in machine.transitions if each.target in ends}
    return Reading(
        states={**dict.fromkeys(walking, zipper), **dict.fromkeys(ends, Field("term", GUESS))},
        others=substituting,
        named={context.name: Pair(context, GUESS)},
        view=view,
    )


def _read_closures(view: dict[str, object]) -> Reading:
    """`lambda-normalise` pairs a term with an environment, in place of substituting."""
    closures = Named("closures")
    term = Field("term", GUESS)
    index = Field("index", GUESS)
    rest = row(Field("arguments", closures), Field("context", Items(GUESS)), Field("depth", GUESS))
    states: dict[str, Form] = {
        "eval": row(term, Field("environment", closures), rest),
        "bound": row(index, Field("less", GUESS), rest),
        "free": row(index, Field("more", GUESS), rest),
        "build": row(term, rest),
    }
    sentences = {
        "start": "Starts on the whole term, with no environment and no arguments.",
        "eval": "Looks at the head of the term. A λ with an argument waiting is the next β-step.",
        "bound": "The head is a bound variable. It works out that variable's de Bruijn index.",
        "free": "The head is a free variable. It works out that variable's de Bruijn index.",
        "build": "The part in focus is in normal form. It goes on to the next argument, or back up.",
        "done": "The term is in normal form.",
    }
    named = {closures.name: Items(Pair(GUESS, closures))}
    return Reading(states=states, others=term, named=named, sentences=sentences, view=view)
