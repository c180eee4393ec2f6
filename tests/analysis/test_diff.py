"""The differential tester, and the inputs that it generates."""

import json
import re
from itertools import islice, product

import pytest

from machines.analysis import diff
from machines.analysis.inputs import input_space
from machines.analysis.inputs.drawing import drawn
from machines.engines import run
from machines.engines.execution import Options
from machines.engines.running import Runner
from machines.formats import dump, load
from machines.formats.loading import bundled
from machines.models import MachinesError
from machines.models.eilenberg import Limits
from machines.models.tree.trees import size
from machines.translations import translate
from support import case, document, machines, plain, ram, tree_machine, trees_up_to, turing_machine

ROUTES = {
    "turing": ["tm2tree", "tm2tree,tree2phi,phi2psi,tree2tm", "tm2single", "tm2ram"],
    "tree": ["tree2phi", "phi2psi", "tree2tm,tm2tree", "tree2ram,ram2tm"],
    "ram": ["ram2tree,tree2ram", "ram2tm,tm2single"],
    "finite": ["fa2tm"],
    "pushdown": ["pda2tree"],
}

# Their examples take too long for a small budget. They have tests of their own.
COSTLY = (
    "busy-beaver-5",
    "lambda-step",
    "lambda-normalise",
    "fibonacci",
    "merge-sort",
    "queens",
    "derivative",
)
# Its translations search for ever on a word that it rejects, since empty moves grow its stack.
LEFT_RECURSIVE = ("expression",)


@pytest.mark.parametrize("name", [name for name in bundled() if name not in COSTLY + LEFT_RECURSIVE])
def test_the_bundled_machines_agree_with_their_translations(name):
    machine = load(name)
    for route in ROUTES[machine.model]:
        budget = 0.6 if machine.has_output else 0.1
        report = diff(machine, route=route, budget=1.5 if name == "sort" else budget)
        assert (route, report.verdict) == (route, "agree")
        assert report.undecided <= report.tried // 10 + len(machine.spec.examples)  # Some are too large.


def counting_ones(length, letters, then):
    """Skips its input, but goes to `then` on so many 1s in a row."""
    rows = []
    for seen in range(length):
        state, following = f"s{seen}", f"s{seen + 1}" if seen + 1 < length else then
        rows += [(state, "1", None, "R", following), (state, "_", None, "S", "done")]
        rows += [(state, {"not": ["1", "_"]}, None, "R", "s0")]
    return turing_machine(*rows, ("loop", None, None, "S", "loop"), alphabet=list(letters))


@pytest.mark.parametrize(("length", "letters"), [(6, "01"), (6, "0123456789"), (15, "01")])
def test_a_fault_on_a_run_of_ones_is_found_at_its_smallest(length, letters):
    report = diff(counting_ones(1, letters, "s0"), counting_ones(length, letters, "trap"))
    assert (report.verdict, report.input) == ("differ", "1" * length)
    assert (report.left.outcome, report.right.outcome) == ("halted", "stuck")


def test_a_fault_on_a_large_tree_is_drawn_and_shrunk():
    long_list = "(_,_,_,_,_,_,_,_,_,_,_,_,_,_,_) => ()"
    report = diff(tree_machine("eps", input="[nat]"), tree_machine(f"eps + {long_list} . delta"))
    assert (report.verdict, report.input) == ("differ", plain([0] * 14))


def test_a_fault_found_in_an_example_is_still_reported_at_its_smallest():
    broken = document(load("increment"))
    broken["transitions"][2]["write"] = "1"
    assert diff(load("increment"), load(broken)).input == "1"


def test_a_loop_against_a_halt_is_a_difference():
    report = diff(counting_ones(1, "01", "s0"), counting_ones(3, "01", "loop"), budget=1)
    assert (report.verdict, report.input, report.right.outcome) == ("differ", "111", "limit")
    assert (report.reason, report.right.endless) == ("the right machine never ends", True)


def test_two_machines_that_are_never_decided_do_not_agree():
    counter = ram("LOAD =1000000000000000", "again: SUB =1", "JGTZ again")
    report = diff(counter, counter, budget=0.1)
    assert report.verdict == "unknown" and report.undecided == report.tried > 0


def test_the_same_seed_gives_the_same_report(tmp_path):
    runs = [
        machines("diff", "sort", "--route", "tree2phi", "--seed", 7, "--budget", 1, cwd=tmp_path)
        for _ in "12"
    ]
    assert runs[0].stdout == runs[1].stdout != ""
    assert list(tmp_path.iterdir()) == []
    space = input_space([load("sort")])
    one, again, other = (drawn(space, range(5, 30), 20, seed) for seed in (1, 1, 2))
    assert one == again != other


def test_compare_accept_ignores_the_tape():
    pair = load("palindrome"), case("tm-palindrome-2-tapes")
    assert diff(*pair, budget=1).verdict == "differ"
    assert diff(*pair, compare="accept", budget=1).verdict == "agree"


def test_blanks_state_names_and_shapes_are_no_difference():
    renamed = dump(load("increment")).replace('"_"', '"#"').replace('"done"', '"end"')
    assert diff(load("increment"), load({**json.loads(renamed), "blank": "#"}), budget=1).verdict == "agree"
    assert diff(tree_machine("1", output="[nat]"), tree_machine("() + (1,1)"), budget=1).verdict == "agree"


