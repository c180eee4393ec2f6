"""`determinise` for tree machines and RAMs, against a search by the definition."""

import generated
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from machines.analysis import diff
from machines.analysis.checking import check_examples
from machines.analysis.halting.protocol import Invalid
from machines.analysis.halting.sources import check_route
from machines.engines import run
from machines.engines.execution import Options
from machines.engines.running import Runner
from machines.formats import dump, load
from machines.models.errors import MachinesError
from machines.models.tree.trees import size
from machines.translations import translate
from support import arrow, document, one_step, ram, tree_machine

MOST_PATHS = 200
GROW = "x => ((),x)"


def graph(*rows, **keys):
    transitions = [arrow(*row) for row in rows]
    return load({"model": "tree", "initial": "a", "final": "yes", "transitions": transitions, **keys})


def is_small(machine, data):
    if machine.model == "tree":
        return size(data) < 200
    return data.contents(0).bit_length() < 200


def allowed_endings(machine, text):
    """What the contract allows, by following every path. None if there are too many."""
    level = [(state, machine.start(machine.notation.parse(text))) for state in machine.initial]
    may_accept = set(machine.final) != set(machine.reject)
    rejections = set()
    paths = 0
    while level:
        paths += len(level)
        if paths > MOST_PATHS or not all(is_small(machine, data) for _, data in level):
            return None
        results = {
            (state not in machine.reject, machine.name_of(state), machine.notation.show(machine.output(data)))
            for state, data in level
            if state in machine.final
        }
        if accepted := {result for result in results if result[0]}:
            return accepted
        rejections = rejections or results
        if rejections and not may_accept:
            break
        level = [after for each in level for _, after in machine.successors(each)]
    return rejections or {"stuck"}


def check(source, texts):
    target = translate("determinise", source)
    assert (target.deterministic, target.model) == (True, source.model)
    for text in texts:
        if allowed := allowed_endings(source, text):
            ended = run(target, text, max_steps=10**7, engine="reference")
            assert ended.outcome != "limit"
            found = (ended.accepted, ended.state, ended.output)
            assert ("stuck" if ended.outcome == "stuck" else found) in allowed


@st.composite
def varied_tree_machines(draw):
    """Some have products of unions, transitions that leave final states, or no accepting state."""
    keys = document(draw(generated.tree_machines()))
    states = st.sampled_from([*generated.STATES, "yes", "no"])
    union = st.tuples(generated.instructions, generated.instructions).map("%s + %s".__mod__)
    product = st.lists(union, min_size=2, max_size=3).map(lambda parts: f"({','.join(parts)})")
    extra = st.builds(arrow, states, product | generated.instructions, states)
    keys["transitions"] += draw(st.lists(extra, max_size=3))
    keys["reject"] = draw(st.sampled_from(["no", "no", ["yes", "no"]]))
    keys["initial"] = draw(st.sampled_from([keys["initial"], keys["initial"], ["no", "p"]]))
    return load(keys)


