"""`phi2psi`: the zipper, and what each of its instructions does."""

from ...models.tree.machine import TreeMachine
from ...models.tree.spec import TreeSpec
from .forms import NAT, Field, Form, Named, Pair, Reading, row

_CONTEXT = Named("context")
_INSTRUCTIONS = {
    "open": "opens a zipper at the root, to start a step of the source",
    "exit": "closes the zipper, which ends a step of the source",
    "left": "moves the focus to its left half",
    "right": "moves the focus to its right half",
    "up": "moves the focus up to its parent",
    "(1,1)": "goes on and changes nothing",
    "(1,())": "finds that the focus is the unit",
    "(1,eps)": "replaces the focus by the unit",
    "(1,pi1)": "keeps only the left half of the focus",
    "(1,pi2)": "keeps only the right half of the focus",
    "(1,delta)": "replaces the focus by a pair of two copies of it",
}


def read_phi2psi(machine: TreeMachine, source: Form) -> Reading | None:
    assert isinstance(machine.spec, TreeSpec)
    arrows = machine.spec.transitions or []
    if any(arrow.do not in _INSTRUCTIONS for arrow in arrows):
        return None
    options: dict[str, dict[str, None]] = {state: {} for state in machine.states}
    for arrow in arrows:
        options[arrow.source][_INSTRUCTIONS[arrow.do]] = None
    zipper = Pair(Field("context", _CONTEXT), source)
    return Reading(
        states={arrow.to: zipper for arrow in arrows if arrow.do != "exit"},
        others=source,
        named={_CONTEXT.name: row(NAT, _CONTEXT, source)},
        sentences={state: _sentence(list(each), state in machine.final) for state, each in options.items()},
        view={"kind": "phi2psi"},
    )


def _sentence(options: list[str], is_final: bool) -> str:
    if options:
        return f"It {', or '.join(options)}."
    return "The source has halted." if is_final else "No step of the source goes on from here."
