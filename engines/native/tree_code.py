"""A tree machine as WebAssembly: a node for each step, which tests its guards together and updates cells.

A symbol is first compared with the machine's constants by address. Only a tree that is none of them is
looked into.
"""

from collections.abc import Sequence
from graphlib import TopologicalSorter
from typing import TypeAlias

from ...models.tree.machine import TreeMachine
from ...models.tree.normal_form.clauses import ROOT, Clause, Position, Product, Rule, contains, under
from ...models.tree.normal_form.decisions import Decision, Test, decide
from ...models.tree.trees import Numbering
from ...translations.cells import updates
from ...translations.cells.updates import Source, Unboxed, leaves
from . import shapes
from .graph import Node, Variable
from .stepping import VARIABLES, Plan
from .tree_cells import CELL, SCRATCH, SIDES, Cells, free_cells, is_shared
from .tree_steps import Step, steps_of
from .wat import Operand, count_at, declare, i32, jump, load, put, sequence, store, when

FREE, LIVE, PEAK, SLOTS = range(VARIABLES, VARIABLES + 16, 4)
_DEEPEST_SALVAGE = 12
_LONGEST_CHAIN = 4
_MOST_INLINED = 400
_Shortcuts: TypeAlias = list[tuple[int, Decision]]


class TreeCode:
    """When costs are wanted, each pair that the definition writes gets a cell."""

    def __init__(self, machine: TreeMachine, profile: bool, costs: bool) -> None:
        self.constants = Numbering()
        self.sharing = None if costs else self.constants
        self.steps = steps_of(machine, self.sharing)
        edges = sum(len(step.cases) for step in self.steps)
        slots = max(len(step.unboxed) for step in self.steps) + 1
        self.plan = Plan.of(SLOTS - VARIABLES + 4 * slots, len(machine.transitions), len(self.steps), edges)
        self.cells = Cells(LIVE if costs else None, edges <= _MOST_INLINED)
        self.profile = profile
        self.locals = 0
        self.most_cells = 1  # That one step takes from the free list, or changes the count of.
        bodies: dict[object, str] = {}
        nodes: dict[int, Node] = {}
        for number, step in enumerate(self.steps):
            cases = ((c.rule, self.steps[c.target].unboxed, profile and c.transition) for c in step.cases)
            key = (step.unboxed, *cases, *(costs and self.steps[c.target].state is None for c in step.cases))
            if key not in bodies:
                bodies[key] = _Body(self, step).text()
            nodes[number] = Node(
                int(step.state is not None),
                [case.target for case in step.cases],
                bodies[key],
                live=len(step.unboxed) + 2,
            )
        rules = (case.rule for step in self.steps for case in step.cases)
        self.most_cells *= 1 + max(
            (len(rule.parts) for rule in rules if isinstance(rule, Product)), default=0
        )
        self.heap = self.address(len(self.constants.children))
        variables = [Variable("$free", FREE), *(Variable(f"$slot{n}", SLOTS + 4 * n) for n in range(slots))]
        scratch = declare(SCRATCH) + declare(f"$v{number}" for number in range(self.locals))
        text, self.table = shapes.functions(nodes, variables, scratch, self.plan.table)
        self.text = (
            f"{text} {self.cells.functions()} {free_cells(FREE)} (func $run (result i32) (call $enter))"
        )

    def address(self, constant: int) -> int:
        return constant and self.plan.end + CELL * constant


