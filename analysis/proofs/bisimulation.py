"""Check that two finite automata accept the same words. Nothing else may call them proved equal.

It takes the pair of the sets of initial states, and adds for each pair and each symbol the pair of the sets
that the symbol leads to. The result is a bisimulation if, in each pair, both sets hold a final state or
neither does. By induction on a word, both automata then accept it or neither does.

It reads the machines' own transitions, and shares no code with the search for a difference.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cache
from typing import TypeAlias

from ...models.collector import without_cycle_collection
from ...models.finite.machine import FiniteMachine
from ..aiming.pattern import Pattern, Stand

_States: TypeAlias = tuple[int, ...]  # In rising order.
_PAIRS_BETWEEN_REPORTS = 256
_WORK_OF_A_PAIR = 16  # Beyond its states, a pair takes as long as so many of them.


class NoBisimulation(Exception):
    """Some word is accepted by only one of the two."""


@without_cycle_collection()
def check_bisimulation(
    left: FiniteMachine, right: FiniteMachine, pattern: str | None, spend: Callable[[int], None]
) -> int:
    """Gives the number of pairs. With a pattern, a pair counts only where the word may end.

    `spend` is told how many states were handled since its last call, and may raise to stop the check.
    """
    one, other = _Sets(left), _Sets(right)
    # Both reject a word with any other symbol.
    symbols = sorted({*one.targets, *other.targets} - {""})
    allowed = Pattern(r"[\s\S]*" if pattern is None else pattern)

    @cache
    def steps_from(stand: Stand) -> list[tuple[str, Stand]]:
        return [(symbol, after) for symbol in symbols if (after := allowed.after(stand, symbol))]

    waiting = [(one.start, other.start, allowed.start)]
    relation = set(waiting)
    work = 0
    for number, (on_left, on_right, stand) in enumerate(waiting, 1):
        if one.final.isdisjoint(on_left) != other.final.isdisjoint(on_right) and allowed.may_end(stand):
            raise NoBisimulation
        for symbol, next_stand in steps_from(stand):
            pair = (one.after(on_left, symbol), other.after(on_right, symbol), next_stand)
            if pair not in relation:
                relation.add(pair)
                waiting.append(pair)
        work += len(symbols) * (_WORK_OF_A_PAIR + len(on_left) + len(on_right))
        if number % _PAIRS_BETWEEN_REPORTS == 0:
            spend(work)
            work = 0
    return len(relation)


class _Sets:
    """The sets of states that a machine can be in. A transition that reads a word has states inside it."""

    def __init__(self, machine: FiniteMachine) -> None:
        numbers = {state: number for number, state in enumerate(machine.states)}
        unused = len(numbers)
        # By symbol, and then by state. The empty moves stand under the empty word.
        self.targets: dict[str, dict[int, list[int]]] = defaultdict(dict, {"": {}})
        for transition in machine.transitions:
            for word in transition.instruction:
                here = numbers[transition.source]
                for symbol in word[:-1]:
                    self.targets[symbol].setdefault(here, []).append(unused)
                    here = unused
                    unused += 1
                self.targets[word[-1:]].setdefault(here, []).append(numbers[transition.target])
        self._empty_moves = self.targets[""]
        self.final = {numbers[state] for state in machine.final}
        self.start = self._closed(numbers[state] for state in machine.initial)

    def after(self, states: _States, symbol: str) -> _States:
        targets = self.targets[symbol]
        reached: list[int] = []
        for state in states:
            if state in targets:
                reached += targets[state]
        if len(reached) <= 1 and not self._empty_moves:  # Every step of a deterministic machine ends here.
            return tuple(reached)
        return self._closed(reached)

    def _closed(self, states: Iterable[int]) -> _States:
        reached = set(states)
        waiting = list(reached) if self._empty_moves else []
        while waiting:
            for target in self._empty_moves.get(waiting.pop(), ()):
                if target not in reached:
                    reached.add(target)
                    waiting.append(target)
        return tuple(sorted(reached))
