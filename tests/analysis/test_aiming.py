"""Aimed inputs take what chance would not, and no input takes a transition that is called unreachable."""

import re
from itertools import islice, product
from string import ascii_lowercase

import pytest
from generated import machines_of
from hypothesis import given, settings
from hypothesis import strategies as st

from machines.analysis.aiming.any_machine import aim
from machines.formats import load
from machines.models.eilenberg import Search
from machines.translations import translate
from machines.translations.origin import encode, source_notation
from support import arrow, document, one_step, ram, trees_up_to, turing_machine

EFFORT = 100_000
KEYWORD = "abracadabraz"


def taken_on(machine, value, most=2000):
    """The transitions that runs on a raw input take, by the reference semantics."""
    taken = set()

    def successors(configuration):
        for index, following in machine.successors(configuration):
            taken.add(index)
            yield index, following

    starts = [(state, machine.start(value)) for state in machine.initial]
    for _ in islice(Search(starts, successors), most):
        pass
    return taken


def everything(machine):
    return set(range(len(machine.transitions)))


def aimed_at_all(machine, effort=EFFORT, known=()):
    return aim(machine, everything(machine), known, effort)


def missed(machine, **options):
    left = everything(machine)
    for text in sorted(aimed_at_all(machine, **options).inputs, key=len):
        if left:
            left -= taken_on(machine, encode(machine, source_notation(machine).parse(text)))
    return left


def spelling(word, start, move, end="done"):
    states = [start, *(f"k{place}" for place in range(1, len(word))), end]
    return [(states[place], letter, None, move, states[place + 1]) for place, letter in enumerate(word)]


# Turing machines


def test_a_keyword_falls():
    machine = turing_machine(*spelling(KEYWORD, "s", "R"), alphabet=list(ascii_lowercase))
    assert KEYWORD in aimed_at_all(machine).inputs


def test_a_keyword_falls_after_each_letter_was_skipped_by_a_rule_of_its_own():
    skipping = [("s", letter, letter, "R", "s") for letter in ascii_lowercase]
    machine = turing_machine(*skipping, ("s", "_", None, "L", "back"), *spelling(KEYWORD, "back", "L"))
    assert not missed(machine)


def test_a_keyword_falls_after_it_was_copied_to_another_tape():
    copying = [("s", [letter, None], ["_", letter], ["R", "R"], "s") for letter in ascii_lowercase]
    turning = ("s", ["_", None], None, ["S", "L"], "back")
    checking = [
        (source, [None, letter], None, ["S", move], target)
        for source, letter, _, move, target in spelling(KEYWORD, "back", "L")
    ]
    assert not missed(turing_machine(*copying, turning, *checking, tapes=2))


def test_a_keyword_falls_after_a_pass_that_has_told_its_letters_apart():
    rewriting = [("s", letter, letter.upper(), "R", "s") for letter in "abc"]
    checking = spelling("ABCCBAABCABA", "back", "L")
    assert not missed(turing_machine(*rewriting, ("s", "_", None, "L", "back"), *checking, input="[abc]*"))


def test_a_counter_modulo_37_falls_beside_an_endless_loop():
    counting = [(f"c{count}", "a", None, "R", f"c{(count + 1) % 37}") for count in range(37)]
    looping = [("c0", "b", "a", "L", "away"), ("away", None, "a", "L", "away")]
    machine = turing_machine(*counting, *looping, ("c36", "_", None, "S", "done"))
    assert "a" * 36 in aimed_at_all(machine).inputs


def test_an_input_goes_on_to_acceptance_after_the_wanted_transition():
    machine = turing_machine(*spelling(KEYWORD, "s", "R"))
    assert KEYWORD in aim(machine, [2], [], EFFORT).inputs


@pytest.mark.parametrize("pattern", ["(ab)+c[ab]{3}", "[^c]*c.+", "[ab]+c\tb+"])
def test_words_follow_the_pattern(pattern):
    rows = [("s", ["a", None], None, ["R", "S"], "s"), ("s", ["b", None], None, ["R", "S"], "s")]
    machine = turing_machine(*rows, ("s", ["c", None], None, None, "done"), tapes=2, input=pattern)
    assert not missed(machine)
    assert all(re.fullmatch(pattern, text) for text in aimed_at_all(machine).inputs)


