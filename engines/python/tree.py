"""Step a tree machine in Python: try the rewriters of the state's rules in turn."""

from functools import cache

from ...models.eilenberg import Limits
from ...models.tree.costs import TreeCosts
from ...models.tree.machine import TreeMachine
from ...models.tree.normal_form.clauses import Product
from ...models.tree.trees import Tree
from ..names import PYTHON
from ..protocols import Snapshot
from .tree_rewriters import NumberRewriters, Rewriter, Rewriters
from .tree_search import TreeExplorer
from .tree_sizes import PAIR_BYTES, printable_tree


class _Table(dict[str, list[tuple[Rewriter, str, int]]]):
    """For each state, the rewriter, the target and the transition of each of its rules."""

    def __init__(self, machine: TreeMachine, share_constants: bool) -> None:
        self._machine = machine
        self.rewriters = Rewriters(share_constants)

    def __missing__(self, state: str) -> list[tuple[Rewriter, str, int]]:
        self[state] = [
            (self.rewriters[rule], self._machine.transitions[index].target, index)
            for index, rule in self._machine.rules_of(state)
        ]
        return self[state]


class TreeProgram:
    engine = PYTHON

    def __init__(self, machine: TreeMachine) -> None:
        self._machine = machine
        self._table = _Table(machine, share_constants=True)
        self._table_for_costs = _Table(machine, share_constants=False)
        self._number_rewriters = NumberRewriters()
        self._rules_of = cache(machine.rules_of)

    def stepper(self, start: Snapshot, limits: Limits) -> "TreeStepper":
        return TreeStepper(self._table_for_costs if start.costs else self._table, start)

    def explorer(self, limits: Limits) -> TreeExplorer:
        return TreeExplorer(
            self._machine, self._rules_of, self._number_rewriters, self._table_for_costs.rewriters
        )

    def microseconds(self, searching: bool) -> float:
        calls = 0  # Of rewriters, if every rule of the machine were tried once.
        most_parts = 0
        for transition in self._machine.transitions:
            for rule in transition.instruction.rules:
                if isinstance(rule, Product):
                    calls += 2 * len(rule.parts)
                    most_parts = max(most_parts, len(rule.parts))
                else:
                    calls += 1
        calls_in_a_state = calls / len(self._machine.states)
        step = 0.2 + 0.06 * calls_in_a_state + 0.2 * most_parts
        return 4 * step + 1 if searching else step


class TreeStepper:
    engine = PYTHON
    step_bytes = 2 * PAIR_BYTES
    extra_effort = 0.0

    def __init__(self, table: _Table, start: Snapshot) -> None:
        assert start.costs is None or isinstance(start.costs, TreeCosts)
        self._table = table
        self._state = start.state
        self._tree: Tree = start.costs.tree if start.costs else start.data
        self._counts = start.counts
        self._costs = start.costs
        self.steps = start.steps

    def advance(self, steps: int) -> None:
        table = self._table
        counts, costs = self._counts, self._costs
        state, tree = self._state, self._tree
        self._tree = ()  # Holding on to the old tree would keep its pairs alive.
        taken = 0
        try:
            while taken < steps:
                for rewrite, target, transition in table[state]:
                    after = rewrite(tree)
                    if after is not None:
                        state, tree = target, after
                        if counts:
                            counts[transition] += 1
                        if costs:
                            costs.count(tree)
                        break
                else:
                    return  # No rule applies.
                taken += 1
        finally:
            self._state, self._tree = state, tree
            self.steps += taken

    def next_transition(self) -> int | None:
        for rewrite, _, transition in self._table[self._state]:
            if rewrite(self._tree) is not None:
                return transition
        return None

    def report_bytes(self) -> int:
        """A tree that is too large to print is summarised, so it needs no room."""
        return 0

    def snapshot(self, data: bool = True, spare: int | None = None) -> Snapshot:
        tree = self._tree if spare is None else printable_tree(self._tree, spare)
        return Snapshot(self._state, tree, self.steps, self._counts, self._costs)
