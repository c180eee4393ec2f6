"""Find the normal form of an instruction.

The clauses are found by running the instruction on an unknown tree. A case of that run is itself a clause:
its facts are what has been learnt of the input, and its action is the tree so far. A union splits a case.
For `delta . (pi1 + (), pi2)`:

    at the start                 {}           1
    after delta                  {}           (1,1)
    the left half after pi1      {1: pair}    2
      the right half after pi2   {1: pair}    3
    the left half after ()       {1: unit}    ()
      the right half after pi2   fails, since 1 is known to be the unit

One clause is left, {1: pair} with the action (2,3), which is `(x,y) => (x,y)`.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import TypeAlias

from ...recursion import Recursion, unwind
from ..expressions import (
    Both,
    Composition,
    Expression,
    Named,
    Primitive,
    Rewrite,
    Star,
    Union,
    arms,
    components,
)
from ..trees import Numbering, fold
from .budget import Budget
from .clauses import IDENTITY, PRIMITIVES, SPLIT, Action, Clause, Facts, Product, Rule, clause_of, count_pairs
from .positions import ROOT, Position, check_depth, contains

WORK_PER_CLAUSE = 4  # To try a clause on a case costs this, and one more for each of its facts.
_FACTS_COPIED_PER_WORK = 32
_BASE_WORK = 5 * 10**6
_WORK_PER_CHARACTER = 200


class NormalForms:
    """Finds normal forms within a budget of work, and remembers them."""

    def __init__(self, work: int = _BASE_WORK) -> None:
        self.budget = Budget(work)
        self._clauses: dict[Expression, list[Clause]] = {}
        self._rules: dict[Expression, tuple[Rule, ...]] = {}
        self._recipes: dict[Clause, _Recipe] = {}

    def allow(self, characters: int) -> None:
        """A longer spec may take more work."""
        self.budget.limit += characters * _WORK_PER_CHARACTER

    def clauses(self, expression: Expression) -> list[Clause]:
        """The normal form, with every union multiplied out."""
        return unwind(self._remembered_clauses(expression))

    def rules(self, expression: Expression) -> tuple[Rule, ...]:
        """The normal form, with each arm that is a tuple of several unions kept as a product."""
        if expression not in self._rules:
            rules: list[Rule] = []
            for arm in arms(expression):
                rules += self._rules_of_arm(arm)
            self._rules[expression] = tuple(rules)
        return self._rules[expression]

    def _rules_of_arm(self, arm: Expression) -> Sequence[Rule]:
        expressions = list(components(arm))
        if len(expressions) > 1:
            parts = tuple(tuple(self.clauses(expression)) for expression in expressions)
            if not all(parts):  # One part applies to no tree, and so the tuple applies to none.
                return []
            unions = [part for part in parts if len(part) > 1]
            if len(unions) > 1:
                return [Product(parts)]
        return self.clauses(arm)

    def multiply(self, rule: Rule) -> list[Clause]:
        """The clauses of a rule. A product has one for each way to choose a clause of each part."""
        if isinstance(rule, Clause):
            return [rule]
        *earlier_parts, (last_part, last_position) = zip(rule.parts, rule.positions(), strict=True)
        is_a_tuple = dict.fromkeys(rule.spine(), True)
        # The tuple is built from its end, so the action of each case is the result of the later parts.
        cases = self.then([Clause(is_a_tuple, last_position)], last_part)
        for part, position in reversed(earlier_parts):
            longer: list[Clause] = []
            for case in cases:
                for result in self.then([Clause(case.facts, position)], part):
                    longer.append(Clause(result.facts, (result.action, case.action)))
            cases = longer
        return cases

    def _remembered_clauses(self, expression: Expression) -> Recursion[list[Clause]]:
        if expression in self._clauses:
            return self._clauses[expression]
        if isinstance(expression, Rewrite):
            clauses = [clause_of(expression)]
        else:
            body = expression.body if isinstance(expression, Named) else expression
            # The result is remembered, so it is charged once, however many cases are waiting for it.
            multiplier = self.budget.multiplier
            self.budget.multiplier = 1
            clauses: list[Clause] = yield self._run(body, [IDENTITY])
            self.budget.multiplier = multiplier
        self._clauses[expression] = clauses
        return clauses

    def _run(self, expression: Expression, cases: list[Clause]) -> Recursion[list[Clause]]:
        """The cases after the expression, given the cases before it."""
        self.budget.spend(1)
        after: list[Clause] = []
        match expression:
            case Primitive(name):
                return self.then(cases, PRIMITIVES[name])
            case Rewrite() | Named():
                clauses: list[Clause] = yield self._remembered_clauses(expression)
                return self.then(cases, clauses)
            case Union(parts):
                for part in parts:
                    after += yield self._run(part, cases)
                return after
            case Composition(parts):
                for part in parts:
                    after = yield self._run(part, cases)
                    # Without this, `(1 + 1) . (1 + 1) . …` would double its one case at each part.
                    if len(after) > len(cases):
                        after = self._without_repeats(after)
                    cases = after
                return cases
            case Both(i, j):
                for case in self.then(cases, [SPLIT]):
                    after += yield self._run_both(i, j, case)
                return after
            case Star():
                raise ValueError("a star has no normal form")

    def _run_both(self, i: Expression, j: Expression, case: Clause) -> Recursion[list[Clause]]:
        """Run i on the left half of the tree so far, and then j on the right half with what i has learnt."""
        assert isinstance(case.action, tuple), "the case has been split"
        left_half, right_half = case.action
        lefts: list[Clause] = yield self._run(i, [Clause(case.facts, left_half)])
        after: list[Clause] = []
        learnt_nothing = all(left.facts is case.facts for left in lefts)
        if len(lefts) > 1 and (learnt_nothing or _are_apart(left_half, right_half)):
            # Nothing learnt on the left bears on the right. So one run serves all, and a tuple of many
            # unions is refused before any of its cases is made.
            self.budget.multiplier *= len(lefts)
            rights: list[Clause] = yield self._run(j, [Clause(case.facts, right_half)])
            self.budget.multiplier //= len(lefts)
            for left, right in product(lefts, rights):
                after.append(Clause({**left.facts, **right.facts}, (left.action, right.action)))
            return after
        for left in lefts:
            rights = yield self._run(j, [Clause(left.facts, right_half)])
            for right in rights:
                after.append(Clause(right.facts, (left.action, right.action)))
        return after

    def then(self, cases: Sequence[Clause], clauses: Sequence[Clause]) -> list[Clause]:
        """Each case followed by each clause that can apply to it."""
        work_per_case = sum(WORK_PER_CLAUSE + len(clause.facts) for clause in clauses)
        self.budget.spend(len(cases) * work_per_case)
        after: list[Clause] = []
        for case in cases:
            for clause in clauses:
                composed = self._compose(case, clause)
                if composed is not None:
                    after.append(composed)
        return after

    def _compose(self, case: Clause, clause: Clause) -> Clause | None:
        """Match the clause's guard against the tree so far, and then build its action from the subtrees."""
        slots: dict[_Slot, Action] = {_UNIT_SLOT: (), ROOT: case.action}
        learnt = _match(clause.facts, case.facts, slots)
        if learnt is None:
            return None
        if clause not in self._recipes:
            self._recipes[clause] = _Recipe(clause.action)
        recipe = self._recipes[clause]
        work = len(recipe.pairs)
        facts = case.facts
        if learnt:
            work += len(facts) // _FACTS_COPIED_PER_WORK
            facts = {**facts, **learnt}
        if work:
            self.budget.spend(work)
        for slot, (left, right) in recipe.pairs.items():
            slots[slot] = (slots[left], slots[right])
        return Clause(facts, slots[recipe.result])

    def _without_repeats(self, cases: list[Clause]) -> list[Clause]:
        """The work is charged before it is done, so that a refusal comes early."""
        self.budget.spend(sum(len(case.facts) for case in cases))
        for case in cases:
            self.budget.spend(count_pairs(case.action))
        repeats: set[Clause] = set()
        for group in _groups_with_equal_facts(cases):
            repeats.update(_repeats(group))
        return [case for case in cases if case not in repeats]


