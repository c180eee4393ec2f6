"""The tree of choices that a recording holds, against the reference semantics."""

import json

import pytest
from generated import INPUTS, MACHINES
from generated_automata import finite_automata, pushdown_automata, words
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from machines.analysis.trails import Start, Window, single_trail
from machines.analysis.trails.branches import Bounds, grow_branches, path_to
from machines.engines.execution import Options
from machines.engines.running import Prepared, Runner
from machines.formats import load
from machines.models.eilenberg import Limits, Search
from machines.views.player.recording import record
from support import CASES, tree_machine, turing_machine

AUTOMATA = {"finite": finite_automata, "pushdown": pushdown_automata}
SMALL = Options(Limits(steps=12, configurations=300))


def prepared(machine, text):
    runner = Runner(machine)
    return Prepared(runner, *runner.read(text), text)


def grown(machine, value, bounds, options=SMALL):
    trail = single_trail(Start(Runner(machine), value), Window(0, 50), options)
    return trail, grow_branches(trail, [place for place, _ in trail.choices()], bounds)


def distinct(items):
    return [item for place, item in enumerate(items) if item not in items[:place]]


def check_against_the_definition(machine, value, bounds):
    trail, branches = grown(machine, value, bounds)

    def defined(configuration):
        return configuration[0], trail.explorer.data(configuration)

    assert branches[0].path == trail.path and len(branches) <= bounds.branches + 1
    for number, branch in enumerate(branches):
        (_, first), *steps = path_to(branches, branch, 0)
        state, data = now = defined(first)
        assert state in machine.initial and data == machine.start(value)
        assert len(steps) == branch.last_place
        for transition, after in steps:
            assert (transition, defined(after)) in machine.successors(now)
            state, data = now = defined(after)

        is_result = machine.is_result(state, data)
        if branch.end == "seen":
            assert branch.same_as != (number, branch.last_place)
            assert defined(branches[branch.same_as.branch].at(branch.same_as.place)) == now
        else:
            assert (branch.end == "accepts") == (is_result and state not in machine.reject)
            assert (branch.end == "rejects") == (is_result and state in machine.reject)
            assert (branch.end == "stuck") == (not is_result and not any(machine.successors(now)))
        for place, fork in branch.forks.items():
            options = distinct([after for _, after in machine.successors(defined(branch.at(place)))])
            assert fork.options == len(options) or not fork.counted


@pytest.mark.parametrize("model", ["turing", "tree", "ram", *AUTOMATA])
@settings(max_examples=10, phases=[Phase.generate])
@given(data=st.data())
def test_every_step_and_every_end_is_the_definitions(model, data):
    if model in AUTOMATA:
        machine, value = data.draw(AUTOMATA[model]()), data.draw(words(4))
    else:
        machine = data.draw(MACHINES[model](False))
        value = machine.notation.parse(data.draw(INPUTS[model]))
    if not machine.deterministic:
        check_against_the_definition(machine, value, Bounds(branches=12, steps=20))


@pytest.mark.parametrize(
    ("name", "text"),
    [("contains-pair", "abbaab"), ("even-palindrome", "aaaa"), (CASES / "ram-guess-divisor.json", "6")],
)
def test_a_tree_without_open_ends_has_every_configuration(name, text):
    machine = load(name)
    value = machine.notation.parse(text)
    trail, branches = grown(machine, value, Bounds(300, 10_000), Options())
    starts = [trail.explorer.start(state, trail.data) for state in machine.initial]
    everything = {configuration for configuration, _ in Search(starts, trail.explorer.successors)}
    assert all(branch.end != "open" or branch.last_place in branch.forks for branch in branches)
    assert {configuration for branch in branches for _, configuration in branch.path} == everything


def test_each_accepting_branch_has_its_own_output():
    search = record(prepared(load("contains-pair"), "aabb"), None, Window(), Options())["search"]
    outcomes = [each["stretch"]["outcome"] for each in search["branches"][1:] if each["end"] == "accepts"]
    assert outcomes == ["After 4 steps this branch accepts. Output: aaXX"]


def test_an_endless_search_is_bounded_and_claims_nothing():
    machine = turing_machine(("go", "_", "a", "R", "go"), ("go", "_", "b", "R", "go"))
    recording = record(prepared(machine, ""), None, Window(), SMALL)
    branches = recording["search"]["branches"]
    assert len(branches) == 301 and {each["end"] for each in branches} == {"open"}
    assert len(json.dumps(recording)) < 200_000


def test_a_step_with_a_million_results_is_not_counted():
    machine = tree_machine("(" + ",".join(["((u => u) + (u => (u,u)))"] * 20) + ")")
    value = machine.notation.parse("(" + ",".join(["()"] * 20) + ")")
    _, branches = grown(machine, value, Bounds(300, 100))
    assert not branches[0].forks[0].counted and len(branches) <= 33


def test_a_run_without_a_choice_has_no_tree():
    assert record(prepared(load("palindrome"), "aba"), None, Window(), Options())["search"] is None
