"""Any tree machine, in the eleven instructions of Ψ (section 4.2).

A source step is `open`, then a walk that tests the state's guards together, then ⟦action⟧, then `exit`.
`left` or `right` (defined on a pair) and `(1,())` (defined on the unit) are the disjoint tests, so a
deterministic state stays deterministic. Between source steps the tree stands for itself.
Cost: a number of steps for each source step that depends on the machine alone.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias

from ..models.names import Names
from ..models.recursion import Recursion, unwind
from ..models.tree.expressions import ONE, Both, Composition, Expression, Primitive
from ..models.tree.machine import TreeMachine
from ..models.tree.normal_form.clauses import ROOT, Clause, Position, Rule, common_ancestor, contains, under
from ..models.tree.normal_form.decisions import Decision, Test, decide
from .assemblers import phi
from .declaration import Proof, Target, Translation
from .parts import arrow, same_states
from .size import SMALLER_STEPS, SizeLimit
from .tree2phi import tree_keys

PSI = ("open", "left", "right", "up", "exit", "(1,1)", "(1,())", "(1,eps)", "(1,pi1)", "(1,pi2)", "(1,delta)")

# A source state, or the number of a state on the way from one to the next.
_Node: TypeAlias = str | int
_Edges: TypeAlias = tuple[tuple[str, _Node], ...]


def build(machine: TreeMachine, _symbols: Sequence[str]) -> Target:
    names, limit = Names(machine.states), SizeLimit(machine, "transitions", SMALLER_STEPS)
    transitions = [
        arrow(*transition)
        for state in machine.states
        if machine.outgoing[state]
        for transition in _Step(machine, state, limit).transitions(names)
    ]
    return Target(tree_keys(machine, transitions), same_states(machine))


def moved(position: Position, instruction: str) -> Position:
    """Where the zipper's focus is after an instruction."""
    return {"left": 2 * position, "right": 2 * position + 1, "up": position // 2}.get(instruction, position)


class _Step:
    """The paths out of one source state. They are built from their ends, so that equal ends are shared."""

    def __init__(self, machine: TreeMachine, state: str, limit: SizeLimit) -> None:
        self._limit = limit
        self._machine = machine
        self._state = state
        self._numbers: dict[tuple[Position, _Edges], int] = {}

    def transitions(self, names: Names) -> Iterator[tuple[str, str, str]]:
        opening = tuple(("open", node) for node in self._entries())
        edges = [edges for _, edges in self._numbers]
        named: dict[_Node, str] = {}
        stack = [(self._state, opening)]
        while stack:
            source, leaving = stack.pop()
            for instruction, node in leaving:
                if isinstance(node, int) and node not in named:
                    named[node] = names.numbered(self._state)
                    stack.append((named[node], edges[node]))
                yield source, instruction, named.get(node, str(node))

    def _entries(self) -> list[_Node]:
        machine = self._machine
        rules = [(rule, machine.transitions[index].target) for index, rule in machine.rules_of(self._state)]
        groups = [[each] for each in rules] if machine.choice_in(self._state) else [rules]
        return list(dict.fromkeys(map(self._select_rule, groups)))

    def _select_rule(self, rules: list[tuple[Rule, str]]) -> _Node:
        actions = [self._rule(rule, self._node(ROOT, ("exit", target))) for rule, target in rules]
        return self._select([rule for rule, _ in rules], ROOT, actions)(ROOT)

    def _rule(self, rule: Rule, leave: _Node) -> Callable[[Position], _Node]:
        """From any focus: do what a rule that is known to apply does, and go on from the root."""
        if isinstance(rule, Clause):
            return self._action(rule, ROOT, leave)

        rest = self._action(Clause({}, ROOT), ROOT, leave)
        for part, base in reversed(list(zip(rule.parts, rule.positions(), strict=True))):
            if [clause.action == ROOT for clause in part] != [True]:
                rest = self._part(part, base, rest(base))
        return rest

    def _part(self, clauses: Sequence[Clause], base: Position, then: _Node) -> Callable[[Position], _Node]:
        actions = [self._action(clause, base, then) for clause in clauses]
        if len(clauses) == 1:
            return actions[0]
        if self._machine.choices.is_function(clauses):
            return self._select(clauses, base, actions)
        guesses = [
            self._select([clause], base, [action]) for clause, action in zip(clauses, actions, strict=True)
        ]
        return lambda at: self._node(at, *(("(1,1)", guess(at)) for guess in guesses))

    def _action(self, clause: Clause, base: Position, then: _Node) -> Callable[[Position], _Node]:
        instructions: list[str] = []
        unwind(_lift(phi.perform(clause), instructions))
        return lambda at: self._path(at, [*_walk(at, base), *instructions], then)

    def _select(
        self, rules: Sequence[Rule], base: Position, actions: Sequence[Callable[[Position], _Node]]
    ) -> Callable[[Position], _Node]:
        """From any focus: find the rule that applies at `base`, and go on with its action."""
        decision = decide(rules)
        built: dict[tuple[Decision, Position], _Node] = {}

        def follow(next_test: Decision, at: Position) -> Recursion[_Node]:
            if (next_test, at) not in built:
                if isinstance(next_test, Test):
                    built[next_test, at] = yield branch(next_test, at)
                else:
                    built[next_test, at] = self._node(at) if next_test is None else actions[next_test](at)
            return built[next_test, at]

        def branch(test: Test, at: Position) -> Recursion[_Node]:
            here = under(base, test.position)
            edges: list[tuple[str, _Node]] = []
            if test.if_unit is not None:
                edges.append(("(1,())", (yield follow(test.if_unit, here))))
            if test.if_pair is not None:
                # Either side proves a pair. A Turing machine comes back from `right` more cheaply.
                leftwards = isinstance(test.if_pair, Test) and contains(
                    2 * test.position, test.if_pair.position
                )
                side = "left" if leftwards else "right"
                edges.append((side, (yield follow(test.if_pair, moved(here, side)))))
            return self._path(at, _walk(at, here), self._node(here, *edges))

        return lambda at: unwind(follow(decision, at))

    def _path(self, at: Position, instructions: list[str], then: _Node) -> _Node:
        """Instructions in a row, without any move that the next one takes back."""
        kept: list[tuple[Position, str]] = []
        for instruction in instructions:
            after = moved(at, instruction)
            if kept and after != at and kept[-1][0] == after:
                kept.pop()
            else:
                kept.append((at, instruction))
            at = after
        for position, instruction in reversed(kept):
            then = self._node(position, (instruction, then))
        return then

    def _node(self, at: Position, *edges: tuple[str, _Node]) -> int:
        # The focus is part of the key, so each state has one focus. `tree2tm` relies on that.
        key = (at, tuple(dict.fromkeys(edges)))
        if key not in self._numbers:
            self._limit.add(len(key[1]))
            self._numbers[key] = len(self._numbers)
        return self._numbers[key]


def _walk(start: Position, end: Position) -> list[str]:
    top = common_ancestor(start, end).bit_length()
    return ["up"] * (start.bit_length() - top) + [
        "right" if bit == "1" else "left" for bit in f"{end:b}"[top:]
    ]


def _lift(instruction: Expression, lifted: list[str]) -> Recursion[None]:
    """The paper's ⟦i⟧, which is (1,i) on a zipper."""
    match instruction:
        case Primitive(name):
            lifted += [] if instruction is ONE else [f"(1,{name})"]
        case Composition(parts):
            for part in parts:
                yield _lift(part, lifted)
        case Both(i, j):
            for side, part in (("left", i), ("right", j)):
                lifted.append(side)
                yield _lift(part, lifted)
                lifted.append("up")
        case _:
            raise AssertionError("an action is made of primitives, pairs and compositions")


PHI2PSI = Translation(
    name="phi2psi",
    source="tree",
    target="tree",
    makes="a tree machine in the eleven instructions of Ψ",
    cost="a constant",
    build=build,
    proof=Proof.SAME_TREE,
)
