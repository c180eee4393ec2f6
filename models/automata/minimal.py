"""The smallest deterministic automaton of a language, by Hopcroft's method.

The states start in two blocks, the accepting ones and the others. A block is split whenever a symbol leads
some of its states into a certain block, the splitter, and not the others. When nothing splits any more, no
word tells the states of a block apart. Only the smaller part of a split block must serve as a splitter
again, so m moves between n states take time m log n.
"""

from collections import defaultdict
from typing import TypeAlias

from ..collector import without_cycle_collection
from .allowance import Poll
from .dfa import Dfa

# For each state, the symbol and the source of each move that leads to it.
_Arrivals: TypeAlias = list[list[tuple[str, int]]]
_SPLITTERS_BETWEEN_POLLS = 1024


@without_cycle_collection()
def minimise(dfa: Dfa, poll: Poll | None = None) -> Dfa:
    """It has no dead state, but the empty language keeps its start. Equal languages give equal tables."""
    return _merged(dfa, _block_of_each_state(dfa, poll))


def _block_of_each_state(dfa: Dfa, poll: Poll | None) -> list[int]:
    arrivals = _arrivals(dfa)
    partition = _Partition(len(dfa), [_live_states(dfa, arrivals) - dfa.accepting, set(dfa.accepting)])
    partition.refine(arrivals, poll)
    return partition.block_of


def _arrivals(dfa: Dfa) -> _Arrivals:
    arrivals: _Arrivals = [[] for _ in dfa.moves]
    for state, row in enumerate(dfa.moves):
        for symbol, target in row.items():
            arrivals[target].append((symbol, state))
    return arrivals


def _live_states(dfa: Dfa, arrivals: _Arrivals) -> set[int]:
    """Those from which some word is accepted."""
    live = set(dfa.accepting)
    waiting = list(live)
    for state in waiting:
        for _, source in arrivals[state]:
            if source not in live:
                live.add(source)
                waiting.append(source)
    return live


_DEAD = -1  # The block of a state from which no word is accepted.


class _Partition:
    def __init__(self, size: int, blocks: list[set[int]]) -> None:
        self._blocks = [block for block in blocks if block]
        self.block_of = [_DEAD] * size
        for number, block in enumerate(self._blocks):
            for state in block:
                self.block_of[state] = number
        # Moves may be missing, so what leads into one block says nothing about the other. Both are needed.
        self._splitters = list(range(len(self._blocks)))

    def refine(self, arrivals: _Arrivals, poll: Poll | None) -> None:
        done = 0
        while self._splitters:
            sources: dict[str, list[int]] = defaultdict(list)
            for state in self._blocks[self._splitters.pop()]:
                for symbol, source in arrivals[state]:
                    sources[symbol].append(source)
            for states in sources.values():
                self._set_apart(states)
            done += 1
            if poll is not None and done % _SPLITTERS_BETWEEN_POLLS == 0:
                poll()

    def _set_apart(self, states: list[int]) -> None:
        """Split each block that has some of these states, and others too."""
        blocks, block_of = self._blocks, self.block_of
        parts: dict[int, set[int]] = defaultdict(set)
        for state in states:
            parts[block_of[state]].add(state)
        for number, part in parts.items():
            rest = blocks[number]
            if len(part) == len(rest):
                continue
            rest -= part
            # The larger part keeps the number, and with it the block's place among the splitters, if any.
            if len(part) > len(rest):
                blocks[number], part = part, set(rest)
            new_number = len(blocks)
            blocks.append(part)
            self._splitters.append(new_number)
            for state in part:
                block_of[state] = new_number


def _merged(dfa: Dfa, block_of: list[int]) -> Dfa:
    """One state for each block that can be reached, numbered breadth first."""
    numbers = {block_of[0]: 0}
    representatives = [0]
    moves: list[dict[str, int]] = []
    for state in representatives:  # The list grows as new blocks are found.
        row: dict[str, int] = {}
        for symbol, target in dfa.moves[state].items():
            block = block_of[target]
            if block == _DEAD:
                continue
            if block not in numbers:
                numbers[block] = len(representatives)
                representatives.append(target)
            row[symbol] = numbers[block]
        moves.append(row)
    accepting = frozenset(number for number, state in enumerate(representatives) if state in dfa.accepting)
    return Dfa(dfa.alphabet, moves, accepting)
