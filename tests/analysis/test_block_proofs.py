"""The proof of `tm2single`."""

from itertools import product
from random import Random

import generated
import pytest
from block_mutants import WORK, failure, find, mutants
from hypothesis import given
from hypothesis import strategies as st

from machines.analysis.proofs.blocks import prove
from machines.analysis.proofs.symbolic import Gap, OutOfWork
from machines.analysis.workers import Interrupted
from machines.formats import load
from machines.models.turing.semantics import Tape
from machines.translations import translate
from machines.translations.origin import origin_of
from machines.translations.tm2single.blocks import Blocks, way
from support import ROOT, case, document, turing_machine

BUNDLED = [
    path.stem for path in sorted((ROOT / "specs").glob("*.json")) if '"model": "turing"' in path.read_text()
]


def single(source):
    return translate("tm2single", source)


def small_source():
    """It has a choice, a step that is stuck, a second visit to a head, and moves both ways."""
    return turing_machine(
        ("s", ["a", "a"], ["_", None], ["L", "R"], "s"),
        ("s", ["a", "_"], [None, "a"], ["R", "L"], "done"),
        ("s", ["a", "_"], [None, None], ["S", "S"], "s"),
        tapes=2,
    )


def test_every_bundled_turing_machine_is_proved():
    assert len(BUNDLED) >= 10
    for name in BUNDLED:
        assert prove(load(name), single(load(name)), WORK).startswith("proved for all inputs over")


@given(st.booleans().flatmap(generated.turing_machines))
def test_a_generated_machine_is_proved(source):
    assert prove(source, single(source), WORK).startswith("proved")


def test_a_source_that_is_itself_a_translation_is_proved():
    source = translate("tree2tm", load("sigma"))
    assert prove(source, single(source), WORK).startswith("proved")


def test_many_heads_need_no_case_for_each_order():
    source = turing_machine(("s", ["a"] * 20, ["<"] * 20, ["L", "R"] * 10, "s"), tapes=20)
    assert prove(source, single(source), 20_000).endswith("in 2 cases with 20 scans")


def test_neither_names_nor_the_order_of_transitions_matter():
    source = load("binary-addition")
    target = single(source)
    spec = document(target)
    names = {state: f"q{number}" for number, state in enumerate(reversed(target.states))}
    for transition in spec["transitions"]:
        transition.update({key: names[transition[key]] for key in ("from", "to")})
    Random(0).shuffle(spec["transitions"])
    for key, states in (("initial", target.initial), ("final", target.final), ("reject", target.reject)):
        spec[key] = [names[state] for state in states]
    spec["origin"]["states"] = {names[state]: of for state, of in spec["origin"]["states"].items()}
    assert prove(source, load(spec), WORK) == prove(source, target, WORK)


def rows_in_order(stage):
    """Two blocks with the heads in every order, and the machine's own head on an end or between."""
    blocks = Blocks("_", stage.marks, None)
    for heads, symbols, own_head in product(product((0, 1), repeat=2), product("a_", repeat=2), (0, 3, 7)):
        cells = ["<"]
        for position in (0, 1):
            first, second = (set(blocks.signs(tape, way(position, heads[tape]))) for tape in (0, 1))
            held = [symbol if head == position else "a" for symbol, head in zip(symbols, heads, strict=True)]
            cells += [held[0], *(first & second), held[1]]
        yield Tape.of((*cells, ">"), 0, own_head, "_")


def is_in_order(stage, row):
    blocks = Blocks("_", stage.marks, None)
    if (row.cells[0], row.cells[-1], len(row.cells) % 3) != ("<", ">", 2):
        return False
    heads = [tape.head for tape in stage.decode_data((row,))]
    return row.first <= row.head < row.first + len(row.cells) and all(
        sign in blocks.signs(tape, way(position, heads[tape]))
        for position, sign in enumerate(row.cells[2:-1:3])
        for tape in (0, 1)
    )


def steps_agree(source, target):
    """Compare one step by the reference semantics."""
    (stage,) = origin_of(target).route

    def view(state, tapes):
        return state, *((tuple(tape.cells), tape.head - tape.first) for tape in tapes)

    for row in rows_in_order(stage):
        expected = {view(*after) for _, after in source.successors(("s", stage.decode_data((row,))))}
        ended = set()
        level = {("s", (row,))}
        for _ in range(100):
            level = {after for each in level for _, after in target.successors(each)}
            ended |= {each for each in level if each[0] in source.states}
            level -= ended
        if level or not all(is_in_order(stage, after) for _, (after,) in ended):
            return False
        if {view(state, stage.decode_data(data)) for state, data in ended} != expected:
            return False
    return True


def test_no_mutant_that_takes_a_wrong_step_is_proved():
    source = small_source()
    assert steps_agree(source, single(source))
    refused = 0
    for mutant in mutants(single(source), Random(0)):
        try:
            prove(source, mutant, WORK)
        except Gap:
            refused += 1
        else:
            assert steps_agree(source, mutant)
    assert refused > 200


