"""Tree machines in plain Python: each clause becomes a small function when it is first needed."""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import islice, pairwise, product
from typing import Any, TypeAlias

from ...models.eilenberg import Limits
from ...models.tree.costs import TreeCosts
from ...models.tree.machine import TreeMachine
from ...models.tree.normal_form.clauses import ROOT, Clause, Position, Product, Rule, under
from ...models.tree.trees import Numbering, Tree, fold, items, nest
from ..protocols import Path, Snapshot, Unread, define

_Rewriter: TypeAlias = Callable[[Tree], Tree | None]
_NumberRewriter: TypeAlias = Callable[[int, list[tuple[int, int]], Callable[[int, int], int]], int | None]
PAIR_BYTES = 64
PRINTING_BYTES = 320  # For each pair at worst, when the tree is deep on the left.


def _compile(clause: Clause, numbered: bool = False, share_constants: bool = False) -> Any:
    """A function from a tree to the clause's result, or to None. Numbered trees are those of a search."""
    slots = {ROOT: "t0"}
    lines = ["def generated(t0, children, pair):" if numbered else "def generated(t0):"]
    for position, is_pair in clause.facts.items():
        slot = slots[position]
        lines.append(f"if {'not ' * is_pair}{slot}: return None")
        if is_pair:
            left = slots[2 * position] = f"t{len(slots)}"
            right = slots[2 * position + 1] = f"t{len(slots)}"
            lines.append(f"{left}, {right} = " + (f"children[{slot}]" if numbered else slot))
    constants: dict[str, Tree] = {"unit": ()}

    def write_pair(left: str, right: str) -> str:
        name = f"p{len(lines)}_{len(constants)}"
        if share_constants and left in constants and right in constants:
            constants[name] = (constants[left], constants[right])
        else:
            lines.append(f"{name} = {'pair' * numbered}({left}, {right})")
        return name

    result = fold(
        clause.action, lambda leaf: slots[leaf] if leaf else "0" if numbered else "unit", write_pair
    )
    return define("\n    ".join([*lines, f"return {result}"]), **constants)


def _part_by_part(parts: list[list[_Rewriter]]) -> _Rewriter:
    def rewrite(tree: Tree) -> Tree | None:
        results: list[Tree] = []
        for part in parts:
            if part is parts[-1]:
                subtree = tree
            elif tree:
                subtree, tree = tree
            else:
                return None
            for clause in part:
                if (result := clause(subtree)) is not None:
                    results.append(result)
                    break
            else:
                return None
        last = results.pop()
        return nest(results, last)

    return rewrite


class _Table(dict[str, list[tuple[_Rewriter, str, int]]]):
    """For each state, its rules with their targets and transitions."""

    def __init__(self, machine: TreeMachine, share_constants: bool) -> None:
        self._machine = machine
        self._share_constants = share_constants
        self._rewriters: dict[Rule, _Rewriter] = {}

    def __missing__(self, state: str) -> list[tuple[_Rewriter, str, int]]:
        transitions = self._machine.transitions
        self[state] = [
            (self.rewriter(rule), transitions[i].target, i) for i, rule in self._machine.rules_of(state)
        ]
        return self[state]

    def rewriter(self, rule: Rule) -> _Rewriter:
        if rule not in self._rewriters:
            if isinstance(rule, Product):
                self._rewriters[rule] = _part_by_part([list(map(self.rewriter, part)) for part in rule.parts])
            else:
                self._rewriters[rule] = _compile(rule, share_constants=self._share_constants)
        return self._rewriters[rule]


class _Compiled(dict[Clause, _NumberRewriter]):
    def __missing__(self, clause: Clause) -> _NumberRewriter:
        self[clause] = _compile(clause, numbered=True)
        return self[clause]


class TreeProgram:
    def __init__(self, machine: TreeMachine) -> None:
        self.machine = machine
        self.table = _Table(machine, share_constants=True)
        self.costed_table = _Table(machine, share_constants=False)
        self.compiled = _Compiled()
        self.rules = cache(machine.rules_of)

    def stepper(self, start: Snapshot, limits: Limits) -> "TreeStepper":
        return TreeStepper(self, start)

    def explorer(self, limits: Limits) -> "TreeExplorer":
        return TreeExplorer(self)

    def breadth(self, data: Tree) -> int:
        return sum(1 for _ in items(data))

    def microseconds(self, searching: bool) -> float:
        machine = self.machine
        rules = [rule for transition in machine.transitions for rule in transition.instruction.rules]
        tries = sum(1 if isinstance(rule, Clause) else 2 * len(rule.parts) for rule in rules) / len(
            machine.states
        )
        parts = max((len(rule.parts) for rule in rules if isinstance(rule, Product)), default=0)
        return (0.2 + 0.06 * tries + 0.2 * parts) * (4 if searching else 1) + searching


prepare = TreeProgram


