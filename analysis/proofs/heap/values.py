"""What a register may hold while a step runs on an unknown heap."""

from enum import Enum, auto
from typing import NamedTuple


class Kind(Enum):
    NUMBER = auto()  # This is 0, so the value is its offset.
    TREE = auto()  # The address of the named tree.
    OPEN_CELL = auto()  # The address of the open cell with this number.
    TAG_OF = auto()  # 0 if the named tree is the unit, and 1 if it is a pair.
    COUNT_OF = auto()  # The present count of the named pair.
    FREE_LIST = auto()  # The address of the first free cell, or 0 if there is none.
    HEAP_END = auto()  # The first register above the heap.
    POSITIVE = auto()  # Some number above 0.
    ANYTHING = auto()  # Nothing may depend on it.


class Value(NamedTuple):
    """A number of some kind, plus an offset."""

    kind: Kind
    name: int = 0
    offset: int = 0

    def plus(self, amount: int) -> "Value":
        if self.kind is Kind.ANYTHING:
            return self
        return Value(self.kind, self.name, self.offset + amount)


ANYTHING = Value(Kind.ANYTHING)
FREE_LIST = Value(Kind.FREE_LIST)
HEAP_END = Value(Kind.HEAP_END)


def number(value: int) -> Value:
    return Value(Kind.NUMBER, 0, value)


def tree(name: int) -> Value:
    return Value(Kind.TREE, name)
