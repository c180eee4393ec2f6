"""Outcomes and limits, and the engines against the reference semantics."""

import json
from collections import Counter

import generated
import pytest
from hypothesis import given
from hypothesis import strategies as st

from machines.cli.json_text import json_pieces
from machines.engines import run
from machines.engines.execution import Executor, Options
from machines.formats import load
from machines.models.eilenberg import Limits
from support import arrow, case, explore, follow, tree_machine, turing_machine


@pytest.mark.parametrize("model", generated.MACHINES)
@given(data=st.data(), limit=st.integers(1, 12))
def test_a_deterministic_run_follows_the_reference_semantics(model, data, limit):
    machine = data.draw(generated.MACHINES[model](deterministic=True))
    limit += 12 * (model == "ram")
    value = machine.notation.parse(data.draw(generated.INPUTS[model]))
    assert machine.deterministic
    configurations, taken = follow(machine, value, limit)
    state, last = configurations[-1]
    more = list(machine.successors((state, last)))
    ending = Executor(machine, "reference").execute(value, Options(Limits(limit), profile=True))
    assert ending.outcome == ("halted" if state in machine.final else "limit" if more else "stuck")
    assert (ending.state, ending.steps) == (state, len(taken))
    assert ending.data == last
    assert +Counter(dict(enumerate(ending.counts))) == Counter(taken)


@pytest.mark.parametrize("model", generated.MACHINES)
@given(data=st.data())
def test_a_search_finds_the_results_of_the_reference_semantics(model, data):
    machine = data.draw(generated.MACHINES[model]())
    text = data.draw(generated.INPUTS[model])
    results = explore(machine, machine.notation.parse(text))
    if results is None or machine.deterministic:
        return
    result = run(machine, text, all_results=True)
    assert result.results == sorted({output for _, output in results})
    assert result.outcome == ("halted" if results else "stuck")
    accepting = [depth for (state, _), depth in results.items() if state not in machine.reject]
    assert result.accepted == bool(accepting)
    if results:
        assert result.steps == min(accepting or results.values())
        assert (result.state, result.output, result.steps) in {
            (machine.name_of(state), output, depth) for (state, output), depth in results.items()
        }
        assert run(machine, text).steps == result.steps


@pytest.mark.parametrize(
    ("text", "limit", "outcome", "steps"),
    [("1011", 8, "halted", 8), ("1011", 7, "limit", 7), ("10x", 2, "stuck", 2), ("1011", 0, "halted", 8)],
)
def test_a_run_that_ends_exactly_at_its_limit_is_decided(text, limit, outcome, steps):
    result = run(load("increment"), text, max_steps=limit)
    assert (result.outcome, result.steps) == (outcome, steps)


def test_a_run_at_its_limit_reports_where_it_stood():
    result = run(load("increment"), "1011", max_steps=6)
    assert (result.state, result.output, result.tapes, result.accepted) == ("carry", "1010", ["1010"], False)


@pytest.mark.parametrize(
    ("limit", "flag"),
    [
        ({"max_configurations": 50}, "--max-configurations"),
        ({"max_steps": 5}, "--max-steps"),
        ({"max_configurations": 0, "max_memory": 30 << 20}, "--max-memory"),
        ({"max_configurations": 0, "max_time": 0.05}, "--max-time"),
    ],
)
def test_each_limit_stops_an_endless_search(limit, flag):
    result = run(tree_machine("(open + delta)* . 0"), **limit)
    assert result.outcome == "limit" and flag in result.reason


def test_a_growing_tree_meets_the_memory_limit():
    growing = load({"model": "tree", "initial": "a", "final": [], "transitions": [arrow("a", "open", "a")]})
    assert "--max-memory" in run(growing, max_steps=0, max_memory=30 << 20).reason


def test_a_search_skips_what_it_has_seen_but_a_deterministic_loop_is_a_limit():
    rows = [("a", None, None, "S", "a"), ("a", None, "x", "S", "a")]
    assert run(turing_machine(*rows)).outcome == "stuck"
    assert run(turing_machine(rows[0]), max_steps=100).outcome == "limit"