class _Body:
    def __init__(self, code: TreeCode, step: Step) -> None:
        self._code = code
        self._step = step
        self._cells = code.cells
        self._locals: dict[Position | Source, str] = {}
        self._symbols = _symbols([case.rule for case in step.cases], step.unboxed, code.sharing)
        self._labels: dict[Decision, str] = {}

    def text(self) -> str:
        slots = enumerate(leaves(self._step.unboxed))
        entry = "".join(put(self._local(position), f"$slot{number}") for number, position in slots)
        root = self._settled(decide([case.rule for case in self._step.cases]))
        sources: dict[Decision, list[Decision]] = {root: []}
        stack = [root]
        shortcuts: dict[Test, _Shortcuts] = {}
        while stack:
            if isinstance(test := stack.pop(), Test):
                self._local(test.position)
                shortcuts[test] = self._shortcuts(test)
                for following in map(
                    self._settled, (test.if_pair, test.if_unit, *(d for _, d in shortcuts[test]))
                ):
                    if following not in sources:
                        stack.append(following)
                    sources.setdefault(following, []).append(test)
        order = list(TopologicalSorter(sources).static_order())
        self._labels = {decision: f"$d{number}" for number, decision in enumerate(order)}
        # The actions come first, so that a shortcut knows which locals it has to fill.
        codes = {d: "@stop" if d is None else self._action(d) for d in order if not isinstance(d, Test)}
        parts = [
            (self._labels[d], self._test(d, shortcuts[d]) if isinstance(d, Test) else codes[d]) for d in order
        ]
        self._code.locals = max(self._code.locals, len(self._locals))
        return entry + sequence("", parts)

    def _local(self, key: Position | Source) -> str:
        return self._locals.setdefault(key, f"$v{len(self._locals)}")

    def _settled(self, decision: Decision) -> Decision:
        while isinstance(decision, Test) and decision.position in self._step.unboxed:
            decision = decision.if_pair
        return decision

    def _label(self, decision: Decision) -> str:
        return self._labels[self._settled(decision)]

    def _fetch(self, position: Position) -> str:
        if position == ROOT or position // 2 in self._step.unboxed:
            return ""
        return put(self._local(position), load(self._local(position // 2), SIDES[position % 2]))

    def _inside(self, constant: int, base: Position, position: Position) -> int:
        """The constant at a position, given the one at `base`. Below a unit it is the unit."""
        for bit in f"{position:b}"[base.bit_length() :]:
            constant = self._code.constants.children[constant][bit == "1"]
        return constant

    def _shortcuts(self, test: Test) -> _Shortcuts:
        """Each constant that is looked for at the position, and the decision that is left if it is there."""
        found: _Shortcuts = []
        for constant in sorted(self._symbols.get(test.position, ())):
            rest: Decision = test
            while isinstance(rest, Test) and contains(test.position, rest.position):
                rest = rest.if_pair if self._inside(constant, test.position, rest.position) else rest.if_unit
            if rest is not None:
                found.append((constant, rest))
        return found

    def _test(self, test: Test, shortcuts: _Shortcuts) -> str:
        here = self._local(test.position)
        unit, pair = self._label(test.if_unit), self._label(test.if_pair)
        code = self._fetch(test.position)
        if not shortcuts and test.if_pair is None:
            return code + jump(pair, here, rare=True) + jump(unit)
        code += jump(unit, i32("eqz", here), rare=test.if_unit is None)
        if shortcuts:
            code += f"block $other {self._search(test.position, shortcuts)} end"
        return code + jump(pair)

    def _search(self, position: Position, shortcuts: _Shortcuts) -> str:
        here, address = self._local(position), self._code.address
        if len(shortcuts) > _LONGEST_CHAIN:
            low, high = shortcuts[: len(shortcuts) // 2], shortcuts[len(shortcuts) // 2 :]
            return when(i32("lt_u", here, address(high[0][0])), self._search(position, low)) + self._search(
                position, high
            )
        inner = [
            at for at in self._locals if isinstance(at, int) and at != position and contains(position, at)
        ]
        code = ""
        for constant, rest in shortcuts:
            known = (
                put(self._local(at), address(self._inside(constant, position, at)))
                for at in inner
                if self._inside(constant, position, at // 2)
            )
            arrive = "".join(known) + jump(self._label(rest))
            if constant == shortcuts[-1][0]:
                code += jump("$other", i32("ne", here, address(constant)), rare=True) + arrive
            else:
                code += when(i32("eq", here, address(constant)), arrive)
        return code

    def _action(self, number: int) -> str:
        case, cells, outer = self._step.cases[number], self._cells, self._code
        target = outer.steps[case.target]
        update = updates.plan(case.clause, outer.sharing, (self._step.unboxed, target.unboxed))
        outer.most_cells = max(outer.most_cells, len(update.cells) + len(update.positions()))

        def local(source: Source) -> str:
            position = source.number if source.kind == "kept" else update.cells[source.number].reuses
            return self._local(position or source)

        def operand(source: Source) -> Operand:
            return outer.address(source.number) if source.kind == "constant" else local(source)

        code = [self._fetch(position) for position in update.positions() if position not in case.clause.facts]
        code += (cells.own(self._local(position)) for position in update.owned)
        for index, cell in enumerate(update.cells):
            made = local(Source("cell", index))
            code.append("" if cell.reuses else cells.allocate(made))
            code += (
                store(made, operand(field), at) for at, field in zip(SIDES, cell.fields, strict=True) if field
            )
        code += (
            cells.count(local(each), times) for each, times in update.added.items() if each.kind != "constant"
        )
        code += (self._salvage(position, kept, case.clause) for position, kept in update.dropped.items())
        code += (put(f"$slot{slot}", operand(source)) for slot, source in enumerate(update.results))
        if outer.profile and case.transition is not None:
            code.append(count_at(outer.plan.counters + 8 * case.transition))
        if outer.sharing is None and target.state is not None:
            code.append(when(i32("gt_u", load(LIVE), load(PEAK)), store(PEAK, load(LIVE))))
        return f"{''.join(code)} @{number}"

    def _salvage(self, position: Position, kept: list[Position], clause: Clause) -> str:
        """Give up the reference to a subtree, and gain one to each of the positions kept from it."""
        cells, here = self._cells, self._local(position)
        if kept == [position]:
            return ""
        retain = "".join(cells.count(self._local(each), 1) for each in kept)
        if not kept or max(kept).bit_length() - position.bit_length() > _DEEPEST_SALVAGE:
            return retain + cells.release(here)
        alone = ""
        for child in (2 * position, 2 * position + 1):
            if clause.facts.get(child) is not False:
                inside = [each for each in kept if contains(child, each)]
                alone += ("" if inside else self._fetch(child)) + self._salvage(child, inside, clause)
        return when(is_shared(here), retain + cells.count(here, -1), alone + cells.recycle(here))


def _symbols(
    rules: Sequence[Rule], unboxed: Unboxed, constants: Numbering | None
) -> dict[Position, set[int]]:
    """For each position, the constants that some guard asks for there as a whole."""
    found: dict[Position, set[int]] = {}
    for rule in rules if constants else ():
        parts = (
            zip(rule.parts, rule.positions(), strict=True) if isinstance(rule, Product) else [((rule,), ROOT)]
        )
        for clause, base in ((clause, base) for part, base in parts for clause in part):
            ground: dict[Position, int] = {}
            for at, is_pair in reversed(list(clause.facts.items())):
                if not is_pair:
                    ground[at] = 0
                elif (
                    constants and 2 * at in ground and 2 * at + 1 in ground and under(base, at) not in unboxed
                ):
                    ground[at] = constants.pair(ground.pop(2 * at), ground.pop(2 * at + 1))
            for at, constant in ground.items():
                if constant:
                    found.setdefault(under(base, at), set()).add(constant)
    return found
