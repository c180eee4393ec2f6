"""`diff --lockstep`."""

import generated
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from machines.analysis import diff
from machines.analysis.lockstep import Lockstep
from machines.engines.running import Runner
from machines.formats import dump, load
from machines.models import MachinesError
from machines.models.eilenberg import Limits
from machines.translations import translate
from support import ROOT, arrow, document, machines, ram, reported, tree_machine

COUNTER = "1RB1LA_0LA0RB"
ROUTES = {
    "turing": ["tm2tree", "tm2single", "tm2ram"],
    "tree": ["tree2phi", "phi2psi", "tree2tm", "tree2ram"],
    "ram": ["ram2tree", "ram2tm", "ram2tree,tree2ram"],
}


@pytest.mark.parametrize(("model", "route"), [(model, route) for model in ROUTES for route in ROUTES[model]])
@settings(max_examples=settings().max_examples // 3)
@given(st.data())
def test_a_translation_is_in_step_with_its_source(model, route, data):
    source = data.draw(generated.machines_of(model))
    runners = Runner(source), Runner(translate(route, source))
    value = source.notation.parse(data.draw(generated.INPUTS[model]))
    values = [runner.encode(value) for runner in runners]
    following = Lockstep(runners, 20).follow(values, Limits(bits=300), 20_000, 300_000, None)
    assert following.ending != "parted", following


def test_states_that_do_the_same_are_not_mistaken_for_each_other():
    transitions = [arrow("a", "eps", "b"), arrow("b", "eps", "b")]
    source = load({"model": "tree", "initial": "a", "final": "z", "transitions": transitions})
    report = diff(source, route="tree2ram", lockstep=True, max_steps=5, budget=0.2)
    assert (report.verdict, report.in_step) == ("unknown", 5)


@pytest.mark.parametrize("route", ["tm2tree", "tm2tree,tree2tm", "tm2ram,ram2tree"])
def test_it_names_the_first_step_at_which_two_endless_machines_part(route):
    report = diff(load(COUNTER), translate(route, load("1RB1LA_0LA1RB")), lockstep=True, budget=3)
    assert (report.verdict, report.input, report.step) == ("differ", "", 5)


def test_it_says_how_far_it_followed_runs_that_never_end():
    arguments = ("diff", COUNTER, "--route", "tm2tree", "--lockstep", "--max-steps", 40, "--budget", 0.5)
    report = reported(*arguments)
    assert (report["verdict"], report["in_step"]) == ("unknown", 40)
    assert "in step for at least 40 source steps" in machines(*arguments).stdout


def test_it_sees_a_register_that_the_output_never_shows(tmp_path):
    source = ram("LOAD =5", "STORE 7", "WRITE =1")
    other = translate("ram2tm", ram("LOAD =5", "STORE 8", "WRITE =1"))
    assert diff(source, other, budget=0.2).verdict == "agree"
    dump(other, tmp_path / "other.json")
    done = machines("diff", "-", tmp_path / "other.json", "--lockstep", "--budget", 0.2, stdin=dump(source))
    assert done.returncode == 1 and "part at source step 2" in done.stdout and "r8=5" in done.stdout


def test_a_translation_that_loops_inside_a_step_is_unknown():
    spec = document(translate("phi2psi", load("reverse")))
    last = next(each for each in spec["transitions"] if each["to"] == "done")
    last |= {"do": "(1,1)", "to": last["from"]}
    report = diff(load("reverse"), load(spec), lockstep=True, budget=0.3)
    assert (report.verdict, report.input, report.step) == ("unknown", "[]", 2)


def test_machines_that_halt_agree_and_two_models_are_refused():
    assert diff(load("gcd"), route="ram2tree", lockstep=True, budget=0.5).verdict == "agree"
    assert "--lockstep compares" in machines("diff", "gcd", "increment", "--lockstep").stderr


def test_trees_whose_symbols_differ_are_not_compared():
    one, other = (tree_machine(":a => :b", symbols=list(order)) for order in ("ab", "ba"))
    with pytest.raises(MachinesError, match="number their symbols differently"):
        diff(one, other, lockstep=True)


def churning_ram(old, new):
    """A machine that shares, drops and builds for ever, and its RAM with one instruction replaced."""
    rows = [arrow("a", "x => (x,(x,2))", "b"), arrow("b", "(x,_) => x", "a")]
    source = load({"model": "tree", "initial": "a", "final": [], "transitions": rows})
    spec = document(translate("tree2ram", source))
    text = "\n".join(spec["program"])
    assert old in text
    return source, load(spec | {"program": text.replace(old, new, 1).split("\n")})


def followed(source, target, text):
    runners = Runner(source), Runner(target)
    values = [runner.encode(source.notation.parse(text)) for runner in runners]
    return Lockstep(runners, 10).follow(values, Limits(), 10**7, 10**7, None)


@pytest.mark.parametrize("further", [None, "ram2tree"])
@pytest.mark.parametrize(
    ("old", "new", "step", "words"),
    [
        ("STORE 11", "STORE 11\nLOAD =2\nSTORE 25", 0, "has 1 reference but the count 3"),
        ("LOAD *0\nADD =1\nSTORE *5", "LOAD *0\nADD =2\nSTORE *5", 1, "has 2 references but the count 3"),
        ("LOAD 5\nSTORE 3", "LOAD 5\nSTORE 2", 2, "has no reference and is not on the free list"),
        ("LOAD 3\nSTORE *5", "LOAD 5\nSTORE *5", 2, "the free list comes back"),
        ("LOAD 3\nSTORE *5", "LOAD =9\nSTORE *5", 2, "the free list leads to 7"),
        ("STORE 9\nADD =2", "STORE 9\nADD =6", 1, "lacks the tag of a pair"),
    ],
)
def test_a_broken_heap_is_named_at_the_step_that_breaks_it(old, new, step, words, further):
    source, target = churning_ram(old, new)
    if further:
        target = translate(further, target)
    following = followed(source, target, "((),())")
    assert (following.ending, following.steps) == ("parted", step)
    assert words in following.broken


def test_the_report_says_what_is_wrong_with_the_heap(tmp_path):
    source, target = churning_ram("LOAD 5\nSTORE 3", "LOAD 5\nSTORE 2")
    dump(target, tmp_path / "leak.json")
    flags = ("--lockstep", "--max-steps", 5, "--budget", 0.05)
    done = machines("diff", "-", tmp_path / "leak.json", *flags, stdin=dump(source))
    assert done.returncode == 1 and "is not on the free list" in done.stdout


@pytest.mark.parametrize("name", ["sigma", "share"])
def test_the_heap_of_a_stored_file_is_sound(name):
    source, target = (load(ROOT / f"tests/stored/1-{name}{route}.json") for route in ("", ".tree2ram"))
    assert followed(source, target, "[1,[2]]").ending == "ended"
