"""The configurations of a RAM's search.

The registers are a trie and the output is a linked list. Equal ones have the same number, so a step copies
little, and two configurations are compared in constant time.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import TypeAlias

from ...models.ram import semantics
from ...models.ram.costs import RamCosts
from ...models.ram.machine import RamMachine
from ...models.ram.notation import Numbers
from ...models.ram.semantics import Store
from ..protocols import Path

# A node of the trie is a value and four subtries. A node of the output is a value and the output before it.
_Node: TypeAlias = tuple[int, ...]
_VALUE = 0
_BRANCHES = 4
_EMPTY = 0  # The number of the trie that holds only zeros, and of the empty output.
# The state, the accumulator, the trie of the other registers, the count of inputs read, and the output.
# Named tuples would make a search much slower.
_Configuration: TypeAlias = tuple[str, int, int, int, int]


class RamExplorer:
    extra_effort = 0.0

    def __init__(self, machine: RamMachine, most_bits: int) -> None:
        self._machine = machine
        self._most_bits = most_bits
        self._input: Numbers = ()
        self._nodes: list[_Node] = [(0, _EMPTY, _EMPTY, _EMPTY, _EMPTY)]
        self._numbers = {self._nodes[_EMPTY]: _EMPTY}
        # For each register that was written, the field to take in each node on the way to its value.
        self._routes: dict[int, tuple[int, ...]] = {}

    def start(self, state: str, data: Store) -> _Configuration:
        self._input = tuple(data.input)
        trie = output = _EMPTY
        for address, value in data.registers.items():
            if address != 0:
                trie = self._put(trie, address, value)
        for value in data.output:
            output = self._number((value, output))
        return state, data.contents(0), trie, data.read, output

    def _number(self, node: _Node) -> int:
        number = self._numbers.setdefault(node, len(self._nodes))
        if number == len(self._nodes):
            self._nodes.append(node)
        return number

    def _get(self, trie: int, address: int) -> int:
        if address not in self._routes:
            return 0
        found = trie
        for field in self._routes[address]:
            found = self._nodes[found][field]
        return found

    def _put(self, trie: int, address: int, value: int) -> int:
        """The trie that differs from this one only in one register."""
        if address not in self._routes:
            self._routes[address] = _route_to(len(self._routes))
        passed: list[tuple[_Node, int]] = []
        for field in self._routes[address]:
            node = self._nodes[trie]
            passed.append((node, field))
            trie = node[field]
        changed = value
        for node, field in reversed(passed):
            changed = self._number((*node[:field], changed, *node[field + 1 :]))
        return changed

    def _view(self, configuration: _Configuration) -> tuple[semantics.Contents, int | None]:
        """What a statement can see: the contents of the registers, and the next input."""
        _, accumulator, trie, read, _ = configuration

        def contents(address: int) -> int:
            return self._get(trie, address) if address else accumulator

        incoming = self._input[read] if read < len(self._input) else None
        return contents, incoming

    def successors(self, configuration: _Configuration) -> Iterator[tuple[int, _Configuration]]:
        contents, incoming = self._view(configuration)
        for index in self._machine.outgoing[configuration[0]]:
            transition = self._machine.transitions[index]
            if not semantics.applies(transition.instruction, contents, incoming):
                continue
            change = semantics.effect(transition.instruction.statement, contents, incoming, self._most_bits)
            _, accumulator, trie, read, output = configuration
            if change.register == 0:
                accumulator = change.value
            elif change.register is not None:
                trie = self._put(trie, change.register, change.value)
            elif change.writes:
                output = self._number((change.value, output))
            if change.reads:
                read += 1
            yield index, (transition.target, accumulator, trie, read, output)

    def data(self, configuration: _Configuration) -> Store:
        _, _, _, read, output = configuration
        written: list[int] = []
        while output != _EMPTY:
            value, output = self._nodes[output]
            written.append(value)
        contents, _ = self._view(configuration)
        values = ((address, contents(address)) for address in (0, *self._routes))
        registers = {address: value for address, value in values if value}
        return Store(registers, self._input, read, tuple(reversed(written)))

    def output_key(self, configuration: _Configuration) -> int:
        *_, output = configuration
        return output

    def change(self, before: _Configuration, index: int, after: _Configuration) -> semantics.Effect:
        return semantics.effect(self._machine.transitions[index].instruction.statement, *self._view(before))

    def count(self, path: Path, costs: object) -> None:
        assert isinstance(costs, RamCosts)
        for (_, before), (index, _) in pairwise(path):
            assert index is not None
            costs.count(self._machine.transitions[index].instruction.statement, *self._view(before))


def _route_to(place: int) -> tuple[int, ...]:
    """Registers get places 0, 1, 2, … as they are first written, so the trie is shallow for any addresses."""
    fields: list[int] = []
    while place:
        place, branch = divmod(place - 1, _BRANCHES)
        fields.append(branch + 1)
    return (*fields, _VALUE)
