"""The translations of finite and pushdown automata, against the definitions of those models."""

from itertools import islice, product

import generated_automata
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from machines.engines.running import run
from machines.formats import load
from machines.models.build import build
from machines.models.eilenberg import Search
from machines.models.errors import MachinesError
from machines.translations import translate
from machines.translations.correspondence import correspondence
from machines.translations.origin import encode
from machines.translations.routes import route_to
from support import document

WORDS = ["".join(word) for length in range(4) for word in product("ab", repeat=length)] + ["a_", "?", "abab"]
MOST_CONFIGURATIONS = 150
FEW = settings(max_examples=settings().max_examples // 4)


def automaton(rows, final, **keys):
    """A row is (from, read, to) or (from, read, pop, push, to). The first row leaves the initial state."""
    is_finite = len(rows[0]) == 3
    fields = ("from", "read", "to") if is_finite else ("from", "read", "pop", "push", "to")
    transitions = [dict(zip(fields, row, strict=True)) for row in rows]
    model = "finite" if is_finite else "pushdown"
    return build({"model": model, "initial": rows[0][0], "final": final, "transitions": transitions, **keys})


def deterministic_part(spec):
    """The automaton without each transition that would give it a choice."""
    kept = {**spec, "initial": spec["initial"][:1], "transitions": []}
    for transition in spec["transitions"]:
        more = {**kept, "transitions": [*kept["transitions"], transition]}
        if build(more).deterministic:
            kept = more
    return build(kept)


def accepting_states(machine, word):
    """By the definition. None if the search is cut short before it has found any."""
    search = Search([(state, machine.start(word)) for state in machine.initial], machine.successors)
    seen = [configuration for configuration, _ in islice(search, MOST_CONFIGURATIONS)]
    states = [state for state, data in seen if machine.is_result(state, data)]
    if machine.deterministic:
        return states[:1]  # A machine as small as these has no result after so many steps.
    return states if states or len(seen) < MOST_CONFIGURATIONS else None


def compare(route, source, words=WORDS):
    target = load(document(translate(route, source)))
    assert target.deterministic or not source.deterministic
    for word in words:
        wanted = accepting_states(source, word)
        if wanted is not None:
            result = run(target, word, max_steps=10**6, engine="reference")
            assert result.outcome == ("halted" if wanted else "stuck"), word
            if wanted:
                assert result.output == ""
                assert result.state in wanted or (result.state is None and "minimise" in route), word
    return target


def sources(specs):
    return st.one_of(specs.map(build), specs.map(deterministic_part))


@pytest.mark.parametrize("route", ["fa2tree", "fa2tm", "determinise", "minimise"])
@FEW
@given(source=sources(generated_automata.finite_specs()))
def test_finite_automata(route, source):
    target = compare(route, source)
    assert target.deterministic or target.model != "finite"


@pytest.mark.parametrize("route", ["pda2tree", "pda2tm"])
@FEW
@given(source=sources(generated_automata.pushdown_specs()))
def test_pushdown_automata(route, source):
    compare(route, source)


DETERMINISTIC = {
    "an empty move leaves a final state": automaton(
        [("p", "", "Z", "AZ", "q"), ("q", "a", "A", "", "p")], "p"
    ),
    "words start alike on both tapes": automaton(
        [("p", "ab", "AB", "", "f"), ("p", "a", "AA", "AB", "p"), ("p", "aa", "AB", "AA", "p")],
        "f",
        stack="AA",
    ),
    "a symbol is put back": automaton(
        [("p", "ab", "", "B", "p"), ("p", "aa", "BZ", "", "f"), ("p", "b", "B", "", "p")], "f"
    ),
    "empty moves go round": automaton([("p", "a", "", "", "q"), ("q", "", "", "", "q")], "p"),
    "the stack grows through a final state": automaton(
        [("p", "a", "", "", "q"), ("q", "", "", "A", "f"), ("f", "", "", "A", "q")], "f"
    ),
    "a loop passes the empty stack": automaton(
        [
            ("p", "a", "Z", "A", "q"),
            ("p", "b", "Z", "AA", "q"),
            ("q", "", "A", "", "r"),
            ("r", "", "", "A", "q"),
        ],
        [],
        accept="empty-stack",
    ),
}


@pytest.mark.parametrize("route", ["pda2tree", "pda2tm", "pda2tm,tm2single"])
@pytest.mark.parametrize("name", DETERMINISTIC)
def test_a_deterministic_automaton_stays_so_and_always_ends(name, route):
    assert DETERMINISTIC[name].deterministic
    compare(route, DETERMINISTIC[name])


@pytest.mark.parametrize("route", ["fa2tree", "fa2tm", "fa2tm,tm2ram"])
def test_a_loop_of_empty_moves_is_stuck_even_without_a_fork(route):
    compare(route, automaton([("p", "a", "q"), ("q", "", "r"), ("r", "", "q")], "p"), ["", "a"])


@pytest.mark.parametrize("route", ["pda2tree", "pda2tm", "pda2tm,tm2single", "pda2tm,tm2ram"])
def test_any_character_is_a_symbol_and_foreign_ones_are_rejected(route):
    source = automaton([("p", symbol, "", symbol, "p") for symbol in '_ \t?"~'], "p")
    compare(route, source, ['_ \t?"~', "_", "x", "_□", "一", " x "])


@pytest.mark.parametrize("route", ["determinise,minimise,fa2tm,tm2ram", "fa2tree,tree2tm,tm2single"])
def test_a_regular_expression_goes_along_a_chain(route):
    compare(route, build({"model": "finite", "regex": "a*b"}), ["", "ab", "ba", "x"])


@pytest.mark.parametrize("route", ["pda2tree", "pda2tm"])
def test_the_data_between_steps_decodes_to_the_sources(route):
    source = DETERMINISTIC["words start alike on both tapes"]
    target = translate(route, source)
    link = correspondence(source, target)
    start = (target.initial[0], target.start(encode(target, "aab")))
    passed = []
    for (state, data), _ in Search([start], target.successors):
        if state in link.states:
            place, stack = link.decode(data)
            passed.append((link.states[state], place.word[place.read :], stack))
    assert passed == [("p", "aab", "AA"), ("p", "ab", "AB"), ("f", "", ""), ("f", "", "")]


ENDS_IN_AB = automaton([("p", {"in": ["a", "b"]}, "p"), ("p", "ab", "f")], "f")


def test_a_set_of_states_is_named_by_its_members():
    assert translate("determinise", ENDS_IN_AB).states == ("{p}", "{p,p.1}", "{p,f}")


def test_large_sets_get_short_and_distinct_names():
    rows = [("start", symbol, f"state{number}") for number in range(20) for symbol in "ab"]
    source = automaton([*rows, ("start", "b", "f")], "f")
    assert translate("determinise", source).states == (
        "{start}",
        "{state0,state1,...}1",
        "{state0,state1,...}2",
    )


def test_a_deterministic_automaton_comes_back_unchanged():
    source = automaton([("p", "ab", "q"), ("q", {"in": ["a", "b"]}, "p"), ("unused", "a", "p")], "q")
    target = translate("determinise", source)
    assert (target.initial, target.final, target.transitions) == (("p",), ("q",), source.transitions)


def test_minimise_reports_no_state_where_it_has_merged_final_ones():
    target = translate(
        "minimise", automaton([("p", "a", "f"), ("p", "b", "g"), ("p", "c", "dead")], ["f", "g"])
    )
    assert len(target.states) == 2
    assert (run(target, "a").accepted, run(target, "a").state) == (True, None)


def test_a_route_to_a_model_is_a_shortest_chain():
    assert route_to("tm", ENDS_IN_AB) == "fa2tm"
    assert route_to("ram", ENDS_IN_AB) == "fa2tree,tree2ram"
    with pytest.raises(MachinesError, match="no route leads from a finite automaton to a pushdown automaton"):
        route_to("pda", ENDS_IN_AB)
