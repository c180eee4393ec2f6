"""The worked examples in the docstrings of the normal form."""

from itertools import combinations_with_replacement, product

from machines.models.tree.normal_form import decisions
from machines.models.tree.normal_form.finding import NormalForms, result_number
from machines.models.tree.normal_form.guards import guard_of
from machines.models.tree.normal_form.overlaps import first_overlap, plainly_disjoint
from machines.models.tree.normal_form.positions import common_ancestor, under
from machines.models.tree.notations.symbols import Symbols
from machines.models.tree.syntax.scope import Scope
from machines.models.tree.trees import Numbering


def rules(text):
    scope = Scope({}, Symbols([]), NormalForms())
    return scope.rules(scope.expression(text))


def as_tuples(decision):
    if isinstance(decision, decisions.Test):
        return (decision.position, as_tuples(decision.if_unit), as_tuples(decision.if_pair))
    return decision


def test_positions():
    assert under(3, 2) == 6
    assert common_ancestor(4, 11) == 2


def test_a_rewrite_is_one_clause():
    (clause,) = rules("((x,y),()) => (y,x)")
    assert (clause.facts, clause.action) == ({1: True, 2: True, 3: False}, (5, 4))


def test_a_case_that_contradicts_its_facts_is_dropped():
    (clause,) = rules("delta . (pi1 + (), pi2)")
    assert (clause.facts, clause.action) == ({1: True}, (2, 3))


def test_a_tuple_of_unions_is_a_product():
    (product,) = rules("(pi1 + (), 1, pi2 + ())")
    assert (product.spine(), product.positions()) == ([1, 3], [2, 6, 7])
    assert len(NormalForms().multiply(product)) == 4


def test_actions_that_give_the_same_tree_get_one_number():
    numbering = Numbering()
    *same, swapped = (result_number(a, {1: True, 3: False}, numbering) for a in (1, (2, 3), (2, ()), (3, 2)))
    assert len(set(same)) == 1 and swapped not in same


def test_three_guards_are_tested_together():
    three = rules("((),_) => () + (_,()) => () + ()")
    assert as_tuples(decisions.decide(three)) == (1, 2, (2, 0, (3, 1, None)))
    assert first_overlap([guard_of(rule) for rule in three]) == (0, 1, ((), ()))


def test_the_quick_proof_of_disjointness_is_sound_and_settles_a_table():
    halves = ["_", "()", "(_,_)", "((),_)", "(_,())"]
    guards = ["_", "()", *(f"({left},{right})" for left, right in product(halves, repeat=2))]
    clauses = [rules(f"{guard} => ()")[0] for guard in guards]
    for three in combinations_with_replacement(clauses, 3):
        if plainly_disjoint(three):
            assert first_overlap([guard_of(rule) for rule in three]) is None
    assert plainly_disjoint(rules(" + ".join(f"(x,{n}) => x" for n in range(50))))
    assert not plainly_disjoint(rules("(pi1 + (), 1, pi2 + ())") * 2)