def test_all_results_of_nondeterministic_machines_are_compared():
    report = diff(tree_machine("pi1 + pi2"), tree_machine("pi1 + pi2 . pi2 + (_,()) => ()"))
    assert (report.verdict, report.input) == ("differ", "((),((),()))")


def test_machines_that_share_no_input_are_refused():
    with pytest.raises(MachinesError, match="share no input"):
        diff(turing_machine(("a", "x", None, "R", "done"), input="x+"), tree_machine("1"), budget=1)


def changed(transition, states):
    """Other transitions, each different in one key."""
    yield {**transition, "to": next(state for state in states if state != transition["to"])}
    if "do" in transition:
        yield {**transition, "do": f"({transition['do']}) . (1,delta)"}
    else:
        yield {**transition, "move": ["L" if "R" in transition.get("move", "S")[:1] else "R", "S", "S", "S"]}


def ends_otherwise(runner, text, wanted):
    """A run that meets its limit is not reported, since its tree may take long to print."""
    options = Options(Limits(steps=3000, configurations=3000), all_results=True)
    ending = runner.executor.execute(runner.prepare(text).raw_input(), options)
    return ending.outcome != "limit" and runner.report(ending, options).results != wanted.results


@pytest.mark.parametrize(
    ("name", "route"),
    [("increment", "tm2tree"), ("reverse", "tree2phi"), ("reverse", "phi2psi"), ("sigma", "tree2tm")],
)
def test_changing_one_transition_of_a_translation_is_found(name, route):
    source = load(name)
    target = translate(route, source)
    spec, inputs = document(target), list(islice(input_space([source]).in_order(), 40))
    wanted = [run(source, text, all_results=True) for text in inputs]
    found = 0
    for index, transition in enumerate(spec["transitions"]):
        for change in changed(transition, target.final + target.initial):
            mutant = load(
                {
                    **spec,
                    "transitions": [*spec["transitions"][:index], change, *spec["transitions"][index + 1 :]],
                }
            )
            runner = Runner(mutant)
            if any(ends_otherwise(runner, *pair) for pair in zip(inputs, wanted, strict=True)):
                assert diff(source, mutant, budget=0.3).verdict == "differ", change
                found += 1
    assert found >= len(spec["transitions"])


@pytest.mark.parametrize("pattern", ["a*b*", "(ab|b)+a?", "[^a]{2,3}", "^a.b$", "", "(a*)*b|a{3}"])
def test_words_are_listed_by_length_and_drawn_from_the_language(pattern):
    space = input_space([turing_machine(("s", "a", "b", "R", "done"), input=pattern)])
    every = ("".join(word) for length in range(6) for word in product("ab", repeat=length))
    wanted = [word for word in every if re.fullmatch(pattern, word)]
    assert [word for word in islice(space.in_order(), 100) if len(word) < 6] == wanted
    others = [*drawn(space, range(12), 20, 0), *space.landmarks(), *space.smaller(wanted[-1])]
    assert others and all(re.fullmatch(pattern, word) for word in others)


@pytest.mark.parametrize("shape", ["tree", "nat", "[nat]", "(nat,[symbol])", "[[tree]]", "(symbol,symbol)"])
def test_trees_are_listed_by_size_and_drawn_from_the_shape(shape):
    machine = tree_machine("1", input=shape, output=shape, symbols=["a", "b", "c"])
    space, notation = input_space([machine]), machine.notation

    def fits(tree):
        return shape == "tree" or notation.show(tree) != plain(tree)

    listed = [notation.parse(text) for text in islice(space.in_order(), 200) if space.size(text) <= 5]
    assert sorted(listed) == sorted(tree for tree in trees_up_to(5) if fits(tree))
    assert listed == sorted(listed, key=size)
    larger = drawn(space, range(5, 20), 20, 0)
    assert all(fits(notation.parse(text)) for text in [*larger, *space.smaller(larger[-1])])


def test_a_translation_that_lacks_a_symbol_of_the_other_machine_does_not_agree():
    old = [("a", {"in": ["0", "_"]}, None, "S", "done")]
    report = diff(
        turing_machine(*old, ("a", "1", "0", "S", "done")),
        translate("tm2tree", turing_machine(*old)),
        budget=0.5,
    )
    assert (report.verdict, report.input) == ("unknown", "1")


def test_six_ones_in_a_row_are_found_in_a_list():
    report = diff(tree_machine("1", input="[nat]"), tree_machine("1 + [1,1,1,1,1,1] => []"))
    assert report.input == "[1,1,1,1,1,1]"


def test_final_states_of_the_same_names_must_match_translated_or_not():
    one, other = (
        turing_machine(("a", "0", None, "S", x), ("a", "_", None, "S", y), final=["y", "n"])
        for x, y in ("yn", "ny")
    )
    assert {diff(one, each, budget=0.5).verdict for each in (other, translate("tm2tree", other))} == {
        "differ"
    }


def test_endless_results_and_endless_output_are_undecided():
    endless = tree_machine("(x => ((),x))*")
    assert diff(endless, route="tree2phi", budget=0.5).verdict == "unknown"
    assert len(run(endless, all_results=True, max_configurations=10**5).results) == 100
    assert diff(tree_machine(" . ".join(["delta"] * 200)), route="tree2ram", budget=0.5).verdict == "unknown"