def test_each_symbol_of_a_transition_is_aimed_at_though_it_was_taken():
    machine = turing_machine(
        *spelling("key", "s", "R", end="t"), ("t", {"in": ["k", "y"]}, None, "R", "done")
    )
    assert {"keyk", "keyy"} <= set(aim(machine, [], [], EFFORT).inputs)


def test_a_second_tape_gets_the_input_that_the_pattern_gives_it():
    rows = [("s", ["a", "b"], None, ["R", "R"], "t"), ("t", ["_", "a"], None, None, "done")]
    assert "a\tba" in aimed_at_all(turing_machine(*rows, tapes=2, input="[ab]*\t[ab]*")).inputs


def test_a_closed_alphabet_keeps_out_the_other_letters_of_the_pattern():
    machine = turing_machine(("s", {"not": ["a"]}, None, "R", "done"), input="[abz]+", alphabet=["b"])
    closed = load({**document(machine), "closed_alphabet": True})
    assert set("".join(aimed_at_all(closed).inputs)) == {"b"}


def test_symbols_of_several_characters_are_spaced():
    machine = turing_machine(*spelling(["if", "then", "if"], "s", "R"), input="(if|then)( (if|then)){3}")
    assert not missed(machine)
    assert all(len(text.split()) == 4 for text in aimed_at_all(machine).inputs)


def test_what_is_unreachable_in_a_turing_machine():
    rows = [
        ("s", "a", None, "R", "s"),
        ("s", "b", None, "S", "on b"),
        ("on b", "a", None, "S", "done"),  # The head has not moved.
        ("island", "a", None, "S", "done"),
        ("s", "x", None, "S", "done"),
        ("s", {"not": ["a", "b", "x", "_"]}, None, "S", "done"),
    ]
    assert aimed_at_all(turing_machine(*rows)).unreachable == {2, 3}
    assert aimed_at_all(turing_machine(*rows, input="[ab]*")).unreachable == {2, 3, 4, 5}
    assert aimed_at_all(turing_machine(*rows, input="[^x]*")).unreachable <= {2, 3, 4}


def test_a_transition_that_needs_a_blank_inside_the_input_is_neither_unreachable_nor_tested():
    aimed = aimed_at_all(turing_machine(("s", "_", None, "R", "t"), ("t", "a", None, "S", "done")))
    assert (aimed.inputs, aimed.unreachable) == ([""], set())


# Tree machines


def test_a_deep_guard_falls():
    machine = one_step("(:plus,(:times,x,:one),:zero) => x", symbols=["zero", "one", "plus", "times"])
    assert not missed(machine)


def test_a_large_numeral_falls():
    assert "[1000003]" in aimed_at_all(one_step("[1000003] => ()", input="[nat]")).inputs


def test_each_clause_is_aimed_at_though_its_transition_was_taken():
    machine = one_step("((7 => 1) + (900 => 2), (55 => 1) + (66 => 2))", input="(nat,nat)")
    inputs = aim(machine, [], [], EFFORT).inputs
    assert {number for text in inputs for number in re.findall("[0-9]+", text)} == {"7", "900", "55", "66"}


def test_an_unknown_that_stands_twice_is_decided_once():
    transitions = [arrow("a", "delta", "b"), arrow("b", "(3,4) => ()", "c"), arrow("b", "(3,3) => ()", "c")]
    aimed = aimed_at_all(load({"model": "tree", "initial": "a", "final": "c", "transitions": transitions}))
    assert aimed.unreachable == {1}


def test_a_list_falls_after_a_pass_that_has_told_its_items_apart():
    transitions = [arrow("start", "x => (x,[])", "turn"), arrow("turn", "([],y) => y", "k0")]
    transitions += [arrow("turn", f"(({item},x),y) => (x,({item + 1},y))", "turn") for item in range(3)]
    for place, item in enumerate("1233211231"):
        transitions.append(arrow(f"k{place}", f"({item},y) => y", f"k{place + 1}"))
    keys = {"model": "tree", "input": "[nat]", "initial": "start", "final": "k10"}
    assert not missed(load({**keys, "transitions": transitions}), effort=5 * EFFORT)


