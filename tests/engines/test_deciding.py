"""The deciders of finite and pushdown automata, against the definition."""

from collections import Counter

import pytest
from generated_automata import finite_automata, pushdown_automata, words
from hypothesis import given, settings

from machines.engines import run
from machines.engines.counting import Counting
from machines.engines.execution import Executor, Options
from machines.engines.watch import INTERRUPTED, OUT_OF_EFFORT
from machines.models.build import build
from machines.models.eilenberg import Limits

MANY = settings(max_examples=max(100, settings().max_examples))


def finite(*arrows, final="f"):
    transitions = [dict(zip(("from", "read", "to"), arrow, strict=True)) for arrow in arrows]
    return build({"model": "finite", "initial": "p", "final": final, "transitions": transitions})


def pushdown(*arrows, **keys):
    transitions = [dict(zip(("from", "read", "pop", "push", "to"), arrow, strict=True)) for arrow in arrows]
    return build({"model": "pushdown", "initial": "p", "final": "f", "transitions": transitions, **keys})


def grammar(*rules):
    """The top-down parser of a grammar over `a` and `b`, whose rules are written like `S=aS`."""
    arrows = [("p", "", *rule.split("="), "p") for rule in rules]
    arrows += [("p", letter, letter, "", "p") for letter in "ab"]
    return pushdown(*arrows, stack="S", accept="empty-stack")


def doubling(levels, *more):
    """It is deterministic, and takes 2^(levels + 1) - 1 empty moves to get rid of its first symbol."""
    symbols = [chr(0x100 + level) for level in range(levels + 1)]
    arrows = [("p", "", symbols[level + 1], 2 * symbols[level], "p") for level in range(levels)]
    arrows += [("p", "", symbols[0], "", "p"), ("p", "a", "Z", "", "f")]
    return pushdown(*arrows, *more, stack=f"{symbols[-1]}Z")


def check_against_the_definition(machine, word):
    rows = []
    options = Options(profile=True, costs=True, trace=lambda *row: rows.append(row) or True)
    ending = Executor(machine).execute(word, options)
    plain = Executor(machine).execute(word, Options())
    defined = Executor(machine, "definition").execute(word, Options(Limits(configurations=400)))
    assert (plain.outcome, plain.steps, plain.data) == (ending.outcome, ending.steps, ending.data)
    if defined.outcome == "limit":
        assert ending.outcome == "stuck" or ending.steps >= defined.steps
    else:
        assert ending.outcome == defined.outcome
    if defined.outcome == "halted" or machine.model == "finite":
        assert ending.steps == defined.steps
    if machine.deterministic and "for ever" not in (ending.reason or ""):
        assert (ending.steps, ending.state, ending.data) == (defined.steps, defined.state, defined.data)
    check_path(machine, word, ending, rows)


def check_path(machine, word, ending, rows):
    configurations = [(state, data) for _, _, state, data in rows]
    taken = [transition for _, transition, _, _ in rows[1:]]
    assert configurations[0] in [(state, machine.start(word)) for state in machine.initial]
    for before, transition, after in zip(configurations, taken, configurations[1:], strict=False):
        assert (transition, after) in machine.successors(before)
    assert machine.is_result(*configurations[-1]) == (ending.outcome == "halted")
    if ending.outcome == "stuck" and not machine.deterministic:
        return
    assert configurations[-1] == (ending.state, ending.data)
    assert len(taken) == ending.steps
    assert Counter(taken) == Counter(dict(enumerate(ending.counts)))
    assert ending.costs["space"] == max(len(getattr(data, "stack", "")) for _, data in configurations)


@MANY
@given(finite_automata(), words())
def test_a_finite_automaton_runs_as_defined(machine, word):
    for length in range(len(word) + 1):
        check_against_the_definition(machine, word[:length])


@MANY
@given(pushdown_automata(), words(4))
def test_a_pushdown_automaton_runs_as_defined(machine, word):
    for length in range(len(word) + 1):
        check_against_the_definition(machine, word[:length])


