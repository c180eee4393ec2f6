"""The memory of a native search: its heap of records, and above that their hash table."""

from array import array
from collections.abc import Iterator, Sequence

from . import search_layout as layout
from .runtime import Instance
from .search_code import search_module
from .search_layout import BATCH, WORD, Records

_FIRST_TABLE_BYTES = 1 << 12
_LEAST_GROWTH = 1 << 14
_ZEROS = bytes(1 << 20)


class Heap:
    """`words` is the memory as numbers of 32 bits. It is valid until the heap next grows."""

    def __init__(self, records: Records) -> None:
        self._records = records
        self._instance = Instance(search_module(records.tapes), records.heap)
        self.words = self._instance.memory.cast("I")
        self.blanks = records.heap  # The list that holds only blanks.
        self._table_bytes = 0
        self._is_indexed = False
        self[layout.TABLE] = self[layout.TOP] = records.heap
        self._move_table(records.heap + _LEAST_GROWTH + records.step_bytes)
        self.append([layout.CELL, self.blanks])
        self._empty_table(_FIRST_TABLE_BYTES)

    def __getitem__(self, address: int) -> int:
        return self.words[address // WORD]

    def __setitem__(self, address: int, number: int) -> None:
        self.words[address // WORD] = number % 2**32

    @property
    def signed_words(self) -> memoryview:
        return self._instance.memory.cast("i")

    def call(self, function: str) -> int:
        return self._instance.call(function)

    def append(self, words: Sequence[int]) -> None:
        """Add records at the top, which the table need not know."""
        self._make_room(len(words) * WORD)
        address = self[layout.TOP]
        self._instance.write(address, array("I", words))
        self[layout.TOP] = address + len(words) * WORD

    def growth_due(self) -> int:
        """The bytes that the next `get_ready` takes at once."""
        return self._table_bytes if self[layout.KEYS] > self[layout.MOST_KEYS] else 0

    def get_ready(self) -> bool:
        """Make room for a step, and give whether that is done. A large table takes many calls to fill."""
        self._make_room(0)
        if self.growth_due():
            self._empty_table(2 * self._table_bytes)
        if not self._is_indexed:
            self._is_indexed = bool(self.call("index"))
        return self._is_indexed

    def _make_room(self, size: int) -> None:
        needed = self[layout.TOP] + size
        if needed > self[layout.HIGHEST_TOP]:
            # The table leaves used memory behind, so it goes only a little way.
            self._move_table(needed + self._records.step_bytes + max(_LEAST_GROWTH, needed // 32 * WORD))

    def _reserve(self, size: int) -> None:
        self._instance.reserve(size)
        self.words = self._instance.memory.cast("I")

    def _move_table(self, address: int) -> None:
        self._reserve(address + self._table_bytes)
        self._instance.move_up(self[layout.TABLE], self._table_bytes, address)
        self[layout.TABLE] = address
        self[layout.HIGHEST_TOP] = address - self._records.step_bytes

    def _empty_table(self, size: int) -> None:
        while size < 16 * WORD * self._records.tapes:  # One step adds a key for each tape.
            size *= 2
        table = self[layout.TABLE]
        self._reserve(table + size)
        for start in range(0, self._table_bytes, len(_ZEROS)):
            self._instance.write(table + start, _ZEROS[: self._table_bytes - start])
        self._table_bytes = size
        self._is_indexed = False
        self[layout.TABLE_MASK] = size - WORD
        self[layout.MOST_KEYS] = size // WORD // 2
        self[layout.INDEXED] = self._records.heap

    def _give_items(self, items: Sequence[int]) -> None:
        self._instance.write(layout.ITEMS, array("I", iter(items)))
        self[layout.ITEM] = layout.ITEMS
        self[layout.ITEMS_END] = layout.ITEMS + len(items) * WORD

    def pile(self, symbols: Sequence[int]) -> int:
        """The list that has the last of these symbols nearest."""
        self[layout.SIDE] = self.blanks
        done = 0
        while done < len(symbols):
            if self.get_ready():
                count = min(BATCH, self[layout.MOST_KEYS] - self[layout.KEYS] + 1, len(symbols) - done)
                self._make_room(count * 2 * WORD)
                self._give_items(symbols[done : done + count])
                self.call("pile")
                done += count
        return self[layout.SIDE]

    def spell(self, sides: Sequence[int]) -> Iterator[str]:
        """Each list as a text, nearest cell first. A character's code is 1 more than its symbol's number."""
        unfinished: list[str] = []
        for start in range(0, len(sides), BATCH):
            self._give_items(sides[start : start + BATCH])
            while written := self.call("spell"):
                raw = self._instance.memory[layout.BUFFER : layout.BUFFER + written * WORD]
                *finished, rest = str(raw, "utf-32-le", "surrogatepass").split("\0")
                if finished:
                    finished[0] = "".join([*unfinished, finished[0]])
                    unfinished.clear()
                unfinished.append(rest)
                yield from finished
