"""A label that is shown can be typed again, and means the same."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from machines.models.build import build
from machines.models.errors import MachinesError
from machines.models.pushdown.semantics import Move
from machines.models.turing.semantics import Operation
from machines.views.workbench.editing.labels import labels_of


def sets_of(words):
    return st.lists(words, max_size=3, unique=True).map(tuple)


CHARACTERS = st.sampled_from(',;|"\\ →->_□␣·~!ελ∅LR0\t\n\u00a0') | st.characters(codec="utf-8")
PIECES = CHARACTERS | st.sampled_from(["->", "any", "none", "not", "blank"])
WORDS = st.lists(PIECES, min_size=1, max_size=2).map("".join)
# A Turing machine's symbols hold white space only if each is one character.
ALPHABETS = st.sampled_from([CHARACTERS, WORDS.filter(lambda word: word.split() == [word])])
READS = sets_of(WORDS) | st.just(("",))
ON_STACK = WORDS | st.just("")


def machine_of(model, *rows, **keys):
    return build({"model": model, "initial": "a", "final": [], "transitions": list(rows), **keys})


def check_both_ways(model, instruction, **keys):
    row = {"from": "a", "to": "a", **labels_of(machine_of(model, **keys)).keys(instruction)}
    machine = machine_of(model, row, **keys)
    assert machine.transitions[0].instruction == instruction
    labels = labels_of(machine)
    assert labels.parse(labels.text(instruction)) == instruction


@settings(max_examples=100)
@given(st.data(), ALPHABETS)
def test_a_turing_label_gives_back_its_instruction(data, symbols):
    operations = st.builds(
        Operation, sets_of(symbols), st.booleans(), st.none() | symbols, st.sampled_from("LRS")
    )
    instruction = tuple(data.draw(st.lists(operations, min_size=1, max_size=2)))
    check_both_ways("turing", instruction, tapes=len(instruction), blank=data.draw(symbols))


@settings(max_examples=100)
@given(READS, ON_STACK, ON_STACK)
def test_an_automatons_label_gives_back_its_instruction(words, pop, push):
    check_both_ways("finite", words)
    check_both_ways("pushdown", Move(words, pop, push))


@pytest.mark.parametrize(
    ("model", "typed", "shown"),
    [
        ("turing", "0,1->1,r", "0,1 → 1,R"),
        ("turing", "not _ -> N", "not # → S"),
        ("turing", "blank -> □,L", "# → #,L"),
        ("turing", "|->-,R", "| → -,R"),
        ("turing", "a;b,R", "a → b,R"),
        ("turing", " ; , L", "# → #,L"),
        ("turing", "~;~,R", "any → R"),
        ("turing", "!a;~,R", "not a → R"),
        ("turing", '"01" -> ",",R', '01 → ",",R'),
        ("finite", "a,b | cd", "a, b, cd"),
        ("finite", "", "ε"),
        ("finite", "λ", "ε"),
        ("pushdown", "a,Z;AZ", "a, Z → AZ"),
        ("pushdown", ",->", "ε, ε → ε"),
        ("pushdown", "a|b, ε -> A", "a | b, ε → A"),
    ],
)
def test_ways_to_type_a_label(model, typed, shown):
    labels = labels_of(machine_of(model, **({"blank": "#"} if model == "turing" else {})))
    assert labels.text(labels.parse(typed)) == shown


@pytest.mark.parametrize(
    ("model", "typed", "cause"),
    [
        ("turing", "", "no arrow"),
        ("turing", "0 -> 1", "'1' is no move"),
        ("turing", "0 -> 1,", "the move is missing"),
        ("turing", "01 -> R", "several characters"),
        ("turing", "0 1 -> R", "nothing separates"),
        ("turing", "-> R", "a symbol is missing"),
        ("turing", "0 -> 1,0,R", "writes one symbol"),
        ("turing", "a,b;R", "says what it writes"),
        ("turing", '"0 -> R', "not closed"),
        ("turing", r'"\ud800" -> R', "names no character"),
        ("finite", "a,", "empty entry"),
        ("finite", "a -> b", "out of place"),
        ("pushdown", "a -> Z", "three parts"),
    ],
)
def test_a_bad_label_is_explained(model, typed, cause):
    with pytest.raises(MachinesError, match=cause):
        labels_of(machine_of(model)).parse(typed)


def test_a_label_has_a_part_for_each_tape():
    with pytest.raises(MachinesError, match="for 1 tape, and the machine has 2"):
        labels_of(machine_of("turing", tapes=2)).parse("0 -> R")
