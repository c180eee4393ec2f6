"""`tm2single` and its proof, for machines with `left_end` and `output`."""

import json
from itertools import pairwise, permutations

import generated
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from machines.analysis import diff
from machines.analysis.proofs.blocks import prove
from machines.analysis.proofs.symbolic import Gap
from machines.engines import run
from machines.formats import dump, load
from machines.models import MachinesError
from machines.models.turing.notation import Layout
from machines.translations import translate
from machines.translations.origin import decode, origin_of
from support import ROOT, document, turing_machine

WORK = 10**6
ALL_CONVENTIONS = [{}, *generated.CONVENTIONS]


def single(source):
    return translate("tm2single", source)


def next_source_states(target, source, configurations):
    """Where the target is after one step of the source, on all its paths."""
    arrived = set()
    while configurations:
        following = {after for each in configurations for _, after in target.successors(each)}
        arrived |= {each for each in following if each[0] in source.states}
        configurations = following - arrived
    return arrived


@settings(max_examples=40)
@given(data=st.data())
def test_each_step_has_the_tapes_and_the_output_of_the_source(data):
    deterministic = data.draw(st.booleans())
    source = data.draw(generated.turing_machines(deterministic, conventions=True))
    target = load(json.loads(dump(single(source))))
    assert target.deterministic == source.deterministic
    assert prove(source, target, WORK).startswith("proved")

    words = data.draw(st.lists(generated.words, min_size=1, max_size=source.tapes))
    layout = Layout(tuple(words), data.draw(st.integers(0 if source.left_end else -3, 7)))
    (stage,) = origin_of(target).route
    knows_cell_0 = source.left_end or source.output_from == "from-start"

    def view(state, tapes, output):
        places = [(tuple(tape.cells), tape.head - tape.first if tape.cells else 0) for tape in tapes]
        return state, tapes if knows_cell_0 else tuple(places), tuple(output)

    of_source = {("p", source.start(layout))}
    of_target = {("p", target.start(stage.encode(layout)))}
    for _ in range(4):
        wanted = {view(state, tapes, source.output(tapes)) for state, tapes in of_source}
        assert wanted == {
            view(state, stage.decode_data(row), stage.decode(target.output(row))) for state, row in of_target
        }
        of_source = {after for each in of_source for _, after in source.successors(each)}
        of_target = next_source_states(target, source, of_target)


def stepping_left(tapes, **keys):
    """It writes x and moves all heads left, writes y, and goes two cells to the right."""
    anything = [None] * tapes
    return turing_machine(
        ("s", anything, ["x"] * tapes, ["L"] * tapes, "t"),
        ("t", anything, ["y"] * tapes, ["R"] * tapes, "u"),
        ("u", anything, anything, ["R"] * tapes, "done"),
        tapes=tapes,
        alphabet=["a", "b", "c"],
        **keys,
    )


@pytest.mark.parametrize("tapes", [1, 2])
@pytest.mark.parametrize(
    ("keys", "output"),
    [
        ({}, "yxbc_a"),
        ({"output": "from-head"}, "bc"),
        ({"output": "from-start"}, "xbc"),
        ({"left_end": "stay"}, "ybc_a"),
        ({"left_end": "stay", "output": "from-head"}, "c"),
        ({"left_end": "stay", "output": "from-start"}, "ybc"),
    ],
)
def test_a_run_gives_the_output_that_the_keys_say(tapes, keys, output):
    source = stepping_left(tapes, **keys)
    assert run(source, "abc_a").output == run(single(source), "abc_a").output == output


def test_a_transition_that_would_fall_off_the_second_tape_leaves_the_others_to_apply():
    falling = ("s", ["a", None], ["x", None], ["R", "L"], "done")
    other = ("s", ["a", None], ["y", None], ["R", "R"], "done")
    assert run(single(turing_machine(falling, tapes=2, left_end="stuck")), "a").outcome == "stuck"
    result = run(single(turing_machine(falling, other, tapes=2, left_end="stuck")), "a")
    assert (result.outcome, result.output) == ("halted", "y")


def test_the_start_mark_is_a_new_symbol():
    source = turing_machine(("s", ["^", None], ["<", "A"], ["L", "L"], "done"), tapes=2, output="from-start")
    assert run(single(source), "^^").output == "<^"
    assert prove(source, single(source), WORK).startswith("proved")


@pytest.mark.parametrize(("output", "raw"), [("from-head", "<ad_>"), ("from-start", "<aC__>")])
def test_a_row_without_the_mark_at_which_the_output_starts_does_not_decode(output, raw):
    with pytest.raises(MachinesError, match="a row of blocks with one mark"):
        decode(single(stepping_left(2, output=output)), raw)


