"""Proofs that a tree machine or a RAM never stops: loops are proved, and nothing that ends ever is."""

from itertools import permutations, product
from math import inf
from random import Random

import pytest
from endless_runs import COUNTER, LATE, accepted, assert_proved, ends, program, proof, trees
from generated import number_inputs, rams, tree_inputs, tree_machines
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import ValidationError

from machines.analysis.halting.protocol import Budget, Invalid, OutOfEffort
from machines.analysis.halting.ram import drift
from machines.analysis.halting.ram.boxes import Box, Boxes
from machines.analysis.halting.ram.drift import Cell, Drift, Line
from machines.analysis.halting.ram.ranges import Range, calculate
from machines.analysis.halting.tree.closed_set import ClosedSet
from machines.analysis.halting.tree.cycle import Cycle
from machines.analysis.halting.tree.running import PaidTerms
from machines.analysis.halting.tree.shapes import Shapes
from machines.analysis.halting.tree.stretch import Stretch
from machines.models.integers import divide
from machines.translations import translate
from support import document, ram, trees_up_to

RAM_LOOPS = {
    "a: JUMP a": "drift",
    "a: WRITE =1; JUMP a": "drift",
    "LOAD =1; a: ADD =1; JGTZ a": "drift",
    "LOAD =1000000000000001; a: SUB =2; JZERO b; JUMP a; b: HALT": "drift",
    "LOAD =9; STORE 1; a: LOAD 1; ADD =3; STORE 1; LOAD *1; JGTZ b; LOAD =1; STORE *1; JUMP a; b:": "drift",
    "a: LOAD 1; ADD =1; STORE 1; DIV 1; JGTZ a": "drift",
    "LOAD =2; a: MULT 0; JGTZ a": "boxes",
    "LOAD =1; a: MULT =3; STORE 1; SUB =100; JZERO b; LOAD 1; JUMP a; b: HALT": "boxes",
    "a: LOAD 1; ADD =1; STORE 1; b: SUB =1; JGTZ b; JZERO a": "boxes",
}


@pytest.mark.parametrize(("text", "method"), RAM_LOOPS.items())
def test_loops_of_rams_are_proved(text, method):
    assert_proved(program(text), "", method)


LATE_RAMS = [
    f"LOAD ={LATE}; a: SUB =1; JGTZ a",
    f"LOAD ={LATE}; a: SUB =2; JZERO b; JUMP a; b: HALT",
    f"LOAD =-{LATE}; a: ADD =1; JGTZ b; JUMP a; b: HALT",
    f"LOAD ={LATE}; a: SUB =1; STORE 1; WRITE *1; JUMP a",  # The address becomes negative.
    f"LOAD ={LATE}; STORE 1; a: LOAD 1; SUB =1; STORE 1; LOAD =0; DIV 1; JUMP a",
    f"a: LOAD 1; ADD =1; STORE 1; DIV ={LATE}; JZERO a",
    f"a: LOAD 1; ADD =1; STORE 1; MULT 1; SUB ={LATE**2}; JZERO b; JUMP a; b: HALT",
    f"LOAD =1; a: MULT =2; STORE 1; SUB ={2**9000}; JZERO b; LOAD 1; JUMP a; b: HALT",
    f"a: LOAD 1; ADD =1; STORE 1; LOAD ={LATE}; DIV 1; JGTZ a",
    f"LOAD ={LATE}; STORE 1; a: LOAD 1; ADD =1; STORE 1; LOAD 2; ADD =2; STORE 2; DIV 1; JZERO a",
    f"a: LOAD 1; ADD =1; STORE 1; ADD ={LATE}; STORE 2; LOAD ={2 * LATE}; DIV 2; JGTZ a",
    # A moving address comes to a register that is read, or to one that is stored in.
    f"LOAD =5; STORE 1; a: LOAD 1; ADD =1; STORE 1; STORE *1; LOAD {LATE}; JZERO a",
    f"LOAD =5; STORE 1; STORE {LATE}; a: LOAD 1; ADD =1; STORE 1; LOAD *1; JZERO a",
    f"LOAD =5; STORE 1; a: STORE {LATE}; LOAD 1; ADD =1; STORE 1; LOAD *1; JGTZ b; LOAD =1; JUMP a; b:",
    f"LOAD =5; STORE 1; a: LOAD 1; ADD =2; STORE 1; STORE *1; DIV =2; ADD ={LATE}; LOAD *0; JZERO a",
    # A number that is used in every turn hides the counter.
    f"READ 1; LOAD ={LATE}; a: STORE 2; LOAD 1; MULT 1; ADD 2; STORE 1; DIV =1000003; MULT =1000003; SUB 1;"
    "STORE 1; LOAD 2; SUB =1; JGTZ a",
]


