"""A Turing machine as WebAssembly: a node for each state, and a pointer for each head.

A node first chooses a transition, with code from `turing_choices`, and then does that transition's action.

A state that loops on itself gets a few copies in a row. A run that passes through them all goes on to a
scan, which takes sixteen steps at once for as long as each of them would be that loop.

On one-way tapes, each left move first compares its head with the address of the left end.
"""

from functools import cache
from itertools import pairwise
from typing import NamedTuple

from ...models.turing.machine import MOVES, TuringMachine
from ...models.turing.semantics import Operations
from . import shapes
from .graph import Node, Variable
from .layout import VARIABLES, Layout
from .turing_choices import Chooser, Row, action_label
from .turing_scans import Scan, declare_vectors, may_change, scannable
from .wat import add_to, count_at, declare, i32, load, put, sequence, value, when

_POINTER_BYTES = 12  # For each tape.
_LEFT_END_BYTES = 4  # For each one-way tape.


def pointers_of(tape: int) -> int:
    """The address of a tape's three variables: its head, and the lowest and highest that it has been."""
    return VARIABLES + _POINTER_BYTES * tape


def _left_ends(machine: TuringMachine) -> list[int]:
    """The words that hold the addresses of the left ends follow the pointers. Two-way tapes have none."""
    if machine.left_end is None:
        return []
    first = pointers_of(machine.tapes)
    return [first + _LEFT_END_BYTES * tape for tape in range(machine.tapes)]


class Variant(NamedTuple):
    width: int  # Bytes for each cell.
    profile: bool
    costs: bool
    foreign: bool  # Whether the tape may hold symbols outside the alphabet.


class _Action(NamedTuple):
    """What a transition does once it is chosen."""

    code: str
    target: int


