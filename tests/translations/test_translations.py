"""Every translation against its source, on generated machines and inputs."""

import json
import os
import re
import subprocess

import generated
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from machines.engines import run
from machines.engines.execution import Options
from machines.engines.running import Runner
from machines.formats import dump, load
from machines.models import MachinesError
from machines.models.eilenberg import Limits
from machines.models.tree import trees
from machines.translations import translate
from machines.translations.origin import origin_of
from machines.translations.registry import declarations
from support import COMMAND, case, document, explore, follow, one_step, plain, turing_machine

ROUTES = [
    "tm2tree",
    "tree2phi",
    "phi2psi",
    "tree2tm",
    "tree2phi,phi2psi,tree2tm",
    "tm2tree,tree2phi,phi2psi",
    "tm2tree,tree2tm",
    "tree2tm,tm2tree",
    "tree2ram",
    "ram2tree",
    "ram2tm",
    "tm2single",
    "tm2binary",
    "tm2ram",
    "tm2array",
    "tree2ram,ram2tree",
    "ram2tree,tree2ram",
    "ram2tm,tm2tree",
    "tree2ram,ram2tm",
    "tm2single,tm2tree",
]


def draw_source(data, route, deterministic=None):
    model = next(each.source for each in declarations() if each.name == route.split(",")[0])
    strategy = (
        generated.machines_of(model) if deterministic is None else generated.MACHINES[model](deterministic)
    )
    return data.draw(strategy), data.draw(st.lists(generated.INPUTS[model], min_size=3, max_size=3))


def states_and_outputs(machine, text):
    runner = Runner(machine)
    options = Options(Limits(steps=10**7, configurations=300_000), all_results=True)
    ending = runner.executor.execute(runner.encode(runner.notation.parse(text)), options)
    views = [runner.source_view(*result) for result in ending.results]
    return ending, {(state, runner.notation.show(output)) for state, output in views}