@pytest.mark.parametrize("word", ["", "ab", "aabb", "abab", "aab", "ba"])
def test_an_ambiguous_grammar_with_empty_rules_runs_as_defined(word):
    check_against_the_definition(grammar("S=SS", "S=aSb", "S="), word)


def test_the_shortest_path_of_a_long_word_is_found_across_blocks():
    slow = [("p", "", "s"), ("s", "a", "t"), ("t", "", "s"), ("s", "b", "f")]
    machine = finite(*slow, ("p", "", "q"), ("q", "aa", "q"), ("q", "b", "f"))
    assert run(machine, "a" * 2100 + "b", profile=True).profile["#5 q -> q"] == 1050
    assert run(machine, "a" * 2101 + "b").steps == 2 * 2101 + 2


def test_a_deterministic_automaton_says_where_in_a_long_word_it_is_stuck():
    result = run(finite(("p", "a", "f"), ("f", "a", "p")), "a" * 5001 + "ba")
    assert (result.outcome, result.state, result.steps) == ("stuck", "f", 5001)
    assert "(5,001 of 5,003 symbols). 'b' is not in the alphabet" in result.reason


def test_left_recursion_is_decided():
    machine = grammar("S=Sa", "S=b")
    assert run(machine, "b" + "a" * 500).steps == 2 * 501
    assert run(machine, "baab").reason == "no path gets past the 'b', after reading 'baa' (3 of 4 symbols)"
    assert "empties the stack" in run(machine, "").reason


@pytest.mark.parametrize(("push", "reason"), [("Z", "go round for ever"), ("ZZ", "grow the stack for ever")])
def test_endless_empty_moves_are_a_rejection(push, reason):
    result = run(pushdown(("p", "a", "", "", "q"), ("q", "", "Z", push, "q")), "aa")
    assert (result.outcome, result.state, result.steps) == ("stuck", "q", 2)
    assert reason in result.reason


def test_a_view_that_comes_back_on_a_lower_stack_is_no_circle():
    machine = pushdown(("p", "", "A", "", "p"), ("p", "", "Z", "", "f"), stack="AAAAZ")
    assert run(machine, "").steps == 5


@pytest.mark.parametrize("more", [[], [("p", "a", "Z", "", "g")]])
def test_a_path_of_astronomical_length_is_counted_and_not_walked(more):
    result = run(doubling(80, *more), "a", profile=True, costs=True)
    assert (result.accepted, result.steps, result.space) == (True, 2**81, 82)
    assert sum(result.profile.values()) == 2**81


def test_the_limits_on_steps_and_configurations_do_not_apply():
    assert run(grammar("S=SS", "S=a"), "a" * 20, max_steps=1, max_configurations=1).accepted


@pytest.mark.parametrize(
    "machine",
    [
        finite(("p", "a", "p")),
        finite(("p", "a", "p"), ("p", "a", "f")),
        pushdown(("p", "a", "", "A", "p")),
        grammar("S=SS", "S=a"),
    ],
)
def test_effort_and_an_interrupt_stop_a_run(machine):
    executor, word = Executor(machine), "a" * 100_000
    assert executor.execute(word, Options(effort=1000)).reason == OUT_OF_EFFORT
    ending = executor.execute(word, Options(progress=lambda done, unit: True))
    assert (ending.outcome, ending.reason) == ("limit", INTERRUPTED)


def test_an_endless_trace_can_be_interrupted():
    options = Options(trace=lambda *row: True, progress=lambda done, unit: True)
    machine = doubling(12, ("p", "a", "Z", "", "g"))
    assert Executor(machine).execute("a", options).reason == INTERRUPTED


@pytest.mark.parametrize(
    "machine",
    [
        finite(("p", "a", "q"), ("p", "a", "r"), ("p", "b", "f")),
        pushdown(("p", "a", "Z", "", "q"), ("p", "a", "", "A", "r"), ("p", "a", "A", "", "f")),
    ],
)
def test_coverage_counts_paths_that_fail(machine):
    options = Options(counting=Counting(pairs=True, natively=False))
    assert Executor(machine).execute("a", options).counts == [1, 1, 0]
