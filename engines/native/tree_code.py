"""A tree machine as WebAssembly: a node for each step of `tree_steps`, with a body from `tree_bodies`.

Between steps, the subtrees below the unboxed pairs are in the variables `$slot0`, `$slot1`, …
"""

from collections.abc import Hashable

from ...models.tree.machine import TreeMachine
from ...models.tree.normal_form.clauses import Product
from ...models.tree.trees import Numbering
from . import shapes
from .graph import Node, Variable
from .layout import VARIABLES, Layout
from .tree_bodies import Body, Setting
from .tree_borrowing import find_borrowed
from .tree_cells import FREE, LIVE, SCRATCH, SLOTS, Cells, free_cells
from .tree_steps import Step, planner, steps_of
from .wat import declare

_MOST_INLINED = 400  # A machine with more cases than this calls functions to copy and free cells.


class TreeCode:
    """When costs are wanted, each pair that the definition writes gets a cell."""

    def __init__(self, machine: TreeMachine, profile: bool, costs: bool) -> None:
        self.constants = Numbering()
        constants = None if costs else self.constants
        self.steps = steps_of(machine, constants)
        plan = planner(constants)
        find_borrowed(self.steps, plan)
        cases = sum(len(step.cases) for step in self.steps)
        slots = max(len(step.unboxed) for step in self.steps) + 1
        self.layout = Layout.of(
            SLOTS - VARIABLES + 4 * slots, len(machine.transitions), len(self.steps), cases
        )
        cells = Cells(LIVE if costs else None, inline=cases <= _MOST_INLINED)
        self._setting = Setting(self.steps, self.layout, self.constants, plan, cells, profile, costs)
        self._bodies: dict[Hashable, str] = {}
        self._most_locals = 0
        self._most_cells_in_a_body = 1

        nodes = {number: self._node(step) for number, step in enumerate(self.steps)}
        # The most cells that one step of the machine takes from the free list, or changes the count of.
        self.most_cells = self._most_cells_in_a_body * (1 + self._most_parts())
        self.heap = self.address(len(self.constants.children))  # Only now are all the constants known.
        variables = [Variable("$free", FREE)]
        variables += [Variable(f"$slot{number}", SLOTS + 4 * number) for number in range(slots)]
        scratch = declare(SCRATCH) + declare(f"$v{number}" for number in range(self._most_locals))
        text, self.table = shapes.functions(nodes, variables, scratch, self.layout.table)
        self.text = f"{text} {cells.functions()} {free_cells()} (func $run (result i32) (call $enter))"

    def address(self, constant: int) -> int:
        return self._setting.address(constant)

    def _node(self, step: Step) -> Node:
        key = self._what_the_body_depends_on(step)
        if key not in self._bodies:
            body = Body(self._setting, step)
            self._bodies[key] = body.text()
            self._most_locals = max(self._most_locals, body.locals_used)
            self._most_cells_in_a_body = max(self._most_cells_in_a_body, body.most_cells)
        cost = 0 if step.state is None else 1
        slots = len(step.unboxed) + 1
        targets = [case.target for case in step.cases]
        return Node(cost, targets, self._bodies[key], live=1 + slots)  # `$free` is live too.

    def _what_the_body_depends_on(self, step: Step) -> Hashable:
        """A translated machine repeats itself, so steps that agree in this share one text."""
        key: list[Hashable] = [step.unboxed, step.borrowed]
        for case in step.cases:
            target = self.steps[case.target]
            key += (case.rule, target.unboxed, target.borrowed)
            if self._setting.profile:
                key.append(case.transition)
            if self._setting.costs:
                key.append(target.state is None)
        return tuple(key)

    def _most_parts(self) -> int:
        rules = (case.rule for step in self.steps for case in step.cases)
        return max((len(rule.parts) for rule in rules if isinstance(rule, Product)), default=0)
