"""The paths that the player shows."""

from itertools import pairwise

import generated
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from machines.analysis.lockstep import data_key
from machines.analysis.trails import Start, Window, side_by_side, single_trail
from machines.engines.execution import Options
from machines.engines.running import Runner
from machines.formats import load
from machines.models import MachinesError
from machines.models.eilenberg import Limits
from machines.models.tree.trees import Numbering
from machines.translations import translate
from machines.translations.correspondence import correspondence
from support import turing_machine

OPTIONS = Options(Limits(steps=10**4, configurations=60))
ROUTES = {"turing": ["tm2single", "tm2ram"], "tree": ["tree2tm", "tree2ram"], "ram": ["ram2tree", "ram2tm"]}


def check_side_by_side(source, route, text, window):
    runners = Runner(source), Runner(translate(route, source))
    found = correspondence(source, runners[1].machine)
    starts = [Start(runner, runner.encode(source.notation.parse(text))) for runner in runners]
    pair = side_by_side(*starts, found, window, OPTIONS)
    own, made, marks = pair.source, pair.target, pair.marks
    for each in (own, made):
        assert all(step in each.explorer.successors(before) for (_, before), step in pairwise(each.path))
    numbering = Numbering()
    for place, mark in enumerate(marks):
        (_, mine), (_, theirs) = own.path[place], made.path[mark]
        if mark or not window.skip:
            datas = own.explorer.data(mine), found.decode(made.explorer.data(theirs))
            assert found.states[theirs[0]] == mine[0]
            assert len({data_key(source, mine[0], data, numbering) for data in datas}) == 1
    return own, made, marks


@pytest.mark.parametrize(("model", "route"), [(model, route) for model in ROUTES for route in ROUTES[model]])
@settings(max_examples=settings().max_examples // 4)
@given(st.data())
def test_at_each_mark_the_translation_holds_the_sources_configuration(model, route, data):
    source, text = data.draw(generated.machines_of(model)), data.draw(generated.INPUTS[model])
    own, made, marks = check_side_by_side(source, route, text, Window(0, 1500))
    if not made.cut and not own.cut:
        assert len(marks) == len(own.path)
        assert (own.states()[-1] in source.final) == (made.states()[-1] in made.machine.final)


@pytest.mark.parametrize(
    ("name", "route", "text"), [("sort", "tree2ram", "[3,1,2]"), ("contains-pair", "tm2ram", "abaa")]
)
def test_a_window_starts_anywhere_in_the_translation(name, route, text):
    _, _, whole = check_side_by_side(load(name), route, text, Window())
    for skip in (1, whole[0], whole[2] - 1, whole[2], whole[2] + 1, whole[-1] + 5):
        own, made, marks = check_side_by_side(load(name), route, text, Window(skip, 300))
        assert (made.first, own.first) == (skip, max(0, sum(mark <= skip for mark in whole) - 1))
        assert marks == [max(0, mark - skip) for mark in whole[own.first :] if mark <= skip + 300]
    with pytest.raises(MachinesError, match="smaller --skip"):
        check_side_by_side(load(name), route, text, Window(9000))


def test_a_search_shows_a_shortest_accepting_path_or_else_a_longest_failing_one():
    edges = ["ab", "ac", "bc", "cd", "da", "de"]
    rows = [(source, None, None, "S", target) for source, target in edges] + [("c", "x", None, "S", "done")]
    runner = Runner(turing_machine(*rows))
    assert single_trail(Start(runner, "x"), Window(), OPTIONS).states() == ["a", "c", "done"]
    failing = single_trail(Start(runner, "y"), Window(), OPTIONS)
    assert not failing.is_longest  # It met the loop.
    assert failing.states() == list("abcde") and dict(failing.choices()) == {0: [0, 1], 3: [4, 5]}


def test_the_longest_window_serves_beside_a_translation():
    usual, longest = (
        check_side_by_side(load("palindrome"), "tm2tree", "", window)[2]
        for window in (Window(), Window(0, 10**6))
    )
    assert longest == usual


def test_runs_followed_from_their_start_keep_to_the_limit():
    with pytest.raises(MachinesError, match="--skip and --steps come to 1,000,001"):
        check_side_by_side(load("contains-pair"), "tm2tree", "", Window(1, 10**6))
