"""`tm2binary` against the definition of a step, and its proof against mutants."""

from itertools import product
from random import Random

import generated
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from machines.analysis import diff
from machines.analysis.proofs.simulation import prove
from machines.engines import run
from machines.formats import dump, load
from machines.formats.converting import convert
from machines.models import MachinesError
from machines.models.turing.notation import Layout
from machines.translations import size, translate
from machines.translations.origin import origin_of
from machines.translations.tm2binary.code import Tm2Binary
from support import document, machines, turing_machine

ALL_CONVENTIONS = [{}, *generated.CONVENTIONS]


def binary(source):
    return translate("tm2binary", source)


def next_source_states(target, source, configurations):
    """Where the target is after one step of the source, on all its paths."""
    arrived = set()
    for _ in range(100):
        following = {after for each in configurations for _, after in target.successors(each)}
        arrived |= {each for each in following if each[0] in source.states}
        configurations = following - arrived
    assert not configurations
    return arrived


def assert_in_step(source, target, layout, steps):
    (stage,) = origin_of(target).route
    knows_cell_0 = source.left_end or source.output_from == "from-start"

    def view(state, tapes, output):
        places = [(tuple(tape.cells), tape.head - tape.first if tape.cells else 0) for tape in tapes]
        return state, tapes if knows_cell_0 else tuple(places), tuple(output)

    of_source = {(state, source.start(layout)) for state in source.initial}
    of_target = {(state, target.start(stage.encode(layout))) for state in target.initial}
    for _ in range(steps + 1):
        assert {view(state, tapes, source.output(tapes)) for state, tapes in of_source} == {
            view(state, stage.decode_data(bits), stage.decode(target.output(bits)))
            for state, bits in of_target
        }
        of_source = {after for each in of_source for _, after in source.successors(each)}
        of_target = next_source_states(target, source, of_target)


