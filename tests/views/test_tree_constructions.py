"""The sentences and the forms of the constructions in a tree machine or a RAM."""

import json
import re
from pathlib import Path

import pytest

from machines.formats import load
from machines.models.build import build
from machines.models.tree.notations.reading import read_tree
from machines.translations.as_made import may_be_edited
from machines.translations.origin import build_with_origin, encode, origin_of, source_notation
from machines.translations.routes import translate
from machines.translations.scheme2tree import compile_scheme
from machines.views.adapters.registry import view_of
from machines.views.constructions.ram2tree_program import program_of
from machines.views.constructions.scheme_source import read_source
from machines.views.trace import Trace
from support import follow

STORED = Path(__file__).parent.parent / "stored"
WITH_GADGETS = [
    *((name, "tree2ram") for name in ("reverse", "sort", "mirror", "sigma", "push", "add")),
    *((name, "ram2tree") for name in ("gcd", "sieve", "self-power", "pointer-chase", "insertion-sort")),
    *((name, "tm2array") for name in ("increment", "palindrome", "binary-addition", "contains-pair")),
    ("increment", "tm2ram"),
    ("reverse", "phi2psi"),
    ("balanced-brackets", "pda2tree"),
]
STORED_WITH_GADGETS = [
    path.name
    for path in sorted(STORED.glob("*.json"))
    if re.search(r"tree2ram|ram2tree|tm2array|scheme2tree|(pick|toss)\.determinise", path.name)
]


def unexplained(machine):
    sentences = view_of(machine).gadget_sentences()
    return [state for state in machine.states if not sentences.get(state, "").endswith(".")]


@pytest.mark.parametrize(("name", "route"), WITH_GADGETS)
def test_every_state_of_a_translation_has_a_sentence(name, route):
    assert unexplained(translate(route, load(name))) == []


@pytest.mark.parametrize(
    "name", ["fibonacci", "merge-sort", *(STORED / each for each in STORED_WITH_GADGETS)]
)
def test_every_state_of_a_program_or_a_stored_file_has_a_sentence(name):
    assert unexplained(load(name)) == []


@pytest.mark.parametrize("name", ["1-share.tree2ram.json", "1-share.tree2ram.layout2.json"])
def test_the_parts_of_a_heap_program_are_told_apart_in_both_layouts(name):
    machine = load(STORED / name)
    sentences = view_of(machine).gadget_sentences()
    said = [
        (str(statement), sentences[place])
        for statement, place in zip(machine.statements, machine.places, strict=False)
    ]
    assert all(
        text.startswith(("Read", "The letter was 1")) for line, text in said if line.startswith("READ")
    )
    assert all(text.startswith(("Write", "A left")) for line, text in said if line.startswith("WRITE"))
    assert "heap grows" in [text for line, text in said if line == "STORE 4"][-1]
    assert "off the free list" in sentences["allocate_reuse"]
    assert all("a state of the source" in sentences[state] for state in "abcd")


def test_the_instructions_of_a_ram_are_read_back_from_its_tree_machine():
    operands = ["=0", "=-6", "3", "*3", "5000", "*5000"]
    program = [
        f"{each} {operand}" for each in ("LOAD", "WRITE", "ADD", "SUB", "MULT", "DIV") for operand in operands
    ]
    program += [f"{each} {operand}" for each in ("STORE", "READ") for operand in operands[2:]]
    program += ["add: JZERO return", "JGTZ add", "GUESS add", "return: JUMP last", "last: HALT"]
    ram = build({"model": "ram", "program": program})
    found = program_of(translate("ram2tree", ram))
    assert list(found.statements.items()) == list(zip(ram.places, map(str, ram.statements), strict=False))


@pytest.mark.parametrize("name", ["increment", "palindrome"])
def test_the_output_of_an_array_program_is_found_with_and_without_its_label(name):
    machine = translate("tm2array", load(name))
    sentences = view_of(machine).gadget_sentences()
    assert sentences["write_left"].startswith("Walks left") and sentences["write_cell"].startswith("Writes")


