"""The proof of `tm2single`."""

from itertools import product
from random import Random

import generated
import pytest
from hypothesis import given
from hypothesis import strategies as st

from machines.analysis.proofs.blocks import claim_of, prove
from machines.analysis.proofs.blocks.scans import Scan
from machines.analysis.proofs.blocks.search import propose_scans
from machines.analysis.proofs.blocks.steps import check_simulation
from machines.analysis.proofs.blocks.work import Work
from machines.analysis.proofs.symbolic import Gap, OutOfWork
from machines.analysis.workers import Interrupted
from machines.formats import load
from machines.models.turing.semantics import Tape
from machines.translations import translate
from support import ROOT, case, document, turing_machine

WORK = 6 * 10**6  # That of the default budget.
BUNDLED = [
    path.stem for path in sorted((ROOT / "specs").glob("*.json")) if '"model": "turing"' in path.read_text()
]


def single(source):
    return translate("tm2single", source)


def failure(source, spec):
    with pytest.raises(Gap) as caught:
        prove(source, load(spec), WORK)
    return str(caught.value)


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


def mutants(target, random):
    """For each transition, one change of each kind."""
    spec = document(target)
    rows = spec["transitions"]
    for index, row in enumerate(rows):
        symbol = random.choice(target.alphabet)
        changed = [
            {**row, "read": random.choice([None, symbol, {"not": [symbol]}])},
            {**row, "write": random.choice([None, symbol])},
            {**row, "move": random.choice("LSR")},
            {**row, "to": random.choice(target.states)},
        ]
        for replacement in [[], [row, random.choice(changed)], *([each] for each in changed)]:
            if replacement != [row]:
                yield load({**spec, "transitions": rows[:index] + replacement + rows[index + 1 :]})


def blocks_of(tapes, fence):
    """The cells from the fence on, for tapes whose heads and symbols lie before position 4."""
    cells = []
    for position in range(fence, 4):
        cells.append("<" if position == fence else "_")
        for tape, mark in zip(tapes, "AB", strict=True):
            cells += [mark if tape.head == position else "_", tape.at(position, "_")]
    return cells


def steps_agree(source, target):
    """Compare one step by the reference semantics, for every order of two heads and the fence."""
    for heads, symbols, fence in product(product((0, 1), repeat=2), product("a_", repeat=2), (0, -1)):
        tapes = tuple(Tape.of((s, "a"), head, head, "_") for s, head in zip(symbols, heads, strict=True))
        expected = set()
        for _, (state, after) in source.successors(("s", tapes)):
            moved_fence = min(fence, *(tape.head for tape in after))
            row = Tape.of(blocks_of(after, moved_fence), 5 * moved_fence, 0, "_")
            expected.add((state, tuple(row.cells), row.first))
        found = set()
        level = {("s", (Tape.of(blocks_of(tapes, fence), 5 * fence, 12, "_"),))}
        for _ in range(200):
            level = {after for each in level for _, after in target.successors(each)}
            ended = {each for each in level if each[0] in source.states}
            found |= {(state, tuple(row.cells), row.first) for state, (row,) in ended}
            level -= ended
        if level or found != expected:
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


def find(spec, ending="", **keys):
    """The first transition with these keys, from a state whose name has this ending."""
    return next(
        row for row in spec["transitions"] if row["from"].endswith(ending) and keys.items() <= row.items()
    )


@pytest.mark.parametrize(
    ("ending", "keys", "change", "reason"),
    [
        ("to-head-1", {"move": "L"}, {"read": {"not": ["A"]}}, "on '<' it must keep the symbol, stay"),
        ("to-head-1", {"move": "L"}, {"write": "_"}, "on 'a' it must keep the symbol, go left"),
        ("to-head-1", {"move": "L"}, {"move": "S"}, "that is no scan"),
        ("/right", {"read": "A"}, {"to": "s/to-head-1/right"}, "leads into the middle of a scan"),
        ("/right", {"read": "A"}, {"move": "S"}, "is stuck on 'A'"),
        ("/read", {"read": "a"}, {"write": "B"}, "leaves 'B' in the cell for a symbol"),
        ("/read", {"read": "a"}, {"read": None}, "the translation can read '_'"),
        ("/read", {"read": "a"}, {"read": {"in": []}}, "the source can read 'a'"),
        ("", {"write": "<"}, {"write": None}, "leaves a mark, the fence or another symbol wrong"),
        ("", {"write": "<"}, {"move": "L"}, "may stop to the left of the fence"),
        ("", {"write": "<"}, {"to": "done"}, "depends on whether its head is in the fence's block"),
        ("", {"write": "B"}, {"read": "a"}, "is stuck on '_'"),
        ("", {"from": "s"}, {"move": "R"}, "before a scan has found a head"),
    ],
)
def test_a_failure_says_where_and_why(ending, keys, change, reason):
    source = small_source()
    spec = document(single(source))
    find(spec, ending, **keys).update(change)
    said = failure(source, spec)
    assert reason in said and "'s" in said


def test_a_visit_may_not_depend_on_another_tape():
    source = small_source()
    spec = document(single(source))
    for row in spec["transitions"]:
        if row.keys() == {"from", "move", "to"}:
            row["read"] = "_"
    assert "depends on a cell that is not under that head" in failure(source, spec)


def test_a_head_that_has_moved_may_not_be_visited_again():
    source = turing_machine(
        ("s", [None, None], [None, None], ["R", "S"], "t"),
        ("t", [None, None], [None, None], ["R", "S"], "done"),
        tapes=2,
    )
    spec = document(single(source))
    find(spec, to="t").update(to="t/to-head-1")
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
        ({"marks": []}, {}, "the marks are for 1 tape"),
        ({"marks": ["<"]}, {}, "the marks are for 0 tapes"),
        ({"marks": ["<", "A", "B", "C"]}, {}, "the marks are for 3 tapes"),
        ({"marks": ["<", "A", "A"]}, {}, "hold 'A' more than once"),
        ({"marks": ["<", "B", "A"]}, {}, "in a visit to head"),
        ({"marks": ["A", "<", "B"]}, {}, "the state"),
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


def test_the_search_is_not_trusted():
    source = small_source()
    claim = claim_of(source, single(source))
    first, second, *others = propose_scans(claim)
    assert check_simulation(claim, [first, second, *others], Work(WORK)) > 0
    for wrong in (
        [],
        [first._replace(tape=1 - first.tape)],
        [first._replace(going_right=second.going_right)],
        [first, Scan("s", first.going_right, first.tape)],
    ):
        with pytest.raises(Gap):
            check_simulation(claim, [*wrong, second, *others], Work(WORK))


def test_a_proof_keeps_to_its_work_and_can_be_interrupted():
    source = case("tm-palindrome-2-tapes")
    with pytest.raises(OutOfWork):
        prove(source, single(source), 100)
    with pytest.raises(Interrupted):
        prove(source, single(source), WORK, lambda done, unit: True)