class TreeStepper:
    engine = "reference"
    step_bytes = 2 * PAIR_BYTES

    def __init__(self, program: TreeProgram, start: Snapshot) -> None:
        self._costs: TreeCosts | None = start.costs
        self._table = program.costed_table if self._costs else program.table
        self.tree: Tree = self._costs.tree if self._costs else start.data
        self.state, self.steps, self.counts = start.state, start.steps, start.counts

    def advance(self, steps: int) -> None:
        table, counts, costs, state = self._table, self.counts, self._costs, self.state
        tree, self.tree = self.tree, ()  # Holding on to the old tree would keep its pairs alive.
        taken = 0
        try:
            while taken < steps:
                for rewrite, target, index in table[state]:
                    after = rewrite(tree)
                    if after is not None:
                        tree, state = after, target
                        if counts:
                            counts[index] += 1
                        if costs:
                            costs.count(tree)
                        break
                else:
                    break
                taken += 1
        finally:
            self.tree, self.state, self.steps = tree, state, self.steps + taken

    def next_transition(self) -> int | None:
        return next(
            (index for rewrite, _, index in self._table[self.state] if rewrite(self.tree) is not None), None
        )

    def report_bytes(self) -> int:
        """A tree that is too large to print is summarised, so it needs no room."""
        return 0

    def snapshot(self, data: bool = True, spare: int | None = None) -> Snapshot:
        tree: Tree | Unread = self.tree
        if spare is not None and _has_more_pairs(self.tree, most := spare // PRINTING_BYTES):
            tree = unread_tree(most)
        return Snapshot(self.state, tree, self.steps, self.counts, self._costs)


def unread_tree(fewer_pairs: int) -> Unread:
    """In place of a tree with more pairs than that. The number is rounded down to a power of ten."""
    rounded = min(10**6, 10 ** (len(str(fewer_pairs)) - 1))
    return Unread(f"a tree of more than {rounded:,} pairs")


def _has_more_pairs(tree: Tree, most: int) -> bool:
    """A shared pair counts once."""
    seen, stack = set[int](), [tree]
    while stack and len(seen) <= most:
        if (node := stack.pop()) and id(node) not in seen:
            seen.add(id(node))
            stack += node
    return len(seen) > most


class TreeExplorer:
    """A configuration is a state and the number of a tree."""

    def __init__(self, program: TreeProgram) -> None:
        self._program = program
        self._trees = Numbering()

    def start(self, state: str, data: Tree) -> tuple[str, int]:
        return state, self._trees.number(data)

    def successors(self, configuration: tuple[str, int]) -> Iterator[tuple[int, tuple[str, int]]]:
        state, tree = configuration
        program, children, pair = self._program, self._trees.children, self._trees.pair
        transitions, compiled = program.machine.transitions, program.compiled
        for index, rule in program.rules(state):
            if isinstance(rule, Product):
                yield from (
                    (index, (transitions[index].target, after)) for after in self._products(rule, tree)
                )
            elif (after := compiled[rule](tree, children, pair)) is not None:
                yield index, (transitions[index].target, after)

    def _products(self, rule: Product, tree: int) -> Iterator[int]:
        compiled, children, pair = self._program.compiled, self._trees.children, self._trees.pair
        choices: list[dict[int, None]] = []
        for index, part in enumerate(rule.parts, 1):
            if index < len(rule.parts) and not tree:
                return
            subtree, tree = children[tree] if index < len(rule.parts) else (tree, 0)
            results = (compiled[clause](subtree, children, pair) for clause in part)
            choices.append(dict.fromkeys(result for result in results if result is not None))
        for *others, whole in product(*choices):
            for other in reversed(others):
                whole = pair(other, whole)
            yield whole

    def data(self, configuration: tuple[str, int]) -> Tree:
        return self._trees.tree(configuration[1])

    def output_key(self, configuration: tuple[str, int]) -> int:
        return configuration[1]

    def change(self, before: tuple[str, int], index: int, after: tuple[str, int]) -> dict[Position, bool]:
        """The positions in the tree before that the guard tested, and whether each is a pair."""
        rule, clauses = self._taken(before[1], index, after[1])
        if isinstance(rule, Clause):
            return dict(rule.facts)
        parts = list(zip(rule.positions(), clauses, strict=True))
        above = {base >> up: True for base, _ in parts for up in range(1, base.bit_length())}
        return above | {
            under(base, at): is_pair for base, each in parts for at, is_pair in each.facts.items()
        }

    def count(self, path: Path, costs: TreeCosts) -> None:
        """Numbered trees share all that they can, so the path is taken again on tuples."""
        rewriter = self._program.costed_table.rewriter
        for (_, (_, before)), (index, (_, after)) in pairwise(path):
            rule, clauses = self._taken(before, index or 0, after)
            rewrite = (
                rewriter(rule)
                if isinstance(rule, Clause)
                else _part_by_part([[rewriter(c)] for c in clauses])
            )
            costs.count(rewrite(costs.tree) or ())

    def _taken(self, before: int, index: int, after: int) -> tuple[Rule, list[Clause]]:
        """The rule that leads from one numbered tree to the other, and its clause for each part."""
        rules = self._program.machine.transitions[index].instruction.rules
        return next((rule, clauses) for rule in rules if (clauses := self._leading(rule, before, after)))

    def _leading(self, rule: Rule, before: int, after: int) -> list[Clause]:
        children = self._trees.children
        if isinstance(rule, Clause):
            return [rule] if self._program.compiled[rule](before, children, self._trees.pair) == after else []
        clauses: list[Clause] = []
        for index, part in enumerate(rule.parts, 1):
            if index < len(rule.parts) and not (before and after):
                return []
            (old, before), (new, after) = (
                children[t] if index < len(rule.parts) else (t, 0) for t in (before, after)
            )
            clauses += islice((clause for clause in part if self._leading(clause, old, new)), 1)
        return clauses if len(clauses) == len(rule.parts) else []
