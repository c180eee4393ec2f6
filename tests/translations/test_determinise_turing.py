"""`determinise` for Turing machines, against a search by the definition."""

from itertools import islice

import generated
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from machines.analysis import diff
from machines.engines import run
from machines.engines.execution import Options
from machines.engines.running import Runner
from machines.formats import load
from machines.models import MachinesError
from machines.models.eilenberg import Limits
from machines.models.turing.notation import Layout
from machines.translations import translate
from machines.translations.origin import decode
from support import turing_machine

MOST_PATHS = 40
UNDECIDED = "undecided"


def determinised(source):
    target = translate("determinise", source)
    assert target.deterministic
    return target


def paths(machine, value):
    """The last configuration of each path, the shorter ones first. Unlike `run`, it skips no repeats."""
    queue = [(state, machine.start(value)) for state in machine.initial]
    for configuration in queue:
        yield configuration
        queue += [after for _, after in machine.successors(configuration)]


def first_result(source, value):
    """The state and the output that must be reported, or None if the result must be stuck."""
    found = list(islice(paths(source, value), MOST_PATHS))
    results = [(state, tuple(source.output(tapes))) for state, tapes in found if state in source.final]
    accepting = [each for each in results if each[0] not in source.reject]
    if accepting:
        return accepting[0]
    if len(found) == MOST_PATHS:
        return UNDECIDED
    return results[0] if results else None


def result_of(runner, value):
    ending = runner.executor.execute(runner.encode(value), Options(Limits(steps=10**6)))
    if ending.outcome == "stuck":
        return None
    assert ending.outcome == "halted"
    state, output = runner.source_view(ending.state, ending.data)
    return state, tuple(output)


