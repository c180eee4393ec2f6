"""Run a deterministic finite automaton."""

from collections.abc import Iterator
from typing import NamedTuple

from ...models.finite.machine import FiniteMachine
from ...models.finite.semantics import Place
from .paths import PlainPath, Step
from .verdict import Verdict, stuck_at
from .work import Work

_BLOCK = 4096  # So many symbols are read between two looks at the limits.
_EFFORT_IN_A_BLOCK = 0.05
_EFFORT_OF_A_STEP = 0.6


class _Exits(NamedTuple):
    """The ways to leave one state."""

    steps: dict[str, Step]  # By the word that each reads.
    lengths: list[int]  # Those of the words.


class FiniteStepper:
    def __init__(self, machine: FiniteMachine) -> None:
        self._machine = machine
        # For each state and each word that it reads, the next state.
        self._targets: dict[str, dict[str, str]] = {state: {} for state in machine.states}
        for transition in machine.transitions:
            for word in transition.instruction:
                self._targets[transition.source][word] = transition.target
        self._exits: dict[str, _Exits] = {}  # Only for the states that a run has needed them in.

    def verdict(self, word: str, work: Work) -> Verdict:
        machine = self._machine
        state, read = self._read_whole_blocks(word, work)
        steps = read
        for step in self._steps_from(state, word, read):
            state = self._targets[state][step.word]
            read += len(step.word)
            steps += 1
            work.steps, work.symbols_read = steps, read
            work.spend(_EFFORT_OF_A_STEP)
        place = Place(word, read)
        rejection = None
        if not machine.is_result(state, place):
            rejection = stuck_at(machine, word, read, machine.why_stuck(state, place))
        path = PlainPath(lambda: self._steps_from(machine.initial[0], word, 0))
        if work.wants_path:
            work.spend(_EFFORT_OF_A_STEP * steps)
        return Verdict(steps, rejection, path, state, place)

    def _read_whole_blocks(self, word: str, work: Work) -> tuple[str, int]:
        """The tight loop. It stops before the first block in which a symbol has no transition of its own."""
        targets = self._targets
        state = self._machine.initial[0]
        for start in range(0, len(word), _BLOCK):
            block = word[start : start + _BLOCK]
            state_before = state
            try:
                for symbol in block:
                    state = targets[state][symbol]
            except KeyError:
                return state_before, start
            work.steps = work.symbols_read = start + len(block)
            work.spend(_EFFORT_IN_A_BLOCK * len(block))
        return state, len(word)

    def _steps_from(self, state: str, word: str, read: int) -> Iterator[Step]:
        while step := self._next_step(state, word, read):
            yield step
            state = self._targets[state][step.word]
            read += len(step.word)

    def _next_step(self, state: str, word: str, read: int) -> Step | None:
        steps, lengths = self._exits.get(state) or self._new_exits(state)
        for length in lengths:
            if step := steps.get(word[read : read + length]):
                return step
        return None

    def _new_exits(self, state: str) -> _Exits:
        steps: dict[str, Step] = {}
        for index in self._machine.outgoing[state]:
            for word in self._machine.transitions[index].instruction:
                steps.setdefault(word, Step(index, word))
        self._exits[state] = _Exits(steps, sorted(set(map(len, steps))))
        return self._exits[state]