def test_a_guard_that_no_input_of_the_shape_passes_is_unreachable():
    assert aimed_at_all(one_step("((((),()),()),_) => ()", input="nat")).unreachable == {0}
    assert aimed_at_all(one_step("((((),()),()),_) => ()")).unreachable == set()


@pytest.mark.parametrize("name", ["add", "anbncn", "binary-addition", "gcd"])
def test_bundled_machines_are_covered(name):
    machine = load(name)
    assert missed(machine, effort=3 * EFFORT) == aimed_at_all(machine, effort=3 * EFFORT).unreachable


def test_a_scheme_program_gets_the_number_that_it_tests_for(tmp_path):
    path = tmp_path / "secret.scm"
    path.write_text("(define (main x) (if (= x 1000003) 'yes 'no))")
    assert "1000003" in aimed_at_all(load(path), effort=10 * EFFORT).inputs


# RAMs

HIT = "JZERO hit; HALT; hit: WRITE =1; HALT"


def remainder(register, modulus):
    return f"LOAD {register}; DIV ={modulus}; MULT =-{modulus}; ADD {register}"


PROGRAMS = {
    "linear": ["READ 0; MULT =3; ADD =7; SUB =1000003", HIT],
    "square": ["READ 1; LOAD 1; MULT 1; SUB =1522756", HIT],
    "remainder": ["READ 1", remainder(1, 37), "SUB =5", HIT],
    "two remainders": [
        *("READ 1", remainder(1, 37), "SUB =5; JZERO next; HALT"),
        *("next: LOAD 1", remainder(1, 101), "SUB =77", HIT),
    ],
    "large with a remainder": [
        "READ 1; LOAD 1; SUB =5000; JGTZ big; HALT; big:",
        remainder(1, 37),
        "SUB =1",
        HIT,
    ],
    "leap year": [
        *("READ 1", remainder(1, 4), "JZERO fourth; HALT; fourth:", remainder(1, 100)),
        *("JZERO century; HALT; century:", remainder(1, 400), HIT),
    ],
    "a boundary between two steps": ["READ 0; MULT =50; SUB =70007; JGTZ hit; HALT; hit: HALT"],
    "digit": ["READ 0; DIV =1000; STORE 1", remainder(1, 10), "SUB =7", HIT],
    "two equations": [
        "READ 1; READ 2; LOAD 1; ADD 2; SUB =1000; JZERO next; HALT",
        "next: LOAD 1; SUB 2; SUB =246",
        HIT,
    ],
    "sum of a list": ["more: READ 0; JZERO end; ADD 1; STORE 1; JUMP more; end: LOAD 1; SUB =98765", HIT],
    "length of a list": [
        "more: READ 0; JZERO end; LOAD 1; ADD =1; STORE 1; JUMP more; end: LOAD 1; SUB =77",
        HIT,
    ],
    "turns of a loop": [
        "READ 1; more: LOAD 1; JGTZ turn; LOAD 2; SUB =450",
        HIT,
        "turn: SUB =1; STORE 1; LOAD 2; ADD =3; STORE 2; JUMP more",
    ],
    "key checked in a loop": [
        "more: LOAD 1; MULT =17; ADD =400; STORE 2; READ 0; SUB 2; JZERO next; HALT",
        "next: LOAD 1; ADD =1; STORE 1; SUB =12; JZERO hit; JUMP more; hit: HALT",
    ],
    "guess": ["GUESS other; HALT; other: READ 0; SUB =4242", HIT],
    "table": ["LOAD =9; STORE 700; LOAD =0; READ 1; LOAD *1; SUB =9", HIT],
}


@pytest.mark.parametrize("name", PROGRAMS)
def test_a_jump_of_a_ram_falls(name):
    assert not missed(ram(*PROGRAMS[name]))