@pytest.mark.parametrize("text", LATE_RAMS, ids=range(len(LATE_RAMS)))
def test_a_ram_that_ends_late_is_not_proved(text):
    assert proof(program(text), "7", effort=40_000) is None


def test_a_loop_that_reads_is_not_proved():
    assert proof(program("a: READ 0; JUMP a"), "0 " * 5000, effort=10_000) is None


TREE_LOOPS = [
    (trees(*COUNTER), "([],[])", "shapes"),
    (trees(("a", "(x,y) => (y,x)", "a")), "((),((),()))", "cycle"),
    (trees(("a", "delta", "a")), "()", "stretch"),
    (trees(("a", "(x,y,z) => (y,x,(z,x))", "a")), "((),((),()),())", "stretch"),
    (
        trees(("a", "((d,x),y) => (x,(d,y))", "a"), ("a", "((),y) => ((),y,y)", "a")),
        "([1,2,3],[])",
        "stretch",
    ),
]


@pytest.mark.parametrize(("machine", "text", "method"), TREE_LOOPS)
def test_loops_of_tree_machines_are_proved(machine, text, method):
    assert_proved(machine, text, method)


def test_a_tree_machine_that_counts_down_from_far_is_not_proved():
    machine = translate("ram2tree", program(f"LOAD ={LATE}; a: SUB =1; JGTZ a"))
    assert proof(machine, effort=100_000) is None


def test_a_counter_that_ends_at_its_sixtieth_bit_is_not_proved():
    bounded = trees(*COUNTER[:2], ("a", "([],s) => s", "done"), *COUNTER[3:])
    assert proof(bounded, f"({[0] * 60},[])", effort=100_000) is None


def test_a_counter_that_ends_at_a_far_item_is_not_proved():
    assert proof(trees(*COUNTER), f"({[0] * 60 + [2]},[])", effort=100_000) is None


def test_a_closed_set_is_refused_without_any_one_of_its_parts():
    machine, text = trees(*COUNTER), "([],[])"
    certificate = proof(machine, text)
    for index in range(len(COUNTER)):
        assert not accepted(certificate, trees(*COUNTER[:index], *COUNTER[index + 1 :]), text)
    for state in certificate.states:
        others = {each: shape for each, shape in certificate.states.items() if each != state}
        assert not accepted(certificate.model_copy(update={"states": others}), machine, text)
    assert not accepted(certificate.model_copy(update={"shapes": certificate.shapes[:-1]}), machine, text)


def random_shapes(random, size):
    forms = [(), *product(range(size), repeat=2)]
    return [random.sample(forms, random.choice([1, 2])) + random.choice([[], [()]]) for _ in range(size)]