def test_the_blocks_of_an_array_program_are_found_after_a_longer_route():
    turing = translate("tree2tm", load("sigma"))
    found = view_of(translate("tm2array", turing)).reading.view["boundaries"]
    keys = {key: value for key, value in turing.spec.document().items() if key not in ("origin", "examples")}
    named = translate("tm2array", build(keys))
    starts = [line for line, place in enumerate(named.places) if place in origin_of(named).states]
    assert found == [line for line in starts if str(named.statements[line]) != "HALT"]


def sketches(machine, tree, steps):
    configurations, _ = follow(machine, tree, steps)
    sketch = view_of(machine).sketcher(tree)
    return [(state, sketch(state, data)) for state, data in configurations]


def started(machine, text):
    return encode(machine, source_notation(machine).parse(text))


def test_a_trace_shows_numbers_as_bits_and_only_tags_as_symbols():
    machine = translate("ram2tree", load("gcd"))
    rows = sketches(machine, started(machine, "12 18"), 40)
    assert rows[0] == ("start", "[(0,[0,0,1,1]),(0,[0,1,0,0,1])]")
    for state, text in rows:
        symbols = " ".join(re.findall(r':"?([#\w]+)', text))
        assert re.fullmatch(r"(quotient |product )?(signed ?)?(#[67])?", symbols)
        assert not symbols or not state.startswith("#")


def test_a_trace_shows_the_values_of_scheme():
    machine = load("fibonacci")
    assert sketches(machine, started(machine, "2"), 2)[2] == ("loop", "(‹2›,(‹0›,(‹1›,(:halt,()))))")


def test_a_trace_for_programs_reads_back_as_the_same_trees():
    machine = load("fibonacci")
    start = started(machine, "1")
    trace = Trace(machine, 0, write=None)
    configurations, _ = follow(machine, start, 3)
    for step, (state, tree) in enumerate(configurations):
        trace(step, None, state, tree)
        assert read_tree(trace.rows[-1]["data"], machine.trees.table) == tree


def test_only_what_has_been_in_a_file_may_be_edited():
    stored = load(STORED / "1-sigma.tree2tm.json")
    assert may_be_edited(stored) and may_be_edited(translate("tm2single", stored))
    made = [load("sigma"), translate("phi2psi,tree2tm", load("sigma")), load("fibonacci")]
    assert not any(map(may_be_edited, made))


def test_the_left_half_of_a_tape_is_not_taken_for_a_symbol():
    # ((),blank) is the numeral 5, as the fourth symbol is.
    transitions = [{"from": "a", "read": "_", "write": "_", "move": "R", "to": "b"}]
    keys = {"alphabet": ["_", "x", "y", "z"], "initial": "a", "final": "b", "transitions": transitions}
    machine = translate("tm2tree", build({"model": "turing", **keys}))
    assert sketches(machine, started(machine, ""), 1)[1] == ("b", "(((),:_),[])")


def test_each_function_is_found_in_the_text():
    square = "(define (sq x) (* x x))"
    loop = "(let go ((l l))\n (if (null? l) 0\n (go (cdr l))))"
    text = f"; (define (sq y)\n{square} (define (main l)\n (map (lambda (y) (sq y)) l)\n {loop})"
    found = {name: text[start:end] for name, (start, end) in read_source(text).spans.items()}
    assert found.pop("main").startswith("(define (main l)")
    # A lambda is named after the parameter of `map` that it is given as.
    assert found == {"sq": square, "go": loop, "f": "(lambda (y) (sq y))"}


def test_values_that_are_packed_in_a_frame_are_not_read():
    calls = " ".join(f"(f {number})" for number in range(25))
    machine = compile_scheme(f"(define (f x) x) (define (main x) (list {calls}))", "row")
    state, text = sketches(machine, started(machine, "0"), 48)[-1]
    assert state == "f" and text.startswith("(‹23›,(:") and text.count("‹") == 1


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("1-sign.ram2tree.json", '"do": "halt"', '"do": "halt . delta"'),
        ("1-share.tree2ram.layout2.json", '"layout": 2', '"layout": 1'),
        ("1-bump.tm2array.json", '"tapes": 1', '"tapes": 2'),
    ],
)
def test_a_file_that_is_not_what_its_origin_says_is_shown_plain(name, old, new):
    text = (STORED / name).read_text(encoding="utf-8")
    assert old in text
    reading = view_of(build_with_origin(json.loads(text.replace(old, new)))).reading
    assert reading.view is None and not reading.sentences
