"""The proof of `tm2single`, for a stored file with the layout "fence"."""

from itertools import product
from random import Random

import pytest
from block_mutants import WORK, failure, find, mutants

from machines.analysis.proofs.blocks import claim_of, prove
from machines.analysis.proofs.blocks.fenced.links import fenced_links
from machines.analysis.proofs.blocks.fenced.scans import Scan
from machines.analysis.proofs.blocks.fenced.search import propose_scans
from machines.analysis.proofs.blocks.steps import check_simulation
from machines.analysis.proofs.blocks.work import Work
from machines.analysis.proofs.symbolic import Gap
from machines.formats import load
from machines.models.turing.semantics import Tape
from support import ROOT, document


def stored(name):
    return load(ROOT / f"tests/stored/1-{name}.json")


def check_with(claim, scans):
    return check_simulation(claim, fenced_links(claim, scans, Work(WORK)), Work(WORK))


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
    source = stored("choice")
    assert steps_agree(source, stored("choice.tm2single"))
    refused = 0
    for mutant in mutants(stored("choice.tm2single"), Random(0)):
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
    source = stored("choice")
    spec = document(stored("choice.tm2single"))
    find(spec, ending, **keys).update(change)
    said = failure(source, spec)
    assert reason in said and "'s" in said


def test_a_visit_may_not_depend_on_another_tape():
    source = stored("choice")
    spec = document(stored("choice.tm2single"))
    for row in spec["transitions"]:
        if row.keys() == {"from", "move", "to"}:
            row["read"] = "_"
    assert "depends on a cell that is not under that head" in failure(source, spec)


def test_the_search_is_not_trusted():
    source = stored("choice")
    claim = claim_of(source, stored("choice.tm2single"))
    first, second, *others = propose_scans(claim)
    assert check_with(claim, [first, second, *others]) > 0
    for wrong in (
        [],
        [first._replace(tape=1 - first.tape)],
        [first._replace(going_right=second.going_right)],
        [first, Scan("s", first.going_right, first.tape)],
    ):
        with pytest.raises(Gap):
            check_with(claim, [*wrong, second, *others])


@pytest.mark.parametrize(
    ("stage", "reason"),
    [
        ({"marks": []}, "the marks are for 1 tape"),
        ({"marks": ["<"]}, "the marks are for 0 tapes"),
        ({"marks": ["<", "A", "B", "C"]}, "the marks are for 3 tapes"),
        ({"marks": ["<", "A", "A"]}, "hold 'A' more than once"),
        ({"marks": ["<", "B", "A"]}, "in a visit to head"),
        ({"marks": ["A", "<", "B"]}, "the state"),
    ],
)
def test_the_encoding_is_not_trusted(stage, reason):
    spec = document(stored("choice.tm2single"))
    spec["origin"]["route"][0].update(stage)
    assert reason in failure(stored("choice"), spec)


def test_a_file_that_erases_the_start_mark_on_its_way_is_not_proved():
    spec = document(stored("back.tm2single"))
    # On its way to the right, the first mark passes the start mark's cell and then the fence's.
    entering = {row["to"]: row for row in spec["transitions"]}
    write_mark = find(spec, "b/move-1.1", write="A")
    pass_fence_cell = entering[write_mark["from"]]
    entering[pass_fence_cell["from"]]["write"] = "_"
    assert "leaves a mark, the fence or another symbol wrong" in failure(stored("back"), spec)
