"""Tree machines as RAMs (section 4.4).

The rules, for a state q with the transitions q --i--> r, where each i is a union of rules:

    ⟦machine⟧ = build the constants; read the input; jump to an initial state
    ⟦q⟧       = q: test the guards of all its rules together; for the one that holds, ⟦rule⟧; JUMP r
    ⟦final q⟧ = q: write the output; HALT
    ⟦γ ⇒ α⟧   = rewrite the cells that γ matched, so that they hold α
    ⟦(i,j)⟧   = own the pair; ⟦i⟧ on its left subtree; ⟦j⟧ on its right subtree

If no guard holds, the program goes to FAIL. Where the source has a choice, a GUESS picks the rule before its
guard is tested. The last rule is for a product of several unions; any other instruction has been brought
into the form γ ⇒ α.

Invariant: at the label of a state, register 1 holds the address of the source's tree, and each cell's count
is the number of references to it. The module `layout` describes a cell. The code of the steps is written
gadget by gadget, and then `savings` shortens it as a whole.

One step of σ = (x,y) ⇒ (y,x), whose pair is known to have no other reference:

    main: LOAD 1; JZERO stuck       The guard asks for a pair.
          LOAD *0; STORE 10         Register 10 gets x.
          LOAD 1; ADD =1; STORE 2   Register 2 points at the right field.
          LOAD *0; STORE *1         The left field gets y.
          LOAD 10; STORE *2         The right field gets x, and no count changes.

Cost: for each source step, a number of steps that depends on the machine alone.
"""

from collections.abc import Callable, Hashable, Sequence
from functools import partial
from typing import NamedTuple

from ...models.tree.machine import TreeMachine
from ...models.tree.normal_form.clauses import Clause, Product, Rule
from ...models.tree.normal_form.decisions import decide
from ...models.tree.normal_form.positions import ROOT, Position, under
from ..cells.sole_owners import Unshared, changing_parts, spine
from ..cells.updates import Update
from ..declaration import Proof, Target, Translation
from ..size import SMALLER_STEPS, SizeLimit
from .actions import ActionWriter
from .constants import Constants
from .encoding import Tree2Ram
from .flow import read_graph, write_graph
from .guards import GuardWriter
from .heap import Heap
from .input_output import read_tree, write_tree
from .layout import BACK, WRITTEN_LAYOUT
from .plans import plans_for
from .registers import Registers
from .savings import shortened


class _Case(NamedTuple):
    rule: Rule
    then: str  # The label at which to go on after the rule.


def build(machine: TreeMachine, _symbols: Sequence[str]) -> Target:
    return Compiler(machine).target()


