"""The normal form: every star-free instruction is a finite union of `guard => action` clauses.

A position names a subtree: 1 is the root, and 2p and 2p+1 are the children of p. A guard is a set of
facts, each saying whether a position holds a pair. An action is a tree whose leaves may be positions.
Its pairs are the ones that the instruction writes, and it shares them as the instruction does.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any, TypeAlias

from ...errors import MachinesError
from ...recursion import Recursion, unwind
from ..expressions import Both, Composition, Expression, Named, Pattern, Primitive, Rewrite, Star, Union
from ..trees import Numbering, Tree, fold

Position: TypeAlias = int
Action: TypeAlias = "Position | tuple[Action, ...]"
Facts: TypeAlias = Mapping[Position, bool]

ROOT = 1
MAX_GUARD_DEPTH = 10**4
_BASE_WORK = 5 * 10**6
_WORK_PER_CHARACTER = 200

# How to build an action: each new pair as its slot and those of its halves, and then the result's slot.
# A position is its own slot, and new pairs have negative ones.
_Recipe: TypeAlias = tuple[list[tuple[int, int, int]], int]
_UNIT_SLOT = 0


@dataclass(frozen=True, eq=False, repr=False)
class Clause:
    facts: Facts  # Parents come before their children.
    action: Action

    def applies(self, tree: Tree) -> bool:
        subtrees = {ROOT: tree}
        for position, is_pair in self.facts.items():
            if bool(subtrees[position]) != is_pair:
                return False
            subtrees.update(enumerate(subtrees[position], 2 * position))
        return True


@dataclass(frozen=True, eq=False, repr=False)
class Product:
    """`(i,j,…)` where several parts are unions. It is kept whole, as its clauses would multiply."""

    parts: tuple[tuple[Clause, ...], ...]

    def positions(self) -> list[Position]:
        """Where each part applies."""
        last = len(self.parts) - 1
        return [(4 << index) - 2 for index in range(last)] + [(2 << last) - 1]


Rule: TypeAlias = Clause | Product

IDENTITY = Clause({}, ROOT)
_SPLIT = Clause({ROOT: True}, (2, 3))
_PRIMITIVES: dict[str, list[Clause]] = {
    "0": [],
    "1": [IDENTITY],
    "()": [Clause({ROOT: False}, ())],
    "delta": [Clause({}, (ROOT, ROOT))],
    "pi1": [Clause({ROOT: True}, 2)],
    "pi2": [Clause({ROOT: True}, 3)],
    "eps": [Clause({}, ())],
}


def under(base: Position, position: Position) -> Position:
    """A position counted from `base` and not from the root."""
    depth = position.bit_length() - 1
    return base << depth | position ^ 1 << depth


def contains(ancestor: Position, position: Position) -> bool:
    below = position.bit_length() - ancestor.bit_length()
    return below >= 0 and position >> below == ancestor


def common_ancestor(one: Position, other: Position) -> Position:
    depth = min(one.bit_length(), other.bit_length())
    one, other = one >> one.bit_length() - depth, other >> other.bit_length() - depth
    return one >> (one ^ other).bit_length()


def position_numbers(facts: Facts, numbering: Numbering) -> Callable[[Position], int]:
    """Number the subtree at each position by what the facts say of it. An unknown one stands for itself."""
    known: dict[Position, int] = {}

    def number(position: Position) -> int:
        return known.get(position, -position)

    for position, is_pair in reversed(list(facts.items())):
        known[position] = numbering.pair(number(2 * position), number(2 * position + 1)) if is_pair else 0
    return number


def result_number(action: Action, facts: Facts, numbering: Numbering) -> int:
    """Under the same facts, two actions get the same number exactly if they always give the same tree."""
    number = position_numbers(facts, numbering)
    return fold(action, lambda leaf: number(leaf) if leaf else 0, numbering.pair)


class NormalForms:
    """Finds normal forms by running an instruction on an unknown tree, within a budget of work."""

    def __init__(self, work: int = _BASE_WORK) -> None:
        self.budget = work
        self._spent = 0
        self._uses = 1  # How many cases the work in hand is done for. Each of them pays for it.
        self._clauses: dict[Expression, list[Clause]] = {}
        self._rules: dict[Expression, tuple[Rule, ...]] = {}
        self._recipes: dict[Clause, _Recipe] = {}

    def allow(self, characters: int) -> None:
        """A longer spec may take more work."""
        self.budget += characters * _WORK_PER_CHARACTER

    def rules(self, expression: Expression) -> tuple[Rule, ...]:
        if expression not in self._rules:
            self._rules[expression] = tuple(rule for arm in arms(expression) for rule in self._factor(arm))
        return self._rules[expression]

    def clauses(self, expression: Expression) -> list[Clause]:
        return unwind(self._normal(expression))

    def multiply(self, rule: Rule) -> list[Clause]:
        if isinstance(rule, Clause):
            return [rule]
        found = [Clause({(2 << index) - 1: True for index in range(len(rule.parts) - 1)}, ())]
        for index, (part, position) in enumerate(
            reversed(list(zip(rule.parts, rule.positions(), strict=True)))
        ):
            found = [
                Clause(step.facts, (step.action, case.action) if index else step.action)
                for case in found
                for step in self.then([Clause(case.facts, position)], list(part))
            ]
        return found

    def _factor(self, arm: Expression) -> list[Rule]:
        factors = list(components(arm))
        if len(factors) > 1:
            parts = tuple(tuple(self.clauses(factor)) for factor in factors)
            if not all(parts):
                return []
            if sum(len(part) > 1 for part in parts) > 1:
                return [Product(parts)]
        return list(self.clauses(arm))

    def _normal(self, expression: Expression) -> Recursion[list[Clause]]:
        if expression not in self._clauses:
            if isinstance(expression, Rewrite):
                self._clauses[expression] = [clause_of(expression)]
            else:
                body = expression.body if isinstance(expression, Named) else expression
                uses, self._uses = self._uses, 1
                self._clauses[expression] = yield self._run(body, [IDENTITY])
                self._uses = uses
        return self._clauses[expression]

    def _run(self, expression: Expression, cases: list[Clause]) -> Recursion[list[Clause]]:
        """Each case is what is known of the input, and the tree so far."""
        self._spend(1)
        found: list[Clause] = []
        match expression:
            case Primitive(name):
                return self.then(cases, _PRIMITIVES[name])
            case Rewrite() | Named():
                return self.then(cases, (yield self._normal(expression)))
            case Union(parts):
                for part in parts:
                    found += yield self._run(part, cases)
                return found
            case Composition(parts):
                for part in parts:
                    found = yield self._run(part, cases)
                    cases = self._distinct(found) if len(found) > len(cases) else found
                return cases
            case Both(i, j):
                for case in self.then(cases, [_SPLIT]):
                    found += yield self._run_both(i, j, case)
                return found
            case Star():
                raise ValueError("a star has no normal form")

    def _run_both(self, i: Expression, j: Expression, case: Clause) -> Recursion[list[Clause]]:
        halves: Any = case.action
        lefts: list[Clause] = yield self._run(i, [Clause(case.facts, halves[0])])
        found: list[Clause] = []
        if len(lefts) > 1 and (_apart(*halves) or all(left.facts is case.facts for left in lefts)):
            # Nothing learnt on the left bears on the right. So one run serves all, and a tuple of many
            # unions is refused before any of its cases is made.
            self._uses *= len(lefts)
            rights: list[Clause] = yield self._run(j, [Clause(case.facts, halves[1])])
            self._uses //= len(lefts)
            for left, right in product(lefts, rights):
                found.append(Clause({**left.facts, **right.facts}, (left.action, right.action)))
            return found
        for left in lefts:
            for right in (yield self._run(j, [Clause(left.facts, halves[1])])):
                found.append(Clause(right.facts, (left.action, right.action)))
        return found

    def then(self, cases: list[Clause], clauses: list[Clause]) -> list[Clause]:
        self._spend(len(cases) * sum(4 + len(clause.facts) for clause in clauses))
        return [after for case in cases for clause in clauses if (after := self._compose(case, clause))]

    def _compose(self, case: Clause, clause: Clause) -> Clause | None:
        facts = case.facts
        learnt: dict[Position, bool] = {}
        subtrees: dict[int, Action] = {_UNIT_SLOT: (), ROOT: case.action}
        for position, is_pair in clause.facts.items():
            node = subtrees[position]
            if isinstance(node, int):
                known = facts.get(node)
                if (learnt.setdefault(_shallow(node), is_pair) if known is None else known) != is_pair:
                    return None
                node = (2 * node, 2 * node + 1)
            elif bool(node) != is_pair:
                return None
            if is_pair and node:
                subtrees[2 * position], subtrees[2 * position + 1] = node
        pairs, result = self._recipes.get(clause) or self._recipe(clause)
        work = len(pairs)
        if learnt:
            work += len(facts) // 32
            facts = {**facts, **learnt}
        if work:
            self._spend(work)
        for slot, left, right in pairs:
            subtrees[slot] = (subtrees[left], subtrees[right])
        return Clause(facts, subtrees[result])

    def _recipe(self, clause: Clause) -> _Recipe:
        pairs: list[tuple[int, int, int]] = []

        def new_pair(left: int, right: int) -> int:
            slot = -1 - len(pairs)
            pairs.append((slot, left, right))
            return slot

        self._recipes[clause] = pairs, fold(clause.action, lambda leaf: leaf or _UNIT_SLOT, new_pair)
        return self._recipes[clause]

    def _distinct(self, cases: list[Clause]) -> list[Clause]:
        """The first of each kind. The work is paid for before it is done, so that a refusal comes early."""
        self._spend(sum(len(case.facts) for case in cases))
        for case in cases:
            self._spend(count_pairs(case.action))
        repeated = {case for alike in _with_equal_facts(cases) for case in _repeats(alike)}
        return [case for case in cases if case not in repeated]

    def _spend(self, work: int) -> None:
        self._spent += work * self._uses
        if self._spent > self.budget:
            raise too_many_cases()


def too_many_cases() -> MachinesError:
    return MachinesError(
        "the unions in this step multiply into too many cases",
        "Spread the instruction over several transitions.",
    )


def _apart(one: Action, other: Action) -> bool:
    """Whether these are two subtrees of the input, neither of which holds the other."""
    return isinstance(one, int) and isinstance(other, int) and common_ancestor(one, other) not in (one, other)


def count_pairs(action: Action) -> int:
    seen: set[int] = set()
    nodes = [action]
    for node in nodes:
        if node and not isinstance(node, int) and id(node) not in seen:
            seen.add(id(node))
            nodes += node
    return len(seen)


def _with_equal_facts(cases: list[Clause]) -> Iterator[list[Clause]]:
    """Most cases are alone. To leave those out by their hash saves keeping a copy of all their facts."""
    by_hash: dict[int, list[Clause]] = defaultdict(list)
    for case in cases:
        by_hash[hash(frozenset(case.facts.items()))].append(case)
    for group in by_hash.values():
        if len(group) > 1:
            by_facts: dict[object, list[Clause]] = defaultdict(list)
            for case in group:
                by_facts[frozenset(case.facts.items())].append(case)
            yield from by_facts.values()


def _repeats(cases: list[Clause]) -> Iterator[Clause]:
    """Of cases with the same facts, those that give the same tree as an earlier one."""
    numbering = Numbering()
    position_number = position_numbers(cases[0].facts, numbering)
    numbers: dict[int, int] = {}  # The cases share most of their pairs.
    seen: set[int] = set()
    for case in cases:
        number = fold(case.action, lambda leaf: position_number(leaf) if leaf else 0, numbering.pair, numbers)
        if number in seen:
            yield case
        seen.add(number)


def arms(expression: Expression) -> Iterator[Expression]:
    stack, seen = [expression], set[Expression]()
    while stack:
        if (node := stack.pop()) not in seen:
            seen.add(node)
            if isinstance(node, Union | Named):
                stack += reversed(node.parts) if isinstance(node, Union) else [node.body]
            else:
                yield node


def components(expression: Expression) -> Iterator[Expression]:
    while True:
        inner = expression
        while isinstance(inner, Named):
            inner = inner.body
        if not isinstance(inner, Both):
            yield expression
            return
        yield inner.left
        expression = inner.right


def clause_of(rewrite: Rewrite) -> Clause:
    facts: dict[Position, bool] = {}
    variables: dict[str, Position] = {}
    stack: list[tuple[Position, Pattern]] = [(ROOT, rewrite.guard)]
    while stack:
        position, pattern = stack.pop()
        if isinstance(pattern, str):
            variables[pattern] = position
        else:
            facts[_shallow(position)] = bool(pattern)
            if pattern:
                stack += (2 * position + 1, pattern[1]), (2 * position, pattern[0])

    def leaf(name: str) -> Action:
        return variables[name] if name else ()

    return Clause(facts, fold(rewrite.action, leaf, lambda left, right: (left, right)))


def _shallow(position: Position) -> Position:
    if position.bit_length() > MAX_GUARD_DEPTH:
        raise MachinesError(
            f"this step looks more than {MAX_GUARD_DEPTH:,} levels into the tree",
            "Spread the instruction over several transitions.",
        )
    return position