@pytest.mark.parametrize("raw", ["", "<>", "<aC_", "aC_>", "<aC__>"])
def test_what_is_no_row_of_whole_blocks_does_not_decode(raw):
    with pytest.raises(MachinesError, match="a row of blocks of 3 cells between < and >"):
        decode(single(stepping_left(2)), raw)


def test_a_stage_with_a_wrong_number_of_signs_is_refused():
    spec = document(single(stepping_left(2)))
    spec["origin"]["route"][0]["marks"].pop()
    with pytest.raises(MachinesError, match="nine signs for each pair"):
        load(spec)


@pytest.mark.parametrize("move", "LR")
def test_each_of_many_walks_finds_its_way_back_from_adding_a_block(move):
    """Their numbers have three digits, which is as long as a block."""
    states = [*(f"s{number}" for number in range(130)), "done"]
    rows = [
        (state, None, ["ab"[len(state) % 2], None], [move, "S"], then) for state, then in pairwise(states)
    ]
    source = turing_machine(*rows, tapes=2)
    target = single(source)
    assert run(target, "").output == run(source, "").output
    assert prove(source, target, WORK).startswith("proved")


def test_binary_addition_keeps_its_size_and_its_steps():
    target = single(load("binary-addition"))
    assert (len(target.states), run(target, "101+11").steps) == (123, 796)


@pytest.mark.parametrize("keys", generated.CONVENTIONS, ids=str)
def test_the_two_go_in_lockstep(keys):
    source = stepping_left(2, **keys)
    assert diff(source, single(source), lockstep=True, budget=0.02).verdict != "differ"


def test_a_longer_route_adds_no_keys_to_the_stage():
    twice = translate("tm2single,tm2single", stepping_left(2))
    assert [sorted(stage) for stage in document(twice)["origin"]["route"]] == [
        ["alphabet", "layout", "marks", "translation"],
        ["alphabet", "marks", "translation"],
    ]


@pytest.mark.parametrize("tapes", [1, 2])
def test_the_translation_for_other_keys_is_not_proved(tapes):
    sources = [stepping_left(tapes, **keys) for keys in ALL_CONVENTIONS]
    pairs = [(source, single(source)) for source in sources]
    for (source, _), (_, target) in permutations(pairs, 2):
        with pytest.raises(Gap):
            prove(source, target, WORK)


@pytest.mark.parametrize("keys", generated.CONVENTIONS, ids=str)
def test_a_row_of_blocks_with_keys_of_its_own_is_not_proved(keys):
    for source in (stepping_left(2), stepping_left(2, **keys)):
        with pytest.raises(Gap, match="the translation has"):
            prove(source, load(document(single(source)) | keys), WORK)


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"output": None}, "\"output\" is 'from-start' in the source, and not set in the encoding"),
        ({"start_mark": None}, "does not mark that cell"),
        ({"start_mark": "A"}, "hold 'A' more than once"),
        ({"start_mark": "?"}, "the translation's alphabet lacks the symbol '?'"),
    ],
)
def test_the_encoding_of_the_output_is_not_trusted(change, reason):
    source = stepping_left(2, output="from-start")
    spec = document(single(source))
    spec["origin"]["route"][0].update(change)
    with pytest.raises(Gap) as caught:
        prove(source, load(spec), WORK)
    assert reason in str(caught.value)


def test_a_file_that_erases_the_start_mark_on_its_way_is_not_proved():
    source = turing_machine(
        ("s", [None, None], [None, None], ["S", "R"], "done"), tapes=2, output="from-start"
    )
    spec = document(single(source))
    # The walk passes the cell of the start mark.
    walk = next(row["from"] for row in spec["transitions"] if "/move-2" in row["from"])
    passing = next(row for row in spec["transitions"] if row["from"] == walk and "not" in row["read"])
    passing["read"]["not"].append("^")
    spec["transitions"].append({**passing, "read": "^", "write": "_"})
    assert "^" not in run(load(spec), "<_C_^>", raw=True).output
    with pytest.raises(Gap, match=r"on '\^' it must keep the symbol"):
        prove(source, load(spec), WORK)


@pytest.mark.parametrize("name", ["1-back", "1-edge", "1-shift", "1-choice"])
def test_a_stored_file_is_proved(name):
    source, target = (load(ROOT / f"tests/stored/{name}{route}.json") for route in ("", ".tm2single"))
    assert prove(source, target, WORK).startswith("proved")
