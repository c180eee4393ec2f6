"""Find the empty moves after which a deterministic pushdown automaton makes empty moves for ever.

The automaton is then stuck, and its translation would run on. So the translation leaves such moves out.

Call a move endless if empty moves go on for ever from its target, with only what it pushed on the stack.
Every endless run takes one: the move that pops deepest is followed by none that looks beneath what it pushed.
"""

from collections import defaultdict
from typing import NamedTuple

from ...models.pushdown.machine import PushdownMachine
from ...models.recursion import Recursion, unwind
from .rules import Rule


def without_endless_moves(moves: list[Rule], machine: PushdownMachine) -> list[Rule]:
    """An endless move stays only for the case that the input is read and the run accepts on its way."""
    runs = _EmptyRuns(moves)
    final = set(machine.final)
    runs_up_to_a_final_state = _EmptyRuns([move for move in moves if move.source not in final])
    kept: list[Rule] = []
    for move in moves:
        if move.read or not runs.is_endless(move):
            kept.append(move)
        elif machine.accept == "empty-stack":
            if move.pop and runs.empties_the_stack(move):
                kept.append(move._replace(at_end=True, at_bottom=True))
        elif move.source not in final and not runs_up_to_a_final_state.is_endless(move):
            kept.append(move._replace(at_end=True))
    return kept


class _Rest(NamedTuple):
    """Where a run of empty moves comes to rest."""

    state: str
    stack: str


class _EmptyRuns:
    """Follows empty moves from a move's target, with only what it pushed on the stack."""

    def __init__(self, moves: list[Rule]) -> None:
        self._leaving: dict[str, list[Rule]] = defaultdict(list)
        for move in moves:
            if not move.read:
                self._leaving[move.source].append(move)
        self._rests: dict[Rule, _Rest | None] = {}

    def is_endless(self, move: Rule) -> bool:
        return unwind(self._rest_after(move)) is None

    def empties_the_stack(self, move: Rule) -> bool:
        state, stack = move.target, move.push
        taken_at_the_bottom: set[Rule] = set()
        while stack:
            following = self._next_move(state, stack)
            if following is None:
                return False
            if beneath := stack.removeprefix(following.pop):
                rest = unwind(self._rest_after(following))
                if rest is None:
                    return False
                state, stack = rest.state, rest.stack + beneath
            elif following in taken_at_the_bottom:
                return False
            else:
                taken_at_the_bottom.add(following)
                state, stack = following.target, following.push
        return True

    def _rest_after(self, move: Rule) -> Recursion[_Rest | None]:
        """None if there is no end."""
        if move in self._rests:
            return self._rests[move]
        self._rests[move] = None  # A move that is needed again while it is being followed is endless.
        state, stack = move.target, move.push
        while following := self._next_move(state, stack):
            rest: _Rest | None = yield self._rest_after(following)
            if rest is None:
                return None
            state, stack = rest.state, rest.stack + stack.removeprefix(following.pop)
        self._rests[move] = _Rest(state, stack)
        return self._rests[move]

    def _next_move(self, state: str, stack: str) -> Rule | None:
        return next((move for move in self._leaving[state] if stack.startswith(move.pop)), None)
