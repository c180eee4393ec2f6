"""`tm2tree`: the tapes that the pairs of lists stand for."""

from ...models.tree.machine import TreeMachine
from ...translations.origin import stages_of
from ...translations.tm2tree.encoding import Tm2Tree
from ..tables import visible
from .forms import RAW, SYMBOL, Form, Items, Named, Pair, Reading, row

_LEFT_HALF = Named("left half")
_MOST_TAPES = 100


def read_tm2tree(machine: TreeMachine, _source: Form) -> Reading | None:
    stage = stages_of(machine)[-1]
    assert isinstance(stage, Tm2Tree)
    if stage.tapes > _MOST_TAPES or machine.trees.symbols != stage.alphabet:
        return None
    tapes: list[Form] = []
    for index in range(stage.tapes):
        tape = Pair(_LEFT_HALF, Items(SYMBOL))
        tapes.append(Pair(RAW, tape) if stage.has_tally(index) else tape)
    return Reading(
        others=row(*tapes),
        named={_LEFT_HALF.name: Pair(_LEFT_HALF, SYMBOL)},
        view={"kind": "tm2tree", **tapes_in_a_tree(stage)},
    )


def tapes_in_a_tree(stage: Tm2Tree) -> dict[str, object]:
    """What the page needs to read the tapes off a tree."""
    alphabet = [visible(symbol) for symbol in stage.alphabet]
    return {"tapes": stage.tapes, "alphabet": alphabet, "hasTally": stage.has_tally(0)}
