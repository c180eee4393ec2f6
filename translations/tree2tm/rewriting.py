"""The gadgets that carry out a change: take the front of the word apart, and write the new front.

The subtrees that are needed wait in the two stores. A store is cheapest as a stack, whose last word is erased
as it is fetched. Any other word is sought and copied, and is cleared away later.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from math import inf

from . import gadgets
from .gadgets import Gadget
from .tapes import CONTEXT, SCRATCH
from .words import Change, Remember


@dataclass
class _Store:
    tape: int
    # Each word is known by the time of its last use, which is an index into what is written.
    words: list[int] = field(default_factory=list[int])
    head: int = 0  # So many words lie before the head.

    def last_use_of_top(self) -> float:
        return self.words[-1] if self.words else inf

    def push(self, word: int) -> Iterator[Gadget]:
        """Move the first subtree of focus to the end of the store."""
        yield from self._go_right(len(self.words))
        yield gadgets.new_word(self.tape)
        yield gadgets.move_subtree(self.tape)
        self.words.append(word)
        self.head += 1

    def fetch(self, word: int, now: int) -> Iterator[Gadget]:
        place = self.words.index(word) + 1
        yield from self._go_right(place)
        yield from self._go_left(place, now)
        yield from gadgets.fetch(self.tape, erase=self._pass_leftwards(now))

    def clear(self, now: int) -> Iterator[Gadget]:
        yield from self._go_right(len(self.words))
        yield from self._go_left(0, now)

    def _go_right(self, place: int) -> Iterator[Gadget]:
        while self.head < place:
            yield from gadgets.pass_word(self.tape, "R")
            self.head += 1

    def _go_left(self, place: int, now: int) -> Iterator[Gadget]:
        while self.head > place:
            yield from gadgets.pass_word(self.tape, "L", erase=self._pass_leftwards(now))

    def _pass_leftwards(self, now: int) -> bool:
        """Whether the word is erased on the way. Only the last one may be, or the store would have a hole."""
        is_erased = self.head == len(self.words) and self.words[-1] <= now
        if is_erased:
            self.words.pop()
        self.head -= 1
        return is_erased


def rewrite(change: Change) -> Iterator[Gadget]:
    """The head of focus starts on the first letter of the old word, and ends on that of the new one."""
    stores = (_Store(CONTEXT), _Store(SCRATCH))
    last_use = {item: time for time, item in enumerate(change.written) if isinstance(item, int)}
    store_of: dict[int, _Store] = {}

    def put_aside(subtree: int) -> Iterator[Gadget]:
        store_of[subtree] = _best_store(stores, last_use[subtree])
        return store_of[subtree].push(last_use[subtree])

    remembered = {item.subtree for item in change.written if isinstance(item, Remember)}
    for item in change.taken.values():
        if isinstance(item, str):
            yield gadgets.take_letter(item)
        elif item in last_use and item not in remembered:
            yield from put_aside(item)
        else:
            yield gadgets.DROP_SUBTREE
    yield gadgets.START_WRITING
    for now, item in enumerate(change.written):
        match item:
            case str():
                yield gadgets.WRITE[item]
            case int():
                yield from store_of[item].fetch(last_use[item], now)
            case Remember(subtree):
                yield gadgets.STOP_WRITING
                yield from put_aside(subtree)
                yield gadgets.START_WRITING
    yield gadgets.STOP_WRITING
    for store in stores:
        yield from store.clear(now=len(change.written))


def _best_store(stores: tuple[_Store, ...], last_use: int) -> _Store:
    """One in which the new word covers none that is finished with sooner. Of two such, the tighter fit."""
    fitting = [store for store in stores if store.last_use_of_top() > last_use]
    if fitting:
        return min(fitting, key=_Store.last_use_of_top)
    return max(stores, key=_Store.last_use_of_top)
