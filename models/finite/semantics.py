"""The definition of finite automata.

A configuration is a state and a place in the input word. A transition names some words. It applies if the
input goes on with one of them, and then reads past that one. The empty word makes an empty move.

A word is accepted if some path reads all of it and is then in a final state.
"""

from typing import NamedTuple, TypeAlias

Words: TypeAlias = tuple[str, ...]


class Place(NamedTuple):
    word: str
    read: int  # How many symbols have been read.

    @property
    def is_at_end(self) -> bool:
        return self.read == len(self.word)


def start(word: str) -> Place:
    return Place(word, 0)


def apply(words: Words, place: Place) -> list[Place]:
    return [
        Place(place.word, place.read + len(word)) for word in words if place.word.startswith(word, place.read)
    ]
