"""`fa2tree` and `pda2tree`: the unread input and the stack that the lists stand for."""

from ...models.tree.machine import TreeMachine
from ...translations.automata.to_tree import Fa2Tree, Pda2Tree
from ...translations.origin import stages_of
from .forms import SYMBOL, Field, Form, Items, Pair, Reading

_UNREAD = Field("unread", Items(SYMBOL))


def read_automata2tree(machine: TreeMachine, _source: Form) -> Reading | None:
    stage = stages_of(machine)[-1]
    assert isinstance(stage, Fa2Tree)
    if machine.trees.symbols != stage.symbols():
        return None
    sentences = dict.fromkeys(machine.states, "One step here is one move of the automaton, or accepts.")
    sentences |= dict.fromkeys(machine.final, "The input is used up where the automaton accepts.")
    view = {"kind": "automata2tree"}
    if not isinstance(stage, Pda2Tree):
        return Reading(others=_UNREAD, sentences=sentences, view=view)
    sentences[machine.initial[0]] = "Pairs the input with the first stack."
    return Reading(
        states=dict.fromkeys(machine.initial, _UNREAD),
        others=Pair(_UNREAD, Field("stack", Items(SYMBOL))),
        sentences=sentences,
        view=view,
    )
