"""An automaton and a spec's `input` pattern as one graph, in which each step does one thing.

A path from `START` to `END` stands for a run if its pushes and pops match like brackets. It pushes a bottom
and the first stack, follows the transitions, and at last pops all that is left. A finite automaton is the
case in which no transition pushes or pops.
"""

from collections.abc import Hashable, Iterator, Sequence
from typing import Literal, NamedTuple, TypeAlias

from ....models.automata.machine import AutomatonMachine
from ....models.pushdown.semantics import Move
from ..pattern import Pattern, Stand

_BOTTOM = ""
_ANY_WORD = r"[\s\S]*"


class Program(NamedTuple):
    """An automaton of either model, in the terms of a pushdown automaton."""

    machine: AutomatonMachine
    moves: Sequence[Move]  # What each transition does.
    stack: str = ""
    by_empty_stack: bool = False


class Step(NamedTuple):
    kind: Literal["read", "pop", "push"]
    text: str  # The word that it reads, or the symbol that it pops or pushes.
    target: "Node"
    taken: int | None = None  # The transition that is sure to be taken, once this step is.


# A node is whatever the graph has given as the target of a step.
Node: TypeAlias = Hashable
START: Node = "start"
END: Node = "end"
_EMPTYING: Node = "emptying"


class Graph:
    def __init__(self, program: Program, pattern: str | None, ends_anywhere: bool = False) -> None:
        """If it `ends_anywhere`, then its paths are the beginnings of all runs, accepted or not."""
        self._program = program
        self._pattern = Pattern(_ANY_WORD if pattern is None else pattern)
        self._ends_anywhere = ends_anywhere
        self._final = set(program.machine.final)
        self._steps: dict[Node, list[Step]] = {START: [], END: [], _EMPTYING: [Step("pop", _BOTTOM, END)]}
        pushed = "".join(move.push for move in program.moves)
        for symbol in dict.fromkeys(program.stack + pushed):
            self._steps[_EMPTYING].append(Step("pop", symbol, _EMPTYING))
        self._unvisited: dict[Node, Iterator[Step]] = {}
        for state in program.machine.initial:
            first = self._pushing([*program.stack, _BOTTOM], self._at(state, self._pattern.start))
            self._steps[START].append(Step("read", "", first))

    def steps(self, node: Node) -> list[Step]:
        if node not in self._steps:
            self._steps[node] = list(self._unvisited.pop(node))
        return self._steps[node]

    def _at(self, state: str, stand: Stand) -> Node:
        """Its steps are made when they are asked for, since a pattern may have very many stands."""
        node = (state, stand)
        if node not in self._steps and node not in self._unvisited:
            self._unvisited[node] = self._leaving(state, stand)
        return node

    def _leaving(self, state: str, stand: Stand) -> Iterator[Step]:
        machine = self._program.machine
        for index in machine.outgoing[state]:
            move = self._program.moves[index]
            for word in move.words:
                if after := self._pattern.after(stand, word):
                    rest = self._pushing(move.push, self._at(machine.transitions[index].target, after))
                    yield self._popping(move.pop, Step("read", word, rest, taken=index))
        if self._ends_anywhere:
            yield Step("read", "", _EMPTYING)
        elif self._pattern.may_end(stand):
            if self._program.by_empty_stack:
                yield Step("pop", _BOTTOM, END)
            elif state in self._final:
                yield Step("read", "", _EMPTYING)

    def _popping(self, symbols: str, then: Step) -> Step:
        for symbol in reversed(symbols):
            then = Step("pop", symbol, self._before(then))
        return then

    def _pushing(self, symbols: Sequence[str], then: Node) -> Node:
        """The first symbol is pushed last."""
        for symbol in symbols:
            then = self._before(Step("push", symbol, then))
        return then

    def _before(self, step: Step) -> Node:
        node = len(self._steps)
        self._steps[node] = [step]
        return node
