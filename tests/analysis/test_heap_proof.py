"""The proof of `tree2ram`."""

import generated
import pytest
from hypothesis import given, settings

from machines.analysis.proofs.heap import prove
from machines.analysis.proofs.symbolic import Gap, OutOfWork
from machines.analysis.workers import Interrupted
from machines.engines import run
from machines.formats import load
from machines.translations import translate
from support import ROOT, arrow, document

WORK = 10**6
# It shares, copies, allocates and drops cells, uses a constant, and has two endings.
ROWS = [
    arrow("a", "(x,y) => (x,(x,2))", "b"),
    arrow("b", "(x,(y,_)) => ((y,x),x)", "c"),
    arrow("c", "((u,v),w) => (v,u)", "d"),
    arrow("d", "((p,q),r) => ((q,r),p)", "yes"),
    arrow("d", "((),r) => r", "no"),
]
SOURCE = load({"model": "tree", "initial": "a", "final": ["yes", "no"], "reject": "no", "transitions": ROWS})
SPEC = document(translate("tree2ram", SOURCE))


def edited(old, new, after=""):
    """Lines are joined by semicolons. The first `old` from `after` on is replaced."""
    text = ";".join(SPEC["program"])
    start = text.index(old, text.index(after))
    return load(SPEC | {"program": (text[:start] + new + text[start + len(old) :]).split(";")})


@pytest.mark.parametrize("name", ["sigma", "reverse", "mirror", "sort", "add", "lambda-normalise"])
def test_bundled_machines_are_proved(name):
    assert prove(load(name), translate("tree2ram", load(name)), WORK).startswith("proved for all inputs")


@pytest.mark.parametrize("name", ["increment", "contains-pair"])
def test_the_source_may_be_a_translation(name):
    source = translate("tm2tree", load(name))
    assert prove(source, translate("tree2ram", source), WORK).startswith("proved")


@pytest.mark.parametrize("name", ["sigma", "share"])
def test_a_stored_file_is_proved(name):
    source, target = (load(ROOT / f"tests/stored/1-{name}{route}.json") for route in ("", ".tree2ram"))
    assert prove(source, target, WORK).startswith("proved")