def _are_apart(one: Action, other: Action) -> bool:
    """Whether these are two subtrees of the input, neither of which holds the other."""
    if not isinstance(one, int) or not isinstance(other, int):
        return False
    return not contains(one, other) and not contains(other, one)


# Applying a clause to a case

# While a clause is applied, each subtree that it handles lies in a slot. The slot of a position in its guard
# is that position, and the pairs that it writes have negative slots.
_Slot: TypeAlias = int
_UNIT_SLOT = 0


class _Recipe:
    """How to build an action without walking it each time.

    The action ((3,()),2) has the pairs {-1: (3, 0), -2: (-1, 2)} and the result -2.
    """

    def __init__(self, action: Action) -> None:
        self.pairs: dict[_Slot, tuple[_Slot, _Slot]] = {}
        self.result = fold(action, self._leaf, self._new_pair)

    def _leaf(self, leaf: Action) -> _Slot:
        return leaf if isinstance(leaf, int) else _UNIT_SLOT

    def _new_pair(self, left: _Slot, right: _Slot) -> _Slot:
        slot = -1 - len(self.pairs)
        self.pairs[slot] = (left, right)
        return slot


def _match(guard: Facts, known: Facts, slots: dict[_Slot, Action]) -> Facts | None:
    """Match a guard against the tree so far, which is in the root's slot, and fill the slots below that.

    The result is what must hold of the input beyond what is known, or None if the guard cannot hold.
    Against the tree (3,()), the guard {1: pair, 2: pair} needs {3: pair}, and puts 6 in slot 4.
    """
    learnt: dict[Position, bool] = {}
    for position, wants_pair in guard.items():
        subtree = slots[position]
        if isinstance(subtree, int):  # It is the subtree at this position of the input.
            is_pair = known.get(subtree)
            if is_pair is None:
                check_depth(subtree)
                # The tree so far may hold this subtree twice, and the guard may have met it already.
                is_pair = learnt.setdefault(subtree, wants_pair)
            halves = (2 * subtree, 2 * subtree + 1)
        else:  # An earlier action wrote it.
            is_pair = bool(subtree)
            halves = subtree
        if is_pair != wants_pair:
            return None
        if is_pair:
            slots[2 * position], slots[2 * position + 1] = halves
    return learnt