def test_a_shape_includes_another_only_if_it_has_all_its_trees():
    random, small_trees, inclusions = Random(0), list(trees_up_to(4)), 0

    def has(tree, shape):
        return any(len(form) == len(tree) and all(map(has, tree, form)) for form in listed[shape])

    for _ in range(150):
        listed = random_shapes(random, 4)
        shapes = Shapes(PaidTerms(Budget(inf)))
        for forms in listed:
            shapes.add(forms)
        for large, small in permutations(range(4), 2):
            if shapes.includes(large, small):
                inclusions += 1
                assert all(has(tree, large) for tree in small_trees if has(tree, small)), listed
    assert inclusions > 100


def test_a_long_list_is_not_taken_for_an_endless_one():
    assert proof(trees(("a", "pi2", "a")), "[" + "0," * 3000 + "0]", effort=30_000) is None


def test_translated_loops_are_proved():
    pushes = trees(("a", "x => ((),x)", "a"))
    assert_proved(translate("tree2ram", pushes), "()", "boxes")
    # This loop also reads the cell that it has just made.
    testing = translate("tree2ram", trees(("a", "((),x) => ((),((),x))", "a")))
    assert proof(testing, "((),())").reason().endswith("4 registers further on")
    assert_proved(translate("tree2phi,phi2psi", pushes), "()", "stretch")


@pytest.mark.parametrize(
    ("machine", "text", "endless"),
    [
        (program("a: JUMP a; b: GUESS b"), "", False),
        (program("a: ADD =1; JUMP a; b: GUESS b"), "", True),
        (program("a: WRITE 0; JUMP a; b: GUESS b"), "", True),
        (program("a: ADD =1; GUESS a"), "", False),
        (trees(("a", "1", "a"), ("a", "1", "b")), "()", False),
        (trees(("a", "(x,y) => (y,x)", "a"), ("b", "1 + delta", "b")), "((),((),()))", False),
        (trees(("a", "delta", "a"), ("b", "1 + delta", "b")), "()", True),
        (trees(("a", "delta", "a"), ("a", "1", "done")), "()", False),
        (trees(("a", "delta", "b"), ("a", "1", "dead"), ("b", "1", "a")), "()", True),
    ],
)
def test_a_nondeterministic_machine_is_proved_only_if_its_search_goes_on(machine, text, endless):
    assert not machine.deterministic
    assert ends(machine, text) != endless
    assert (proof(machine, text) is not None) == endless


@settings(max_examples=100)
@given(st.booleans().flatmap(rams), number_inputs)
def test_no_generated_ram_that_ends_is_proved(machine, text):
    assert not (proof(machine, text, effort=5000) and ends(machine, text))


@settings(max_examples=20)
@given(st.booleans().flatmap(tree_machines), tree_inputs)
def test_no_generated_tree_machine_that_ends_is_proved(machine, text):
    assert not (proof(machine, text, effort=5000) and ends(machine, text, steps=300))


@pytest.mark.parametrize("text", list(RAM_LOOPS)[2:])
def test_a_certificate_is_refused_for_each_changed_program_that_ends(text):
    lines = document(program(text))["program"]
    certificate = proof(program(text))
    others = ["HALT", "FAIL", "SUB =50", "LOAD =0", "LOAD =-1", "DIV 7", "READ 7", "WRITE -1", "STORE *-1"]
    refused = 0
    for index, other in product(range(len(lines)), others):
        label, colon, _ = lines[index].rpartition(":")
        changed = ram(*lines[:index], f"{label}{colon} {other}", *lines[index + 1 :])
        if accepted(certificate, changed):
            assert not ends(changed), (index, other)
        else:
            refused += 1
    assert refused > len(lines)


def test_no_made_up_certificate_proves_a_ram_that_ends():
    random = Random(0)

    def line():
        return Line(random.choice([0, 1, 2, 5, 6]), random.choice([0, 0, 1, -1]))

    def bounds():
        return random.choice([None, 0, 1, 5]), random.choice([None, None, 0, 5])

    for text in ["LOAD =5; a: SUB =1; JGTZ a", "a: LOAD 1; ADD =1; STORE 1; STORE *1; LOAD 5; JZERO a"]:
        machine = program(text)
        assert ends(machine)
        for after, period, _ in product(range(7), (1, 2, 6), range(30)):
            cells = [Cell(Line(0), line()), Cell(line(), line())][: random.choice([1, 2])]
            assert not accepted(Drift(after=after, period=period, cells=cells, unused=line()), machine)
            box = Box(state=random.choice(machine.states), registers=[(0, bounds())], others=bounds())
            assert not accepted(Boxes(after=after, boxes=[box]), machine)


