"""A Turing machine as WebAssembly: a node for each state, and a pointer for each head.

A state that loops on itself gets a few copies in a row. A run that passes through them all goes on to a
scan, which takes sixteen steps at once for as long as each of them would be that loop.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ...models.turing.machine import MOVES, Operation, Operations, TuringMachine, symbol_classes
from ..protocols import Unsupported
from . import flow
from .flow import Node, Variable
from .stepping import VARIABLES, Plan
from .wat import add_to, count_at, declare, i32, jump, put, sequence, switch, value, when

_LANES = 16
_LONGEST_CHAIN = 5
_MOST_TESTS = 10**5
_WIDEST_SCAN = 64
# With more transitions than this, a loop has that many copies. They cost compiling time.
_COPIES = ((20_000, 0), (2000, 1), (100, 2), (0, 6))
_ASCENDING = " ".join(map(str, range(_LANES)))
_REVERSED = " ".join(map(str, reversed(range(_LANES))))


class Variant(NamedTuple):
    width: int  # Bytes for each cell.
    profile: bool
    costs: bool


class TuringCode:
    """Node i is state i. For each tape the variables are its head, and the lowest and highest it has been."""

    def __init__(self, machine: TuringMachine, variant: Variant) -> None:
        self._machine = machine
        self._variant = variant
        self._codes = {symbol: code for code, symbol in enumerate(machine.alphabet)}
        self._decisions: dict[tuple[Operations, ...], str] = {}
        self._tests_left = _MOST_TESTS
        self.numbers = {state: number for number, state in enumerate(machine.states)}
        self.states = list(machine.states)
        copies = next((n for least, n in _COPIES if len(machine.transitions) > least), 0)
        self._copies = copies if variant == (1, False, False) else 0
        self.plan = Plan.of(
            12 * machine.tapes, len(machine.transitions), len(self.states) * (self._copies + 1)
        )
        self._nodes: dict[int, Node] = {}
        for state in machine.states:
            self._state(state)
        names = ("head", "low", "high")[: 3 if variant.costs else 1]
        variables = [
            Variable(f"${name}{t}", VARIABLES + 12 * t + 4 * i)
            for t in range(machine.tapes)
            for i, name in enumerate(names)
        ]
        vectors = [f"${name}{tape}" for tape in range(machine.tapes) for name in ("old", "new")]
        scratch = declare(["$symbol", "$lanes"]) + declare([*vectors, "$fits", "$any"], "v128")
        text, self.table = flow.functions(self._nodes, variables, scratch, self.plan.table)
        self.text = f"{text} (func $run (result i32) (call $enter))"

    def _state(self, state: str) -> None:
        machine, number = self._machine, self.numbers[state]
        indices = machine.outgoing[state]
        transitions = [machine.transitions[index] for index in indices]
        effects = [(f"$t{k}", f"{self._effect(index)} @{k}") for k, index in enumerate(indices)]
        body = sequence(self._decision(tuple(each.instruction for each in transitions)), effects)
        targets = [self.numbers[each.target] for each in transitions]
        scanned = self._scannable([each.instruction for each in transitions if each.target == state])
        row = [number, *range(len(self.states), len(self.states) + self._copies)] if scanned else [number]
        self.states += [state] * (len(row) - 1)
        for node, following in zip(row, row[1:] or row, strict=False):
            loops = (t.instruction in scanned and t.target == state for t in transitions)
            self._nodes[node] = Node(
                1, [following if loop else t for loop, t in zip(loops, targets, strict=True)], body
            )
        if scanned:
            self._nodes[row[-1]] = Node(0, [number], self._scan(scanned))

    def _decision(self, instructions: tuple[Operations, ...]) -> str:
        if instructions not in self._decisions:
            self._tests_left = _MOST_TESTS
            self._decisions[instructions] = self._decide(instructions, list(range(len(instructions))), 0)
        return self._decisions[instructions]

    def _decide(self, instructions: Sequence[Operations], rows: list[int], first_tape: int) -> str:
        """Jump to the first of these transitions that applies. The earlier tapes have been read."""
        if not rows:
            return "@stop"
        if not any(operation.reads for operation in instructions[rows[0]][first_tape:]):
            return jump(f"$t{rows[0]}")
        self._tests_left -= 1
        if self._tests_left < 0 or first_tape > 200:
            raise Unsupported("a state reads its tapes in too many ways")
        tapes = range(first_tape, self._machine.tapes)
        tape = next(tape for tape in tapes if any(instructions[row][tape].reads for row in rows))
        classes, others = symbol_classes([instructions[row][tape] for row in rows])

        def branch(accepting: Sequence[int]) -> str:
            return self._decide(instructions, [rows[each] for each in accepting], tape + 1)

        read = put("$symbol", f"(i32.load{self._bits('_u')} (local.get $head{tape}))")
        cases = [
            ([self._codes[symbol] for symbol in symbols], branch(each)) for each, symbols in classes.items()
        ]
        if sum(len(codes) for codes, _ in cases) <= _LONGEST_CHAIN:
            chain = (
                sequence(
                    "".join(jump("$is", i32("eq", "$symbol", c)) for c in codes) + jump("$not"),
                    [("$is", code), ("$not", "")],
                )
                for codes, code in cases
            )
            return read + "".join(chain) + branch(others)
        labels = {code: f"$case{k}" for k, (codes, _) in enumerate(cases) for code in codes}
        table = switch("$symbol", (labels.get(code, "$other") for code in range(max(labels) + 2)))
        return read + sequence(
            table, [*((f"$case{k}", code) for k, (_, code) in enumerate(cases)), ("$other", branch(others))]
        )

    def _bits(self, suffix: str = "") -> str:
        return f"8{suffix}" if self._variant.width == 1 else ""

    def _effect(self, index: int) -> str:
        code = count_at(self.plan.counters + 8 * index) if self._variant.profile else ""
        for tape, operation in enumerate(self._machine.transitions[index].instruction):
            head = f"$head{tape}"
            if _changes(operation):
                code += f"(i32.store{self._bits()} {value(head)} {value(self._codes[operation.write or ''])})"
            code += add_to(head, MOVES[operation.move] * self._variant.width)
            if self._variant.costs and operation.move != "S":
                edge, beyond = (f"$low{tape}", "lt_u") if operation.move == "L" else (f"$high{tape}", "gt_u")
                code += when(i32(beyond, head, edge), put(edge, head))
        return code

    def _scannable(self, loops: list[Operations]) -> list[Operations]:
        """The largest group of loops that move alike, and write only under the heads that move."""
        groups: dict[tuple[str, ...], list[Operations]] = defaultdict(list)
        for loop in loops if self._copies else ():
            if not any(_changes(operation) and operation.move == "S" for operation in loop):
                groups[tuple(operation.move for operation in loop)].append(loop)
        group = max(groups.values(), key=len, default=list[Operations]())
        return group if sum(len(op.symbols) for loop in group for op in loop) <= _WIDEST_SCAN else []

    def _scan(self, loops: list[Operations]) -> str:
        """Lane i of each vector is what the i-th step from now reads or writes."""
        columns = list(enumerate(zip(*loops, strict=True)))
        written = [tape for tape, column in columns if any(map(_changes, column))]
        moves = [MOVES[operation.move] for operation in loops[0]]

        def in_order(tape: int, vector: str) -> str:
            return (
                f"(i8x16.shuffle {_REVERSED} {vector} (v128.const i64x2 0 0))" if moves[tape] < 0 else vector
            )

        def address(tape: int) -> str:
            return i32("sub", f"$head{tape}", _LANES - 1) if moves[tape] < 0 else value(f"$head{tape}")

        code = put("$any", _splat(0))
        for tape, column in columns:
            if tape in written or any(operation.reads for operation in column):
                read = f"(v128.load{'' if moves[tape] else '8_splat'} {address(tape)})"
                code += put(f"$old{tape}", in_order(tape, read)) + put(f"$new{tape}", f"$old{tape}")
        for loop in loops:
            code += put("$fits", _splat(-1))
            for tape, operation in enumerate(loop):
                if operation.reads:
                    code += put("$fits", f"(v128.and (local.get $fits) {self._accepting(operation, tape)})")
            code += put("$any", "(v128.or (local.get $any) (local.get $fits))")
            for tape in written:
                if (symbol := loop[tape].write) is not None:
                    chosen = f"{_splat(self._codes[symbol])} (local.get $new{tape}) (local.get $fits)"
                    code += put(f"$new{tape}", f"(v128.bitselect {chosen})")

        def take(steps: int | str, vector: str) -> str:
            stores = (
                f"(v128.store {address(t)} {in_order(t, vector.replace('#', str(t)))})" for t in written
            )
            heads = (
                put(f"$head{t}", i32("add" if move > 0 else "sub", f"$head{t}", steps))
                for t, move in enumerate(moves)
                if move
            )
            return "".join((*stores, *heads, put("$fuel", i32("sub", "$fuel", steps))))

        below = f"(i8x16.gt_s (i8x16.splat (local.get $lanes)) (v128.const i8x16 {_ASCENDING}))"
        return f"""loop $wide {when(i32("lt_s", "$fuel", _LANES), "@0", rare=True)} {code}
            {put("$lanes", "(i8x16.bitmask (local.get $any))")}
            {when(i32("eq", "$lanes", 0xFFFF), take(_LANES, "(local.get $new#)") + jump("$wide"))} end
            {put("$lanes", i32("ctz", i32("xor", "$lanes", -1)))}
            {take("$lanes", f"(v128.bitselect (local.get $new#) (local.get $old#) {below})")} @0"""

    def _accepting(self, operation: Operation, tape: int) -> str:
        lanes = _splat(0)
        for symbol in operation.symbols:
            lanes = f"(v128.or {lanes} (i8x16.eq (local.get $old{tape}) {_splat(self._codes[symbol])}))"
        return f"(v128.not {lanes})" if operation.negated else lanes


def _changes(operation: Operation) -> bool:
    return operation.write is not None and (operation.negated or operation.symbols != (operation.write,))


def _splat(byte: int) -> str:
    return f"(v128.const i8x16 {f'{byte} ' * _LANES})"
