"""Decide exactly whether some tree has two different successors.

Two rules make a choice if they overlap, and they lead to different states or can give different trees.

    pi1 + ()       no choice: one needs a pair and the other the unit
    1 + (1,1)      no choice: both apply to every pair, but they give the same tree
    pi1 + pi2      a choice: both apply to every pair, and its halves may differ
"""

from collections.abc import Sequence
from itertools import chain, combinations, product

from ..trees import Numbering, Tree
from .clauses import Clause, Product, Rule
from .finding import NormalForms, result_number
from .guards import guard_of
from .overlaps import Overlap, first_overlap, plainly_disjoint


class Choices:
    """Remembers its answers, since the states of a translated machine repeat the same few rules."""

    def __init__(self, forms: NormalForms) -> None:
        self._forms = forms
        self._overlaps: dict[tuple[Rule, ...], Overlap | None] = {}

    def find(self, rules: Sequence[Rule], targets: Sequence[str]) -> Overlap | None:
        """Two rules, or one rule twice, that can give different configurations, and a tree they apply to.

        `targets` has the state that each rule leads to.
        """
        for index, rule in enumerate(rules):
            if isinstance(rule, Product) and not all(map(self.is_function, rule.parts)):
                return Overlap(index, index, self._witness(rule))
        if len(rules) < 2:
            return None
        any_overlap = self._overlap(*rules)
        if any_overlap is None:
            return None
        # Rules that overlap may still agree. The pair just found is the likeliest not to.
        likeliest = (any_overlap.first, any_overlap.second)
        for first, second in chain([likeliest], combinations(range(len(rules)), 2)):
            overlap = self._overlap(rules[first], rules[second])
            if overlap is None:
                continue
            if targets[first] != targets[second] or not self._agree(rules[first], rules[second]):
                return Overlap(first, second, overlap.witness)
        return None

    def are_disjoint(self, rules: Sequence[Rule]) -> bool:
        return len(rules) < 2 or self._overlap(*rules) is None

    def is_function(self, clauses: Sequence[Clause]) -> bool:
        """Whether the union of the clauses gives at most one result for each tree."""
        same_target = [""] * len(clauses)
        return self.find(clauses, same_target) is None

    def _witness(self, rule: Rule) -> Tree:
        """A smallest tree that the rule applies to."""
        overlap = self._overlap(rule, rule)
        assert overlap, "a product has no empty part"
        return overlap.witness

    def _overlap(self, *rules: Rule) -> Overlap | None:
        if rules not in self._overlaps:
            if plainly_disjoint(rules):
                self._overlaps[rules] = None
            else:
                self._overlaps[rules] = first_overlap([guard_of(rule) for rule in rules])
        return self._overlaps[rules]

    def _agree(self, one: Rule, other: Rule) -> bool:
        """Whether two rules that overlap give the same tree wherever both apply."""
        if isinstance(one, Product) and isinstance(other, Product) and len(one.parts) == len(other.parts):
            return all(map(_unions_agree, one.parts, other.parts))
        return _unions_agree(self._forms.multiply(one), self._forms.multiply(other))


def _unions_agree(these: Sequence[Clause], those: Sequence[Clause]) -> bool:
    return all(_clauses_agree(one, other) for one, other in product(these, those))


def _clauses_agree(one: Clause, other: Clause) -> bool:
    for position, is_pair in one.facts.items():
        if position in other.facts and other.facts[position] != is_pair:
            return True  # They never both apply.
    facts = {**one.facts, **other.facts}
    numbering = Numbering()
    return result_number(one.action, facts, numbering) == result_number(other.action, facts, numbering)
