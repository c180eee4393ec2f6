"""Guess one shape for several forms, wide enough that a growing tree soon fits it.

The trees that the machine's text spells out, such as bits and symbols, are its constants. They are never
mixed up. Lists of constants become the shape of all lists with the same short runs of neighbours. Other
pairs are joined half by half, and what has nothing in common becomes the shape of all trees.
"""

from collections.abc import Iterable
from typing import TypeAlias

from ....models.recursion import Recursion, unwind
from .shapes import Form, Shape, Shapes

_LEFT = 0
_RIGHT = 1

# For the last few items of a list, the items that may come next. None is the end of the list.
_Followers: TypeAlias = dict[tuple[Form, ...], set[Form | None]]


class Widening:
    def __init__(self, shapes: Shapes, constants: set[Form], memory: int) -> None:
        """The shape of a list remembers its last `memory` items."""
        self._shapes = shapes
        self._constants = constants
        self._memory = memory
        anything = len(shapes.forms)
        self._any_pair = (anything, anything)
        self._anything = shapes.add([(), self._any_pair])
        self._joined: dict[frozenset[Form], Shape] = {}
        self._lists: dict[object, Shape] = {}

    def join(self, shapes: Iterable[Shape]) -> Shape:
        return unwind(self._join(shapes))

    def _join(self, shapes: Iterable[Shape]) -> Recursion[Shape]:
        forms = self._forms_of(shapes)
        self._shapes.terms.spend(2 + len(forms) // 3)
        if forms not in self._joined:
            self._joined[forms] = yield self._widen(forms)
        return self._joined[forms]

    def _forms_of(self, shapes: Iterable[Shape]) -> frozenset[Form]:
        return frozenset(form for shape in shapes for form in self._shapes.forms[shape])

    def _widen(self, forms: frozenset[Form]) -> Recursion[Shape]:
        if self._any_pair in forms:
            return self._anything
        if len(forms) == 1 or forms <= self._constants or self._shapes.find(forms) is not None:
            return self._shapes.with_forms(*forms)
        for side in (_LEFT, _RIGHT):
            followers = self._followers(forms, side)
            if followers and len(followers[()]) > 1:
                return self._list_shape(followers, side)
        if () in forms:
            return self._anything
        lefts = self._forms_of(left for left, _ in forms)
        if not lefts <= self._constants:
            left = yield self._join(left for left, _ in forms)
            right = yield self._join(right for _, right in forms)
            return self._shapes.with_forms((left, right))
        # A constant on the left is often a tag, which says what stands on the right.
        tagged: list[Form] = []
        for tag in sorted(lefts):
            rest = yield self._join(right for left, right in forms if tag in self._shapes.forms[left])
            tagged.append((self._shapes.with_forms(tag), rest))
        return self._shapes.with_forms(*tagged)

    def _followers(self, forms: frozenset[Form], side: int) -> _Followers | None:
        """None unless the forms are lists of constants, with each item on this side of its pair."""
        followers: _Followers = {}
        waiting: list[tuple[tuple[Form, ...], Form]] = [((), form) for form in sorted(forms)]
        seen = set(waiting)
        while waiting:
            self._shapes.terms.spend()
            recent, form = waiting.pop()
            following = followers.setdefault(recent, set())
            if not form:
                following.add(None)
                continue
            for item in self._shapes.forms[form[side]]:
                if item not in self._constants:
                    return None
                following.add(item)
                for rest in self._shapes.forms[form[1 - side]]:
                    place = (self._remembered(recent, item), rest)
                    if place not in seen:
                        seen.add(place)
                        waiting.append(place)
        return followers

    def _remembered(self, recent: tuple[Form, ...], item: Form) -> tuple[Form, ...]:
        return (*recent, item)[-self._memory :]

    def _list_shape(self, followers: _Followers, side: int) -> Shape:
        key = (side, frozenset((recent, frozenset(items)) for recent, items in followers.items()))
        if key in self._lists:
            return self._lists[key]
        places = sorted(followers)
        number = {recent: len(self._shapes.forms) + index for index, recent in enumerate(places)}
        for recent in places:
            self._shapes.terms.spend(len(followers[recent]))
            forms: list[Form] = []
            for item in followers[recent]:
                if item is None:
                    forms.append(())
                    continue
                # Each constant has its shape already, so no shape comes between those that were numbered.
                halves = (self._shapes.with_forms(item), number[self._remembered(recent, item)])
                forms.append(halves if side == _LEFT else halves[::-1])
            self._shapes.add(forms)
        self._lists[key] = number[()]
        return number[()]