@settings(max_examples=settings().max_examples // 2)
@given(data=st.data())
def test_each_step_has_the_tapes_and_the_output_of_the_source(data):
    keys = document(data.draw(generated.turing_machines(data.draw(st.booleans()))))
    keys |= data.draw(st.sampled_from(ALL_CONVENTIONS))
    keys["alphabet"] += data.draw(st.sampled_from([[], ["long"], ["u", "v", "w", "x", "y", "z"]]))
    source = load(keys)
    target = load(document(binary(source)))
    assert (target.alphabet, target.tapes) == (["0", "1"], source.tapes)
    assert (target.deterministic, target.reject) == (source.deterministic, source.reject)
    assert prove(source, target, budget=5).proved

    word = st.lists(st.sampled_from(source.alphabet), max_size=4)
    words = data.draw(st.lists(word, min_size=1, max_size=source.tapes))
    head = data.draw(st.integers(0 if source.left_end else -3, 5))
    assert_in_step(source, target, Layout(tuple(words), head), steps=3)


@pytest.mark.parametrize("output", [None, "from-start", "from-head"])
@pytest.mark.parametrize("symbols", ["_ab", "_abcd", "_abcdef"])
def test_an_output_decodes_without_its_outer_zeros(symbols, output):
    code = Tm2Binary(translation="tm2binary", alphabet=list(symbols), output=output)
    for word, head in product(map("".join, product(symbols, repeat=3)), (-1, 0, 1, 4)):
        printed = Layout.of(code.encode(Layout((word,), head))).words[0].strip("0")
        if output is None:
            wanted = word.strip("_")
        elif output == "from-start":
            wanted = word.split("_")[0]
        else:
            wanted = word[head:].split("_")[0] if head >= 0 else ""
        assert "".join(code.decode(printed)) == wanted


@pytest.mark.parametrize(("raw", "output"), [("111", None), ("12", None), ("", "from-head")])
def test_bits_that_stand_for_nothing_are_refused(raw, output):
    with pytest.raises(MachinesError, match="this is not a row of blocks"):
        Tm2Binary(translation="tm2binary", alphabet=list("_abc"), output=output).decode(raw)


def test_increment_fits_busy_beaver_text():
    target = binary(load("increment"))
    text = convert(target, "bb").text.strip()
    assert (len(target.states), len(text.split("_"))) == (9, 8)
    assert run(load(text), "11101111").output == run(target, "11101111", raw=True).output == "1111101"


@pytest.mark.parametrize("keys", ALL_CONVENTIONS)
def test_a_source_with_two_symbols_does_not_grow(keys):
    source = load(document(load("busy-beaver-3")) | keys | {"examples": []})
    target = binary(source)
    assert (target.states, len(target.transitions)) == (source.states, len(source.transitions))
    ours, theirs = (run(machine, "", max_steps=50) for machine in (target, source))
    assert (ours.outcome, ours.steps, ours.output) == (theirs.outcome, theirs.steps, theirs.output)
    assert prove(source, target, budget=1).proved


def test_tapes_add_to_the_size():
    def states(tapes):
        reads = [{"in": ["a", "d"]}] * tapes
        rule = ("s", reads, ["c"] * tapes, ["L"] * tapes, "done")
        return len(binary(turing_machine(rule, tapes=tapes, alphabet=["b"])).states)

    assert states(30) - states(20) == states(20) - states(10) <= 60


@pytest.mark.parametrize(("symbols", "bits"), [(3, 2), (5, 3), (17, 5), (257, 9)])
def test_a_step_is_linear_in_the_bits(symbols, bits):
    *others, last = (f"s{number}" for number in range(1, symbols))
    source = turing_machine(("s", last, "_", "L", "done"), alphabet=others)
    assert run(binary(source), last).steps == 3 * bits - 2


def test_a_choice_on_no_symbol_of_the_alphabet_still_makes_a_search():
    beyond = {"not": ["_", "a", "b"]}
    source = turing_machine(
        ("s", "_", None, "S", "s"), ("s", beyond, "a", "S", "s"), ("s", beyond, "b", "S", "s")
    )
    assert run(source, "").outcome == run(binary(source), "").outcome == "stuck"


def test_a_result_beyond_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(size, "MAX_SIZE", 5)
    monkeypatch.setattr(size, "SIZE_PER_TRANSITION", 0)
    with pytest.raises(MachinesError, match="more than 5 operations on tapes"):
        binary(load("increment"))


@pytest.mark.parametrize("route", ["tm2binary,tm2tree", "tm2binary,tm2single", "tm2single,tm2binary"])
def test_chains_are_proved_and_go_in_step(route):
    rows = [("s", ["a", None], ["b", "a"], ["L", "R"], "t"), ("t", None, ["a", None], ["R", "L"], "done")]
    source = turing_machine(*rows, tapes=2, output="from-start")
    assert prove(source, translate(route, source), budget=5).proved
    assert diff(source, route=route, lockstep=True, budget=0.03).verdict == "agree"


def test_a_step_that_is_too_long_for_lockstep_is_undecided_and_no_fault():
    route = "tree2tm,tm2single,tm2binary"
    report = diff(load("reverse"), route=route, inputs=["[1000000,1000000]"], lockstep=True, budget=0.2)
    assert report.undecided > 0
    assert report.reason != "the translation does not finish a source step"


def test_the_commands_decode_what_a_raw_run_printed(tmp_path):
    (tmp_path / "bits.json").write_text(dump(binary(load("increment"))))
    raw = machines("encode", "bits.json", "111", cwd=tmp_path).stdout.strip()
    printed = machines("run", "bits.json", "--raw", raw, cwd=tmp_path).stdout.strip()
    assert (raw, printed) == ("111111", "1110101")
    assert machines("decode", "bits.json", printed, cwd=tmp_path).stdout == "1000\n"


def mutant_of(target, random):
    """One transition reads, writes, moves or leads otherwise, or is missing."""
    keys = document(target)
    transitions = keys["transitions"]
    transition = random.choice(transitions)
    choices = {"read": ["0", "1", None], "write": ["0", "1", None], "move": "LRS", "to": target.states}
    key = random.choice([*choices, "missing"])
    if key == "missing":
        transitions.remove(transition)
    elif key == "to" or target.tapes == 1:
        transition[key] = random.choice(choices[key])
    else:
        entries = transition.setdefault(key, ["S" if key == "move" else None] * target.tapes)
        entries[random.randrange(target.tapes)] = random.choice(choices[key])
    return load(keys)


@pytest.mark.parametrize("keys", ALL_CONVENTIONS)
def test_no_faulty_mutant_is_proved(keys):
    rows = [("s", "a", "b", "L", "s"), ("s", {"in": ["_", "b"]}, "a", "R", "done")]
    source = turing_machine(*rows, **keys)
    target = binary(source)
    random = Random(1)
    mutants = [mutant_of(target, random) for _ in range(25)]
    proved = [mutant for mutant in mutants if prove(source, mutant, budget=1).proved]
    assert len(proved) < 18
    for mutant, word, head in product(proved, ("aab", "ba_", "_b"), (0, 1)):
        assert_in_step(source, mutant, Layout((word,), head), steps=1)


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda keys: keys.update(left_end="stay"), "left_end"),
        (lambda keys: keys.update(output="from-head"), "output"),
        (lambda keys: keys.update(blank="1"), "blank"),
        (lambda keys: keys["origin"]["route"][0].update(output="from-start"), "output"),
        (lambda keys: keys["origin"]["route"][0].update(alphabet=["_", "1", "0"]), "the other cannot"),
        (lambda keys: keys["origin"]["route"][0].update(alphabet=["_", "0", "0"]), "once"),
        (lambda keys: keys["origin"]["route"][0].update(alphabet=["_", "0", "x"]), "lacks"),
    ],
)
def test_an_edited_encoding_is_not_proved(edit, cause):
    source = load("increment")
    keys = document(binary(source))
    edit(keys)
    result = prove(source, load(keys), budget=1)
    assert not result.proved
    assert cause in result.account
