"""A RAM as WebAssembly: a node for each *block*, a row of statements that nothing jumps into.

The first registers, if the program names them, are in the locals `$r0`, `$r1`, … Memory has them only
outside this code. Any but the accumulator may hold LONG.
A statement that meets anything unusual changes nothing, and leaves its step to the interpreter.
"""

from ...models.ram.program import CONSTANT, DIRECT, TAKE_A_REGISTER, Statement
from ..python.ram import RamProgram
from . import flow
from .graph import NODE, Node, Variable
from .ram_interpreter import Interpreter
from .ram_memory import (
    CAPACITY,
    VALUES,
    RamMemory,
    calculate,
    load_value,
    read_input,
    refuse_long,
    write_output,
)
from .wat import Operand, add_to, declare, i32, i64, jump, put, sequence, store, when

_NEAR_REGISTERS = range(1 << 16)  # These exist from the start, if the program names them.
_MOST_IN_LOCALS = 8
_MOST_COMPILED = 30_000
_LONGEST_BLOCK = 200
_INDIRECT_OFFSET = i32("shl", "(i32.wrap_i64 (local.get $x))", 3)  # Of register `$x`, from the first.


class RamCode:
    """Node i is the block that starts at state i. Only the interpreter counts a profile or costs."""

    def __init__(self, program: RamProgram, profile: bool, costs: bool) -> None:
        self._machine = machine = program.machine
        self._numbers = program.numbers
        self.memory = memory = RamMemory(machine, costs)
        named = {each.number for each in machine.statements if each.mode != CONSTANT}
        highest = max((number for number in named if number in _NEAR_REGISTERS), default=0)
        self.least_capacity = max(_MOST_IN_LOCALS, highest) + 1
        self._in_locals = [number for number in range(_MOST_IN_LOCALS) if number == 0 or number in named]
        self._known_short: set[int] = set()  # The registers that cannot be long at this point of a block.

        variables = [
            Variable(f"$r{number}", memory.registers + 8 * number, "i64") for number in self._in_locals
        ]
        variables.append(Variable("$capacity", CAPACITY, "i64", saved=False))
        scratch = declare(["$x", "$result"], "i64") + declare(["$at"])
        only_interpreted = profile or costs or len(machine.statements) > _MOST_COMPILED
        nodes = {} if only_interpreted else self._blocks()
        text, self.table = flow.functions(nodes, variables, scratch, memory.layout.table)
        self.text = text + Interpreter(memory, profile, costs).text()

    def _blocks(self) -> dict[int, Node]:
        machine = self._machine
        starts = {transition.target for transition in machine.transitions if transition.instruction.jumps}
        starts.update(machine.final)
        starts.update(machine.places[:-1:_LONGEST_BLOCK])
        return {
            self._numbers[state]: self._block(state, starts) for state in machine.states if state in starts
        }

    def _block(self, start: str, starts: set[str]) -> Node:
        """The fuel for all its statements is taken first. A way out in the middle gives the rest back."""
        machine = self._machine
        states: list[str] = []
        end = start
        while machine.outgoing[end] and (not states or end not in starts):
            states.append(end)
            end = machine.transitions[machine.outgoing[end][-1]].target
        goes_on = bool(states) and end in starts
        targets = [self._numbers[end]] if goes_on else []

        self._known_short = {0}
        body = ""
        exits: list[tuple[str, str]] = []
        for done, state in enumerate(states):
            transition = machine.transitions[machine.outgoing[state][0]]
            statement = transition.instruction.statement
            steps_left = len(states) - done
            if statement.mnemonic in ("JGTZ", "JZERO"):
                test = i64("gt_s", "$r0", 0) if statement.mnemonic == "JGTZ" else i64("eqz", "$r0")
                body += when(test, f"{add_to('$fuel', steps_left - 1)} @{len(targets)}")
                targets.append(self._numbers[transition.target])
            elif not statement.label and statement.mnemonic != "HALT":
                give_up = f"$exit{done}"
                code = self._statement(statement, give_up, transition.target)
                body += code
                if give_up in code:
                    exits.append((give_up, add_to("$fuel", steps_left) + self._stop_at(state)))
        body += "@0" if goes_on else self._stop_at(end)
        return Node(len(states), targets, sequence(body, exits))

    def _stop_at(self, state: str) -> str:
        return store(NODE, self._numbers[state]) + jump("$stopped")

    def _statement(self, statement: Statement, give_up: str, following: str) -> str:
        """Any statement that has an operand."""
        if statement.number not in (VALUES if statement.mode == CONSTANT else _NEAR_REGISTERS):
            return jump(give_up)
        if statement.mnemonic in TAKE_A_REGISTER:
            return self._store_or_read(statement, give_up)

        code, operand = self._operand(statement, give_up)
        is_only_compared = statement.mnemonic == "SUB" and self._is_only_tested(following)
        # The check of a sum or a difference also notices an operand that is long.
        checks_its_result = statement.mnemonic in ("ADD", "SUB") and not is_only_compared
        if not self._is_short(statement) and not checks_its_result:
            code += refuse_long(operand, give_up)
        if statement.mode == DIRECT:
            self._known_short.add(statement.number)

        if statement.mnemonic == "LOAD":
            return code + put("$r0", operand, "i64")
        if statement.mnemonic == "WRITE":
            return code + write_output(self.memory, operand, give_up)
        if is_only_compared:
            # The result is never kept, so it may use the 64th bit and needs no check. It cannot be LONG.
            return code + put("$r0", i64("sub", "$r0", operand))
        return code + calculate(statement.mnemonic, "$r0", operand, give_up) + put("$r0", "$result")

    def _contents(self, register: int) -> str:
        return f"$r{register}" if register in self._in_locals else load_value(self.memory.register(register))

    def _is_short(self, statement: Statement) -> bool:
        if statement.mode == DIRECT:
            return statement.number in self._known_short
        return statement.mode == CONSTANT

    def _operand(self, statement: Statement, give_up: str) -> tuple[str, Operand]:
        """The code that finds an operand, and its value."""
        if statement.mode == CONSTANT:
            return "", statement.number
        if statement.mode == DIRECT:
            return "", self._contents(statement.number)
        find = self._find_indirect(statement, give_up)
        return find + put("$x", load_value(_INDIRECT_OFFSET, self.memory.registers)), "$x"

    def _store_or_read(self, statement: Statement, give_up: str) -> str:
        fetch = read_input(give_up) if statement.mnemonic == "READ" else put("$result", "$r0")
        if statement.mode == DIRECT:
            self._known_short.add(statement.number)
            if statement.number in self._in_locals:
                return fetch + put(f"$r{statement.number}", "$result")
            return fetch + store(self.memory.register(statement.number), "$result", kind="i64")

        find = self._find_indirect(statement, give_up)
        return find + fetch + store(_INDIRECT_OFFSET, "$result", self.memory.registers, "i64")

    def _find_indirect(self, statement: Statement, give_up: str) -> str:
        """Put the address that `*i` stands for in `$x`. A register in a local is left to the interpreter.

        Its address is turned into -1, as one more branch would bring rare code into the way of usual code.
        """
        local_bits = sum(1 << number for number in self._in_locals)
        is_local = i64("ne", i64("and", i64("shr_u", local_bits, "$x"), 1), 0)
        refuse_locals = put("$x", f"(select (i64.const -1) (local.get $x) {is_local})")
        code = put("$x", self._contents(statement.number))
        code += when(i64("le_u", "$x", self._in_locals[-1]), refuse_locals, rare=True)
        return code + jump(give_up, i64("ge_u", "$x", "$capacity"), rare=True)

    def _is_only_tested(self, state: str, steps_to_look: int = 4) -> bool:
        """Whether from here the accumulator is only compared with 0, and then replaced."""
        leaving = [self._machine.transitions[index] for index in self._machine.outgoing[state]]
        if not leaving:
            return True
        if steps_to_look == 0:
            return False
        statement = leaving[0].instruction.statement
        if statement.label:
            return all(self._is_only_tested(each.target, steps_to_look - 1) for each in leaving)
        if statement.mnemonic != "LOAD":
            return False
        return statement.mode == CONSTANT or (statement.mode == DIRECT and statement.number > 0)
