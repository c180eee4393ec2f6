"""An interpreter for RAMs in WebAssembly, which works from the Python engine's table of rows.

It takes single steps, and calls the compiled code at each state where a block of that starts. It stops at
what only Python can see to: a fault, a full window, more registers, or a long number.

`$x` is the operand. `$first` and `$last` are the addresses of the registers that it goes through.
"""

from array import array

from ..python.ram import RamProgram
from .graph import FUEL, NODE, PAUSED, STOPPED
from .ram_memory import (
    CAPACITY,
    LOG_COST,
    LONG,
    ROW_BYTES,
    SPACE,
    USED_MARK,
    VALUES,
    WANTED,
    RamMemory,
    calculate,
    load_value,
    read_input,
    refuse_long,
    write_output,
)
from .wat import Operand, add_to, count_at, declare, i32, i64, jump, load, put, sequence, store, switch, when

# The offsets in a row. The transition and the target for jumping lie so much after those for going on.
_CODE, _LOOKUPS, _NUMBER, _TRANSITION, _TARGET = 0, 4, 8, 16, 20
_TO_JUMP = 8
_NO_SUCH_CODE = 99
_LOW_WORD = 0xFFFFFFFF


def rows(program: RamProgram) -> "array[int]":
    """The table as words. A number that is too long stops the interpreter."""
    words = array("I")
    for code, lookups, number, *edges in map(program.row, program.machine.states):
        words.extend((code if number in VALUES else _NO_SUCH_CODE, lookups))
        words.extend((number & _LOW_WORD, (number >> 32) & _LOW_WORD, *edges))
    return words


class Interpreter:
    def __init__(self, memory: RamMemory, profile: bool, costs: bool) -> None:
        self._memory = memory
        self._profile = profile
        self._costs = costs

    def text(self) -> str:
        table, rows = self._memory.layout.table, self._memory.rows
        save = store(NODE, "$state") + store(FUEL, "$fuel")
        resume = put("$state", load(NODE)) + put("$fuel", load(FUEL))
        is_compiled = load(i32("shl", "$state", 2), table)
        # The compiled code takes it for granted that the accumulator is not long.
        is_short = i64("ne", load_value(self._memory.registers), LONG)
        run_compiled = when(is_compiled, when(is_short, f"{save} (drop (call $enter)) {resume}"))
        address_of_lookups = i32("add", "$row", rows + _LOOKUPS)
        is_indirect = i32("eq", load("$row", rows + _LOOKUPS), 2)
        find_operand = self._look_up("$first") + when(is_indirect, self._look_up("$last"))
        cases = [(f"$code{code}", text + jump("$done")) for code, text in enumerate(self._statements())]
        choose = switch(load("$row", rows + _CODE), [*(label for label, _ in cases), "$stop"])
        return f"""
        (func $run (result i32) {declare(["$state", "$fuel", "$row", "$depth", "$first", "$last"])}
          {declare(["$x", "$result", "$cost"], "i64")}
          {resume}
          block $stop loop $next
            {run_compiled}
            {jump("$stop", i32("eqz", "$fuel"))}
            {put("$row", i32("mul", "$state", ROW_BYTES))} {put("$depth", address_of_lookups)}
            {put("$x", load_value("$row", rows + _NUMBER))} {put("$cost", 0, "i64")}
            {when(load("$depth"), find_operand)}
            {sequence(choose, [*cases, ("$done", self._count_step())])}
            {put("$state", load("$row", rows + _TARGET))} {add_to("$fuel", -1)} {jump("$next")}
          end end
          {save}
          (select (i32.const {STOPPED}) (i32.const {PAUSED}) (local.get $fuel)))"""

    def _look_up(self, address_local: str) -> str:
        """Replace `$x` by the contents of register `$x`, whose address is left in a local and in `$last`."""
        memory = self._memory
        ask_for_it = store(WANTED, "$x", kind="i64") + jump("$stop")
        check = when(i64("ge_u", "$x", load_value(CAPACITY)), ask_for_it, rare=True)
        offset = i32("mul", "(i32.wrap_i64 (local.get $x))", memory.register_bytes)
        remember = put(address_local, i32("add", offset, memory.registers)) + put("$last", address_local)
        return check + self._charge("$x") + remember + put("$x", load_value(address_local))

    def _statements(self) -> list[str]:
        """The code for each kind of statement, in the order of the Python engine's codes."""
        handle = self._handle
        register_0 = self._memory.register(0)
        accumulator = load_value(register_0)
        use_accumulator = self._use(register_0)

        def assign(register: Operand, number: Operand) -> str:
            return store(register, number, kind="i64")

        def arithmetic(mnemonic: str) -> str:
            code = handle(accumulator, "$x") + calculate(mnemonic, accumulator, "$x", "$stop")
            return code + assign(register_0, "$result") + use_accumulator

        def jump_if(test: str) -> str:
            return handle(accumulator) + when(test, add_to("$row", _TO_JUMP)) + use_accumulator

        return [
            handle("$x") + assign(register_0, "$x") + use_accumulator,  # LOAD
            *map(arithmetic, ("ADD", "SUB", "MULT", "DIV")),
            handle("$x") + write_output(self._memory, "$x", "$stop"),  # WRITE
            handle(accumulator) + assign("$last", accumulator) + use_accumulator,  # STORE
            read_input("$stop") + handle("$result") + assign("$last", "$result"),  # READ
            jump_if(i64("gt_s", accumulator, 0)),  # JGTZ
            jump_if(i64("eqz", accumulator)),  # JZERO
            handle(1),  # JUMP, HALT and whatever else only goes on
        ]

    def _count_step(self) -> str:
        """This comes once the step is sure to be taken."""
        code = ""
        if self._costs:
            code += when(load("$depth"), self._use("$first") + self._use("$last"))
            code += count_at(LOG_COST, "$cost")
        if self._profile:
            transition = load("$row", self._memory.rows + _TRANSITION)
            code += count_at(i32("shl", transition, 3), offset=self._memory.layout.counters)
        return code

    def _handle(self, *numbers: Operand) -> str:
        """Stop if one of the numbers that a statement handles is long, and otherwise charge for them."""
        return "".join(refuse_long(number, "$stop") for number in numbers) + self._charge(*numbers)

    def _charge(self, *numbers: Operand) -> str:
        """Add the lengths of these numbers to the logarithmic cost of the step."""
        if not self._costs:
            return ""
        return "".join(put("$cost", i64("add", "$cost", _length(number))) for number in numbers)

    def _use(self, register: Operand) -> str:
        """Count a register as space, if this is its first use."""
        if not self._costs:
            return ""
        is_new = i32("eqz", load(register, USED_MARK))
        return when(is_new, store(register, 1, USED_MARK) + count_at(SPACE))


def _length(number: Operand) -> str:
    """The bits of its magnitude, and at least 1."""
    magnitude = f"(select {i64('sub', 0, number)} {i64('add', number, 0)} {i64('lt_s', number, 0)})"
    return i64("sub", 64, i64("clz", i64("or", magnitude, 1)))
