"""Apply a rule to a tree with unknown parts.

A guard does not ask what an unknown is, but makes it what the guard needs. So a deep guard, or a test for
a large numeral, is passed at the first try.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ....models.tree.normal_form.clauses import Clause, Facts, Product, Rule, count_pairs
from ....models.tree.normal_form.positions import ROOT, Position
from ....models.tree.trees import UNIT, fold, nest
from ..hunt import Hunt
from .grammar import Decided, Grammar, Term, Unknown


class Outcome(NamedTuple):
    term: Term
    decided: Decided
    clauses: tuple[int, ...] = ()  # For a product, which clause each of its parts has used.


class _Match(NamedTuple):
    subterms: dict[Position, Term]
    decided: Decided


class Matcher:
    def __init__(self, grammar: Grammar, hunt: Hunt) -> None:
        self._grammar = grammar
        self._hunt = hunt
        self._pairs_written: dict[Clause, int] = {}

    def outcomes(self, rule: Rule, term: Term, decided: Decided) -> list[Outcome]:
        if isinstance(rule, Product):
            return self._of_product(rule, term, decided)
        if self._is_refuted(rule.facts, term, decided):
            return []
        matches = self._matches(rule.facts, term, decided)
        return [Outcome(self._written(rule, match), match.decided) for match in matches]

    def _of_product(self, product: Product, term: Term, decided: Decided) -> list[Outcome]:
        outcomes: list[Outcome] = []
        for match in self._matches(dict.fromkeys(product.spine(), True), term, decided):
            ways = [list[Outcome]()]  # Each has an outcome for every part so far.
            for position, part in zip(product.positions(), product.parts, strict=True):
                longer: list[list[Outcome]] = []
                for way in ways:
                    so_far = way[-1].decided if way else match.decided
                    for number, clause in enumerate(part):
                        for outcome in self.outcomes(clause, match.subterms[position], so_far):
                            longer.append([*way, outcome._replace(clauses=(number,))])
                ways = longer
            for way in ways:
                *terms, last = (outcome.term for outcome in way)
                clauses = tuple(outcome.clauses[0] for outcome in way)
                outcomes.append(Outcome(nest(terms, last), way[-1].decided, clauses))
        return outcomes

    def _is_refuted(self, facts: Facts, term: Term, decided: Decided) -> bool:
        """Whether the guard fails on what is known. Most do, and this is quicker than to decide unknowns."""
        subterms = {ROOT: term}
        is_refuted = False
        for position, is_pair in facts.items():
            subterm = subterms.get(position)
            if isinstance(subterm, Unknown):
                subterm = decided.get(subterm)
            if subterm is None:
                continue
            if bool(subterm) != is_pair:
                is_refuted = True
                break
            if subterm:
                subterms[2 * position], subterms[2 * position + 1] = subterm
        self._hunt.spend(1 + len(subterms) / 5)
        return is_refuted

    def _matches(self, facts: Facts, term: Term, decided: Decided) -> Iterator[_Match]:
        """Each way to make the facts hold."""
        tests = list(facts.items())
        pending = [(0, _Match({ROOT: term}, decided))]  # With the number of tests that each has passed.
        while pending:
            passed, (subterms, decided) = pending.pop()
            self._hunt.spend(2 + (len(tests) - passed) / 10)
            for number in range(passed, len(tests)):
                position, is_pair = tests[number]
                subterm = subterms[position]
                if isinstance(subterm, Unknown) and subterm not in decided:
                    for form in reversed(self._grammar.forms(subterm.sort)):
                        if bool(form) == is_pair:
                            self._hunt.spend(4 + (len(decided) + len(subterms)) / 60)
                            pending.append((number, _Match(dict(subterms), {**decided, subterm: form})))
                    break
                form = decided[subterm] if isinstance(subterm, Unknown) else subterm
                if bool(form) != is_pair:
                    break
                if form:
                    subterms[2 * position], subterms[2 * position + 1] = form
            else:
                yield _Match(subterms, decided)

    def _written(self, clause: Clause, match: _Match) -> Term:
        if clause not in self._pairs_written:
            self._pairs_written[clause] = count_pairs(clause.action)
        self._hunt.spend(3 + self._pairs_written[clause])

        def leaf(action: Position | tuple[()]) -> Term:
            return match.subterms[action] if isinstance(action, int) else UNIT

        return fold(clause.action, leaf, _pair)


def _pair(left: Term, right: Term) -> Term:
    return (left, right)
