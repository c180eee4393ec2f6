"""`determinise` for a tree machine: the queue of the source's configurations."""

import re

from ...models.tree.machine import TreeMachine
from .forms import NAT, Form, Items, Pair, Reading, row

_STATE = re.compile(
    r"queue/(?P<queue>take|turn)(\.\d+)?|(?P<place>.*)/(?P<visit>try|test)(\.\d+)?", re.DOTALL
)
_SENTENCES = {
    "take": "Takes the next configuration off the front of the queue, or finds that the front is empty.",
    "turn": "Moves the back of the queue to its front, one entry at a time. These paths are one step longer.",
    "try": "Tries one group of the moves of {} on the tree in hand. A move that applies gives a successor.",
    "test": "Goes on testing which move of {} applies to the tree in hand.",
}


def read_queue(machine: TreeMachine, source: Form) -> Reading | None:
    entries = Items(Pair(NAT, source))
    queue = row(entries, entries, entries)
    forms: dict[str, Form] = {}
    sentences: dict[str, str] = {}
    for state in machine.states:
        if state in machine.final:
            sentences[state] = "The search is over. The tree is that of the path which it found."
        elif state in machine.initial:
            sentences[state] = "Starts the search, from each initial state of the source."
        elif found := _STATE.fullmatch(state):
            forms[state] = queue if found["queue"] else Pair(source, queue)
            sentences[state] = _SENTENCES[found["queue"] or found["visit"]].format(found["place"])
        else:
            return None
    return Reading(states=forms, others=source, sentences=sentences)
