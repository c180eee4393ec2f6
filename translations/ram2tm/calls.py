"""How a statement runs the shared routines, and how control finds its way back.

A statement writes its number on the operand tape. At the same time it pushes a return address on the stack
tape, and then a letter for each routine, the last one first. The state `return` pops the top symbol.
A letter starts its routine, which comes back when it is done. Digits lead to the next statement.

A return address is two decimal numbers: which statement, and which of the lines that hold it. The second is
pushed first, so that equal statements can share the states that push the rest.
"""

from dataclasses import dataclass
from itertools import zip_longest

from ...models.eilenberg import Transition
from ...models.ram.semantics import Instruction
from ..assemblers.turing import BLANK, LEFT, Assembler, Op, Ops
from .arithmetic import rewind
from .routines import Routines
from .tapes import OPERAND, STACK, number_text

LETTERS = {
    "fetch": "*",
    "load": "l",
    "store": "s",
    "add": "a",
    "sub": "n",
    "mult": "m",
    "div": "d",
    "read": "r",
    "write": "w",
}


@dataclass(frozen=True)
class Call:
    """A statement that needs routines."""

    number: int  # This goes on the operand tape.
    routines: list[str]  # These then run in order.
    lines: list[Transition[Instruction]]  # There is one for each place where the statement stands.


def write_calls(assembler: Assembler, calls: list[Call]) -> None:
    if calls:
        _CallWriter(assembler).write(calls)


class _CallWriter:
    def __init__(self, assembler: Assembler) -> None:
        self._assembler = assembler
        self._call = assembler.names.fresh("call")  # Here everything has been pushed.
        self._pop = assembler.names.fresh("pop")  # Here the stack's head is just after its top symbol.
        self._return = assembler.names.fresh("return")  # Here it is on that symbol.
        self._after_popping: dict[str, str] = {}  # The state for each start of a return address.

    def write(self, calls: list[Call]) -> None:
        assembler = self._assembler
        assembler.chain(self._call, [rewind(OPERAND)], self._pop)
        assembler.add(self._pop, {STACK: LEFT}, self._return)
        for index, call in enumerate(calls):
            # The address is never empty, or there would be nothing to pop.
            self._write_call(call, _digits(index, len(calls)) or "0")
        routines = Routines(assembler, done=self._pop)
        called = {LETTERS[routine]: routine for call in calls for routine in call.routines}
        for letter, routine in sorted(called.items()):
            assembler.add(self._return, {STACK: Op(letter, BLANK)}, routines.entry(routine))

    def _write_call(self, call: Call, statement_digits: str) -> None:
        to_pop = "".join(LETTERS[routine] for routine in call.routines) + statement_digits
        shared_steps = _pushing(stack=to_pop[::-1], operand=number_text(call.number))
        for index, line in enumerate(call.lines):
            line_digits = _digits(index, len(call.lines))
            first, *others = _pushing(stack=line_digits[::-1]) + shared_steps
            rest = self._assembler.path(others, self._call, f"{line.source}/call")
            self._assembler.add(line.source, first, rest)
            self._write_return(statement_digits + line_digits, line.target)

    def _write_return(self, address: str, target: str) -> None:
        """Pop the address digit by digit. Addresses that start alike share their states."""
        state = self._return
        for length, digit in enumerate(address[:-1], 1):
            popped = address[:length]
            if popped not in self._after_popping:
                self._after_popping[popped] = self._assembler.names.fresh(f"{self._return}/{popped}")
                self._assembler.add(state, {STACK: Op(digit, BLANK, "L")}, self._after_popping[popped])
            state = self._after_popping[popped]
        self._assembler.add(state, {STACK: Op(address[-1], BLANK)}, target)


def _digits(index: int, choices: int) -> str:
    """The index in decimal, as wide as the last one. A single choice needs no digits."""
    if choices == 1:
        return ""
    return str(index).zfill(len(str(choices - 1)))


def _pushing(stack: str, operand: str = "") -> list[Ops]:
    """The steps that write these texts on their two tapes at the same time."""
    steps: list[Ops] = []
    for stack_symbol, operand_symbol in zip_longest(stack, operand):
        ops: dict[int, Op] = {}
        if stack_symbol is not None:
            ops[STACK] = Op(None, stack_symbol, "R")
        if operand_symbol is not None:
            ops[OPERAND] = Op(None, operand_symbol, "R")
        steps.append(ops)
    return steps
