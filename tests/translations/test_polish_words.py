"""How `tree2tm` rewrites Polish words, and how small that makes its results."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from machines.engines import run
from machines.formats import load
from machines.models import MachinesError
from machines.models.tree.trees import to_polish
from machines.translations import size, translate
from machines.translations.merging import merge_equal_states
from machines.translations.tree2tm import compiler
from machines.translations.tree2tm.words import change_of
from support import document, tree_machine


def configurations(machine, word):
    found = [(machine.initial[0], machine.start(word))]
    while options := list(machine.successors(found[-1])):
        ((_, following),) = options
        found.append(following)
    return found


def test_the_worked_step():
    machine = translate("tree2tm", tree_machine("() => () | (x,y) => (y,x)"))
    on_arrival = {}
    for state, (focus, context, _, scratch) in configurations(machine, "pupuu"):
        words = ["".join(tape.cells) for tape in (focus, context, scratch)]
        on_arrival.setdefault(state.split("/")[-1], words)
    assert list(on_arrival.items()) == [
        ("main", ["pupuu", "", ""]),
        ("move-to-context", ["upuu", "", ""]),
        ("move-to-scratch", ["puu", "u", ""]),
        ("move-from-context", ["", "u", "puu"]),
        ("move-from-scratch", ["u", "", "puu"]),
        ("done", ["ppuuu", "", ""]),
    ]


def test_the_common_end_of_the_words_stays():
    ((_, clause),) = tree_machine("(l,((),r)) => ((l,()),r)").rules_of("main")
    change = change_of(clause)
    left = change.taken[2]
    assert (change.taken, change.written) == ({1: "p", 2: left, 3: "p"}, [left, "p", "p"])


LEAVES = ["a", "b", "c", "d", "e", "()", "(b,c)", "(d,(e,()))", "[a,b,c,d,e,a,b]", "1000"]


@settings(max_examples=40)
@given(
    st.recursive(st.sampled_from(LEAVES), lambda part: st.builds("({},{})".format, part, part), max_leaves=9)
)
def test_any_shuffle_gives_the_tree_and_leaves_the_heads_at_home(action):
    source = tree_machine(f"((a,(b,c)),(d,(e,()))) => {action}")
    one = ((), ())
    tree = ((one, ((one, ()), ())), (((), one), ((one, one), ())))
    ((_, (_, wanted)),) = source.successors(("main", tree))
    state, (focus, *others) = configurations(translate("tree2tm", source), to_polish(tree))[-1]
    assert (state, "".join(focus.cells)) == ("done", to_polish(wanted))
    assert focus.head == focus.first == len(to_polish(tree)) - len(to_polish(wanted))
    assert [(len(tape.cells), tape.head) for tape in others] == [(0, 0)] * 3


def test_a_shared_pair_is_spelt_once():
    states = [len(translate("tree2tm", tree_machine(" . ".join(["delta"] * n))).states) for n in (30, 60)]
    assert states[1] < 2.2 * states[0]
    assert (
        run(translate("tree2tm", tree_machine(" . ".join(["delta"] * 7))), "u", raw=True).output.count("u")
        == 128
    )


def test_increment_is_small_and_has_no_equal_states():
    machine = translate("tm2tree,tree2tm", load("increment"))
    assert (len(machine.states), run(machine, "1011").steps) == (122, 842)
    transitions = document(machine)["transitions"]
    assert merge_equal_states(transitions, keep=["seek", "carry", "done"]) == transitions


@pytest.mark.parametrize("name", ["sort", "lambda-normalise"])
def test_the_limit_counts_exactly_the_transitions(name, monkeypatch):
    source = load(name)
    transitions = len(translate("tree2tm", source).transitions)
    monkeypatch.setattr(size, "SIZE_PER_TRANSITION", 0)
    monkeypatch.setattr(size, "MAX_SIZE", transitions)
    translate("tree2tm", source)
    monkeypatch.setattr(size, "MAX_SIZE", transitions - 1)
    with pytest.raises(MachinesError, match="would have more than"):
        translate("tree2tm", source)


def test_a_large_result_is_refused_long_before_it_is_made(monkeypatch):
    machine = tree_machine(" . ".join(["up"] * 6))
    monkeypatch.setattr(size, "MAX_SIZE", 100)
    performed = []
    monkeypatch.setattr(compiler, "change_of", lambda clause: performed.append(clause) or change_of(clause))
    with pytest.raises(MachinesError, match="would have more than"):
        translate("tree2tm", machine)
    assert 0 < len(performed) < len(machine.rules_of("main")) / 3
