"""Faults that only a look inside the machines finds, and what a report says of the rest."""

import re
from itertools import islice

import pytest

from machines.analysis import diff
from machines.analysis.inputs import input_space
from machines.analysis.spaces.chance import Chance
from machines.analysis.spaces.mutation import Mutator
from machines.formats import load
from machines.translations.origin import source_notation
from machines.views.reports import diff_lines
from support import ram, tree_machine, turing_machine


def keyword(word, letters, *more):
    rows = [(f"s{place}", letter, None, "R", f"s{place + 1}") for place, letter in enumerate(word)]
    return turing_machine(*rows, (f"s{len(word)}", "_", None, "S", "done"), *more, alphabet=list(letters))


def rewriting(result):
    transition = {"from": "s", "do": f"(:plus,(:times,x,:one),:zero) => {result}", "to": "done"}
    keys = {"initial": "s", "final": "done", "transitions": [transition]}
    return load({"model": "tree", "symbols": ["zero", "one", "plus", "times"], **keys})


def program(text, **keys):
    return ram(*text.split("; "), **keys)


def pass_mark(mark):
    return program(f"READ 1; LOAD ={mark}; SUB 1; JGTZ low; WRITE =1; HALT; low: WRITE =0; HALT")


def sum_of_48(register):
    return program(
        f"LOAD =48; next: STORE 2; READ 0; ADD 1; STORE 1; LOAD 2; SUB =1; JGTZ next; WRITE {register}"
    )


def copying(pointer):
    text = (
        "LOAD =2; read: STORE @; READ *@; LOAD *@; JZERO all; LOAD @; ADD =1; JUMP read; all: LOAD =2; "
        "write: STORE @; LOAD *@; JZERO end; WRITE 0; LOAD @; ADD =1; JUMP write; end: HALT"
    )
    return program(text.replace("@", str(pointer)))


def modulo(modulus):
    rows = [(f"s{count}", "1", None, "R", f"s{(count + 1) % modulus}") for count in range(modulus)]
    return turing_machine(*rows, ("s0", "_", None, "S", "done"))


def parity(*last_rule):
    rows = [("even", "a", None, "R", "odd"), ("odd", "a", None, "R", "even"), ("even", "_", None, "S", "yes")]
    return turing_machine(*rows, ("odd", "_", None, *last_rule), final=["yes", "no"], reject="no")


