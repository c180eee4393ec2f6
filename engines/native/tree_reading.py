"""Two ways to read a tree out of its cells, as WebAssembly: number its pairs, or write its text.

Both work in the memory after the heap, and find their arguments in the first words of it. The address of
those words is in `FREE`, as the run is over and needs no free list.
"""

from enum import IntEnum

from .tree_cells import COUNT, FREE, LEFT, RIGHT
from .wat import Operand, add_to, declare, i32, i64, jump, load, put, sequence, store, switch, when

# The offsets of the arguments: the bottom and the top of the stack, the start of the output, the end of
# the output so far, where it is full, and the table of symbols with its length.
BOTTOM, TOP, START, END, FULL, SYMBOLS, SYMBOL_COUNT, ARGUMENT_BYTES = range(0, 32, 4)

NUMBERED = 1 << 31  # A cell that has a number holds it in place of its count, with this bit set.
TASK_BYTES = 8  # A task on the stack of `print_tree` is a tree and the address of an instruction.
LONG_NUMERAL_MARK = 0
_MOST_SHORT_BITS = 63


class Status(IntEnum):
    DONE = 0
    FULL = 1
    MISFIT = 2


class Print(IntEnum):
    """An instruction is one of these, and the addresses of two more instructions: `first` and `then`."""

    TREE = 0  # () or else as PAIR.
    PAIR = 1  # "(", the left half by `first`, and the right half by `then`.
    SECOND = 2  # ",", the tree by `first`, and then a CLOSE, which `then` must be.
    CLOSE = 3  # ")" several times. Its task holds that number in place of a tree.
    LIST = 4  # "[", and as ITEMS without a comma.
    ITEMS = 5  # "]" for the unit, or else ",", the left half by `first`, and the right half by `then`.
    NAT = 6
    SYMBOL = 7
    STOP = 8  # The task at the bottom of the stack.


_KIND, _FIRST, _THEN = 0, 4, 8
INSTRUCTION_BYTES = 12


def reading_functions() -> str:
    return _number_pairs() + _print_tree()


def _argument(offset: int) -> str:
    return load(load(FREE), offset)


def _number_pairs() -> str:
    """Give each pair below the one on the stack a number, from 1 up and after its halves.

    The output has the numbers of the two halves of each. The function gives how many pairs there are.
    """

    def visit(half: str, side: int) -> str:
        """The local gets the half's number. If it has none yet, the half goes on the stack first."""
        push = store("$top", load("$cell", side)) + add_to("$top", 4) + jump("$next")
        number = put(half, i32("xor", load(load("$cell", side), COUNT), NUMBERED))
        return number + when(i32("and", half, NUMBERED), push)

    return f"""(func (export "number_pairs") (result i32)
        {declare(["$bottom", "$top", "$end", "$cell", "$left", "$right", "$pairs"])}
        {put("$bottom", _argument(BOTTOM))} {put("$top", _argument(TOP))} {put("$end", _argument(START))}
        loop $next
            {put("$cell", load(i32("sub", "$top", 4)))} {visit("$left", LEFT)} {visit("$right", RIGHT)}
            {add_to("$pairs", 1)} {store("$cell", i32("or", "$pairs", NUMBERED), COUNT)}
            {store("$end", "$left")} {store("$end", "$right", 4)} {add_to("$end", 8)}
            {add_to("$top", -4)} {jump("$next", i32("ne", "$top", "$bottom"))}
        end (local.get $pairs))"""


def _print_tree() -> str:
    """Do the tasks on the stack, and give a Status. It pauses between tasks once the output is full."""
    pop = add_to("$top", -TASK_BYTES) + put("$tree", load("$top")) + put("$how", load("$top", 4))
    next_task = when(i32("ge_u", "$end", "$full"), _stop(Status.FULL)) + pop
    instructions = _instructions()
    labels = [f"${kind.name}" for kind in Print]
    choose = switch(load("$how", _KIND), labels)
    body = sequence(choose, [(f"${kind.name}", instructions[kind]) for kind in Print])
    return f"""(func (export "print_tree") (result i32)
        {declare(["$top", "$end", "$full", "$tree", "$how", "$digit", "$bits", "$at", "$entry"])}
        {declare(["$number", "$rest"], "i64")}
        {put("$top", _argument(TOP))} {put("$end", _argument(START))} {put("$full", _argument(FULL))}
        loop $task {next_task} loop $instruction {body} end end unreachable)"""