@settings(max_examples=settings().max_examples // 4)
@given(varied_tree_machines(), st.lists(generated.tree_inputs, min_size=3, max_size=3))
def test_a_tree_machine_gives_a_result_of_a_shortest_path(source, texts):
    check(source, texts)


@settings(max_examples=settings().max_examples // 25)
@given(generated.rams().filter(lambda source: not source.deterministic), generated.number_inputs)
def test_a_ram_gives_a_result_of_a_shortest_path(source, text):
    check(source, [text])


def test_a_path_of_a_ram_is_measured_in_instructions():
    """The multiplication is one instruction, and far more steps of the tree machine than the other path."""
    source = ram("LOAD =255; GUESS far; MULT 0; WRITE 0; near: HALT; far: LOAD =1; LOAD =2; WRITE 0; HALT")
    ended = run(translate("determinise", source), engine="reference")
    assert (ended.state, ended.output) == ("near", "65025")


@pytest.mark.parametrize("name", ["reverse", "gcd"])
def test_a_deterministic_source_is_unchanged(name):
    assert dump(translate("determinise", load(name))) == dump(load(name))


def test_it_accepts_beside_an_endless_path_and_after_a_rejection():
    rows = ("a", GROW, "a"), ("a", "1", "no"), ("a", "(_,_,_,x) => x", "yes")
    ended = run(translate("determinise", graph(*rows, final=["yes", "no"], reject="no")))
    assert (ended.accepted, ended.state) == (True, "yes")


def test_a_rejection_waits_only_if_a_state_accepts():
    rows = ("a", GROW, "a"), ("a", "delta", "no")
    assert run(translate("determinise", graph(*rows, final="no", reject="no"))).state == "no"
    waiting = translate("determinise", graph(*rows, final=["yes", "no"], reject="no"))
    assert run(waiting, max_steps=500).outcome == "limit"


@pytest.mark.parametrize("depth", [0, 1, 4, 9])
def test_each_configuration_costs_four_steps(depth):
    """It is turned and taken, and two groups are tried. There is one more step for each level."""
    source = graph(("a", "((_,n),x) => (n,(0,x)) + ((_,n),x) => (n,(1,x))", "a"))
    ended = run(translate("determinise", source), f"([{','.join('0' * depth)}],())")
    configurations = 2 ** (depth + 1) - 1
    assert (ended.outcome, ended.steps) == ("stuck", 4 * configurations + depth)


def test_a_product_of_unions_is_not_multiplied_out():
    def transitions(parts):
        source = one_step(f"({','.join(['(pi1 + pi2)'] * parts)})")
        return len(translate("determinise", source).transitions)

    assert transitions(12) - transitions(8) == transitions(8) - transitions(4)


def test_a_result_beyond_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr("machines.translations.size.MAX_SIZE", 1000)
    with pytest.raises(MachinesError, match="would have more than"):
        translate("determinise", one_step(f"[{','.join('_' * 100)}] => () + 1"))


def test_lambda_step():
    source = load("lambda-step")
    target = translate("determinise", source)
    for example in source.spec.examples:
        ended = run(target, example.input, engine="reference")
        results = run(source, example.input, all_results=True).results
        assert ended.output in results if results else ended.outcome == "stuck"


def test_the_kept_examples_ask_for_no_more_than_is_promised():
    target = translate("tm2tree,determinise", load("contains-pair"))
    kept = [(example.input, example.results) for example in target.spec.examples]
    assert kept == [("aabb", None), ("abb", ["aXX"])]
    assert [each.problems for each in check_examples(Runner(target), Options())] == [[], []]


def verdict(source, other=None, **options):
    return diff(source, other, budget=0.03, engine="reference", **options).verdict


SOON_OR_LATE = ("a", "eps + delta", "yes"), ("a", "1", "b"), ("b", "x => [x,x,x]", "yes")


@pytest.mark.parametrize(
    ("do", "expected"),
    [
        ("eps", "agree"),
        ("delta", "agree"),
        ("x => [x,x,x]", "differ"),
        ("x => [x,x]", "differ"),
        ("0", "differ"),
    ],
)
def test_diff_wants_a_result_of_a_shortest_path(do, expected):
    source = graph(*SOON_OR_LATE)
    forged = load({**document(translate("determinise", source)), "transitions": [arrow("start", do, "yes")]})
    assert verdict(source, forged) == verdict(forged, source) == expected


def test_diff_wants_an_acceptance_if_there_is_one():
    source = graph(("a", "1", "no"), ("no", "1", "yes"), final=["yes", "no"], reject="no")
    forged = load({**document(translate("determinise", source)), "transitions": [arrow("start", "1", "no")]})
    assert verdict(source, forged) == "differ"


def test_diff_wants_all_results_of_a_machine_that_was_not_determinised():
    assert verdict(graph(*SOON_OR_LATE), graph(("a", "eps", "yes"))) == "differ"


def test_diff_allows_any_result_if_an_earlier_translation_changes_the_lengths():
    slow = ("a", "(a,b,c,d) => (d,c,b,a)", "yes")
    source = graph(slow, ("a", "1", "b"), ("b", "eps", "yes"))
    target = translate("phi2psi,determinise", source)
    assert run(target, "[1,2,3]").output != run(source, "[1,2,3]").output
    assert verdict(source, target, inputs=["[1,2,3]"]) == "agree"


def test_diff_agrees_where_the_source_has_endlessly_many_results():
    assert verdict(tree_machine(f"({GROW})* . (_,_,x) => x"), route="determinise,tree2phi") == "agree"


@pytest.mark.parametrize("compare", ["output", "accept"])
@pytest.mark.parametrize("ending", [[], [("a", "1", "no")]])
def test_a_circle_is_no_difference(compare, ending):
    rows = ("a", "1", "b"), ("b", "1", "c"), ("c", "1", "a"), ("a", "1", "d"), *ending
    source = graph(*rows, final=["yes", "no"], reject="no")
    assert verdict(source, route="determinise", compare=compare) == "unknown"


def test_a_circle_that_is_proved_endless_is_outside_the_language():
    source = graph(("a", "1", "b"), ("b", "1", "c"), ("c", "1", "a"), ("a", "1", "d"))
    assert verdict(source, route="determinise", compare="language") == "agree"


def test_nothing_takes_its_steps_for_the_sources():
    source = graph(*SOON_OR_LATE)
    target = translate("determinise,tree2phi", source)
    with pytest.raises(MachinesError, match="does not keep the steps"):
        diff(source, target, lockstep=True)
    with pytest.raises(Invalid, match="cannot be proved"):
        check_route(source, target)
    assert diff(source, target, prove=True, budget=0.05).proved is False
