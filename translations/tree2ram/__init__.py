"""Tree machines as RAMs (section 4.4), on the heap of `heap_gadgets`.

The program reads the Polish word of the input, with 1 for p and 0 for u, and writes that of the output.
In between, each state tests its guards together and then updates the tree in place.
Cost: for each source step, a number of steps that depends on the machine alone.
"""

from collections.abc import Callable, Sequence
from functools import cache, partial

from ...models.ram.notation import Numbers
from ...models.ram.semantics import Store
from ...models.recursion import Recursion, unwind
from ...models.tree.machine import TreeMachine
from ...models.tree.normal_form.clauses import ROOT, Clause, Position, Product, Rule, under
from ...models.tree.normal_form.decisions import Decision, Test, decide
from ...models.tree.trees import Numbering, Tree, from_polish, to_polish
from ..cells import updates
from ..cells.sole_owners import Known, changing_parts, sole_owners, spine
from ..cells.updates import Source, Update
from ..declaration import Stage, Target, Translation
from ..parts import undecodable
from ..size import SMALLER_STEPS, SizeLimit
from .heap import CELL, COUNT, LEFT, RIGHT, TREE, UNIT, Heap

# A rule, and the label at which to go on after it.
_Case = tuple[Rule, str]


def build(machine: TreeMachine, _symbols: Sequence[str]) -> Target:
    return Compiler(machine).target()


