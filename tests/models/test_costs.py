"""Space and logarithmic cost, against their definitions."""

import generated
import pytest
from hypothesis import given
from hypothesis import strategies as st

from machines.engines import run
from machines.formats import load
from machines.models.tree.trees import fold, unshared
from support import case, follow, one_step, plain, ram, reported, tree_machine, turing_machine


def live_pairs(tree):
    pairs = []
    fold(tree, lambda _: None, lambda *_: pairs.append(None))
    return len(pairs)


@given(generated.turing_machines(deterministic=True), generated.words)
def test_a_turing_machine_uses_the_cells_of_its_input_and_those_that_it_visits(machine, text):
    configurations, _ = follow(machine, text, 12)
    visited = {(index, tape.head) for _, tapes in configurations for index, tape in enumerate(tapes)}
    assert run(machine, text, max_steps=12, costs=True).space == len(
        visited | {(0, at) for at in range(len(text))}
    )


@given(generated.tree_machines(deterministic=True), generated.trees)
def test_a_tree_machine_uses_its_peak_of_live_pairs(machine, tree):
    configurations, _ = follow(machine, unshared(tree), 8)
    peak = max(live_pairs(data) for _, data in configurations)
    assert run(machine, plain(tree), max_steps=8, costs=True).space == peak


@pytest.mark.parametrize(
    ("do", "text", "space"),
    [
        ("1", "[2,2]", 6),  # The input starts unshared.
        ("x => (x,x)", "2", 3),
        ("(a,b) => ((a,b),(a,b))", "1", 3),
        ("x => (2,2)", "()", 5),
        ("delta . delta . pi1", "()", 1),  # Only what is live between steps counts.
    ],
)
def test_what_a_step_shares(do, text, space):
    assert run(one_step(do), text, costs=True).space == space


def test_doubling_takes_linear_space():
    assert run(case("tree-doubling"), plain([0] * 300), costs=True).space == 301


@pytest.mark.parametrize(
    ("line", "cost", "space"),
    [
        ("LOAD =-9", 4, 3),
        ("LOAD 1", 1 + 3, 3),
        ("WRITE *1", 1 + 3 + 8, 3),
        ("STORE 16", 2 + 5, 4),
        ("STORE *1", 2 + 1 + 3, 3),
        ("MULT *1", 2 + 1 + 3 + 8, 3),
        ("ADD 9", 2 + 4 + 1, 4),
        ("READ 2", 10 + 2, 4),
        ("READ *1", 10 + 1 + 3, 3),
        ("JGTZ a", 2, 3),
        ("JUMP a", 1, 3),
        ("HALT", 1, 3),
        ("DIV 7", 0, 3),  # A fault is no step.
    ],
)
def test_each_row_of_the_logarithmic_cost(line, cost, space):
    set_up = "READ 1; READ 5; READ 0"
    before, after = (run(ram(set_up, each, "a:"), "5 255 3 1000", costs=True) for each in ("", line))
    assert (after.log_cost - before.log_cost, after.space) == (cost, space)


@given(st.integers(0, 6))
def test_a_search_reports_the_costs_of_the_path_that_it_found(length):
    walk = turing_machine(
        ("a", None, None, "L", "a"), ("a", "1", None, "R", "a"), ("a", "0", None, "S", "done")
    )
    assert run(walk, "1" * length + "0", costs=True).space == length + 1
    choice = tree_machine("((eps + delta), (eps + x => (x,x))) . (((_,_),(_,_)) => ())* . ()")
    assert run(choice, plain(([0] * length, 0)), costs=True).space == length + 3
    direct, guessing = (ram(f"READ 1; {jump} a; FAIL; a: WRITE 1") for jump in ("JUMP", "GUESS"))
    assert (
        run(guessing, "9" * length + "9", costs=True).log_cost
        == run(direct, "9" * length + "9", costs=True).log_cost
    )


def test_the_command_reports_costs_only_when_asked():
    assert {"space", "log_cost"}.isdisjoint(reported("run", "gcd", "4 6"))
    assert reported("run", "gcd", "4 6", "--costs")["space"] == 4
    assert run(load("increment"), "11", costs=True).to_json().keys() & {"space", "log_cost"} == {"space"}