def test_no_made_up_certificate_proves_a_tree_machine_that_ends():
    machine = trees(("a", "pi2", "a"))
    patterns = ["?", "u", "p??", "pu?", "p?p??", "pupu?", "pupupuu", "p", "??", "ppu"]
    for after, period, pattern in product(range(5), range(1, 4), patterns):
        assert not accepted(Stretch(after=after, period=period, pattern=pattern), machine, "[0,0,0]")
        assert not accepted(Cycle(after=after, period=period), machine, "[0,0,0]")
    random = Random(0)
    for after, _ in product(range(4), range(50)):
        closed_set = ClosedSet(after=after, shapes=random_shapes(random, 2), states={"a": 0})
        assert not accepted(closed_set, machine, "[0,0,0]")


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        (Stretch, '{"after": 0, "period": 0, "pattern": "?"}'),
        (Stretch, '{"after": -1, "period": 1, "pattern": "?"}'),
        (Stretch, '{"after": 0, "period": 1, "pattern": "x"}'),
        (ClosedSet, '{"after": 0, "shapes": [[[0]]], "states": {"a": 0}}'),
        (ClosedSet, '{"after": 0, "shapes": [[[0, -1]]], "states": {"a": 0}}'),
        (Drift, '{"after": 0, "period": 0, "cells": [], "unused": [1, 0]}'),
        (Drift, '{"after": 0, "period": 1, "cells": [], "unused": [1, 0.5]}'),
        (Boxes, '{"after": 0, "boxes": [{"state": "a", "registers": [], "others": [NaN, 0]}]}'),
    ],
)
def test_a_malformed_certificate_is_not_read(kind, text):
    with pytest.raises(ValidationError):
        kind.model_validate_json(text)


def test_a_vast_claim_is_given_up_when_the_effort_is_spent():
    with pytest.raises(OutOfEffort):
        Drift(after=10**30, period=1, cells=[], unused=Line(1)).check(program("a: JUMP a"), (), Budget(1000))


OPERATIONS = {"ADD": int.__add__, "SUB": int.__sub__, "MULT": int.__mul__, "DIV": divide}


def test_arithmetic_on_drifting_numbers_is_right_in_every_turn():
    lines = [Line(first, gain) for first in (-5, 0, 1, 3, 7) for gain in (-3, 0, 1, 3)]
    results = 0
    for (mnemonic, operation), left, right in product(OPERATIONS.items(), lines, lines):
        try:
            result = drift._calculate(mnemonic, left, right)
        except Invalid:
            continue
        results += 1
        for turn in (0, 1, 2, 5, 1000):
            one, other, wanted = (line.first + line.gain * turn for line in (left, right, result))
            assert operation(one, other) == wanted, (mnemonic, left, right)
    assert results > 1000


def test_ranges_hold_every_result():
    ranges = [Range(low, high) for low in (-inf, -7, 0, 2) for high in (-3, 0, 2, inf) if low <= high]
    numbers = [-(2**300), -7, -3, -1, 0, 1, 2, 5, 2**300]
    for (mnemonic, operation), left, right in product(OPERATIONS.items(), ranges, ranges):
        if mnemonic == "DIV" and right.holds(0):
            continue
        result = calculate(mnemonic, left, right)
        for one, other in product(filter(left.holds, numbers), filter(right.holds, numbers)):
            assert result.holds(operation(one, other)), (mnemonic, left, right)
