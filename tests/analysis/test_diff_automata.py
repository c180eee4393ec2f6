"""`diff`, `check` and `info` on finite and pushdown automata."""

from itertools import product

import pytest
from generated_automata import finite_automata, pushdown_automata
from hypothesis import given, settings

from machines.analysis.adapters import ADAPTERS, finite_comparison
from machines.analysis.aiming.automata.grammar import Grammar
from machines.analysis.aiming.automata.steps import Graph
from machines.analysis.aiming.hunt import Hunt
from machines.analysis.checking import warnings
from machines.analysis.description import describe
from machines.analysis.differential import diff
from machines.analysis.exact import compare_exactly
from machines.analysis.proofs.bisimulation import NoBisimulation, check_bisimulation
from machines.analysis.spaces.chance import Chance
from machines.engines.running import run
from machines.models import MachinesError
from machines.models.build import build

SHORT_WORDS = ["".join(letters) for length in range(5) for letters in product("ab", repeat=length)]


def regex(text, **keys):
    return build({"model": "finite", "regex": text, **keys})


def pushdown(*rows, **keys):
    arrows = [dict(zip(("from", "read", "pop", "push", "to"), row.split(","), strict=True)) for row in rows]
    return build({"model": "pushdown", "initial": "p", "final": "f", "transitions": arrows, **keys})


def turing(*rows, **keys):
    arrows = [dict(zip(("from", "read", "write", "move", "to"), row.split(), strict=True)) for row in rows]
    return build(
        {"model": "turing", "blank": "_", "initial": "p", "final": "f", "transitions": arrows, **keys}
    )


ANBN = ("p,a,,A,p", "p,,,,q", "q,b,A,,q", "q,,Z,,f")


@settings(max_examples=30)
@given(finite_automata(), finite_automata())
def test_the_exact_comparison_and_its_checker_agree_with_the_runs(left, right):
    apart = [word for word in SHORT_WORDS if run(left, word).accepted != run(right, word).accepted]
    exact = compare_exactly(left, right)
    if apart:
        assert exact.input == apart[0] and not exact.proved
        with pytest.raises(NoBisimulation):
            check_bisimulation(left, right, None, lambda work: None)
    else:
        assert exact.proved or len(exact.input) > 4


def test_a_long_difference_is_found_and_run():
    report = diff(regex("a*"), regex("a{0,70}|a{72}a*"))
    assert (report.verdict, report.input, report.proved) == ("differ", "a" * 71, False)
    assert report.left.accepted and not report.right.accepted


def test_a_search_that_misses_a_difference_proves_nothing(monkeypatch):
    monkeypatch.setattr(finite_comparison, "shortest_difference", lambda *_: None)
    report = diff(regex("a*"), regex("a{0,900}"), budget=0.02)
    assert (report.verdict, report.proved) == ("unknown", False)


def test_too_large_a_comparison_falls_back_on_tests(monkeypatch):
    monkeypatch.setattr(finite_comparison, "MOST_PAIRS", 4)
    monkeypatch.setattr(finite_comparison, "_MOST_WORK_OF_THE_CHECKER", 4)
    machine = regex("(a|b)*a(a|b){8}")
    report = diff(machine, machine, budget=0.05)
    assert (report.verdict, report.proved) == ("agree", False) and "only tested" in report.proof


def test_a_pattern_narrows_the_proof_but_not_the_given_inputs():
    left, right = regex("a*", input="a+"), regex("a+|b")
    report = diff(left, right)
    assert report.proved and "'a+'" in report.proof
    assert [right.transitions[index].instruction for index in report.untaken["right"]] == [("b",)]
    report = diff(left, right, inputs=["b"])
    assert (report.verdict, report.input, report.proved) == ("differ", "b", False)


@settings(max_examples=30)
@given(pushdown_automata())
def test_the_grammar_has_the_language_and_the_transitions_of_its_automaton(machine):
    grammar = Grammar(Graph(ADAPTERS["pushdown"].program(machine), None), Hunt((), [], 1e9, None))
    words = {word for word, _ in grammar.shortest_uses()}
    shortest = next((word for word in SHORT_WORDS if run(machine, word).accepted), None)
    assert shortest is None or len(shortest) == min(map(len, words))
    if not grammar.is_empty:
        words |= {grammar.draw(8, Chance(0)), *(pump.up_to(9) for pump in grammar.pumps())}
    assert all(run(machine, word).accepted for word in words)
    for word in SHORT_WORDS[-16:]:
        reached = {(state, machine.start(word)) for state in machine.initial}
        for _ in range(3):
            steps = [step for each in reached for step in machine.successors(each)]
            assert {index for index, _ in steps} <= grammar.possible_transitions()
            reached = {after for _, after in steps}


