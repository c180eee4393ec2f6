"""Where a run starts: --head, start configurations, and spaces in a list of inputs."""

import json
import pickle

import pytest

from machines import analysis
from machines.engines import run
from machines.engines.execution import Options
from machines.engines.running import Runner
from machines.formats import dump, load
from machines.formats.pasted_warnings import outer_spaces
from machines.models import MachinesError
from machines.models.turing.notation import FARTHEST_HEAD, Layout
from machines.translations import translate
from support import document, machines, reported, turing_machine

BEAVER = "1RB1LA_1LC0RB_1RH1RA"


def marker(**keys):
    """It writes x under the head."""
    return turing_machine(("mark", None, "x", "S", "done"), alphabet=["a", "b"], **keys)


@pytest.mark.parametrize("route", [None, "tm2tree", "tm2single", "tm2ram"])
def test_the_head_starts_before_within_or_beyond_the_input(route):
    machine = translate(route, marker()) if route else marker()
    outputs = [run(machine, "ab", head=head).output for head in (-2, -1, 0, 1, 2, 4)]
    assert outputs == ["x_ab", "xab", "xb", "ax", "abx", "ab__x"]


@pytest.mark.parametrize("route", [None, "tm2tree", "tm2single"])
def test_only_the_first_head_is_placed(route):
    machine = turing_machine(("s", ["_", "b"], ["x", None], ["S", "S"], "done"), tapes=2, alphabet=["a"])
    machine = translate(route, machine) if route else machine
    assert [run(machine, ["aa", "ba"], head=head).output for head in (-2, 3)] == ["x_aa", "aa_x"]


@pytest.mark.parametrize(
    ("machine", "text", "head", "message"),
    [
        (marker(left_end="stay"), "ab", -1, "begins at cell 0"),
        (marker(input_style="morphett"), "*ab", 0, "placed twice"),
        (marker(), "ab", 10**30, "cells away"),
        (marker(), "ab", -FARTHEST_HEAD - 1, "cells away"),
        ("reverse", "[1]", 0, "this is a tree machine"),
        ("sieve", "1", 1, "this is a RAM"),
        (BEAVER, "A11", 0, "placed twice"),
        (BEAVER, "1D1", None, "'D' is no state"),
        (BEAVER, "1A1B", None, "more than one letter"),
    ],
)
def test_a_start_that_cannot_be_is_refused(machine, text, head, message):
    with pytest.raises(MachinesError, match=message):
        run(load(machine) if isinstance(machine, str) else machine, text, head=head)


def test_a_head_outside_the_word_is_written_with_blanks():
    notation = marker(input_style="morphett").notation
    assert [notation.show_input(Layout(("ab",), head)) for head in (-2, 1, 4)] == ["*__ab", "a*b", "ab__*"]
    assert notation.show_at(Layout(("ab",), -2)) == ("ab", -2)
    other = marker(blank="0").notation
    assert other.adopt(Layout(("a_",), -2), notation) == Layout((["a", "0"],), -2)


def test_a_runner_takes_its_head_to_another_process():
    runner = pickle.loads(pickle.dumps(Runner(marker(), head=1)))
    assert runner.run("ab", Options()).output == "ax"


def test_a_state_letter_gives_the_start_state_and_the_head():
    beaver = pickle.loads(pickle.dumps(load(BEAVER)))
    result = run(beaver, "1100C1100")
    assert (result.state, result.steps, result.output) == ("H", 8, "1101011")
    assert (run(beaver, "11C").output, run(beaver, "C").steps, run(beaver, "1H1").steps) == ("111", 1, 0)


def test_each_line_of_inputs_has_its_own_start():
    done = machines("run", BEAVER, "--inputs", "-", stdin="1100C1100\n11\nX\n11C\n")
    assert [json.loads(line).get("steps") for line in done.stdout.splitlines()] == [8, 6, None, 1]
    assert done.returncode == 2 and "line 3" in done.stderr


def test_what_cannot_change_the_start_state_refuses_a_letter():
    beaver = load(BEAVER)
    with pytest.raises(MachinesError, match="start built in"):
        run(translate("tm2single", beaver), "1C1")
    with pytest.raises(MachinesError, match="would be a start state"):
        analysis.diff(beaver, beaver, inputs=["1C1"], budget=0.1)
    assert machines("encode", BEAVER, "1C1").returncode == 2


@pytest.mark.parametrize("route", ["tm2tree", "tm2single"])
def test_a_translation_does_not_record_the_style(route):
    assert "input_style" not in dump(translate(route, load(BEAVER)))


def test_a_beaver_is_compared_with_a_machine_that_has_letters():
    beaver = load("1RZ1RA")
    lettered = load(
        document(beaver) | {"input_style": None, "alphabet": ["1", "X"], "examples": [{"input": "1X"}]}
    )
    for pair in ((beaver, lettered), (lettered, beaver)):
        assert analysis.diff(*pair, budget=0.1).verdict == "agree"


def test_encode_gives_the_head_that_a_raw_input_cannot_say():
    assert reported("encode", "increment", "10", "--head", "-1") == {"raw": "10", "head": -1}


@pytest.mark.parametrize(
    ("keys", "counted"),
    [
        ({}, ["a ", " a", "a\t", " "]),
        ({"tapes": 2}, ["a ", " a", "a \tb", " "]),
        ({"input_style": "morphett"}, [" a", "a\t"]),
        ({"blank": "blank"}, []),
    ],
)
def test_an_outer_space_counts_only_where_it_can_change_the_answer(keys, counted):
    notation = turing_machine(("s", None, None, None, "done"), **keys).notation
    lines = ["a", "a b", "", "a ", " a", "a\t", "a \tb", " "]
    assert [line for line in lines if notation.has_outer_space(line)] == counted


def test_many_outer_spaces_get_one_short_warning():
    warning = outer_spaces(["1", *["1 "] * 1000], [load("increment").notation])
    assert warning.startswith("line 2: '1 '") and "999 more lines (3, 4," in warning and len(warning) < 250
    assert outer_spaces(["1 "], [load("sieve").notation, load("reverse").notation]) is None


@pytest.mark.parametrize(
    "command", [["run"], ["diff", "increment"], ["grade", "increment"], ["measure"]], ids=lambda each: each[0]
)
def test_every_command_with_a_list_of_inputs_points_out_a_space(command, tmp_path):
    path = tmp_path / "increment.json"
    dump(load("increment"), path)
    budget = [] if command == ["run"] else ["--budget", "0.05"]
    done = machines(*command, path, "--inputs", "-", *budget, stdin="1\n10 \n")
    assert "line 2: '10 ' has a space" in done.stderr
