"""Lists that `tree2ram` knows to be unshared, and the order in which its guards test."""

import pytest

from machines.analysis.proofs.heap import prove
from machines.analysis.proofs.symbolic import Gap
from machines.engines import run
from machines.formats import load
from machines.models.tree.normal_form import decisions
from machines.models.tree.trees import Numbering
from machines.translations import translate
from machines.translations.cells.unshared_lists import ListPath, list_path
from machines.translations.tree2ram.demands import with_demands_first
from machines.translations.tree2ram.plans import plans_for
from support import arrow

WORK = 10**6
LEFT, RIGHT = 0, 1
SWAP_FIRST_TWO = "(x,(y,r)) => (y,(x,r))"


def chain(*instructions):
    rows = [arrow(f"q{index}", each, f"q{index + 1}") for index, each in enumerate(instructions)]
    return load({"model": "tree", "initial": "q0", "final": f"q{len(rows)}", "transitions": rows})


def copies(target):
    return any("copy_" in line for line in target.spec.program)


def test_a_path_has_one_spelling_and_moves_with_its_subtree():
    assert list_path(0b10111, RIGHT) == ListPath(0b10, RIGHT)
    assert list(ListPath(2, RIGHT).positions(4)) == [1, 2, 5, 11]
    assert [each for each in range(1, 16) if ListPath(2, RIGHT).passes(each)] == [1, 2, 5, 11]
    assert ListPath(2, RIGHT).moved(5, 3) == ListPath(1, RIGHT)
    assert ListPath(0b1101, LEFT).moved(3, 2) == ListPath(0b1001, LEFT)


def test_both_halves_of_a_tape_are_unshared_in_every_state():
    claims = plans_for(translate("tm2tree", load("increment")), Numbering(), 2).unshared
    assert all({ListPath(1, LEFT), ListPath(1, RIGHT)} <= claims[state].lists for state in ("seek", "carry"))


@pytest.mark.parametrize(
    ("route", "name", "has_copies"),
    [("tree2ram", "reverse", False), ("tm2ram", "palindrome", False), ("tree2ram", "sort", True)],
)
def test_a_machine_that_shares_no_list_has_no_code_to_copy(route, name, has_copies):
    assert copies(translate(route, load(name))) == has_copies


@pytest.mark.parametrize("sharing", ["r => (r,r)", "(x,(y,r)) => (r,(y,r))", "(x,r) => (x,[0,0,0,0,0])"])
def test_a_list_that_becomes_shared_is_copied(sharing):
    source = chain(sharing, "(l,(x,(y,(z,r)))) => (l,(z,(y,(x,r))))")
    target = translate("tree2ram", source)
    assert copies(target) and prove(source, target, WORK).startswith("proved")
    assert run(target, "[1,2,3,4,5]").output == run(source, "[1,2,3,4,5]").output


@pytest.mark.parametrize("dropped", [38, 39, 40, 41, 45])
def test_a_step_that_drops_many_items_keeps_the_counts_right(dropped):
    source = chain("(_," * dropped + "r" + ")" * dropped + " => r", SWAP_FIRST_TWO)
    assert prove(source, translate("tree2ram", source), WORK).startswith("proved")


@pytest.mark.parametrize("wrong_in", [{"q1"}, {"q0", "q1"}])
def test_a_wrong_claim_about_a_list_is_a_gap(monkeypatch, wrong_in):
    def claim(machine, *_):
        lists = frozenset([ListPath(1, RIGHT)])
        return {state: lists if state in wrong_in else frozenset() for state in machine.states}

    # The left half becomes the list, and nothing says that it is unshared.
    source = chain("(l,r) => (r,l)", SWAP_FIRST_TWO)
    monkeypatch.setattr("machines.translations.tree2ram.plans.unshared_lists", claim)
    with pytest.raises(Gap, match="takes to be unshared"):
        prove(source, translate("tree2ram", source), WORK)


def test_what_both_branches_demand_is_tested_first():
    test = decisions.Test
    first = with_demands_first(test(2, test(3, None, 0), test(3, None, 1)))
    assert (first.position, first.if_unit) == (3, None)
    assert (first.if_pair.position, first.if_pair.if_unit, first.if_pair.if_pair) == (2, 0, 1)
    assert with_demands_first(test(2, test(3, None, 0), test(3, 1, None))).position == 2
