"""Where things are in the memory of a compiled machine. In order of address:

1. the header of `graph`
2. the model's variables
3. a counter for each transition, for a profile
4. the table of nodes
5. the model's data
"""

from typing import NamedTuple

from .graph import HEADER_END, table_bytes

VARIABLES = HEADER_END
COUNTER_BYTES = 8
_CACHE_LINE = 64


class Layout(NamedTuple):
    counters: int
    table: int
    end: int  # The model's data starts here.

    @staticmethod
    def of(variable_bytes: int, transitions: int, nodes: int, edges: int = 0) -> "Layout":
        counters = _aligned(VARIABLES + variable_bytes)
        table = counters + COUNTER_BYTES * transitions
        return Layout(counters, table, _aligned(table + table_bytes(nodes, edges)))

    def counter(self, transition: int) -> int:
        return self.counters + COUNTER_BYTES * transition


def _aligned(address: int) -> int:
    return (address + _CACHE_LINE - 1) // _CACHE_LINE * _CACHE_LINE
