"""Each state that a translation into a Turing machine makes has a sentence of that translation."""

import pytest

from machines.formats import load
from machines.translations import translate
from machines.translations.origin import build_with_origin, origin_of
from machines.translations.registry import translations
from machines.translations.sentences import FROM_THE_SOURCE, Sentences
from support import ROOT

BUNDLED = sorted(path.stem for path in (ROOT / "specs").glob("*.json") if "schema" not in path.name)
INTO_TURING = [each for each in translations() if each.target == "turing"]
STORED = ROOT / "tests" / "stored"

# Its labels are the names of routines, and it has every kind of statement.
EVERY_STATEMENT = {
    "model": "ram",
    "program": [
        *("start: READ 1", "fetch: LOAD *1", "add: ADD =1", "SUB 1", "MULT 1", "DIV 1", "pop: STORE *2"),
        *("WRITE 1", "div: JZERO add", "JGTZ pop", "GUESS fetch", "JUMP last", "last: HALT"),
    ],
}


def guessing(**keys):
    moves = [
        {"from": "load", "read": ["a", "_"], "write": ["b", "a"], "move": ["R", "L"], "to": "load"},
        {"from": "load", "read": ["a", "b"], "move": ["L", "R"], "to": "no"},
        {"from": "load", "read": ["a", "b"], "to": "yes"},
    ]
    states = {"initial": "load", "final": ["yes", "no"], "reject": "no"}
    return build_with_origin({"model": "turing", "tapes": 2, "transitions": moves, **states, **keys})


def check(source, name):
    """New states are explained by the last stage, and those taken over as they were before."""
    result = translate(name, source)
    if result is source:
        return
    last = len(origin_of(result).route) - 1
    translation = next(each for each in INTO_TURING if (each.name, each.source) == (name, source.model))
    taken_over = set(source.final if translation.searches else source.states) | {*origin_of(result).states}
    before, after = Sentences(source), Sentences(result)
    for state in result.states:
        stage, _, sentence = after.explain(state)
        assert sentence.endswith("."), state
        if state not in taken_over:
            assert stage == last or state == "give-up", state
        elif source.model == "turing" and before.explain(state).stage != FROM_THE_SOURCE:
            assert sentence == before[state], state
        else:
            assert stage == FROM_THE_SOURCE, state


@pytest.mark.parametrize("translation", INTO_TURING, ids=lambda each: each.name)
def test_the_bundled_machines(translation):
    sources = [each for each in map(load, BUNDLED) if each.model == translation.source]
    assert sources
    for source in sources:
        check(source, translation.name)


@pytest.mark.parametrize(
    ("source", "route"),
    [
        ("mirror", "phi2psi,tree2tm"),
        ("mirror", "tree2ram,ram2tm"),
        ("sigma", "tree2tm,tm2single,tm2binary"),
        ("sigma", "tree2tm,tm2binary,tm2single"),
        ("contains-pair", "determinise,tm2binary"),
        ("anbn", "pda2tm,tm2single"),
        ("even-palindrome", "pda2tm,determinise"),
    ],
)
def test_longer_routes(source, route):
    earlier, _, last = route.rpartition(",")
    check(translate(earlier, load(source)), last)


def test_every_routine_of_a_ram():
    machine = build_with_origin(EVERY_STATEMENT)
    check(machine, "ram2tm")
    sentences = Sentences(translate("ram2tm", machine))
    assert "accumulator is zero" in sentences["div/bit"]
    assert "divisor is not zero" in sentences["div.1/bit"]


@pytest.mark.parametrize(
    "keys", [{}, {"output": "from-head"}, {"output": "from-start"}, {"left_end": "stay"}], ids=str
)
@pytest.mark.parametrize("name", ["determinise", "tm2single", "tm2binary"])
def test_every_convention(name, keys):
    check(guessing(**keys), name)


@pytest.mark.parametrize("name", ["1-back.tm2single", "1-choice.tm2single", "1-bump.tm2binary.with-input"])
def test_stored_layouts(name):
    machine = load(STORED / f"{name}.json")
    sentences = Sentences(machine)
    unexplained = {state for state in machine.states if sentences.explain(state).stage == FROM_THE_SOURCE}
    assert unexplained == set(origin_of(machine).states)


def test_a_sentence_names_its_tape():
    sentences = Sentences(translate("tree2tm,tm2single", load("sigma")))
    assert sentences["main/take/move-to-scratch"].startswith("Moving a subtree to the scratch tape.")
    assert sentences["main/to-head-3/right"] == "Looking for the head of track 3, rightwards."
