"""RAMs as Turing machines with seven tapes, on the routines of `tape_routines`.

Tape 1 holds the input at the start, and from then on the output so far. Each statement has a state, in
which the operand, stack and scratch tapes are blank.
Cost: for each source step, linear in the length of the memory tape, and quadratic in the operands of
MULT and DIV. That length is at most a few times the logarithmic cost so far, plus a constant.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import zip_longest

from ...models.eilenberg import Transition
from ...models.ram.machine import RamMachine
from ...models.ram.notation import Numbers
from ...models.ram.program import CONSTANT, INDIRECT, TAKE_A_VALUE, Statement
from ...models.ram.semantics import Instruction, Store
from ...models.turing.machine import Tapes
from ...models.turing.notation import Word
from ..assemblers.turing import BLANK, LEFT, Assembler, Op, Ops, loop, step
from ..declaration import Stage, Target, Translation
from ..parts import same_states, state_keys, undecodable
from ..size import SMALLER_NUMBERS, SizeLimit
from . import gadgets as g
from .gadgets import ACCUMULATOR, BITS, INPUT, KEY, MEMORY, OPERAND, OUTPUT, SIGNS, STACK, TAPES
from .routines import FETCH, LETTERS, Routines


def build(machine: RamMachine, _symbols: Sequence[str]) -> Target:
    bits = sum(number.bit_length() for number in {each.number for each in machine.statements})
    SizeLimit(machine, "transitions", SMALLER_NUMBERS).add(bits)
    assembler = Assembler(len(TAPES), machine.states)
    start = assembler.names.fresh("start")
    _set_up(assembler, machine, start)
    calls: dict[Statement, list[Transition[Instruction]]] = defaultdict(list)
    for transition in machine.transitions:
        statement = transition.instruction.statement
        if statement.mnemonic in LETTERS:
            calls[statement].append(transition)
        elif statement.mnemonic not in ("JGTZ", "JZERO"):
            assembler.add(transition.source, {}, transition.target)
        elif transition.instruction.jumps:
            _branch(
                assembler, statement, *(machine.transitions[i] for i in machine.outgoing[transition.source])
            )
    if calls:
        _call(assembler, calls)
    keys = {"tapes": len(TAPES), "blank": BLANK, "alphabet": [*SIGNS, *BITS], **state_keys(machine)}
    return Target({**keys, "initial": start, "transitions": assembler.transitions}, same_states(machine))


def _set_up(assembler: Assembler, machine: RamMachine, start: str) -> None:
    """Move the input to its tape. Then enter the registers that the program names, the commonest first,
    so that they are found before all that pointers lead to.
    """
    symbols = SIGNS + BITS
    moving = [{OUTPUT: Op(symbol, BLANK, "R"), INPUT: Op(None, symbol, "R")} for symbol in symbols]
    gadgets = [
        loop("move-input", moving, {OUTPUT: Op(BLANK), INPUT: LEFT, ACCUMULATOR: Op(None, "+")}),
        loop("rewind-input", [{INPUT: Op(symbols, None, "L")}], {INPUT: Op(BLANK, None, "R")}),
    ]
    named = Counter(each.number for each in machine.statements if each.mode != CONSTANT and each.number > 0)
    entries = "".join(f"{KEY}{_written(address)[1:]}+" for address, _ in named.most_common())
    if entries:
        gadgets += [
            *(step("registers", {MEMORY: Op(None, each, "R")}) for each in entries),
            *g.rewind_memory(),
        ]
    assembler.chain(start, gadgets, machine.initial[0])


def _branch(
    assembler: Assembler, statement: Statement, jump: Transition[Instruction], go_on: Transition[Instruction]
) -> None:
    if statement.mnemonic == "JZERO":
        assembler.place(g.is_zero(ACCUMULATOR, SIGNS), jump.source, zero=jump.target, exit=go_on.target)
    else:
        assembler.place(g.is_zero(ACCUMULATOR, "+"), jump.source, zero=go_on.target, exit=jump.target)
        assembler.add(jump.source, {ACCUMULATOR: Op("-")}, go_on.target)


def _call(assembler: Assembler, calls: dict[Statement, list[Transition[Instruction]]]) -> None:
    """A return address is two decimal numbers: which statement, and which of the lines that hold it."""
    begin, pop, top = map(assembler.names.fresh, ("call", "pop", "return"))
    routines = Routines(assembler, pop)
    assembler.chain(begin, [g.rewind(OPERAND)], pop)
    assembler.add(pop, {STACK: LEFT}, top)
    letters: set[str] = set()
    returns = {"": top}
    for number, (statement, lines) in enumerate(calls.items()):
        fetches = (statement.mode == INDIRECT) + (
            statement.mode != CONSTANT and statement.mnemonic in TAKE_A_VALUE
        )
        commands = LETTERS[statement.mnemonic] + FETCH * fetches
        letters.update(commands)
        which = _digits(number, len(calls)) or "0"
        columns = zip_longest(which[::-1] + commands, _written(statement.number))
        shared = [_pushing(STACK, letter) | _pushing(OPERAND, symbol) for letter, symbol in columns]
        for index, line in enumerate(lines):
            own = _digits(index, len(lines))
            steps: list[Ops] = [*(_pushing(STACK, digit) for digit in reversed(own)), *shared]
            assembler.add(line.source, steps[0], assembler.path(steps[1:], begin, f"{line.source}/call"))
            _return(assembler, returns, which + own, line.target)
    for letter in sorted(letters):
        assembler.add(top, {STACK: Op(letter, BLANK)}, routines.entry(letter))


def _return(assembler: Assembler, states: dict[str, str], address: str, target: str) -> None:
    """`states` has the state that is reached by popping each start of an address."""
    for length in range(1, len(address)):
        if (popped := address[:length]) not in states:
            states[popped] = assembler.names.fresh(f"{states['']}/{popped}")
            assembler.add(states[popped[:-1]], {STACK: Op(popped[-1], BLANK, "L")}, states[popped])
    assembler.add(states[address[:-1]], {STACK: Op(address[-1], BLANK)}, target)


def _digits(index: int, among: int) -> str:
    return f"{index:0{len(str(among - 1))}}" if among > 1 else ""


def _pushing(tape: int, symbol: str | None) -> dict[int, Op]:
    return {tape: Op(None, symbol, "R")} if symbol else {}


def _written(number: int) -> str:
    return f"{number:+b}"[0] + (f"{abs(number):b}"[::-1] if number else "")


class Ram2Tm(Stage):
    """Tape 1 holds numbers, each as + or - and then its bits, the lowest first."""

    def encode(self, numbers: Numbers) -> Word:
        return "".join(map(_written, numbers))

    def decode(self, word: Word) -> Numbers:
        text = "".join(word)
        if re.search(r"^[01]|[^-+01]", text):
            raise undecodable("a row of numbers, each + or - and then its bits")
        return tuple(int(f"{sign}0{bits[::-1]}", 2) for sign, bits in re.findall(r"([-+])([01]*)", text))

    def decode_data(self, tapes: Tapes) -> Store:
        registers: dict[int, int] = {}
        entries = "".join(tapes[MEMORY].cells).replace(g.PADDING, "").split(KEY)
        for entry in ("".join(tapes[ACCUMULATOR].cells), *filter(None, entries)):
            numbers = self.decode("+" + entry)
            if len(numbers) != 2:
                raise undecodable("a register's address and then its number")
            registers.setdefault(*numbers)
        unread = tapes[INPUT].cells[max(0, tapes[INPUT].head - tapes[INPUT].first) :]
        held = {address: value for address, value in registers.items() if value}
        return Store(held, self.decode(unread), 0, self.decode(tapes[OUTPUT].cells))


RAM2TM = Translation(
    name="ram2tm",
    source="ram",
    target="turing",
    makes="a Turing machine with seven tapes",
    cost="polynomial in the logarithmic cost so far",
    build=build,
    stage=Ram2Tm,
    tape_names=g.TAPES,
)