def test_both_sides_of_a_boundary_are_offered_though_nothing_is_wanted():
    machine = ram("READ 1; LOAD =250; SUB 1; JGTZ low; WRITE =1; HALT; low: WRITE =0; HALT")
    assert {"249", "250", "251"} <= set(aim(machine, [], ["0", "999"], EFFORT).inputs)


def test_a_ram_gets_as_many_numbers_as_it_reads():
    machine = ram("LOAD =48; next: STORE 2; READ 0; ADD 1; STORE 1; LOAD 2; SUB =1; JGTZ next; WRITE 1; HALT")
    assert {len(text.split()) for text in aimed_at_all(machine, known=["1 2"]).inputs} == {48, 49}


def test_numbers_follow_the_pattern():
    machine = ram(
        "more: READ 0; JZERO end; ADD 1; STORE 1; JUMP more; end: LOAD 1; SUB =200", HIT, input="([1-9] )*0"
    )
    assert not missed(machine)
    assert all(re.fullmatch("([1-9] )*0", text) for text in aimed_at_all(machine).inputs)


def test_a_pattern_gives_the_first_inputs_if_none_is_known():
    assert not missed(ram("READ 1; READ 0; ADD 1; SUB =1500", HIT, input="[1-9][0-9]{2} [1-9][0-9]{2}"))


def test_what_is_unreachable_in_a_ram():
    machine = ram(
        "READ 0; JZERO a; JZERO b; a: LOAD =2; STORE 1; LOAD 1; SUB =1; JGTZ c; b: WRITE =1; c: HALT"
    )
    labels = sorted(machine.label(index) for index in aimed_at_all(machine).unreachable)
    assert labels == ["#3 JZERO b", "#8 JGTZ c", "#9 WRITE =1"]


# All models

SMALL_INPUTS = {
    "turing": ["".join(word) for length in range(4) for word in product("ab_?", repeat=length)],
    "tree": trees_up_to(4),
    "ram": [numbers for length in range(3) for numbers in product([0, 1, -1, 5], repeat=length)],
}
RESTRICTIONS = {"turing": [None, "[ab]*", "a*b", "b.?"], "tree": ["tree", "nat", "[nat]"], "ram": [None]}


def is_allowed(machine, value):
    if machine.model == "tree":
        return machine.spec.input == "tree" or "(" not in machine.notation.show_input(value)
    return machine.spec.input is None or re.fullmatch(machine.spec.input, value)


@pytest.mark.parametrize("model", SMALL_INPUTS)
@settings(max_examples=25)
@given(data=st.data())
def test_no_input_takes_what_is_called_unreachable(model, data):
    machine = data.draw(machines_of(model))
    if restriction := data.draw(st.sampled_from(RESTRICTIONS[model])):
        machine = load({**document(machine), "input": restriction})
    aimed = aimed_at_all(machine, effort=10_000)
    values = [machine.notation.parse(text) for text in aimed.inputs]
    assert all(is_allowed(machine, value) for value in values)
    if aimed.unreachable:
        values += [value for value in SMALL_INPUTS[model] if is_allowed(machine, value)]
        for value in values:
            assert not taken_on(machine, value, most=20 if model == "ram" else 10) & aimed.unreachable


@pytest.mark.parametrize("route", ["tree2phi", "tree2ram", "tree2tm"])
def test_a_translated_machine_gets_inputs_of_its_source(route):
    machine = translate(route, one_step("5 => ()", input="nat"))
    inputs = aimed_at_all(machine).inputs
    assert all(text.isdigit() for text in inputs)
    assert route != "tree2phi" or "5" in inputs


def test_the_effort_is_kept_to_and_the_result_is_always_the_same():
    machine = load("lambda-normalise")
    aimed = aimed_at_all(machine, effort=20_000)
    assert aimed.inputs
    assert aimed.effort < 22_000
    assert aimed == aimed_at_all(machine, effort=20_000)


def test_it_stops_when_it_is_interrupted():
    machine = load("busy-beaver-5")
    endless = turing_machine(
        ("s", None, "a", "L", "s"), ("s", "b", None, "R", "t"), ("t", "c", "c", "S", "s")
    )
    for each in (machine, endless):
        assert aim(each, everything(each), [], 10**9, lambda _done, _unit: True).effort < 30_000
