"""What would be too large is refused before it is made, and what is within the limits is not."""

import pytest

from machines.analysis.inputs import input_space
from machines.models import MachinesError
from machines.models.automata import regex
from machines.models.automata.word_patterns import parse_word_pattern
from machines.models.build import build
from machines.models.tree.normal_form.finding import NormalForms
from machines.models.tree.normal_form.forecast import Forecast
from machines.models.tree.notations.symbols import Symbols
from machines.models.tree.syntax.scope import Scope
from machines.translations import size, translate
from machines.translations.scheme2tree import compile_scheme, environments
from support import arrow, machines, ram, tree_machine, turing_machine


def row(step, times=30):
    return " . ".join([step] * times)


def expression(text, **definitions):
    return Scope(definitions, Symbols([]), NormalForms()).expression(text)


def all_heads_move(tapes, move):
    transition = {"from": "s", "read": ["a"] * tapes, "move": [move] * tapes, "to": "h"}
    return build(
        {"model": "turing", "tapes": tapes, "initial": "s", "final": "h", "transitions": [transition]}
    )


def test_a_state_with_too_many_cases_is_refused_on_one_tape(monkeypatch):
    """Any set of its transitions may still apply when the last tape is read."""
    reads = [["a" if tape in (own, 30) else None for tape in range(31)] for own in range(30)]
    transitions = [{"from": "s", "read": read, "to": f"t{number}"} for number, read in enumerate(reads)]
    machine = build(
        {"model": "turing", "tapes": 31, "initial": "s", "final": "t0", "transitions": transitions}
    )
    monkeypatch.setattr(size, "MAX_SIZE", 0)
    with pytest.raises(MachinesError, match=r"(?s)more than 6,000 transitions.*fewer tapes"):
        translate("tm2single", machine)


@pytest.mark.parametrize("move", "LSR")
def test_the_count_for_one_tape_is_exact(move, monkeypatch):
    machine = all_heads_move(12, move)
    made = len(translate("tm2single", machine).transitions)
    monkeypatch.setattr(size, "SIZE_PER_TRANSITION", 0)
    monkeypatch.setattr(size, "MAX_SIZE", made)
    assert len(translate("tm2single", machine).transitions) == made
    monkeypatch.setattr(size, "MAX_SIZE", made - 1)
    with pytest.raises(MachinesError, match="would have more than"):
        translate("tm2single", machine)


@pytest.mark.parametrize("route", ["tree2phi", "phi2psi", "tree2tm", "tree2ram", "ram2tm", "ram2tree"])
def test_each_translation_keeps_to_the_limit(route, monkeypatch):
    monkeypatch.setattr(size, "MAX_SIZE", 10)
    monkeypatch.setattr(size, "SIZE_PER_TRANSITION", 0)
    source = ram("LOAD =99999", "HALT") if route.startswith("ram") else tree_machine(row("up", 3))
    with pytest.raises(MachinesError, match="would have more than 10 "):
        translate(route, source)


def test_many_nots_over_a_large_alphabet_are_refused_as_a_tree_machine():
    transitions = [{"from": f"q{n}", "read": {"not": [f"a{n}"]}, "to": "h"} for n in range(500)]
    machine = build({"model": "turing", "initial": "q0", "final": "h", "transitions": transitions})
    with pytest.raises(MachinesError, match="fewer symbols"):
        translate("tm2tree", machine)


def test_definitions_are_counted_before_they_are_written_out():
    doubling = {"d0": "delta . pi1", **{f"d{n + 1}": f"d{n} . d{n}" for n in range(16)}}
    transitions = [arrow("s", "d16" + " . 1" * n, "h") for n in range(9)]
    spec = {"model": "tree", "define": doubling, "initial": "s", "final": "h", "transitions": transitions}
    with pytest.raises(MachinesError, match="would have more than"):
        translate("tree2phi", build(spec))


@pytest.mark.parametrize(
    "text",
    [
        row("up"),
        row("(pi1 + pi2)"),
        row("(pi1 + pi2, pi1 + pi2)"),
        row("((0,x) => x | (1,x) => x)"),
        row("(x => (x,0) + x => (x,1))") + " . eps",
        row("ten", 3),
    ],
    ids=["up", "projections", "pairs", "disjoint", "actions", "defined"],
)
def test_a_row_of_unions_that_multiply_is_foreseen(text):
    with pytest.raises(MachinesError, match="too many cases"):
        Forecast(NormalForms(10**4)).check(expression(text, ten=row("up", 10)))


@pytest.mark.parametrize(
    ("text", "cases"),
    [
        (row("(1 + 1)"), 1),
        (row("(1 + pi1)"), 31),
        (row("(left . up + right . up)"), 1),
        (row("(x => (x,0) + x => (x,1)) . pi1"), 2),
        ("0 . " + row("up"), 0),
        (row("forget", 10), 1),
    ],
    ids=["alike", "merging", "undone", "dropped", "dead", "defined"],
)
def test_a_row_of_unions_that_do_not_multiply_is_accepted(text, cases):
    machine = tree_machine(text, define={"forget": row("(x => (x,0) + x => (x,1))", 4) + " . eps . (1 + 1)"})
    assert len(machine.transitions[0].instruction.rules) == cases


def test_a_tuple_of_many_unions_inside_a_row_is_refused():
    with pytest.raises(MachinesError, match="too many cases"):
        tree_machine(f"({','.join(['pi1 + pi2'] * 30)}) . pi1")


def test_a_pattern_that_is_too_large_is_blamed_on_its_place():
    machine = turing_machine(("s", "a", "b", "R", "done"), input="(a{1000}){1000}")
    with pytest.raises(MachinesError, match=r"^input: .* more than 1,000,000 parts"):
        input_space([machine])
    done = machines("grade", "increment", "increment", "--input-pattern", "(0{1000}){1000}")
    assert done.returncode == 2 and "--input-pattern" in done.stderr


def test_a_pattern_is_counted_without_expanding_it():
    regex.check_size([parse_word_pattern("(a{1000}){490}").regex])
    with pytest.raises(MachinesError, match="smaller counts"):
        regex.check_size([parse_word_pattern("((a{1000}){1000}){1000}").regex])


def test_a_scheme_program_keeps_to_the_limit(monkeypatch):
    monkeypatch.setattr(environments, "MAX_CHARACTERS", 1000)
    assert compile_scheme("(define (main x) (car x))", "short").deterministic
    with pytest.raises(MachinesError, match="more than 1,000 characters"):
        compile_scheme(f"(define (main x) {'(car ' * 30}x{')' * 31}", "long")