@pytest.mark.parametrize(
    ("ending", "keys", "change", "reason"),
    [
        ("to-head-1", {"to": "s/to-head-1"}, {"write": "_"}, "on 'a' it must keep the symbol, go left"),
        ("to-head-1", {"to": "s/to-head-1"}, {"move": "S"}, "must look for a sign, but stays"),
        ("/right", {"to": "s/to-head-1"}, {"move": "R"}, "it must keep the symbol, go left"),
        ("/right", {"to": "s/to-head-1/read"}, {"move": "R"}, "treat them alike"),
        ("/read", {"read": "a"}, {"write": "B"}, "leaves 'B' in the cell for a symbol"),
        ("/read", {"read": "a"}, {"read": None}, "the translation can read '_'"),
        ("/read", {"read": "a"}, {"read": {"in": []}}, "the source can read 'a'"),
        ("move-2.1", {"read": "C"}, {"write": "E"}, "moves head 2, so on 'C' it must write"),
        ("", {"from": "grow-left.1"}, {"write": "a"}, "but leaves other symbols there"),
        ("", {"from": "grow-left/return.1"}, {"move": "R"}, "goes back into the row"),
        ("", {"from": "grow-left/return.1"}, {"move": "L"}, "and come back to itself there"),
        ("", {"from": "grow-left/return.1"}, {"to": "done"}, "stands for a state of the source"),
        ("", {"from": "s"}, {"move": "R"}, "before a scan has found a head"),
    ],
)
def test_a_failure_says_where_and_why(ending, keys, change, reason):
    source = small_source()
    spec = document(single(source))
    find(spec, ending, **keys).update(change)
    assert reason in failure(source, spec)


def test_a_step_may_not_visit_heads_for_ever():
    source = turing_machine(("s", ["a", None], None, None, "done"), tapes=2)
    spec = document(single(source))
    find(spec, to="done").update(to="s/to-head-1")
    assert "there is a loop inside a source step" in failure(source, spec)


def test_a_head_that_has_moved_may_not_be_visited_again():
    source = turing_machine(
        ("s", [None, None], [None, None], ["R", "S"], "t"),
        ("t", [None, None], [None, None], ["R", "S"], "done"),
        tapes=2,
    )
    spec = document(single(source))
    for row in spec["transitions"]:
        if row["to"] == "t":
            row["to"] = "t/to-head-1"
    assert "which has moved already" in failure(source, spec)


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"write": "0"}, "from the state 's' the source can read 'a', write 'b', move R and go to 'done'"),
        ({"read": {"not": ["_"]}}, "the translation can read"),
        ({"write": "z"}, "writes 'z', which is not in the alphabet"),
    ],
)
def test_a_copy_of_one_tape_is_compared_too(change, reason):
    source = turing_machine(("s", "a", "b", "R", "done"), alphabet=["0"])
    spec = document(single(source))
    spec["transitions"][0].update(change)
    assert reason in failure(source, spec)


@pytest.mark.parametrize(
    ("stage", "keys", "reason"),
    [
        ({"layout": "fence", "marks": []}, {}, "the marks are for 1 tape"),
        ({"layout": "fence"}, {}, "the marks are for 10 tapes"),
        ({"marks": list("<>bABCDEcFdGHI")}, {}, "the marks are for 3 tapes"),
        ({"marks": list("<>bAcBCDdEA")}, {}, "hold 'A' more than once"),
        ({"marks": list("><bAcBCDdEe")}, {}, "the state"),
        ({"marks": list("<>bBcACDdEe")}, {}, "the state"),
        ({"alphabet": ["_", "a", "<"]}, {}, "hold '<' more than once"),
        ({"alphabet": ["a", "_"]}, {}, "is not the blank of both"),
        ({"alphabet": ["_"]}, {}, "the encoding's alphabet lacks the symbol 'a'"),
        ({"alphabet": ["_", "a", "new"]}, {}, "the translation's alphabet lacks the symbol 'new'"),
        ({}, {"blank": "a"}, "is not the blank of both"),
        ({}, {"tapes": 2, "transitions": []}, "has 2 tapes"),
        ({}, {"origin": None}, "its origin does not say"),
    ],
)
def test_the_encoding_is_not_trusted(stage, keys, reason):
    source = small_source()
    spec = document(single(source))
    spec["origin"]["route"][0].update(stage)
    assert reason in failure(source, {**spec, **keys})


def test_a_proof_keeps_to_its_work_and_can_be_interrupted():
    source = case("tm-palindrome-2-tapes")
    with pytest.raises(OutOfWork):
        prove(source, single(source), 100)
    with pytest.raises(Interrupted):
        prove(source, single(source), WORK, lambda done, unit: True)