@pytest.mark.parametrize("route", ROUTES)
def test_a_translation_has_the_results_of_its_source(route):
    """These machines have any shape, so most runs are short. `test_long_runs.py` has the long ones."""
    was_compared = []

    @settings(max_examples=settings().max_examples // (4 if "," in route else 1))
    @given(data=st.data())
    def compare(data):
        source, inputs = draw_source(data, route)
        target = load(json.loads(dump(translate(route, source))))
        assert target.deterministic == source.deterministic
        was_compared.extend(compare_results(route, source, target, text) for text in inputs)

    compare()
    # More than half of these Turing and tree machines never stop. A chain has too few machines for a share.
    least = 1 if "," in route else len(was_compared) / 5
    assert sum(was_compared) >= least


def compare_results(route, source, target, text):
    """Gives False if the results could not be compared in full."""
    wanted = explore(source, source.notation.parse(text), most=40)
    if wanted is None:
        return False
    reference = run(source, text, max_steps=100, all_results=True)
    if reference.outcome == "limit":  # A deterministic loop.
        assert run(target, text, max_steps=2000).outcome == "limit"
        return False
    wanted_results = {(source.name_of(state), output) for state, output in wanted}
    ending, results = states_and_outputs(target, text)
    if ending.outcome == "limit" and not source.deterministic and "2ram" in route:
        # One tree has many layouts in a heap, so a search may not see that it is going round.
        assert results <= wanted_results
        return False
    assert (ending.outcome, results) == (reference.outcome, wanted_results)
    assert Runner(target).accepts(ending) == reference.accepted
    if route in ("tm2tree", "tree2phi") and wanted:
        assert ending.steps == reference.steps
    return True


def costs(source, target, text, steps):
    """For each step of the source: its data before and after, and the steps that the target took for it."""
    configurations, _ = follow(source, source.notation.parse(text), steps)
    runner, marks = Runner(target), []

    def note(step, _transition, state, data):
        if view := runner.source_view(state, data):
            marks.append((step, view))
        return len(marks) < len(configurations)

    runner.run(text, Options(Limits(steps=20_000), trace=note))
    for index, (step, (state, output)) in enumerate(marks[: len(configurations)]):
        wanted_state, data = configurations[index]
        assert (state, source.notation.show(output)) == (
            wanted_state,
            source.notation.show(source.output(data)),
        )
        if index:
            yield configurations[index - 1][1], data, step - marks[index - 1][0]


def longest_step(machine):
    """The longest path between two source states. It would never end if a cycle avoided them."""
    reached, length = set(origin_of(machine).states), 0
    while reached:
        targets = {
            machine.transitions[index].target for state in reached for index in machine.outgoing[state]
        }
        reached, length = targets - set(origin_of(machine).states), length + 1
        assert length <= len(machine.states)
    return length


@given(data=st.data())
def test_phi2psi_takes_a_constant_and_tree2tm_a_linear_number_of_steps(data):
    source, (text, *_) = draw_source(data, "phi2psi", deterministic=True)
    psi = translate("phi2psi", source)
    bound = longest_step(psi)
    assert all(taken <= bound for _, _, taken in costs(source, psi, text, 4))
    for before, after, taken in costs(source, translate("tree2tm", source), text, 3):
        letters = 2 * (trees.size(before) + trees.size(after)) + 2
        assert taken <= bound * (3 * letters + 5)


@pytest.mark.parametrize(("route", "growth"), [("tree2phi", 1), ("phi2psi", 1), ("tree2tm", 10)])
def test_the_cost_of_a_step_at_sizes_n_and_10n(route, growth):
    target = translate(route, load("push"))
    small, large = (
        run(target, f"(({plain([1] * n)},{plain([2] * n)}),{plain([0] * n)})").steps for n in (30, 300)
    )
    assert large / small == pytest.approx(growth, rel=0.05)


@given(generated.machines_of("turing"))
def test_tm2tree_keeps_states_and_transitions(source):
    target = translate("tm2tree", source)
    assert [(t.source, t.target) for t in target.transitions] == [
        (t.source, t.target) for t in source.transitions
    ]


@given(generated.machines_of("tree"))
def test_each_result_has_the_promised_form(source):
    phi, psi, turing = (document(translate(route, source)) for route in ("tree2phi", "phi2psi", "tree2tm"))
    assert "define" not in phi and "define" not in psi
    assert all(re.fullmatch(r"(delta|pi1|pi2|eps|[01(), .+])+", each["do"]) for each in phi["transitions"])
    lifted = {f"(1,{each})" for each in ("1", "()", "eps", "pi1", "pi2", "delta")}
    assert {each["do"] for each in psi["transitions"]} <= {*generated.ZIPPER, *lifted}
    assert turing["tapes"] == 4 and {len(symbol) for symbol in load(turing).alphabet} == {1}


def test_tape_one_holds_the_polish_word_at_both_ends():
    result = run(translate("tree2tm", load("sigma")), "pupuu", raw=True)
    assert (result.state, result.tapes) == ("done", ["ppuuu", "", "", ""])


@pytest.mark.parametrize("route", ["tree2phi", "phi2psi", "tree2tm"])
def test_shared_pairs_are_built_once(route):
    fibonacci = " . ".join(["(a,b) => (b,(a,b))"] * 40 + ["delta"] * 200)
    assert len(translate(route, one_step(fibonacci)).transitions) < 20_000
    source = one_step(" . ".join(["(a,b) => (b,(a,b))"] * 5 + ["delta"]))
    assert run(translate(route, source), "(1,2)").output == run(source, "(1,2)").output


def test_many_tapes_with_wildcards_do_not_multiply():
    tapes = 12
    row = ("a", [{"not": ["x"]}] * tapes, ["y"] * tapes, ["L"] * tapes, "done")
    source = turing_machine(row, tapes=tapes, alphabet=list("abcdef"))
    target = translate("tm2tree,tree2phi,phi2psi", source)
    assert target.deterministic and run(target, "ab").output == "yb"


def test_a_translation_fixes_the_alphabet():
    with pytest.raises(MachinesError, match='"alphabet"'):
        run(translate("tm2tree", case("tm-increment")), "1x1")
    assert run(translate("tm2tree", case("tm-increment"), inputs=["x"]), "1x0").output == "1x1"


def test_translating_a_translation_is_the_same_as_the_route():
    in_turn = translate("tree2tm", load(document(translate("tm2tree", load("increment")))))
    assert dump(in_turn) == dump(translate("tm2tree,tree2tm", load("increment")))


def test_the_same_source_gives_the_same_bytes():
    def translated(seed):
        command = [COMMAND, "translate", "tm2tree,tree2phi,phi2psi,tree2tm", "contains-pair"]
        return subprocess.run(
            command, capture_output=True, check=True, env={**os.environ, "PYTHONHASHSEED": seed}
        )

    first = translated("1").stdout
    assert first == translated("2").stdout
    assert first.count(b'\n  {"from": ') == len(json.loads(first)["transitions"])


def test_a_run_that_stops_inside_a_source_step_is_reported_raw():
    result = run(translate("tree2tm", load("reverse")), "[1,2]", max_steps=9)
    assert result.decoded is False and result.output == result.tapes[0]


def test_an_example_of_a_stuck_run_keeps_only_its_outcome():
    source = one_step("0", examples=[{"input": "1", "accepted": False, "state": "a", "output": "1"}])
    assert document(translate("tree2tm", source))["examples"] == [{"input": "1", "accepted": False}]