class Compiler:
    """A `base` is the position of the subtree that a rule works on: the root, or a part of a product."""

    def __init__(self, machine: TreeMachine) -> None:
        self._machine = machine
        self._limit = SizeLimit(machine, "lines", SMALLER_STEPS)
        self._heap = Heap()
        self._registers = Registers(self._heap)
        self.constants = Constants(self._heap)
        self._labels = {state: self._heap.label(state) for state in machine.states}
        self._endings = {state: self._heap.label(f"{state}_halt") for state in machine.final}
        self._stuck = self._heap.label("stuck")
        self._output = self._heap.label("output")
        self._plan, self._claims = plans_for(machine, self.constants.numbering, WRITTEN_LAYOUT)
        self._unshared: Unshared = frozenset()  # This is for the state that is being written.
        self._shared_code: dict[Hashable, str] = {}  # The label of each rule that has been written.

    def target(self) -> Target:
        self._write_machine()
        states = {label: state for state, label in [*self._labels.items(), *self._endings.items()]}
        keys: dict[str, object] = {}
        if self._machine.reject:
            keys["reject"] = [self._endings[state] for state in self._machine.reject]
        keys["program"] = self._heap.listing(list(states))
        return Target(keys, states, {"layout": WRITTEN_LAYOUT})

    def _write_machine(self) -> None:
        """⟦machine⟧. The steps come first, since they decide which constants and registers there are."""
        heap = self._heap
        for state in self._machine.states:
            self._write_state(state)
        steps = shortened(read_graph(heap.lines, self._labels.values()), self.constants.counts())
        starts = self._starts()
        heap.lines = []
        self.constants.write()
        read_tree(heap)
        self._guess([partial(heap.emit, f"JUMP {label}") for label in starts])
        allocator = write_graph(heap, steps, self._stuck)
        self._write_endings()
        allocator.write()
        heap.emit(f"{self._stuck}:", "FAIL")

    def _starts(self) -> list[str]:
        """Where the run may go after the input. The steps must have been written."""
        starts = [self._labels[state] for state in self._machine.initial]
        has_guess = len(starts) > 1 or any(line.startswith("GUESS ") for line in self._heap.lines)
        # A search ends where its paths only go round, and a plain run does not. So the result must stay
        # nondeterministic, even if the source's only choice is a transition that never applies.
        if not self._machine.deterministic and not has_guess:
            starts.append(self._stuck)
        return starts

    def _write_state(self, state: str) -> None:
        """⟦q⟧"""
        machine = self._machine
        self._unshared = self._claims[state].within_reach()
        self._heap.stem = self._labels[state]
        self._heap.emit(f"{self._labels[state]}:")
        cases = [
            _Case(rule, self._labels[machine.transitions[index].target])
            for index, rule in machine.rules_of(state)
        ]
        options = self._options(cases, ROOT, deterministic=machine.choice_in(state) is None)
        if state in self._endings:
            options.append(partial(self._write_halt, state))
        if options:
            self._guess(options)
        else:
            self._heap.emit(f"JUMP {self._stuck}")

    def _options(self, cases: list[_Case], base: Position, deterministic: bool) -> list[Callable[[], None]]:
        """A function to write each option. Rules that leave no choice are one option together."""
        if deterministic and cases:
            return [partial(self._write_guards, cases, base)]
        return [partial(self._write_guards, [case], base) for case in cases]

    def _guess(self, options: list[Callable[[], None]]) -> None:
        """Write each option, with a GUESS before all but the last that may skip it."""
        for write_option in options[:-1]:
            next_option = self._heap.local("or")
            self._heap.emit(f"GUESS {next_option}")
            write_option()
            self._heap.emit(f"{next_option}:")
        options[-1]()

    def _write_guards(self, cases: list[_Case], base: Position) -> None:
        """Find the rule that applies to the subtree at `base`, and carry it out."""
        rules = [partial(self._write_rule, case, base) for case in cases]
        writer = GuardWriter(self._heap, self._registers, base, rules, self._stuck)
        writer.write(decide([case.rule for case in cases]))

    def _write_halt(self, state: str) -> None:
        """⟦final q⟧. All final states share the code for the output, and BACK tells them apart."""
        if len(self._endings) > 1:
            self._heap.emit(f"LOAD ={list(self._endings).index(state)}", f"STORE {BACK}")
        self._heap.emit(f"JUMP {self._output}")

    def _write_endings(self) -> None:
        if self._endings:
            write_tree(self._heap, self._output, list(self._endings.values()))
        for ending in self._endings.values():
            self._heap.emit(f"{ending}:", "HALT")

    def _write_rule(self, case: _Case, base: Position) -> None:
        """⟦rule⟧; JUMP r. If the same code has been written before, jump there."""
        heap = self._heap
        key = (self._code_key(case.rule, base), base, case.then)
        if key in self._shared_code:
            heap.emit(f"JUMP {self._shared_code[key]}")
            return
        self._shared_code[key] = heap.local("do")
        heap.emit(f"{self._shared_code[key]}:")
        if isinstance(case.rule, Clause):
            self._write_clause(case.rule, base)
        else:
            self._write_product(case.rule)
        heap.emit(f"JUMP {case.then}")

    def _code_key(self, rule: Rule, base: Position) -> Hashable:
        """This is equal for rules that the same code carries out."""
        if isinstance(rule, Product):
            return rule, self._unshared
        update = self._update(rule, base)
        tested = tuple(position in rule.facts for position in update.positions())
        return repr(update), tested, self._unshared if update.dropped else None

    def _update(self, clause: Clause, base: Position) -> Update:
        return self._plan(clause).given(lambda position: under(base, position) in self._unshared)

    def _write_clause(self, clause: Clause, base: Position) -> None:
        """⟦γ ⇒ α⟧"""
        lines_before = len(self._heap.lines)
        update = self._update(clause, base)
        ActionWriter(
            self._heap, self._registers, self.constants, update, clause.facts, base, self._unshared
        ).write()
        self._limit.add(len(self._heap.lines) - lines_before)

    def _write_product(self, rule: Product) -> None:
        """⟦(i,j)⟧, for a tuple of any length. A part that only tests has been dealt with by the guard."""
        heap, registers = self._heap, self._registers
        for position in spine(rule):
            registers.fetch(position)
            if position not in self._unshared:
                heap.own(registers.of(position))
                registers.put_back(position)
        for part, position in changing_parts(rule):
            registers.fetch(position)
            done = heap.local("part")
            cases = [_Case(clause, done) for clause in part]
            self._guess(self._options(cases, position, self._machine.choices.is_function(part)))
            heap.emit(f"{done}:")
            registers.put_back(position)


TREE2RAM = Translation(
    name="tree2ram",
    source="tree",
    target="ram",
    makes="a RAM with cells and reference counts",
    cost="a constant, after input and before output",
    build=build,
    proof=Proof.HEAP,
    stage=Tree2Ram,
)