class Compiler:
    def __init__(self, machine: TreeMachine) -> None:
        self._machine = machine
        self._limit = SizeLimit(machine, "lines", SMALLER_STEPS)
        self._heap = heap = Heap()
        self._labels = {state: heap.label(state) for state in machine.states}
        self._endings = {state: heap.label(f"{state}_halt") for state in machine.final}
        self._stuck, self._output = heap.label("stuck"), heap.label("output")
        self._constants = Numbering()
        self._plan = cache(partial(updates.plan, constants=self._constants))
        self._registers: dict[Position | Source, int] = {ROOT: TREE}
        self.addresses = {0: UNIT}  # Of the constants. The program holds one reference to each.
        self._written: dict[object, str] = {}
        self._sole_owners = sole_owners(machine, self._plan)
        self._unshared: Known = frozenset()  # In the state that is being written.

    def target(self) -> Target:
        heap, machine = self._heap, self._machine
        for state in machine.states:
            self._state(state)
        if self._endings:
            heap.write_tree(self._output, list(self._endings.values()))
        for ending in self._endings.values():
            heap.emit(f"{ending}:", "HALT")
        heap.allocator()
        heap.emit(f"{self._stuck}:", "FAIL")
        body, heap.lines = heap.lines, []
        self._write_constants()
        heap.read_tree()
        self._choose([partial(heap.emit, f"JUMP {self._labels[state]}") for state in machine.initial])
        heap.emit(*body)
        states = {label: state for labels in (self._labels, self._endings) for state, label in labels.items()}
        reject = {"reject": [self._endings[state] for state in machine.reject]} if machine.reject else {}
        return Target({**reject, "program": heap.listing(list(states))}, states)

    def _state(self, state: str) -> None:
        heap, machine = self._heap, self._machine
        heap.stem, self._unshared = self._labels[state], self._sole_owners[state]
        heap.emit(f"{heap.stem}:")
        cases = [(rule, self._labels[machine.transitions[i].target]) for i, rule in machine.rules_of(state)]
        ways = self._ways(cases, ROOT, together=machine.choice_in(state) is None)
        if state in self._endings:
            pick = [f"LOAD ={list(self._endings).index(state)}"] * (len(self._endings) > 1)
            ways.append(partial(heap.emit, *pick, f"JUMP {self._output}"))
        self._choose(ways or [partial(heap.emit, "FAIL")])

    def _ways(self, cases: list[_Case], base: Position, together: bool) -> list[Callable[[], None]]:
        groups = [cases] if together and cases else [[case] for case in cases]
        return [partial(self._select, group, base) for group in groups]

    def _choose(self, ways: list[Callable[[], None]]) -> None:
        for way in ways[:-1]:
            self._heap.emit(f"GUESS {(other := self._heap.local('or'))}")
            way()
            self._heap.emit(f"{other}:")
        ways[-1]()

    def _select(self, cases: list[_Case], base: Position) -> None:
        """Find the rule that applies to the subtree at `base`, and carry it out."""
        heap = self._heap
        labels: dict[Decision, str] = {None: self._stuck}
        needs: dict[Decision, frozenset[Position]] = {None: frozenset()}
        written: set[Decision] = {None}

        def survey(decision: Decision) -> Recursion[frozenset[Position]]:
            """The tested positions whose addresses are needed from here on."""
            if isinstance(decision, Test) and decision not in needs:
                below = (yield survey(decision.if_unit)) | (yield survey(decision.if_pair))
                needs[decision] = below - {decision.position} | {decision.position // 2}
            elif isinstance(decision, int):
                needs[decision] = self._tested_positions(cases[decision][0])
            labels[decision] = labels.get(decision) or heap.local("case")
            return needs[decision]

        def write(decision: Decision) -> Recursion[None]:
            if decision is None or decision in written:
                heap.emit(f"JUMP {labels[decision]}")
                return
            written.add(decision)
            heap.emit(f"{labels[decision]}:")
            if isinstance(decision, int):
                self._rule(*cases[decision], base)
                return
            position, unit, pair = decision.position, decision.if_unit, decision.if_pair
            if position != ROOT:
                self._load(under(base, position), keep=position in needs[pair] | needs[unit])
            heap.emit(f"LOAD *{self._at(base) if position == ROOT else 0}")
            if pair in written:
                heap.emit(f"JGTZ {labels[pair]}")
                yield write(unit)
            else:
                heap.emit(f"JZERO {labels[unit]}")
                yield write(pair)
                yield write(unit)

        root = decide([rule for rule, _ in cases])
        unwind(survey(root))
        unwind(write(root))

    def _tested_positions(self, rule: Rule) -> frozenset[Position]:
        if isinstance(rule, Product):
            return frozenset()
        return frozenset(at if at in rule.facts else at // 2 for at in self._plan(rule).positions())

    def _rule(self, rule: Rule, then: str, base: Position) -> None:
        key = (self._essence(rule, base), base, then)
        if label := self._written.get(key):
            self._heap.emit(f"JUMP {label}")
            return
        label = self._written[key] = self._heap.local("do")
        self._heap.emit(f"{label}:")
        if isinstance(rule, Product):
            self._product(rule)
        else:
            lines = len(self._heap.lines)
            self._clause(rule, base)
            self._limit.add(len(self._heap.lines) - lines)
        self._heap.emit(f"JUMP {then}")

    def _essence(self, rule: Rule, base: Position) -> object:
        """Equal for rules that the same code carries out."""
        if isinstance(rule, Product):
            return rule, self._unshared
        update = self._update(rule, base)
        return repr(update), *(position in rule.facts for position in update.positions())

    def _update(self, clause: Clause, base: Position) -> Update:
        return self._plan(clause).given(lambda position: under(base, position) in self._unshared)

    def _product(self, rule: Product) -> None:
        heap = self._heap
        for position in spine(rule):
            self._load(position)
            if position not in self._unshared:
                heap.own(self._at(position))
                self._put_back(position)
        for part, position in changing_parts(rule):
            self._load(position)
            done = heap.local("part")
            together = self._machine.choices.is_function(part)
            self._choose(self._ways([(clause, done) for clause in part], position, together))
            heap.emit(f"{done}:")
            self._put_back(position)

    def _clause(self, clause: Clause, base: Position) -> None:
        heap, update = self._heap, self._update(clause, base)

        def register(source: Source) -> int:
            position = source.number if source.kind == "kept" else update.cells[source.number].reuses
            return self._at(under(base, position) if position else source)

        def value(source: Source) -> int | str:
            return f"={self._address(source.number)}" if source.kind == "constant" else register(source)

        for position in update.positions():
            if position != ROOT and position not in clause.facts:
                self._load(under(base, position))
        for position in update.owned:
            heap.own(self._at(under(base, position)))
        for number, cell in enumerate(update.cells):
            if cell.reuses is None:
                heap.allocate(register(Source("cell", number)))
            for field, source in enumerate(cell.fields, LEFT):
                if source:
                    heap.store_field(register(Source("cell", number)), field, value(source))
        added = dict(update.added)
        for source in (Source("kept", at) for inside in update.dropped.values() for at in inside):
            added[source] = added.get(source, 0) + 1
        for source, times in added.items():
            if source.kind == "constant":
                count = self._address(source.number) + COUNT
                heap.emit(f"LOAD {count}", f"ADD ={times}", f"STORE {count}")
            else:
                heap.retain(
                    register(source), times, is_pair=source.kind == "cell" or source.number in clause.facts
                )
        for position in update.dropped:
            heap.release(self._at(under(base, position)), is_pair=position in clause.facts)
        if (result := value(update.results[0])) != self._at(base):
            heap.emit(f"LOAD {result}", f"STORE {self._at(base)}")

    def _at(self, key: Position | Source) -> int:
        """The register for the address of a position, or of a new cell."""
        if key not in self._registers:
            self._registers[key] = self._heap.reserve()
        return self._registers[key]

    def _load(self, position: Position, keep: bool = True) -> None:
        if position != ROOT:
            self._heap.load_field(self._at(position // 2), LEFT + position % 2)
            if keep:
                self._heap.emit(f"STORE {self._at(position)}")

    def _put_back(self, position: Position) -> None:
        if position != ROOT:
            self._heap.store_field(self._at(position // 2), LEFT + position % 2, self._at(position))

    def _address(self, constant: int) -> int:
        stack = [constant]
        while stack:
            if (number := stack.pop()) not in self.addresses:
                self.addresses[number] = self._heap.reserve(CELL)
                stack += self._constants.children[number]
        return self.addresses[constant]

    def _write_constants(self) -> None:
        cells = {
            number: [1, *(self.addresses[c] for c in self._constants.children[number]), 1]
            for number in self.addresses
            if number
        }
        for child in (child for number in cells for child in self._constants.children[number] if child):
            cells[child][COUNT] += 1
        contents = [
            (value, self.addresses[n] + at) for n, cell in cells.items() for at, value in enumerate(cell)
        ]
        for value, register in sorted(contents):
            self._heap.emit(f"LOAD ={value}", f"STORE {register}")


class Tree2Ram(Stage):
    """The tree is its Polish word, with 1 for p and 0 for u."""

    def encode(self, tree: Tree) -> Numbers:
        return tuple(int(letter == "p") for letter in to_polish(tree))

    def decode(self, numbers: Numbers) -> Tree:
        tree = from_polish(["up"[number] if number in (0, 1) else "" for number in numbers])
        if tree is None:
            raise undecodable("the Polish word of a tree, with 1 for p and 0 for u")
        return tree

    def decode_data(self, store: Store) -> Tree:
        c, trees = store.contents, dict[int, Tree | None]()

        def tree_at(address: int) -> Recursion[Tree]:
            if address not in trees:
                trees[address] = None
                pair = c(address) and (
                    (yield tree_at(c(address + LEFT))),
                    (yield tree_at(c(address + RIGHT))),
                )
                trees[address] = pair or ()
            if (tree := trees[address]) is None:
                raise undecodable("a heap without a cycle")
            return tree

        return unwind(tree_at(c(TREE)))


TREE2RAM = Translation(
    name="tree2ram",
    source="tree",
    target="ram",
    makes="a RAM with cells and reference counts",
    cost="a constant, after input and before output",
    build=build,
    stage=Tree2Ram,
)
