"""A Turing machine as WebAssembly: a node for each state, and a pointer for each head.

A state that loops on itself gets a few copies in a row. A run that passes through them all goes on to a
scan, which takes sixteen steps at once for as long as each of them would be that loop.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache, partial, reduce
from itertools import groupby, pairwise
from typing import NamedTuple

from ...models.turing.machine import MOVES, Operation, Operations, TuringMachine, symbol_classes
from ..protocols import Unsupported
from . import shapes
from .graph import Node, Variable
from .stepping import VARIABLES, Plan
from .wat import add_to, count_at, declare, i32, jump, put, sequence, switch, value, when

_LANES = 16
_LONGEST_CHAIN = 5
_MOST_TESTS = 10**5
_MOST_TAPES_READ = 200
_WIDEST_SCAN = 64
# With more transitions than this, a loop has that many copies. They cost compiling time.
_COPIES = ((2000, 1), (100, 2), (0, 6))
_ASCENDING = " ".join(map(str, range(_LANES)))
_REVERSED = " ".join(map(str, reversed(range(_LANES))))


class Variant(NamedTuple):
    width: int  # Bytes for each cell.
    profile: bool
    costs: bool
    foreign: bool  # Whether the tape may hold symbols outside the alphabet.


class TuringCode:
    """Node i is state i. For each tape the variables are its head, and the lowest and highest it has been."""

    def __init__(self, machine: TuringMachine, variant: Variant) -> None:
        self._machine = machine
        self._variant = variant
        self._codes = {symbol: code for code, symbol in enumerate(machine.alphabet)}
        self._decisions: dict[object, str] = {}
        self._tests_left = _MOST_TESTS
        self.numbers = {state: number for number, state in enumerate(machine.states)}
        self.states = list(machine.states)
        copies = next((n for least, n in _COPIES if len(machine.transitions) > least), 0)
        self._copies = copies if variant[:3] == (1, False, False) else 0
        nodes, edges = ((self._copies + 2) * len(each) for each in (self.states, machine.transitions))
        self.plan = Plan.of(12 * machine.tapes, len(machine.transitions), nodes, edges + nodes)
        self._effect, self._scan = cache(self._write_effect), cache(self._write_scan)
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
        text, self.table = shapes.functions(self._nodes, variables, scratch, self.plan.table)
        self.text = f"{text} (func $run (result i32) (call $enter))"

    def _state(self, state: str) -> None:
        machine, number = self._machine, self.numbers[state]
        transitions = [machine.transitions[index] for index in machine.outgoing[state]]
        outcomes = list(map(self._outcome, machine.outgoing[state]))
        # Transitions that do the same share their code, and the loops come first.
        distinct = sorted(dict.fromkeys(outcomes), key=lambda outcome: outcome[1] != number)
        rows = tuple((t.instruction, distinct.index(o)) for t, o in zip(transitions, outcomes, strict=True))
        if rows not in self._decisions:
            self._tests_left = _MOST_TESTS
            self._decisions[rows] = self._decide(rows, 0)
        body = sequence(
            self._decisions[rows], [(f"$t{k}", f"{code} @{k}") for k, (code, _) in enumerate(distinct)]
        )
        targets = [target for _, target in distinct]
        scanned = self._scannable([each.instruction for each in transitions if each.target == state])
        if not scanned:
            self._nodes[number] = Node(1, targets, body)
            return
        loops = {k for instruction, k in rows if instruction in scanned and targets[k] == number}
        *row, careful = number, *range(len(self.states), len(self.states) + self._copies + 1)
        self.states += [state] * len(row)
        for node, following in pairwise(row):
            onward = [following if k in loops else target for k, target in enumerate(targets)]
            first = node == number
            self._nodes[node] = Node(1, onward + [careful] * first, body, self._copies * first)
        self._nodes[row[-1]] = Node(0, [number], self._scan(tuple(scanned)))
        self._nodes[careful] = Node(1, targets, body)

    def _decide(self, rows: Sequence[tuple[Operations, int]], first_tape: int) -> str:
        """Jump to the code of the first transition that applies. The earlier tapes have been read."""
        if not rows:
            return "@stop"
        if not any(operation.reads for operation in rows[0][0][first_tape:]):
            return jump(f"$t{rows[0][1]}")
        self._tests_left -= 1
        if self._tests_left < 0 or first_tape > _MOST_TAPES_READ:
            raise Unsupported("a state reads its tapes in too many ways")
        tape = next(t for t in range(first_tape, self._machine.tapes) if any(row[0][t].reads for row in rows))
        classes, others = symbol_classes([instruction[tape] for instruction, _ in rows])
        cases: dict[str, list[int]] = defaultdict(list)
        for accepting, symbols in classes.items():
            cases[self._decide([rows[each] for each in accepting], tape + 1)] += map(
                self._codes.__getitem__, symbols
            )
        if self._variant.foreign or sum(map(len, cases.values())) < len(self._codes):
            default = self._decide([rows[each] for each in others], tape + 1)
        else:
            default = max(cases, key=lambda code: (len(_runs(cases[code])), code == jump("$t0")))
        cases.pop(default, None)
        return put("$symbol", f"(i32.load{self._bits('_u')} (local.get $head{tape}))") + _choose(
            cases, default
        )

    def _bits(self, suffix: str = "") -> str:
        return f"8{suffix}" if self._variant.width == 1 else ""

    def _outcome(self, index: int) -> tuple[str, int]:
        transition = self._machine.transitions[index]
        counting = count_at(self.plan.counters + 8 * index) if self._variant.profile else ""
        return counting + self._effect(transition.instruction), self.numbers[transition.target]

    def _write_effect(self, instruction: Operations) -> str:
        code = ""
        for tape, operation in enumerate(instruction):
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

    def _write_scan(self, loops: Sequence[Operations]) -> str:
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


def _runs(codes: list[int]) -> list[list[int]]:
    """Split into runs of consecutive numbers."""
    groups = groupby(enumerate(sorted(codes)), key=lambda each: each[1] - each[0])
    return [[code for _, code in run] for _, run in groups]


def _choose(cases: dict[str, list[int]], default: str) -> str:
    """The code whose list holds `$symbol`."""
    if sum(len(_runs(codes)) for codes in cases.values()) > _LONGEST_CHAIN:
        labels = {symbol: f"$case{k}" for k, codes in enumerate(cases.values()) for symbol in codes}
        table = switch("$symbol", (labels.get(symbol, "$other") for symbol in range(max(labels) + 2)))
        return sequence(table, [*((f"$case{k}", code) for k, code in enumerate(cases)), ("$other", default)])
    chain = ""
    for code, codes in sorted(cases.items(), key=lambda case: case[0] == "@stop"):
        tests = (
            i32("lt_u", i32("sub", "$symbol", run[0]), len(run)) if run[1:] else i32("eq", "$symbol", run[0])
            for run in _runs(codes)
        )
        test = reduce(partial(i32, "or"), tests)
        if default == "@stop" and code == list(cases)[-1]:
            return chain + when(i32("eqz", test), default, rare=True) + code
        chain += when(test, code, rare=code == "@stop")
    return chain + default


def _changes(operation: Operation) -> bool:
    return operation.write is not None and (operation.negated or operation.symbols != (operation.write,))


def _splat(byte: int) -> str:
    return f"(v128.const i8x16 {f'{byte} ' * _LANES})"
