"""Decide exactly whether some tree has two different successors."""

from collections.abc import Sequence
from itertools import chain, combinations, product

from ..trees import Numbering, Tree
from .clauses import Clause, NormalForms, Product, Rule, result_number
from .decisions import first_overlap, guard_of


class Choices:
    """Remembers its answers, since the states of a translated machine repeat the same few rules."""

    def __init__(self, forms: NormalForms) -> None:
        self._forms = forms
        self._overlaps: dict[tuple[Rule, ...], tuple[int, int, Tree] | None] = {}

    def find(self, rules: Sequence[Rule], targets: Sequence[str]) -> tuple[int, int, Tree] | None:
        """Two rules, or one rule twice, that can give different configurations, and a tree they apply to."""
        for index, rule in enumerate(rules):
            if isinstance(rule, Product) and not all(map(self.is_function, rule.parts)):
                return index, index, self._witness(rule)
        if len(rules) < 2 or not (overlap := self._overlap(*rules)):
            return None
        # Rules that overlap may still agree. The pair just found is the likeliest not to.
        for first, second in chain([overlap[:2]], combinations(range(len(rules)), 2)):
            overlap = self._overlap(rules[first], rules[second])
            if overlap and (
                targets[first] != targets[second] or not self._agree(rules[first], rules[second])
            ):
                return first, second, overlap[2]
        return None

    def is_function(self, clauses: Sequence[Clause]) -> bool:
        return self.find(clauses, [""] * len(clauses)) is None

    def _witness(self, rule: Rule) -> Tree:
        overlap = self._overlap(rule, rule)
        assert overlap, "a product has no empty part"
        return overlap[2]

    def _overlap(self, *rules: Rule) -> tuple[int, int, Tree] | None:
        if rules not in self._overlaps:
            self._overlaps[rules] = first_overlap([guard_of(rule) for rule in rules])
        return self._overlaps[rules]

    def _agree(self, one: Rule, other: Rule) -> bool:
        """Whether two rules that overlap give the same tree wherever both apply."""
        if isinstance(one, Product) and isinstance(other, Product) and len(one.parts) == len(other.parts):
            unions = zip(one.parts, other.parts, strict=True)
        else:
            unions = [(self._forms.multiply(one), self._forms.multiply(other))]
        return all(_clauses_agree(*pair) for these, those in unions for pair in product(these, those))


def _clauses_agree(one: Clause, other: Clause) -> bool:
    if any(other.facts.get(position, is_pair) != is_pair for position, is_pair in one.facts.items()):
        return True
    facts, numbering = {**one.facts, **other.facts}, Numbering()
    return result_number(one.action, facts, numbering) == result_number(other.action, facts, numbering)