@settings(max_examples=settings().max_examples // 3)
@given(generated.machines_of("tree"))
def test_generated_machines_are_proved(source):
    assert prove(source, translate("tree2ram", source), 10 * WORK).startswith("proved")


@pytest.mark.parametrize(
    ("after", "old", "new", "words"),
    [
        ("", "LOAD =1;input_hole", "LOAD =2;input_hole", "not ready for the input"),
        ("", "STORE 17;", "", "no constant with the right count"),
        ("", "LOAD =1;JUMP input_pair", "LOAD =2;JUMP input_pair", "the loop that reads"),
        ("", "JZERO input_letter", "JZERO input_pair", "the loop that reads"),
        ("", "JGTZ input_hole;", "JGTZ input_hole;JUMP b;", "at the start"),
        ("output_right:", "ADD =1", "ADD =2", "the loop that writes"),
        (";a:", "JZERO stuck", "ADD =0", "may be the unit"),
        (";a:", "LOAD *0;ADD =1;STORE *5", "LOAD *0;ADD =2;STORE *5", "leaks"),
        (";a:", "LOAD *0;ADD =1;STORE *5", "LOAD *0;ADD =0;STORE *5", "not counted"),
        (";a:", "LOAD *0;ADD =1;STORE *5", "LOAD *0;ADD 1;STORE *5", "may not be the addresses of trees"),
        ("allocate_reuse:", "JZERO allocate_last;", "", "does not ask whether"),
        (
            "allocate_reuse:",
            "JZERO allocate_last;SUB =1;STORE *5",
            "SUB =1;STORE *5;JZERO allocate_last",
            "does not ask whether",
        ),
        ("allocate_reuse:", "SUB =1;STORE *5;JUMP", "SUB =2;STORE *5;JUMP", "does not hold"),
        (";a:", "LOAD 3;STORE *5", "LOAD =0;STORE *5", "does not lead on to the free list"),
        ("allocate_reuse:", "LOAD 5;STORE 3", "LOAD 5;STORE 2", "do not meet again"),
        ("allocate_reuse:", "LOAD 5;STORE 3", "LOAD 5;STORE 3;FAIL", "do not meet again"),
        ("allocate_reuse:", "LOAD 5;STORE 3", "LOAD 5;SUB =2;STORE 3", "do not meet again"),
        ("allocate_reuse:", "LOAD =0;STORE *5;", "", "takes to be unshared"),
        ("allocate_reuse:", "allocate_released: ", "allocate_released: LOAD *5;", "no cell"),
        (";d:", "JZERO d_at_1", "JUMP d_at_1", "may be shared"),
        ("allocate:", "ADD =2;STORE 4", "ADD =1;STORE 4", "do not meet again|no cell"),
        ("allocate:", "LOAD =0;STORE 6", "LOAD =0", "too little is known|register 6"),
        (";yes:", "LOAD =0", "LOAD =1", "can halt in"),
        (";yes:", "JUMP output", "JUMP yes_halt", "without writing"),
        (";yes:", "JUMP output", "spin: JUMP spin", "may loop"),
        (";yes:", "JUMP output", "GUESS stuck;JUMP output", "nondeterministic"),
    ],
)
def test_each_kind_of_fault_is_a_gap(after, old, new, words):
    with pytest.raises(Gap, match=words):
        prove(SOURCE, edited(old, new, after), WORK)


@pytest.mark.parametrize("instruction", ["((u,v),w) => (u,v)", "((u,v),w) => (v,w)", "((u,v),()) => (v,u)"])
def test_the_translation_of_another_machine_is_not_proved(instruction):
    rows = [*ROWS[:2], arrow("c", instruction, "d"), *ROWS[3:]]
    other = load(document(SOURCE) | {"transitions": rows})
    with pytest.raises(Gap):
        prove(SOURCE, translate("tree2ram", other), WORK)


def test_a_wrong_claim_that_a_pair_is_unshared_is_a_gap(monkeypatch):
    def everything(machine, _plan, take_apart):
        return dict.fromkeys(machine.states, frozenset(range(1, 8)))

    monkeypatch.setattr("machines.translations.tree2ram.plans.sole_owners", everything)
    with pytest.raises(Gap, match="takes to be unshared"):
        prove(SOURCE, load(SPEC), WORK)


def test_a_wrong_claim_about_the_layout_is_a_gap():
    origin = SPEC["origin"] | {"route": [{"translation": "tree2ram"}]}
    with pytest.raises(Gap, match="the loop that reads"):
        prove(SOURCE, load(SPEC | {"origin": origin}), WORK)


def test_a_sum_of_two_addresses_tests_both_trees():
    source = load(document(SOURCE) | {"transitions": [arrow("a", "(x,((),())) => x", "yes"), ROWS[-1]]})
    spec = document(translate("tree2ram", source))
    assert prove(source, load(spec), WORK).startswith("proved")
    (addition,) = (line for line in spec["program"] if line.startswith("ADD *"))
    program = [line for line in spec["program"] if line != addition]
    with pytest.raises(Gap):
        prove(source, load(spec | {"program": program}), WORK)


def test_a_sum_may_hold_the_address_of_a_cell_that_the_guard_has_opened():
    left = "(((),()),(x,y)) => (y,x) + (((x,y),z),()) => (z,(y,x)) + ((x,(y,z)),()) => (z,(y,x))"
    rows = [arrow("a", f"({left}, x => x + x => (x,()))", "z")]
    source = load({"model": "tree", "initial": "a", "final": "z", "transitions": rows})
    assert prove(source, translate("tree2ram", source), WORK).startswith("proved")


def test_a_choice_that_never_applies_still_makes_the_run_a_search():
    rows = [arrow("a", "()", "a"), arrow("a", "(x,y) => x", "z"), arrow("z", "0", "a")]
    source = load({"model": "tree", "initial": "a", "final": "z", "transitions": rows})
    target = translate("tree2ram", source)
    assert prove(source, target, WORK).startswith("proved")
    for machine in (source, target):
        outcomes = [run(machine, text, max_steps=1000).outcome for text in ("()", "((),())")]
        assert outcomes == ["stuck", "halted"]


def test_a_rejecting_state_must_stay_one():
    with pytest.raises(Gap, match="rejecting on one side"):
        prove(SOURCE, load(SPEC | {"reject": ["yes_halt"]}), WORK)


def test_a_harmless_edit_is_proved():
    assert prove(SOURCE, edited("a_at: ", "a_at: LOAD =7;"), WORK).startswith("proved")


def test_it_can_run_out_of_work_and_be_interrupted():
    with pytest.raises(OutOfWork):
        prove(SOURCE, load(SPEC), 100)
    with pytest.raises(Interrupted):
        prove(SOURCE, load(SPEC), WORK, lambda *_: True)
