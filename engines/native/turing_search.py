"""Search a Turing machine's configurations in WebAssembly, in the order of the Python engine.

A configuration is known by the address of its record.
"""

import sys
from array import array
from collections.abc import Hashable, Iterator, Sequence

from ...models.turing.costs import TuringCosts
from ...models.turing.notation import Word
from ...models.turing.semantics import Tape, Tapes, output
from ..protocols import Found, SearchEnd, Unsupported
from ..python.turing_search import cells_around_head
from ..python.turing_tables import Effects
from . import search_layout as layout
from .search_heap import Heap
from .search_layout import KIND_BITS, TAPE_BYTES, WORD, Records, Status

_NEVER = 2**31 - 1  # No count or position gets so far, as each step takes memory.
_SITUATIONS_AT_ONCE = 64
_MOST_RESULTS_AT_ONCE = 1024
_CELLS_AT_ONCE = 1 << 20  # Results on long tapes come in smaller batches, so limits are checked in time.
_SPELLED_BLANK = "\1"
_ENDS: dict[int, SearchEnd] = {
    Status.EXHAUSTED: "exhausted",
    Status.TOO_DEEP: "steps",
    Status.TOO_MANY: "configurations",
}


class NativeTuringSearch:
    def __init__(self, effects: Effects, start: Tapes) -> None:
        machine = effects.machine
        self._effects = effects
        self._start = start
        self._records = Records(machine.tapes)
        self._heap = Heap(self._records)
        self._sides = [cells_around_head(effects.codes, tape) for tape in start]
        self._symbols = ["", *effects.codes.symbols]  # By their codes in a spelled list.
        if len(self._symbols) > sys.maxunicode:
            raise Unsupported("the alphabet is too large")
        self._symbols_are_characters = all(len(symbol) == 1 for symbol in effects.codes.symbols)
        # The accepting states come first and then the rejecting ones, so one comparison tells a result.
        rejecting = frozenset(machine.reject)
        self._states = sorted(machine.final, key=lambda state: state in rejecting)
        self._accepting = sum(state not in rejecting for state in machine.final)
        self._numbers = {state: number for number, state in enumerate(self._states)}
        self._root = 0
        self._results_at_once = 1
        self.end: SearchEnd | None = None

    @property
    def seen(self) -> int:
        return self._heap[layout.SEEN]

    @property
    def depth(self) -> int:
        return self._heap[layout.DEPTH]

    def begin(self, most_steps: int, most_configurations: int) -> None:
        """The search has a root in a state of its own, whose children are the starts."""
        heap, records, machine = self._heap, self._records, self._effects.machine
        scanned: list[int] = []
        for number, (tape, (left, symbol, right)) in enumerate(zip(self._start, self._sides, strict=True)):
            heap[records.new_configuration + number * TAPE_BYTES + layout.LEFT] = heap.pile(left)
            heap[records.new_configuration + number * TAPE_BYTES + layout.RIGHT] = heap.pile(right)
            can_reach_an_end = machine.left_end is not None and tape.head < _NEVER
            heap[records.left_ends + number * WORD] = -tape.head if can_reach_an_end else _NEVER
            scanned.append(symbol)
        self._sides.clear()
        while not heap.get_ready():
            pass
        heap[records.new_situation] = len(self._states) << KIND_BITS | layout.SITUATION
        self._states.append("")
        heap[layout.LAST_SITUATION] = layout.BUFFER  # Nothing comes before the root's, so its link is let go.
        self._root = heap[layout.PARENT] = heap.call("add") % 2**32
        stay = [0] * machine.tapes
        self._write_effects(heap[self._root], [(scanned, stay, 0, state) for state in machine.initial])
        heap[layout.LEVEL] = -1
        heap[layout.MOST_DEPTH] = min(most_steps or _NEVER, _NEVER)
        heap[layout.MOST_SEEN] = min(most_configurations or _NEVER, _NEVER)
        heap[layout.WANTED] = len(machine.final)

    def pass_over_rejections(self) -> None:
        self._heap[layout.WANTED] = self._accepting

    def growth_due(self) -> int:
        return self._heap.growth_due()

    def advance(self) -> list[Found]:
        heap = self._heap
        if not heap.get_ready():
            return []
        heap[layout.RESULTS] = 0
        heap[layout.MOST_RESULTS] = self._results_at_once
        status = heap.call("run")
        self.end = _ENDS.get(status)
        first = layout.BUFFER // WORD
        listed = heap.words[first : first + 2 * heap[layout.RESULTS]].tolist()
        if status == Status.UNKNOWN_EFFECTS:
            self._work_out_effects(heap[heap[layout.PARENT]])
        return [
            Found(configuration, self.state(configuration), steps)
            for configuration, steps in zip(listed[::2], listed[1::2], strict=True)
        ]

    def _work_out_effects(self, situation: int) -> None:
        """For this situation and the next ones that were met, since a call takes longer than one of them."""
        heap, records = self._heap, self._records
        for _ in range(_SITUATIONS_AT_ONCE):
            first = situation // WORD
            first_word, *scans = heap.words[first : first + 1 + records.tapes].tolist()
            scanned = tuple([scan >> 1 for scan in scans])
            heads = [0 if scan & 1 else 1 for scan in scans]  # It only matters whether one is on cell 0.
            state = self._states[first_word >> KIND_BITS]
            self._write_effects(situation, self._effects.at(state, scanned, heads))
            situation = heap[situation + records.next_situation]
            if not situation:
                return

    def _write_effects(
        self, situation: int, effects: Sequence[tuple[Sequence[int], Sequence[int], int, str]]
    ) -> None:
        """They are a linked list, which is written from its end."""
        heap = self._heap
        following = layout.NO_MORE
        words: list[int] = []
        for writes, moves, transition, target in reversed(effects):
            if target not in self._numbers:
                self._numbers[target] = len(self._states)
                self._states.append(target)
            address = heap[layout.TOP] + len(words) * WORD
            words += (layout.EFFECT, following, self._numbers[target], transition)
            for write, move in zip(writes, moves, strict=True):
                words += (write, move % 2**32)
            following = address
        heap.append(words)
        heap[situation + self._records.first_effect] = following

    def state(self, configuration: int) -> str:
        words = self._heap.words
        return self._states[words[words[configuration // WORD] // WORD] >> KIND_BITS]

    def _spelled(self, configurations: Sequence[int], number: int) -> Iterator[tuple[str, int, int]]:
        """The fields of one tape of each configuration, with the cells as the heap spells them."""
        words, signed = self._heap.words, self._heap.signed_words
        offset = number * TAPE_BYTES
        sides: list[int] = []
        for configuration in configurations:
            left = (configuration + offset + layout.LEFT) // WORD
            sides += (words[left], words[left + 1])
        spelled = self._heap.spell(sides)
        first_head = self._start[number].head
        for configuration, left, right in zip(configurations, spelled, spelled, strict=True):
            scanned = words[words[configuration // WORD] // WORD + 1 + number] >> 1
            head = first_head + signed[(configuration + offset + layout.HEAD) // WORD]
            onwards = (left[::-1] + chr(scanned + 1) + right).lstrip(_SPELLED_BLANK)
            first = head + 1 + len(right) - len(onwards) if onwards else 0
            yield onwards.rstrip(_SPELLED_BLANK), first, head

    def _word(self, spelled: str) -> Word:
        if self._symbols_are_characters:
            return spelled.translate(self._symbols)
        return tuple([self._symbols[ord(cell)] for cell in spelled])

    def data(self, configurations: Sequence[int]) -> list[Tapes]:
        by_tape: list[list[Tape]] = []
        for number in range(self._records.tapes):
            spelled = self._spelled(configurations, number)
            by_tape.append([Tape(self._word(cells), first, head) for cells, first, head in spelled])
        return list(zip(*by_tape, strict=True))

    def output_keys(self, configurations: Sequence[int]) -> list[Hashable]:
        tapes = list(self._spelled(configurations, 0))
        average_cells = sum(len(cells) for cells, _, _ in tapes) // len(tapes)
        fitting = _CELLS_AT_ONCE // (average_cells + 1) + 1
        self._results_at_once = min(2 * self._results_at_once, fitting, _MOST_RESULTS_AT_ONCE)
        convention = self._effects.machine.output_from
        if convention is None:
            return [cells for cells, _, _ in tapes]
        return [output(Tape(*tape), _SPELLED_BLANK, convention) for tape in tapes]

    def path(self, end: int) -> Sequence[int]:
        words, parent = self._heap.words, self._records.parent
        path = array("I")
        while end != self._root:
            path.append(end)
            end = words[(end + parent) // WORD]
        path.reverse()
        return path

    def transitions(self, path: Sequence[int]) -> Iterator[int]:
        words, taken = self._heap.words, self._records.effect_taken
        return (words[(words[(each + taken) // WORD] + layout.TRANSITION) // WORD] for each in path[1:])

    def count(self, path: Sequence[int], costs: object) -> None:
        """Space depends only on how far each head has gone either way."""
        assert isinstance(costs, TuringCosts)
        signed = self._heap.signed_words
        for extreme in (min, max):
            heads: list[int] = []
            for number, tape in enumerate(self._start):
                offset = number * TAPE_BYTES + layout.HEAD
                heads.append(tape.head + extreme(signed[(each + offset) // WORD] for each in path))
            costs.count(heads)
