"""What a RAM's run costs: the registers that it uses, and its time under the logarithmic measure."""

from collections.abc import Iterable, Iterator
from typing import Protocol

from .program import ARITHMETIC, CONSTANT, TAKE_A_REGISTER, TAKE_A_VALUE, Statement
from .semantics import Contents, addresses

_READ_THE_ACCUMULATOR = ("STORE", *ARITHMETIC, "JGTZ", "JZERO")
_USE_THE_ACCUMULATOR = ("LOAD", *_READ_THE_ACCUMULATOR)


def length(number: int) -> int:
    return number.bit_length() or 1


class Addresses(Protocol):
    """As much of a set as is needed here."""

    def update(self, addresses: Iterable[int], /) -> None: ...
    def __iter__(self) -> Iterator[int]: ...
    def __len__(self) -> int: ...


class RamCosts:
    def __init__(self, used: Addresses, log_cost: int = 0) -> None:
        self.used = used
        self.log_cost = log_cost

    def count(self, statement: Statement, c: Contents, incoming: int | None) -> None:
        """Charge for a step, given the registers and the next input before it.

        A step costs the lengths of the addresses and values that it handles, or 1 if it handles none.
        """
        mnemonic = statement.mnemonic
        handled: list[int] = []
        if mnemonic in TAKE_A_VALUE or mnemonic in TAKE_A_REGISTER:
            handled += addresses(statement, c)
            self.used.update(handled)
        if mnemonic in TAKE_A_VALUE:
            operand = statement.number if statement.mode == CONSTANT else c(handled[-1])
            handled.append(operand)
        if mnemonic in _USE_THE_ACCUMULATOR:
            self.used.update([0])
        if mnemonic in _READ_THE_ACCUMULATOR:
            handled.append(c(0))
        if mnemonic == "READ":
            handled.append(incoming or 0)
        self.log_cost += sum(map(length, handled)) or 1

    def report(self) -> dict[str, int]:
        return {"space": len(self.used), "log_cost": self.log_cost}
