"""The definition of pushdown automata.

A configuration is a state, a place in the input word and a stack, which is a word with its top first.
A transition reads as in a finite automaton. It applies only if the stack starts with `pop`, and puts `push`
in the place of that.

A word is accepted if some path reads all of it and is then in a final state. Under the other convention
the stack must then be empty, and the state does not matter.
"""

from typing import NamedTuple

from ..finite import semantics as finite
from ..finite.semantics import Place, Words


class Move(NamedTuple):
    words: Words
    pop: str
    push: str


class Store(NamedTuple):
    place: Place
    stack: str


def start(word: str, stack: str) -> Store:
    return Store(finite.start(word), stack)


def apply(move: Move, store: Store) -> list[Store]:
    if not store.stack.startswith(move.pop):
        return []
    stack = move.push + store.stack.removeprefix(move.pop)
    return [Store(place, stack) for place in finite.apply(move.words, store.place)]
