"""A RAM as WebAssembly: compiled runs of statements, and an interpreter for single steps.

Values are kept within 63 bits, so that a sum cannot wrap before it is checked. A compiled statement that
meets anything unusual changes nothing and leaves to the interpreter. That one stops, in turn, at what
only Python can see to: a fault, a full buffer, more registers, or a longer number.
"""

from array import array

from ...models.ram.machine import RamMachine
from ...models.ram.program import CONSTANT, INDIRECT, TAKE_A_REGISTER, Statement
from ..python.ram import RamProgram
from . import flow
from .graph import FUEL, NODE, PAUSED, STOPPED, Node, Variable
from .stepping import VARIABLES, Plan
from .wat import Operand, add_to, count_at, declare, i32, i64, jump, load, put, sequence, store, switch, when

# READ_AT and READ_END bound the inputs that wait in their window, and WRITE_AT is the next output's place.
CAPACITY, LOG_COST, SPACE, READ_AT, READ_END, WRITE_AT = range(VARIABLES, VARIABLES + 48, 8)
WINDOW = 8 << 12
WORD = range(-(2**62), 2**62)
NEAR = 1 << 16  # Registers below this one exist from the start, if the program names them.
_IN_LOCALS = 8
_MOST_COMPILED = 30_000
_LONGEST_RUN = 200
_ROW = 32


def _get(address: int, offset: int = 0) -> str:
    return load(address, offset, "i64")


def _calculation(mnemonic: str, left: Operand, right: Operand, give_up: str) -> str:
    """Put the result in `$result`."""
    code = ""
    if mnemonic == "MULT":
        factors = " ".join(f"(f64.convert_i64_s {i64('add', each, 0)})" for each in (left, right))
        return jump(give_up, f"(f64.gt (f64.abs (f64.mul {factors})) (f64.const 4.6e18))", rare=True) + put(
            "$result", i64("mul", left, right)
        )
    if mnemonic == "DIV":
        code = jump(give_up, i64("eqz", right), rare=True)
    code += put("$result", i64({"ADD": "add", "SUB": "sub", "DIV": "div_s"}[mnemonic], left, right))
    return code + jump(
        give_up, i64("lt_s", i64("xor", "$result", i64("add", "$result", "$result")), 0), rare=True
    )


