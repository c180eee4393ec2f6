"""The registers of a native RAM, as Python reads and writes them."""

from array import array
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, compress

from .ram_memory import CAPACITY, LONG, SPACE, USED_MARK, VALUES, RamMemory
from .runtime import Instance

_REGISTERS_IN_A_BLOCK = 1024
_LARGE_ARRAY_BYTES = 4 << 20
_SPARE_BYTES = 12 << 20
_LEAST_VALUE, _GREATEST_VALUE = VALUES[0], VALUES[-1]


class Registers(Mapping[int, int]):
    """Those that do not hold 0. They are in one array, apart from long numbers and far addresses.

    The array may grow to `most` registers, and any address from there on is *far*.
    """

    def __init__(self, instance: Instance, memory: RamMemory, least: int, most: int) -> None:
        self._instance = instance
        self._memory = memory
        self.most = most
        self.outside: dict[int, int] = {}  # What is not in the array.
        self._grow(least)

    def _grow(self, capacity: int) -> None:
        memory = self._memory
        # A huge page must lie wholly within the memory when it is first written. What is spare never is.
        spare = _SPARE_BYTES if memory.register(capacity) > _LARGE_ARRAY_BYTES else 0
        self._instance.reserve(memory.register(capacity) + spare)
        self._instance.set_word(CAPACITY, capacity, "q")
        self._capacity = capacity
        words = self._instance.memory[memory.registers : memory.register(capacity)].cast("q")
        self._values = words[:: memory.register_bytes // 8]
        self._marks = words[USED_MARK // 8 :: memory.register_bytes // 8]  # Only a run with costs has them.

    def grow_to_hold(self, address: int) -> bool:
        """Gives whether the array grew. If the system has no memory for that, it stays as it is for good."""
        if not self._capacity <= address < self.most:
            return False
        try:
            self._grow(min(self.most, address * 3 // 2 + 4096))
        except MemoryError:
            self.most = self._capacity
            return False
        return True

    def contents(self, address: int) -> int:
        if address < self._capacity and (word := self._values[address]) != LONG:
            return word
        return self.outside.get(address, 0)

    def assign(self, numbers: Mapping[int, int]) -> None:
        outside = self.outside
        for address, number in numbers.items():
            if address >= self._capacity and not self.grow_to_hold(address):
                if number:
                    outside[address] = number
                else:
                    outside.pop(address, None)
            elif _LEAST_VALUE <= number <= _GREATEST_VALUE:
                self._values[address] = number
                if address in outside:
                    del outside[address]
            else:
                self._values[address] = LONG
                outside[address] = number

    def mark_as_used(self, address: int) -> bool:
        """Gives False for a far address, which has no mark."""
        if address >= self._capacity and not self.grow_to_hold(address):
            return False
        if not self._marks[address]:
            self._marks[address] = 1
            self._instance.set_word(SPACE, self.count_marked() + 1, "q")
        return True

    def count_marked(self) -> int:
        return self._instance.word(SPACE, "q")

    def marked(self) -> Iterator[int]:
        return chain.from_iterable(self._where_not_0(USED_MARK))

    def _where_not_0(self, offset: int) -> Iterator[Iterator[int]]:
        """Block by block. One high address makes a long array that is nearly empty, so zeros are skipped."""
        memory = self._memory
        for first in range(0, self._capacity, _REGISTERS_IN_A_BLOCK):
            end = min(first + _REGISTERS_IN_A_BLOCK, self._capacity)
            block = self._instance.memory[memory.register(first) : memory.register(end)].tobytes()
            if block != bytes(len(block)):
                words = array("q", block)[offset // 8 :: memory.register_bytes // 8]
                yield compress(range(first, end), words)

    def __getitem__(self, address: int) -> int:
        if address >= 0 and (number := self.contents(address)):
            return number
        raise KeyError(address)

    def __iter__(self) -> Iterator[int]:
        far = (address for address in self.outside if address >= self._capacity)
        return chain(chain.from_iterable(self._where_not_0(0)), far)

    def __len__(self) -> int:
        return sum(1 for _ in self)


class UsedRegisters:
    """The addresses that count as space."""

    def __init__(self, registers: Registers) -> None:
        self._registers = registers
        self._far: set[int] = set()

    def update(self, addresses: Iterable[int], /) -> None:
        for address in addresses:
            if not self._registers.mark_as_used(address):
                self._far.add(address)

    def __iter__(self) -> Iterator[int]:
        yield from self._registers.marked()
        yield from self._far

    def __len__(self) -> int:
        return self._registers.count_marked() + len(self._far)