def test_a_fault_deep_in_the_stack_is_found():
    faulty = pushdown(*ANBN, f"q,{'b' * 21},{'A' * 20},,q")
    report = diff(pushdown(*ANBN), faulty, budget=2)
    assert (report.verdict, report.input) == ("differ", "a" * 20 + "b" * 21)


def test_pushdown_automata_are_only_tested():
    report = diff(pushdown(*ANBN), pushdown(*ANBN, "q,a,B,,q"), budget=0.1, prove=True)
    assert (report.verdict, report.proved) == ("agree", False)
    assert report.untaken == {"left": [], "right": [4]}


def test_marks_blanks_and_endless_runs_of_a_turing_machine_are_no_difference():
    machine = turing("p a X R p", "p X X R p", "p _ _ R f", "p b b R loop", "loop _ _ R loop")
    for pair in ((regex("a*"), machine), (machine, regex("a*|a_a"))):
        report = diff(*pair, budget=0.2)
        assert report.verdict == "agree" and "X" in report.left_out
    with pytest.raises(MachinesError, match="blank"):
        diff(regex("a*"), machine, inputs=["a_"])


def test_an_input_symbol_that_only_the_turing_machine_has_is_tried():
    report = diff(regex("a*"), turing("p a a R p", "p b b R p", "p _ _ R f"), budget=0.1)
    assert (report.verdict, report.input) == ("differ", "b")


def test_a_turing_machine_with_long_symbols_is_given_the_same_word():
    assert diff(turing("p a seen R p", "p _ _ R f"), regex("a*"), budget=0.1).verdict == "agree"


@pytest.mark.parametrize("route", ["pda2tree", "pda2tm"])
@pytest.mark.parametrize("rows", [ANBN, ("p,a,,,f", "f,b,,,q", "q,,,A,q")])
def test_an_automaton_is_in_step_with_its_translation(rows, route):
    report = diff(pushdown(*rows), route=route, lockstep=True, budget=0.3, max_steps=20)
    assert (report.verdict, report.undecided) == ("agree", 0)


def test_check_warns_only_of_what_matters_to_an_automaton():
    assert not list(warnings(regex("a*b*")))
    assert not list(warnings(pushdown("p,a,Z,,q", final=[], accept="empty-stack")))
    assert list(warnings(pushdown("p,a,A,A,f"))) == [
        "it accepts no word at all",
        "the stack never lets a run take these transitions: #0 p -> f",
    ]


def test_info_describes_a_pushdown_automaton():
    facts = describe(pushdown(*ANBN))
    assert (facts["model"], facts["states"], facts["transitions"]) == ("pushdown", 3, 4)
    assert (facts["alphabet"], facts["accept"], facts["stack"]) == (["a", "b"], "final-state", "Z")
    assert not facts["deterministic"] and "can both apply" in facts["reason"]


def test_a_difference_is_found_where_the_checker_gives_up(monkeypatch):
    monkeypatch.setattr(finite_comparison, "_MOST_WORK_OF_THE_CHECKER", 0)
    left = regex("(a|b)*a(a|b){9}")
    assert compare_exactly(left, regex("(a|b)*a(a|b){9}|b{12}")).input == "b" * 12
    assert not compare_exactly(left, left).proved


def test_a_growing_stack_is_not_searched_beside_an_endless_run():
    growing = pushdown("p,,,A,p", "p,,,B,p", "p,a,,,f")
    endless = turing("p a a R q", "q _ _ R f", "p _ _ R p", "q a a S q")
    report = diff(growing, endless, compare="output", budget=0.2)
    assert (report.verdict, report.undecided) == ("agree", 0)


def test_the_template_flag_is_refused():
    with pytest.raises(MachinesError, match="the flag t"):
        regex("(?t)a*")
