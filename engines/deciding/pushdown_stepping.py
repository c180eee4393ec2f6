"""Run a deterministic pushdown automaton, and notice when its empty moves go on for ever.

A step sees only the state, the next symbols and the top of the stack. Say that empty moves lead from such a
view to the same view, and the stack is never lower on the way than it was at first. Then they have seen
nothing under that top, so they will do the same again, for ever. Every endless run has such a stretch.
"""

from typing import NamedTuple, TypeAlias

from ...models.errors import quote
from ...models.finite.semantics import Place
from ...models.pushdown.machine import PushdownMachine
from ...models.pushdown.semantics import Store
from .paths import PlainPath, Step
from .verdict import Verdict, stuck_at
from .work import Work

_BLOCK = 1024  # So many steps are taken between two looks at the limits.
_EFFORT_OF_A_STEP = 1.5
# Empty moves can count to 2^100 and then end. So a run is given up beyond this many steps.
_STEPS_AT_FIRST = 200_000
_STEPS_FOR_A_SYMBOL = 200

_View: TypeAlias = tuple[str, str, str]  # The state, the next symbols, and the top of the stack.


class _Action(NamedTuple):
    step: Step
    pops: int
    pushes: str  # The top comes last.
    target: str


class PushdownStepper:
    def __init__(self, machine: PushdownMachine) -> None:
        self._machine = machine
        moves = [transition.instruction for transition in machine.transitions]
        self._reach = max((len(word) for move in moves for word in move.words), default=0)
        self._depth = max([1, *(len(move.pop) for move in moves)])
        self._actions: dict[_View, _Action] = {}  # By the state, and just what is read and popped.
        # For each state, the lengths of what its transitions read and pop.
        self._lengths: dict[str, set[tuple[int, int]]] = {state: set() for state in machine.states}
        for index, transition in enumerate(machine.transitions):
            words, pop, push = transition.instruction
            for word in words:
                step = Step(index, word, len(push) - len(pop))
                action = _Action(step, len(pop), push[::-1], transition.target)
                self._actions.setdefault((transition.source, word, pop), action)
                self._lengths[transition.source].add((len(word), len(pop)))

    def verdict(self, word: str, work: Work) -> Verdict | None:
        """None if the run is too long to take step by step."""
        machine, reach, depth = self._machine, self._reach, self._depth
        state, read, stack = machine.initial[0], 0, list(reversed(machine.stack))
        steps = 0
        taken: list[Step] = []
        # The views since the last symbol was read, with heights that the stack has not been under since.
        heights: dict[_View, int] = {}
        rejection = None
        while True:
            top = "".join(reversed(stack[-depth:]))
            if read == len(word) and machine.is_result(state, Store(Place(word, read), top)):
                break
            view = (state, word[read : read + reach], top)
            action = self._action_in(view)
            if action is None:
                rejection = machine.why_stuck(state, _store(word, read, stack))
                break
            step, pops, pushes, target = action
            if step.word:
                heights.clear()
            else:
                _forget_above(len(stack), heights)
                if view in heights:
                    rejection = _endless(state, grows=len(stack) > heights[view])
                    break
                heights[view] = len(stack)

            stack[len(stack) - pops :] = pushes
            read += len(step.word)
            state = target
            steps += 1
            if work.wants_path:
                taken.append(step)
            if steps % _BLOCK == 0:
                work.steps, work.symbols_read = steps, read
                work.spend(_EFFORT_OF_A_STEP * _BLOCK)
                if steps > _STEPS_AT_FIRST + _STEPS_FOR_A_SYMBOL * read:
                    return None

        work.effort += _EFFORT_OF_A_STEP * (steps % _BLOCK)
        if rejection:
            rejection = stuck_at(machine, word, read, rejection)
        return Verdict(steps, rejection, PlainPath(lambda: taken), state, _store(word, read, stack))

    def _action_in(self, view: _View) -> _Action | None:
        state, ahead, top = view
        for reads, pops in self._lengths[state]:
            if action := self._actions.get((state, ahead[:reads], top[:pops])):
                return action
        return None


def _store(word: str, read: int, stack: list[str]) -> Store:
    return Store(Place(word, read), "".join(reversed(stack)))


def _forget_above(height: int, heights: dict[_View, int]) -> None:
    """The heights are in ascending order."""
    while heights and next(reversed(heights.values())) > height:
        heights.popitem()


def _endless(state: str, grows: bool) -> str:
    what = "grow the stack" if grows else "go round"
    return f"from {quote(state)}, empty moves {what} for ever without accepting"