# Telling whether two actions give the same tree


def position_numbers(facts: Facts, numbering: Numbering) -> Callable[[Position], int]:
    """Number the subtree at each position by what the facts say of it.

    A position p of which nothing is known gets the number -p, which no other subtree has.
    """
    known: dict[Position, int] = {}

    def number(position: Position) -> int:
        return known.get(position, -position)

    for position, is_pair in reversed(list(facts.items())):
        if is_pair:
            known[position] = numbering.pair(number(2 * position), number(2 * position + 1))
        else:
            known[position] = 0
    return number


def result_number(action: Action, facts: Facts, numbering: Numbering) -> int:
    """Under the same facts, two actions get the same number exactly if they always give the same tree.

    Under {1: pair, 3: unit}, the actions 1, (2,3) and (2,()) all get one number.
    """
    return fold(action, _leaf_numbers(facts, numbering), numbering.pair)


def _leaf_numbers(facts: Facts, numbering: Numbering) -> Callable[[Action], int]:
    position_number = position_numbers(facts, numbering)

    def number(leaf: Action) -> int:
        return position_number(leaf) if isinstance(leaf, int) else 0

    return number


def _groups_with_equal_facts(cases: list[Clause]) -> Iterator[list[Clause]]:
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
    leaf_number = _leaf_numbers(cases[0].facts, numbering)
    pair_numbers: dict[int, int] = {}  # The cases share most of their pairs.
    seen: set[int] = set()
    for case in cases:
        number = fold(case.action, leaf_number, numbering.pair, pair_numbers)
        if number in seen:
            yield case
        seen.add(number)
