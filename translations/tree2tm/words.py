"""A clause as a change to the front of a Polish word.

`(l,(0,r)) => ((l,0),r)`, where 0 is the unit, takes the word `p l p u r` to `p p l u r`. Both end in `u r`,
which can stay where it is. So `p l p` is taken off the tape, and `p p l` is written in its place.
"""

from collections import Counter
from dataclasses import dataclass
from typing import TypeAlias

from ...models.tree.normal_form.clauses import Clause
from ...models.tree.normal_form.finding import position_numbers, result_number
from ...models.tree.normal_form.positions import ROOT, Position
from ...models.tree.trees import Numbering

_UNIT = 0  # What a `Numbering` gives the unit.
_LONGEST_REPEAT = 12  # A pair with more items than this is written only once, and then copied.


@dataclass(frozen=True)
class Remember:
    """The subtree that has just been written will be needed again."""

    subtree: int


# A letter, or the number of a subtree that is handled whole. Equal subtrees have the same number.
Item: TypeAlias = str | int


@dataclass(frozen=True)
class Change:
    taken: dict[Position, Item]  # From left to right.
    written: list[Item | Remember]  # From right to left.

    def letters_read(self) -> frozenset[Position]:
        """The positions at which taking the word apart also tests the guard."""
        return frozenset(position for position, item in self.taken.items() if isinstance(item, str))


def change_of(clause: Clause) -> Change:
    words = _Words(clause)
    taken, written = words.of_guard(), words.of_action()
    uses = Counter(written)
    staying = 0
    for old, new in zip(list(reversed(taken.values())), written, strict=False):
        is_needed_elsewhere = isinstance(new, int) and uses[new] > 1
        if old != new or is_needed_elsewhere:
            break
        taken.popitem()
        staying += 1
    return Change(taken, written[staying:])


class _Words:
    """Spells the guard and the action, with the largest subtrees that can be handled whole."""

    def __init__(self, clause: Clause) -> None:
        numbering = Numbering()
        self._halves = numbering.children
        self._number_at = position_numbers(clause.facts, numbering)
        self._result = result_number(clause.action, clause.facts, numbering)
        self._position_of = self._subtrees_with_variables(clause)
        # The pairs of the guard that must be opened, since the action needs something inside them.
        self._opened = set[Position]()
        for number in self._parents_in_action().keys() & self._position_of.keys():
            parent = self._position_of[number] // 2
            while parent >= ROOT and parent not in self._opened:
                self._opened.add(parent)
                parent //= 2

    def _subtrees_with_variables(self, clause: Clause) -> dict[int, Position]:
        """Where each lies in the guard, by its number. Any other subtree is a constant, and can be spelt."""
        positions = [ROOT]
        for position, is_pair in clause.facts.items():
            if is_pair:
                positions += [2 * position, 2 * position + 1]
        found: dict[int, Position] = {}
        for position in reversed(positions):  # Children come before their parents.
            number = self._number_at(position)
            is_variable = position not in clause.facts
            if is_variable or (number != _UNIT and any(half in found for half in self._halves[number])):
                found[number] = position
        return found

    def _is_spelt_pair(self, number: int) -> bool:
        if number in self._position_of:
            return self._position_of[number] in self._opened
        return number != _UNIT

    def _parents_in_action(self) -> Counter[int]:
        """For each subtree of the action, how many times it is the half of a pair that is spelt."""
        parents = Counter([self._result])
        unvisited = [self._result]
        while unvisited:
            number = unvisited.pop()
            if self._is_spelt_pair(number):
                for half in self._halves[number]:
                    parents[half] += 1
                    if parents[half] == 1:
                        unvisited.append(half)
        return parents

    def _long_repeats(self) -> set[int]:
        """If these were spelt each time, `delta . delta . …` would have a word of exponential length."""
        parents = self._parents_in_action()
        lengths = dict.fromkeys(parents, 1)
        repeats = set[int]()
        for number in sorted(filter(self._is_spelt_pair, parents)):  # Halves have smaller numbers.
            length = 1 + sum(lengths[half] for half in self._halves[number])
            if length > _LONGEST_REPEAT and parents[number] > 1:
                repeats.add(number)
            else:
                lengths[number] = length
        return repeats

    def of_guard(self) -> dict[Position, Item]:
        word: dict[Position, Item] = {}
        pending = [ROOT]
        while pending:
            position = pending.pop()
            number = self._number_at(position)
            if position in self._opened:
                word[position] = "p"
                pending += [2 * position + 1, 2 * position]
            else:
                word[position] = "u" if number == _UNIT else number
        return word

    def of_action(self) -> list[Item | Remember]:
        repeats = self._long_repeats()
        remembered = set[int]()
        backwards: list[Item | Remember] = []
        pending: list[Item | Remember] = [self._result]
        while pending:
            item = pending.pop()
            if isinstance(item, int) and self._is_spelt_pair(item) and item not in remembered:
                if item in repeats:
                    remembered.add(item)
                    pending += [item, Remember(item)]
                pending += ["p", *self._halves[item]]
            else:
                backwards.append("u" if item == _UNIT else item)
        return backwards
