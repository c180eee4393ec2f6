"""RAMs as Turing machines with seven tapes. The paper does not have this translation.

The rules, written as in the paper, with · for one thing after another. An operand leaves its value on the
operand tape, and the names on the right are routines that all statements share:

    ⟦machine⟧  = move the input to its tape · enter the named registers · the first statement

    ⟦=n⟧       = put n on the operand tape
    ⟦i⟧        = ⟦=i⟧ · fetch
    ⟦*i⟧       = ⟦i⟧ · fetch

    ⟦LOAD a⟧   = ⟦a⟧ · load         and likewise WRITE, ADD, SUB, MULT and DIV
    ⟦STORE i⟧  = ⟦=i⟧ · store       and likewise READ
    ⟦STORE *i⟧ = ⟦i⟧ · store
    ⟦JZERO l⟧  = look at the first two cells of the accumulator, and likewise JGTZ
    ⟦JUMP l⟧   = 1                  and likewise GUESS and HALT

A statement runs routines by pushing, on the stack tape, a return address and then a letter for each.

Invariant: in the state of a statement, the operand, stack and scratch tapes are blank. The accumulator's
head is on its sign, the memory's on its first cell, the input's on the next number, and the output's just
after the last number. The module `tapes` says what each tape holds.

One step: ADD 1, with the return address 2, where registers 0 and 1 both hold 3, which is +11.

    state    accumulator  operand  memory  stack
    #3       +11                   #1+11
    call     +11          +1       #1+11   2a*     The address 1 is written, and `add` and `fetch` are pushed.
    fetch    +11          +1       #1+11   2a
    add      +11          +11      #1+11   2       `fetch` has replaced the address by its number.
    #4       +011                  #1+11           `add` has used up the operand, and the 2 has led here.

Cost: for each source step, linear in the length of the memory tape, and quadratic in the operands of
MULT and DIV. That length is at most a few times the logarithmic cost so far, plus a constant.
"""

from collections import Counter
from collections.abc import Sequence

from ...models.eilenberg import Transition
from ...models.ram.machine import RamMachine
from ...models.ram.program import CONSTANT, DIRECT, INDIRECT, TAKE_A_REGISTER, TAKE_A_VALUE, Statement
from ...models.ram.semantics import Instruction
from ..assemblers.turing import BLANK, LEFT, Assembler, Gadget, Op, loop, step
from ..declaration import Target, Translation
from ..parts import same_states, state_keys
from ..size import SMALLER_NUMBERS, SizeLimit
from .arithmetic import is_zero
from .calls import Call, write_calls
from .encoding import Ram2Tm
from .memory import rewind_memory
from .sentences import AT_THE_END, BETWEEN_STEPS, SENTENCES
from .tapes import ACCUMULATOR, BITS, INPUT, MEMORY, OUTPUT, SIGNS, TAPES, entry_text, number_text


def build(machine: RamMachine, _symbols: Sequence[str]) -> Target:
    """⟦machine⟧"""
    numbers = {statement.number for statement in machine.statements}
    SizeLimit(machine, "transitions", SMALLER_NUMBERS).add(sum(number.bit_length() for number in numbers))
    assembler = Assembler(len(TAPES), machine.states)
    start = assembler.names.fresh("start")
    assembler.chain(start, [*_move_input(), *_enter_registers(machine)], machine.initial[0])
    _write_statements(assembler, machine)
    keys = {
        "tapes": len(TAPES),
        "blank": BLANK,
        "alphabet": [*SIGNS, *BITS],
        **state_keys(machine),
        "initial": start,
        "transitions": assembler.transitions,
    }
    return Target(keys, same_states(machine))


def _move_input() -> list[Gadget]:
    """A Turing machine has its input and its output on tape 1. This frees it, and zeroes the accumulator."""
    symbols = SIGNS + BITS
    moves = [{OUTPUT: Op(symbol, BLANK, "R"), INPUT: Op(None, symbol, "R")} for symbol in symbols]
    return [
        loop("move-input", moves, {OUTPUT: Op(BLANK), INPUT: LEFT, ACCUMULATOR: Op(None, number_text(0))}),
        loop("rewind-input", [{INPUT: Op(symbols, None, "L")}], {INPUT: Op(BLANK, None, "R")}),
    ]


def _enter_registers(machine: RamMachine) -> list[Gadget]:
    """The registers that the program names go first on the memory tape, so that they are found soonest."""
    uses = Counter(each.number for each in machine.statements if each.mode != CONSTANT and each.number > 0)
    if not uses:
        return []
    entries = "".join(entry_text(address, 0) for address, _ in uses.most_common())
    return [*(step("registers", {MEMORY: Op(None, symbol, "R")}) for symbol in entries), *rewind_memory()]


def _write_statements(assembler: Assembler, machine: RamMachine) -> None:
    calls: dict[Statement, Call] = {}  # Equal statements share most of their code.
    for transition in machine.transitions:
        statement = transition.instruction.statement
        if statement.mnemonic in TAKE_A_VALUE + TAKE_A_REGISTER:
            call = calls.setdefault(statement, Call(statement.number, _routines(statement), lines=[]))
            call.lines.append(transition)
        elif statement.mnemonic in ("JZERO", "JGTZ"):
            if transition.instruction.jumps:  # One gadget stands for both of the statement's transitions.
                _write_branch(assembler, machine, transition)
        else:
            assembler.add(transition.source, {}, transition.target)
    write_calls(assembler, list(calls.values()))


def _routines(statement: Statement) -> list[str]:
    """⟦LOAD a⟧, ⟦STORE i⟧ and their like: the routines to run once the statement's number is written."""
    if statement.mnemonic in TAKE_A_VALUE:
        fetches = {CONSTANT: [], DIRECT: ["fetch"], INDIRECT: ["fetch", "fetch"]}
    else:
        fetches = {DIRECT: [], INDIRECT: ["fetch"]}
    return [*fetches[statement.mode], statement.mnemonic.lower()]


def _write_branch(assembler: Assembler, machine: RamMachine, jump: Transition[Instruction]) -> None:
    """⟦JZERO l⟧ and ⟦JGTZ l⟧"""
    _, onward = (machine.transitions[index] for index in machine.outgoing[jump.source])
    if jump.instruction.statement.mnemonic == "JZERO":
        assembler.place(is_zero(ACCUMULATOR, SIGNS), jump.source, zero=jump.target, exit=onward.target)
    else:
        assembler.place(is_zero(ACCUMULATOR, "+"), jump.source, zero=onward.target, exit=jump.target)
        assembler.add(jump.source, {ACCUMULATOR: Op("-")}, onward.target)


RAM2TM = Translation(
    name="ram2tm",
    source="ram",
    target="turing",
    makes="a Turing machine with seven tapes",
    cost="polynomial in the logarithmic cost so far",
    build=build,
    stage=Ram2Tm,
    tape_names=TAPES,
    sentences=SENTENCES,
    between_steps=BETWEEN_STEPS,
    at_the_end=AT_THE_END,
)