FAULTS = {
    "a word that only the transitions spell out": lambda: (
        keyword("7291", "0123456789"),
        keyword("7293", "0123456789"),
        "7291",
    ),
    "a wrong letter that skips ahead in a keyword": lambda: (
        keyword("abracadabrab", "abcdr", ("s7", "c", None, "R", "trap")),
        keyword("abracadabrab", "abcdr", ("s7", "c", None, "R", "s9")),
        "abracadcrab",
    ),
    "a counter": lambda: (modulo(37), modulo(38), "1" * 37),
    "a number that only a jump compares with": lambda: (pass_mark(250), pass_mark(251), "250"),
    "a large one": lambda: (pass_mark(1000003), pass_mark(1000004), "1000003"),
    "a program that is stuck on every short input": lambda: (sum_of_48(1), sum_of_48(2), " ".join("0" * 48)),
    "a fault that needs a long input": lambda: (copying(1), copying(60), "1 " * 58 + "0"),
    "one side never ends": lambda: (parity("S", "no"), parity("R", "odd"), "a"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_hidden_fault_is_found_at_its_smallest(fault):
    left, right, smallest = FAULTS[fault]()
    report = diff(left, right, budget=4)
    assert (report.verdict, report.input) == ("differ", smallest)


def test_a_tree_that_only_a_guard_spells_out_is_found():
    assert diff(rewriting("x"), rewriting(":one"), budget=1).verdict == "differ"


def test_one_input_decided_in_a_hundred_is_no_agreement():
    text = (
        "READ 1; LOAD 1; JZERO end; LOAD =1000000000000000; turn: STORE 2; LOAD 1; MULT 1; ADD 2; STORE 1; "
        "DIV =1000000000039; MULT =1000000000039; SUB 1; STORE 1; LOAD 2; SUB =1; JGTZ turn; LOAD {}; "
        "end: WRITE 0"
    )
    pair = (program(text.format(operand), input="0|[1-9][0-9]?") for operand in ("1", "=7"))
    report = diff(*pair, budget=0.05)
    assert (report.verdict, report.reason) == ("unknown", "too few inputs were decided")


@pytest.mark.parametrize(
    ("compare", "verdict"), [("output", "differ"), ("accept", "differ"), ("language", "agree")]
)
def test_an_endless_run_is_a_rejection_only_for_the_language(compare, verdict):
    assert diff(parity("S", "no"), parity("R", "odd"), compare=compare, budget=0.3).verdict == verdict


def test_an_endless_run_agrees_with_another_and_never_with_acceptance():
    report = diff(parity("S", "odd"), parity("R", "odd"), budget=0.3)
    assert (report.verdict, report.undecided) == ("agree", 0)
    assert diff(parity("S", "yes"), parity("R", "odd"), compare="language", budget=0.3).input == "a"


def test_a_search_that_goes_round_in_a_circle_is_not_told_from_an_endless_run():
    endless = turing_machine(("a", None, None, "S", "a"), ("z", None, None, "S", "done"), input="")
    choices = [("a", None, None, "S", "b"), ("a", None, None, "S", "c"), ("z", None, None, "S", "done")]
    circling = turing_machine(*choices, ("b", None, None, "S", "a"), input="")
    assert diff(endless, circling, budget=0.1).verdict == "unknown"
    assert diff(endless, turing_machine(*choices, input=""), budget=0.1).verdict == "differ"


def test_what_no_input_took_is_named():
    machine = keyword("", "a", ("s0", "a", None, "R", "s0"), ("island", "a", None, "S", "done"))
    report = diff(machine, machine, budget=0.2)
    assert (report.verdict, report.to_json()["untaken"]) == ("agree", {"left": [2], "right": [2]})
    assert "took 2 of 3 transitions (66%)\n         unreachable: #2 island" in "\n".join(diff_lines(report))


def test_the_places_are_those_of_the_file():
    jumping = program("LOAD =1; JGTZ end; WRITE 0; end: HALT")
    assert diff(jumping, jumping, budget=0.1).untaken["left"] == [2]
    arrows = [("a", "pi2* . (() => ())", "z"), ("b", "pi1* . pi2 . pi2*", "z"), ("a", "delta", "z")]
    transitions = [{"from": source, "do": do, "to": target} for source, do, target in arrows]
    starred = load({"model": "tree", "initial": "a", "final": "z", "transitions": transitions})
    assert diff(starred, starred, budget=0.1).untaken["left"] == [1]


def test_a_right_translation_agrees_with_every_source_transition_taken():
    report = diff(keyword("7291", "0123456789"), route="tm2tree,tree2tm", budget=0.4)
    assert (report.verdict, report.untaken["left"]) == ("agree", [])


def test_a_larger_budget_buys_more_inputs():
    machine = load("increment")
    assert diff(machine, machine, budget=4).tried > 1.5 * diff(machine, machine, budget=1).tried


def mutants(machine, number=150):
    space = input_space([machine])
    mutator = Mutator(Chance(1), longest=30, constants=[250])
    texts = list(islice(space.in_order(), 12))
    for _ in range(number):
        mutant = space.mutated(mutator.chance.pick(texts), mutator.chance.pick(texts), mutator)
        if mutant is not None:
            texts.append(mutant)
    assert len(set(texts)) > 30
    return space, texts


@pytest.mark.parametrize("pattern", ["a*b*", "[1-9][0-9]*(,[0-9]+)*"])
def test_mutants_match_the_pattern(pattern):
    machine = program("HALT", input=pattern) if "0" in pattern else keyword("a", "ab")
    machine = load({**machine.spec.document(), "input": pattern})
    assert all(re.fullmatch(pattern, text) for text in mutants(machine)[1])


@pytest.mark.parametrize("shape", ["tree", "nat", "(nat,[symbol])", "[[nat]]", "lambda", "scheme"])
def test_mutants_have_the_shape(shape):
    machine = load("merge-sort") if shape == "scheme" else tree_machine("1", input=shape, symbols=["a", "b"])
    space, texts = mutants(machine)
    for text in texts:
        free_variables = []
        source_notation(machine).parse(text, free_variables)
        assert space.allows(text) and not free_variables


def test_a_tree_of_another_shape_is_not_allowed():
    assert not input_space([tree_machine("1", input="[nat]")]).allows("[[2]]")


def test_a_seed_gives_the_same_choices_in_every_version_of_python():
    chance = Chance(7)
    assert [chance.below(1000) for _ in range(3)] == [141, 911, 716]


def summing(after_each_number):
    return program(f"next: READ 0; JZERO end; ADD 1; STORE 1; {after_each_number}JUMP next; end: WRITE 1")


def test_a_loop_that_gives_up_after_many_numbers_is_found():
    giving_up = summing("LOAD 2; ADD =1; STORE 2; SUB =200; JZERO end; ")
    assert diff(summing(""), giving_up).verdict == "differ"


def test_a_pointer_that_meets_a_register_which_is_read_later_is_found():
    scribbling = program("READ 1; LOAD 1; ADD =10; STORE 2; LOAD =1; STORE *2; LOAD 7777; ADD 1; WRITE 0")
    report = diff(program("READ 1; WRITE 1", input="[1-9][0-9]*"), scribbling, budget=2)
    assert (report.verdict, report.input) == ("differ", "7767")