def _instructions() -> dict[Print, str]:
    is_unit = i32("eqz", "$tree")
    done = jump("$task")
    by_first = put("$how", load("$how", _FIRST)) + jump("$instruction")
    halves = _push(load("$tree", RIGHT)) + put("$tree", load("$tree", LEFT)) + by_first
    close_one = _write(")") + add_to("$tree", -1)
    return {
        Print.TREE: when(is_unit, _write("()") + done) + _write("(") + halves,
        Print.PAIR: when(is_unit, _stop(Status.MISFIT)) + _write("(") + halves,
        Print.SECOND: _write(",") + _close_later() + by_first,
        Print.CLOSE: f"loop $again {close_one} {jump('$again', '$tree')} end {done}",
        Print.LIST: when(is_unit, _write("[]") + done) + _write("[") + halves,
        Print.ITEMS: when(is_unit, _write("]") + done) + _write(",") + halves,
        Print.NAT: _read_numeral(if_long=_mark_bits() + done) + _write_decimal() + done,
        Print.SYMBOL: _read_numeral(if_long=_stop(Status.MISFIT)) + _write_symbol() + done,
        Print.STOP: _stop(Status.DONE),
    }


def _push(tree: Operand) -> str:
    return store("$top", tree) + store("$top", load("$how", _THEN), 4) + add_to("$top", TASK_BYTES)


def _close_later() -> str:
    """Pairs that end together share one task, so a tree that is deep on the right needs no deep stack."""
    closes_next = i32("eq", load(load("$at", 4), _KIND), Print.CLOSE.value)
    one_more = store("$at", i32("add", load("$at"), 1))
    return put("$at", i32("sub", "$top", TASK_BYTES)) + when(closes_next, one_more, _push(1))


def _stop(status: Status) -> str:
    save = store(load(FREE), "$top", TOP) + store(load(FREE), "$end", END)
    return f"{save} (return (i32.const {status.value}))"


def _store_byte(address: Operand, byte: Operand) -> str:
    return i32("store8", address, byte)


def _write(text: str) -> str:
    return "".join(_store_byte("$end", ord(character)) + add_to("$end", 1) for character in text)


def _read_numeral(if_long: str) -> str:
    """Set `$number` to the numeral's value, and `$bits` to its length.

    The bits are also written, lowest first, from just after the end of the output.
    """
    is_one = i32("ne", "$digit", 0)
    has_a_pair_below = i32("or", load("$digit", LEFT), load("$digit", RIGHT))
    weight = i64("shl", 1, i64("extend_i32_u", "$bits"))
    bit = i64("shl", i64("extend_i32_u", is_one), i64("extend_i32_u", "$bits"))
    one_digit = (
        put("$digit", load("$tree", LEFT))
        + when(i32("and", is_one, i32("ne", has_a_pair_below, 0)), _stop(Status.MISFIT))
        + put("$number", i64("or", "$number", bit))
        + add_to("$bits", 1)
        + _store_byte(i32("add", "$end", "$bits"), i32("add", is_one, ord("0")))
        + put("$tree", load("$tree", RIGHT))
    )
    return f"""{put("$bits", 0)} {put("$number", 0, "i64")}
        loop $digits {when("$tree", one_digit + jump("$digits"))} end
        {when(i32("gt_u", "$bits", _MOST_SHORT_BITS), if_long)}
        {put("$number", i64("sub", i64("or", "$number", weight), 1))}"""


def _mark_bits() -> str:
    """A numeral that fits no word is left to Python: its bits stay in the output, between two marks."""
    mark = _write(chr(LONG_NUMERAL_MARK))
    return mark + add_to("$end", "$bits") + mark


def _write_decimal() -> str:
    """Count the digits, and then write them from the last to the first."""
    last_digit = i32("add", i32("wrap_i64", i64("rem_u", "$number", 10)), ord("0"))
    return f"""{put("$rest", "$number")}
        loop $count
            {add_to("$end", 1)} {put("$rest", i64("div_u", "$rest", 10))}
            {jump("$count", i64("ne", "$rest", 0))}
        end {put("$at", "$end")}
        loop $write
            {add_to("$at", -1)} {_store_byte("$at", last_digit)} {put("$number", i64("div_u", "$number", 10))}
            {jump("$write", i64("ne", "$number", 0))}
        end """


def _write_symbol() -> str:
    """The table has where the spelling of each number starts. It ends where the next starts."""
    is_beyond = i64("ge_u", "$number", i64("extend_i32_u", _argument(SYMBOL_COUNT)))
    entry = i32("add", _argument(SYMBOLS), i32("mul", i32("wrap_i64", "$number"), 4))
    is_at_its_end = i32("eq", "$at", load("$entry", 4))
    return f"""{when(is_beyond, _stop(Status.MISFIT))} {put("$entry", entry)} {put("$at", load("$entry"))}
        {when(is_at_its_end, _stop(Status.MISFIT))}
        loop $copy
            {_store_byte("$end", i32("load8_u", "$at"))} {add_to("$end", 1)} {add_to("$at", 1)}
            {jump("$copy", i32("eqz", is_at_its_end))}
        end """