class RamCode:
    """Node i is state i. When costs are wanted, each register has a second word that says it was used."""

    def __init__(self, machine: RamMachine, reference: RamProgram, profile: bool, costs: bool) -> None:
        self._machine, self._reference, self._profile, self._costs = machine, reference, profile, costs
        self.plan = Plan.of(WRITE_AT + 8 - VARIABLES, len(machine.transitions), len(machine.states))
        self.stride = 16 if costs else 8
        self.inputs = self.plan.end + _ROW * len(machine.states)
        self.outputs = self.inputs + WINDOW
        self.registers = self.outputs + WINDOW
        named = {
            each.number for each in machine.statements if each.mode != CONSTANT and 0 <= each.number < NEAR
        }
        self.capacity = max(_IN_LOCALS, *named, 0) + 1
        self._cached = range(min(_IN_LOCALS, max(named, default=0) + 1))
        compiled = not (profile or costs) and len(machine.statements) <= _MOST_COMPILED
        variables = [Variable(f"$r{at}", self.registers + 8 * at, "i64", saved=not at) for at in self._cached]
        variables.append(Variable("$capacity", CAPACITY, "i64", saved=False))
        scratch = declare(["$x", "$result"], "i64") + declare(["$at"])
        text, self.table = flow.functions(
            self._nodes() if compiled else {}, variables, scratch, self.plan.table
        )
        self.text = text + self._interpreter()

    def rows(self) -> "array[int]":
        """The reference engine's table, for the interpreter. A number that is too long stops it."""
        words = array("I")
        for code, depth, number, *rest in self._reference.rows:
            low, high = (number >> shift & 0xFFFFFFFF for shift in (0, 32))
            words.extend((code if number in WORD else 99, depth, low, high, *rest))
        return words

    def _nodes(self) -> dict[int, Node]:
        machine, numbers = self._machine, self._reference.numbers
        starts = {t.target for t in machine.transitions if t.instruction.jumps}
        starts |= {*machine.final, *machine.places[:-1:_LONGEST_RUN]}
        return {numbers[state]: self._run(state, starts) for state in machine.states if state in starts}

    def _run(self, state: str, starts: set[str]) -> Node:
        """The statements from a state on, for as long as none jumps. The fuel for all is taken first."""
        machine, numbers = self._machine, self._reference.numbers
        states: list[str] = []
        while machine.outgoing[state] and (not states or state not in starts):
            states.append(state)
            state = machine.transitions[machine.outgoing[state][-1]].target
        targets = [numbers[state]] if states and state in starts else []
        body, exits = "", list[tuple[str, str]]()
        for done, each in enumerate(states):
            first = machine.transitions[machine.outgoing[each][0]]
            statement = first.instruction.statement
            if statement.mnemonic in ("JGTZ", "JZERO"):
                test = i64("gt_s", "$r0", 0) if statement.mnemonic == "JGTZ" else i64("eqz", "$r0")
                body += when(test, f"{add_to('$fuel', len(states) - done - 1)} @{len(targets)}")
                targets.append(numbers[first.target])
            elif not statement.label and statement.mnemonic != "HALT":
                body += (code := self._statement(statement, f"$exit{done}", first.target))
                if f"$exit{done}" in code:
                    leave = (
                        add_to("$fuel", len(states) - done) + store(NODE, numbers[each]) + jump("$stopped")
                    )
                    exits.append((f"$exit{done}", leave))
        body += "@0" if states and state in starts else store(NODE, numbers[state]) + jump("$stopped")
        return Node(len(states), targets, sequence(body, exits))

    def _only_tested(self, state: str, reach: int = 4) -> bool:
        """Whether from here the accumulator is only compared with 0, and then replaced."""
        leaving = [self._machine.transitions[index] for index in self._machine.outgoing[state]]
        if not leaving or not reach:
            return not leaving
        statement = leaving[0].instruction.statement
        if statement.label:
            return all(self._only_tested(each.target, reach - 1) for each in leaving)
        return statement.mnemonic == "LOAD" and (
            statement.mode == CONSTANT or (not statement.mode and statement.number > 0)
        )

    def _statement(self, statement: Statement, give_up: str, following: str) -> str:
        mnemonic, mode, number, _ = statement
        if number not in (WORD if mode == CONSTANT else range(NEAR)):
            return jump(give_up)
        named = f"$r{number}" if number in self._cached else _get(self.registers + 8 * number)
        code, operand, place = "", number if mode == CONSTANT else named, 8 * number
        if mode == INDIRECT:
            # Memory has no accumulator, and a store there would not reach a register that is in a local.
            lowest = len(self._cached) if mnemonic in TAKE_A_REGISTER else 1
            outside = i64("ge_u", i64("sub", "$x", lowest), i64("sub", "$capacity", lowest))
            code = put("$x", named) + jump(give_up, outside, rare=True)
            place = i32("shl", "(i32.wrap_i64 (local.get $x))", 3)
            operand = load(place, self.registers, "i64")
        if mnemonic in TAKE_A_REGISTER:
            code += self._read(give_up) if mnemonic == "READ" else put("$result", "$r0")
            if mode != INDIRECT and number in self._cached:
                code += put(named, "$result")
            return code + store(place, "$result", self.registers, "i64")
        if mnemonic == "LOAD":
            return code + put("$r0", operand, "i64")
        if mnemonic == "WRITE":
            return code + self._write(operand, give_up)
        if mnemonic in ("ADD", "SUB") and self._only_tested(following):  # Then it may use the 64th bit.
            return code + put("$r0", i64(mnemonic.lower(), "$r0", operand))
        return code + _calculation(mnemonic, "$r0", operand, give_up) + put("$r0", "$result")

    def _read(self, give_up: str) -> str:
        empty = jump(give_up, i32("eq", load(READ_AT), load(READ_END)), rare=True)
        return (
            empty
            + put("$result", load(load(READ_AT), kind="i64"))
            + store(READ_AT, i32("add", load(READ_AT), 8))
        )

    def _write(self, operand: Operand, give_up: str) -> str:
        full = jump(give_up, i32("eq", load(WRITE_AT), self.outputs + WINDOW), rare=True)
        return (
            full + store(load(WRITE_AT), operand, kind="i64") + store(WRITE_AT, i32("add", load(WRITE_AT), 8))
        )

    def _interpreter(self) -> str:
        """`$first` and `$last` are the addresses in memory of the registers that the operand goes through."""
        accumulator, costs = _get(self.registers), self._costs

        def charge(*numbers: Operand) -> str:
            lengths = (i64("sub", 64, i64("clz", i64("or", _magnitude(each), 1))) for each in numbers)
            return "".join(put("$cost", i64("add", "$cost", length)) for length in lengths) * costs

        def follow(into: str) -> str:
            address = i32("add", i32("mul", "(i32.wrap_i64 (local.get $x))", self.stride), self.registers)
            check = jump("$stop", i64("ge_u", "$x", _get(CAPACITY)), rare=True)
            return (
                check
                + charge("$x")
                + put(into, address)
                + put("$last", into)
                + put("$x", load(into, kind="i64"))
            )

        def use(register: Operand) -> str:
            return when(i32("eqz", load(register, 8)), store(register, 1, 8) + count_at(SPACE)) * costs

        def branch(test: str) -> str:
            return charge(accumulator) + when(test, add_to("$row", 8))

        def keep(register: Operand, kept: Operand = "$result") -> str:
            return store(register, kept, kind="i64")

        arithmetic = [
            charge(accumulator, "$x") + _calculation(each, accumulator, "$x", "$stop") + keep(self.registers)
            for each in ("ADD", "SUB", "MULT", "DIV")
        ]
        # In the order of the reference engine's codes, each with whether it uses the accumulator.
        cases = [
            (charge("$x") + keep(self.registers, "$x"), True),
            *((code, True) for code in arithmetic),
            (charge("$x") + self._write("$x", "$stop"), False),
            (charge(accumulator) + keep("$last", accumulator), True),
            (self._read("$stop") + charge("$result") + keep("$last"), False),
            (branch(i64("gt_s", accumulator, 0)), True),
            (branch(i64("eqz", accumulator)), True),
            (charge(1), False),
        ]
        parts = [
            (f"$code{n}", code + use(self.registers) * uses + jump("$done"))
            for n, (code, uses) in enumerate(cases)
        ]
        save = store(NODE, "$state") + store(FUEL, "$fuel")
        resume = put("$state", load(NODE)) + put("$fuel", load(FUEL))
        table, rows = self.plan.table, self.plan.end
        is_node = load(i32("shl", "$state", 2), table)
        operand = follow("$first") + when(i32("eq", load("$row", rows + 4), 2), follow("$last"))
        finish = (
            when(load("$depth"), use("$first") + use("$last")) * costs + count_at(LOG_COST, "$cost") * costs
        )
        finish += count_at(i32("shl", load("$row", rows + 16), 3), offset=self.plan.counters) * self._profile
        return f"""
        (func $run (result i32) {declare(["$state", "$fuel", "$row", "$depth", "$first", "$last"])}
          {declare(["$x", "$result", "$cost"], "i64")}
          {resume}
          block $stop loop $next
            {when(is_node, f"{save} (drop (call $enter)) {resume}")}
            {jump("$stop", i32("eqz", "$fuel"))}
            {put("$row", i32("mul", "$state", _ROW))} {put("$depth", i32("add", "$row", rows + 4))}
            {put("$x", load("$row", rows + 8, "i64"))} {put("$cost", 0, "i64")}
            {when(load("$depth"), operand)}
            {sequence(switch(load("$row", rows), [*dict(parts), "$stop"]), [*parts, ("$done", finish)])}
            {put("$state", load("$row", rows + 20))} {add_to("$fuel", -1)} {jump("$next")}
          end end
          {save}
          (select (i32.const {STOPPED}) (i32.const {PAUSED}) (local.get $fuel)))"""


def _magnitude(number: Operand) -> str:
    return f"(select {i64('sub', 0, number)} {i64('add', number, 0)} {i64('lt_s', number, 0)})"