def test_a_machine_accepts_if_any_path_does():
    rows = [("a", None, None, "S", "no"), ("a", "1", None, "R", "b"), ("b", None, None, "R", "done")]
    machine = turing_machine(*rows, final=["done", "no"], reject="no")
    assert (run(machine, "1").accepted, run(machine, "1").steps) == (True, 2)
    assert (run(machine, "0").outcome, run(machine, "0").accepted, run(machine, "0").state) == (
        "halted",
        False,
        "no",
    )
    assert run(machine, "1", max_steps=1).outcome == "limit"


def test_a_profile_counts_transitions_by_name():
    profile = run(case("tree-successor"), "6", profile=True).profile
    assert (profile["carry"], sum(profile.values())) == (2, 7)
    assert run(case("tree-successor"), "0", profile=True).profile["carry"] == 0


def test_symbols_outside_the_alphabet_match_only_wildcards():
    assert run(case("tm-increment"), "xé1").output == "xé0"
    many = "".join(map(chr, range(0x100, 0x300)))
    assert run(case("tm-increment"), many + "0").output == many + "1"
    assert "not in the alphabet" in run(load("increment"), "x").reason


@pytest.mark.parametrize(
    ("rows", "deterministic"),
    [
        ([("a", "x", None, "R", "a"), ("a", {"not": ["x"]}, None, "R", "done")], True),
        ([("a", "x", None, "R", "a"), ("a", None, None, "R", "done")], False),
        ([("a", {"not": ["x"]}, None, "R", "a"), ("a", {"not": ["_"]}, None, "R", "done")], False),
        ([("a", "x", "x", "R", "a"), ("a", None, None, "R", "a")], True),  # They overlap, and agree.
        ([("a", "x", "y", "R", "a"), ("a", None, None, "R", "a")], False),
        ([("a", "x", None, "R", "done"), ("done", "x", None, "R", "a")], False),
    ],
)
def test_determinism_of_turing_machines(rows, deterministic):
    assert turing_machine(*rows).deterministic == deterministic


@pytest.mark.parametrize("engine", ["reference", "native"])
@pytest.mark.parametrize(("symbol", "gap", "bytes_for_a_cell"), [("1", "", 2), ("mark", " ", 19)])
def test_a_growing_tape_stops_while_its_report_still_fits(engine, symbol, gap, bytes_for_a_cell):
    """Only the report is counted, as the tape may lie in memory that earlier tests have freed."""
    limit = 4 << 20
    result = run(turing_machine(("a", None, symbol, "L", "a")), max_steps=0, max_memory=limit, engine=engine)
    assert "--max-memory" in result.reason and 0 < result.steps * bytes_for_a_cell < 1.5 * limit
    assert result.output == result.tapes[0] == gap.join([symbol] * result.steps)


@pytest.mark.parametrize("engine", ["reference", "native"])
def test_a_long_symbol_that_is_on_no_tape_takes_no_memory(engine):
    machine = turing_machine(("a", None, "1", "L", "a"), alphabet=["x" * 1000])
    result = run(machine, max_steps=200_000, max_memory=50 << 20, engine=engine)
    assert "--max-steps" in result.reason


@pytest.mark.parametrize("engine", ["reference", "native"])
def test_a_tree_whose_text_would_not_fit_is_summarised(engine):
    doubling = load({"model": "tree", "initial": "a", "final": [], "transitions": [arrow("a", "delta", "a")]})
    assert len(run(doubling, max_steps=20, engine=engine).output) == 5 * 2**20 - 3
    small = run(doubling, max_steps=20, max_memory=10 << 20, engine=engine)
    assert small.output == "<a tree of 1,048,575 pairs, too large to print>"


@pytest.mark.parametrize("engine", ["reference", "native"])
def test_a_run_that_is_stopped_by_its_steps_prints_its_tree(engine):
    growing = load({"model": "tree", "initial": "a", "final": [], "transitions": [arrow("a", "open", "a")]})
    result = run(growing, max_steps=200_000, max_memory=50 << 20, engine=engine)
    assert "--max-steps" in result.reason and len(result.output) == 5 * 200_000 + 2


def test_json_in_pieces_is_the_same_json():
    tape = '□"\\😀1' * 50_000
    value = {"output": tape, "tapes": [tape, ""], "trace": [{"a": [1, None]}], "none": {}, "empty": []}
    pieces = list(json_pieces(value))
    assert "".join(pieces) == json.dumps(value) and max(map(len, pieces)) < len(json.dumps(tape)) / 3