class TuringCode:
    """Node i is state i. The further nodes of loops follow, and `states` gives the state of every node."""

    def __init__(self, machine: TuringMachine, variant: Variant) -> None:
        self._machine = machine
        self._variant = variant
        self._codes = {symbol: code for code, symbol in enumerate(machine.alphabet)}
        self._copies = _copies_of_a_loop(machine, variant)
        # A translated machine repeats itself, so each distinct piece of code is written once.
        self._choice = cache(Chooser(self._codes, variant.width, variant.foreign).text)
        self._effect = cache(self._write_effect)
        self._scan = cache(self._write_scan)
        self.numbers = {state: number for number, state in enumerate(machine.states)}
        self.states = list(machine.states)
        self.left_ends = _left_ends(machine)
        self.layout = self._layout()

        self._nodes: dict[int, Node] = {}
        for state in machine.states:
            self._add_state(state)
        scratch = declare(["$symbol", "$lanes"]) + declare_vectors(machine.tapes)
        text, self.table = shapes.functions(self._nodes, self._variables(), scratch, self.layout.table)
        self.text = f"{text} (func $run (result i32) (call $enter))"

    def _layout(self) -> Layout:
        """The nodes need its addresses, so it is made first, with room for a loop in every state."""
        machine = self._machine
        nodes_for_a_state = self._copies + 2  # See `_add_loop`.
        most_nodes = nodes_for_a_state * len(machine.states)
        most_edges = nodes_for_a_state * len(machine.transitions) + most_nodes
        variable_bytes = _POINTER_BYTES * machine.tapes + _LEFT_END_BYTES * len(self.left_ends)
        return Layout.of(variable_bytes, len(machine.transitions), most_nodes, most_edges)

    def _variables(self) -> list[Variable]:
        names = ["head", "low", "high"] if self._variant.costs else ["head"]
        return [
            Variable(f"${name}{tape}", pointers_of(tape) + 4 * index)
            for tape in range(self._machine.tapes)
            for index, name in enumerate(names)
        ]

    def _add_state(self, state: str) -> None:
        number = self.numbers[state]
        node, rows = self._plain_node(state)
        loops = [row for row in rows if node.targets[row.action] == number]
        scanned = scannable([row.instruction for row in loops]) if self._copies else ()
        if scanned:
            edges = {row.action for row in loops if row.instruction in scanned}
            self._add_loop(state, node, edges, self._scan(scanned))
        else:
            self._nodes[number] = node

    def _plain_node(self, state: str) -> tuple[Node, list[Row]]:
        """The node that takes one step, and the state's transitions. Each action has an edge of its own."""
        leaving = self._machine.outgoing[state]
        actions = [self._action(index) for index in leaving]
        # Transitions that do the same share their code, and the loops come first.
        distinct = list(dict.fromkeys(actions))
        distinct.sort(key=lambda action: action.target != self.numbers[state])
        rows: list[Row] = []
        for index, action in zip(leaving, actions, strict=True):
            rows.append(Row(self._machine.transitions[index].instruction, distinct.index(action)))
        parts = [(action_label(edge), f"{action.code} @{edge}") for edge, action in enumerate(distinct)]
        body = sequence(self._choice(tuple(rows)), parts)
        return Node(cost=1, targets=[action.target for action in distinct], body=body), rows

    def _add_loop(self, state: str, plain: Node, loop_edges: set[int], scan_body: str) -> None:
        """The loop's edges lead from each copy of the plain node to the next, and from the last to the scan.

        The first copy tests the fuel for them all. If there is too little, it goes to the plain node.
        """
        first = self.numbers[state]
        copies = [first, *(self._new_node(state) for _ in range(self._copies - 1))]
        scan = self._new_node(state)
        when_short_of_fuel = self._new_node(state)
        for copy, following in pairwise([*copies, scan]):
            targets = list(plain.targets)
            for edge in loop_edges:
                targets[edge] = following
            if copy == first:
                self._nodes[copy] = Node(1, [*targets, when_short_of_fuel], plain.body, needs=self._copies)
            else:
                self._nodes[copy] = Node(1, targets, plain.body, needs=0)
        self._nodes[scan] = Node(0, [first], scan_body)
        self._nodes[when_short_of_fuel] = plain

    def _new_node(self, state: str) -> int:
        self.states.append(state)
        return len(self.states) - 1

    def _write_scan(self, loops: tuple[Operations, ...]) -> str:
        return Scan(loops, self._codes, [load(word) for word in self.left_ends]).text()

    def _action(self, index: int) -> _Action:
        transition = self._machine.transitions[index]
        counting = count_at(self.layout.counter(index)) if self._variant.profile else ""
        code = counting + self._effect(transition.instruction)
        if self._machine.left_end == "stuck":
            code = self._stop_at_left_ends(transition.instruction) + code
        return _Action(code, self.numbers[transition.target])

    def _stop_at_left_ends(self, instruction: Operations) -> str:
        """No other transition need be tried. In a deterministic machine, any that applies moves alike."""
        code = ""
        for tape, operation in enumerate(instruction):
            if operation.move == "L":
                code += when(self._is_at_left_end(tape), "@stop", rare=True)
        return code

    def _is_at_left_end(self, tape: int) -> str:
        return i32("eq", f"$head{tape}", load(self.left_ends[tape]))

    def _write_effect(self, instruction: Operations) -> str:
        store_cell = "i32.store8" if self._variant.width == 1 else "i32.store"
        code = ""
        for tape, operation in enumerate(instruction):
            head, low, high = f"$head{tape}", f"$low{tape}", f"$high{tape}"
            if operation.write is not None and may_change(operation):
                code += f"({store_cell} {value(head)} {value(self._codes[operation.write])})"
            if operation.move == "L" and self._machine.left_end == "stay":
                # This cancels the move that follows, and keeps the usual path straight.
                code += when(self._is_at_left_end(tape), add_to(head, self._variant.width), rare=True)
            code += add_to(head, MOVES[operation.move] * self._variant.width)
            if self._variant.costs and operation.move == "L":
                code += when(i32("lt_u", head, low), put(low, head))
            elif self._variant.costs and operation.move == "R":
                code += when(i32("gt_u", head, high), put(high, head))
        return code


def _copies_of_a_loop(machine: TuringMachine, variant: Variant) -> int:
    """Copies take time to compile, so a large machine gets few. With none, there is no scan."""
    if variant.width != 1 or variant.profile or variant.costs or not machine.transitions:
        return 0
    if len(machine.transitions) > 2000:
        return 1
    if len(machine.transitions) > 100:
        return 2
    return 6