@settings(max_examples=settings().max_examples // 3)
@given(data=st.data())
def test_the_result_is_the_first_that_a_search_finds(data):
    source = data.draw(generated.turing_machines(conventions=data.draw(st.booleans())))
    assume(not source.deterministic)
    runner = Runner(determinised(source))
    for _ in range(2):
        words = data.draw(st.lists(generated.words, min_size=1, max_size=source.tapes))
        layout = Layout(tuple(words), data.draw(st.integers(0 if source.left_end else -2, 6)))
        wanted = first_result(source, layout)
        if wanted != UNDECIDED:
            assert result_of(runner, layout) == wanted


def report(machine, text=""):
    result = run(machine, text, max_steps=20_000)
    return (result.state, result.output) if result.outcome == "halted" else result.outcome


ENDLESS = [("s", None, "e", "R", "on"), ("on", None, "e", "R", "on")]
REJECTING = [("s", None, "n", "S", "no"), ("s", None, "m", "S", "no")]
ACCEPTING = [("s", None, "y", "R", "t"), ("t", None, "z", "R", "u"), ("u", None, None, "S", "done")]
YES_OR_NO = {"final": ["done", "no"], "reject": "no"}


@pytest.mark.parametrize(
    ("rows", "keys", "wanted"),
    [
        ([*ENDLESS, *ACCEPTING], {}, ("done", "yz")),
        ([*REJECTING, *ENDLESS, *ACCEPTING], YES_OR_NO, ("done", "yz")),
        ([*REJECTING, *ACCEPTING[:2]], YES_OR_NO, ("no", "n")),
        ([*REJECTING, *ENDLESS], YES_OR_NO, "limit"),
        ([*ENDLESS, *REJECTING], {"final": "no", "reject": "no"}, ("no", "n")),
        ([*REJECTING, ("no", "m", "k", "S", "done")], YES_OR_NO, ("done", "k")),
        ([*ACCEPTING, ("done", None, "x", "R", "done")], {}, ("done", "yz")),
        (ACCEPTING, {"initial": ["s", "t"]}, ("done", "z")),
        (ACCEPTING, {"initial": ["s", "done"]}, ("done", "")),
        (REJECTING, {}, "stuck"),
    ],
)
def test_it_reports_what_a_run_of_the_source_does(rows, keys, wanted):
    source = turing_machine(*rows, **keys)
    assert report(source) == report(determinised(source)) == wanted


def test_a_path_that_goes_round_in_a_circle_is_followed_for_ever():
    source = turing_machine(("s", None, None, "S", "s"), ("s", None, None, "R", "t"))
    assert (report(source), report(determinised(source))) == ("stuck", "limit")


@pytest.mark.parametrize(
    ("keys", "wanted"),
    [
        ({}, ("done", "yxbc_a")),
        ({"output": "from-head"}, ("done", "bc")),
        ({"output": "from-start"}, ("done", "xbc")),
        ({"left_end": "stay"}, ("done", "ybc_a")),
        ({"left_end": "stay", "output": "from-head"}, ("done", "c")),
        ({"left_end": "stay", "output": "from-start"}, ("done", "ybc")),
        ({"left_end": "stuck"}, "stuck"),
    ],
)
def test_the_left_end_and_the_output_are_the_source_s(keys, wanted):
    rows = [("s", None, "x", "L", "t"), ("t", None, "y", "R", "u"), ("u", None, None, "R", "done")]
    source = turing_machine(*rows, *ENDLESS[:1], alphabet=["a", "b", "c"], **keys)
    assert report(source, "abc_a") == report(determinised(source), "abc_a") == wanted


@pytest.mark.parametrize(
    ("blank", "symbols", "text", "output"),
    [
        ("0", [".", "|", "^", "#", "1", "A"], ".|0^#1", "A|0^#1"),
        (" ", ["a", "b"], "a b", "b b"),
        ("empty", ["one", "two"], "one empty one", "two empty one"),
    ],
)
def test_any_symbols_may_be_the_source_s(blank, symbols, text, output):
    rows = [("s", None, None, "R", "s"), ("s", symbols[0], symbols[-1], "L", "done")]
    assert report(determinised(turing_machine(*rows, blank=blank, alphabet=symbols)), text) == (
        "done",
        output,
    )


def test_a_deterministic_source_comes_back_unchanged():
    source = load("binary-addition")
    assert determinised(source).transitions == source.transitions


def test_a_path_that_is_alone_is_never_copied():
    target = determinised(turing_machine(("s", "a", None, "R", "s"), initial=["s", "t"]))
    steps = [run(target, "a" * length).steps for length in (10, 20, 30)]
    assert steps[2] - steps[1] == steps[1] - steps[0]


@pytest.mark.parametrize("route", ["determinise", "determinise,tm2single"])
def test_contains_pair(route):
    target = translate(route, load("contains-pair"))
    assert target.deterministic
    assert run(target, "baabb").output == "bXXbb"
    assert run(target, "aba").outcome == "stuck"


def test_diff_agrees():
    source = load("contains-pair")
    found = diff(source, determinised(source), budget=0.1)
    assert (found.verdict, found.undecided) == ("agree", 0)


def test_the_source_may_be_a_translation():
    rows = [("p", {"in": ["a", "b"]}, "p"), ("p", "a", "q"), ("q", "b", "r")]
    transitions = [{"from": source, "read": read, "to": to} for source, read, to in rows]
    source = translate(
        "fa2tm", load({"model": "finite", "initial": "p", "final": "r", "transitions": transitions})
    )
    assert not source.deterministic
    target = translate("determinise", source)
    assert target.deterministic
    assert [run(target, word).accepted for word in ("aab", "aba", "")] == [True, False, False]


def test_symbols_outside_the_alphabet_are_refused():
    target = determinised(load("contains-pair"))
    with pytest.raises(MachinesError, match="not among those fixed by the translation"):
        run(target, "a.")
    with pytest.raises(MachinesError, match="not a word in the source's alphabet"):
        decode(target, "a.")


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"tapes": 999}, "would have 1,002 tapes"),
        ({"tapes": 900, "alphabet": list("abcdefgh")}, "transitions, if each on 903 tapes counts as 57"),
    ],
)
def test_a_result_beyond_the_limits_is_refused(keys, cause):
    with pytest.raises(MachinesError, match=cause):
        determinised(turing_machine(("s", None, None, None, "done"), initial=["s", "t"], **keys))
