"""What the views record and draw of finite and pushdown automata, against the definition."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from machines.analysis.trails import Window
from machines.engines.execution import Options
from machines.engines.running import Prepared, Runner
from machines.models import MachinesError
from machines.models.build import build
from machines.models.eilenberg import Search
from machines.views.adapters.registry import view_of
from machines.views.diagrams import diagram
from machines.views.player.recording import record
from machines.views.space_time import space_time


def finite(*arrows, initial="s", final="f"):
    transitions = [{"from": source, "read": read, "to": target} for source, read, target in arrows]
    return build({"model": "finite", "initial": initial, "final": final, "transitions": transitions})


def pushdown(*arrows, **keys):
    transitions = [dict(zip(("from", "read", "pop", "push", "to"), each, strict=True)) for each in arrows]
    return build({"model": "pushdown", "initial": "s", "final": "f", "transitions": transitions, **keys})


ENDS_IN_ABB = finite(("s", {"in": ["a", "b"]}, "s"), ("s", "a", "t"), ("t", "", "u"), ("u", "bb", "f"))
# It guesses the number of a's with empty moves, which can grow its stack for ever.
GUESSER = pushdown(
    ("s", "", "", "A", "s"), ("s", "", "", "", "t"), ("t", "a", "A", "", "t"), ("t", "bc", "Z", "", "f")
)


def prepared(machine, text):
    runner = Runner(machine)
    return Prepared(runner, *runner.read(text), text)


def recorded(machine, text, route=None, skip=0, steps=1000):
    return record(prepared(machine, text), route, Window(skip, steps), Options())


def live_sets(side):
    frontiers = [side["frontiers"][index] for index in (side["start"], *side["path"])]
    return [{side["states"][state]["name"] for state in frontier.states} for frontier in frontiers]


def states_along(side):
    states = [side["start"], *(side["transitions"][each].target for each in side["path"])]
    return [side["states"][state]["name"] for state in states]


def stacks(side):
    data = side["data"]

    def stack(cell):
        return data["symbols"][data["contents"][cell]] + stack(data["under"][cell]) if cell else ""

    return [stack(top) for top in data["tops"]]


def test_labels_tell_the_empty_word_and_lists_from_typed_signs():
    machine = finite(("s", "a", "f"), ("s", {"in": ["b", "ε", "0,1", '"']}, "f"), ("s", "", "f"))
    assert list(view_of(machine).graph().edges.values()) == [['a, b, "ε", "0,1", "\\"", ε']]
    machine = pushdown(("s", "a", "A", "BA", "f"), ("s", "", "ε", "", "f"))
    assert list(view_of(machine).graph().edges.values()) == [["a, A → BA", 'ε, "ε" → ε']]
    assert r"a, A $\to$ BA" in diagram(machine, "tikz", every_state=False)[0].decode()


STATES = st.sampled_from("stuf")
ARROWS = st.lists(st.tuples(STATES, st.text("ab", max_size=2), STATES), min_size=1, max_size=8)


@settings(max_examples=30)
@given(ARROWS, st.text("ab", max_size=5))
def test_the_live_states_are_those_that_the_definition_reaches(arrows, word):
    machine = finite(*arrows)
    reached = [each for each, _ in Search([("s", machine.start(word))], machine.successors)]
    expected = [{state for state, place in reached if place.read == read} for read in range(len(word) + 1)]
    (side,) = recorded(machine, word)["sides"]
    shown = live_sets(side)
    assert shown + [set()] * (len(expected) - len(shown)) == expected
    assert side["outcome"].startswith("Accepted" if "f" in expected[-1] else "Rejected")


def test_live_states_end_where_none_is_left():
    (side,) = recorded(ENDS_IN_ABB, "acab")["sides"]
    assert live_sets(side) == [{"s"}, {"s", "t", "u"}, set()]
    assert side["outcome"] == "Rejected: no state is live after symbol 2."
    with pytest.raises(MachinesError, match="only 2 steps"):
        recorded(ENDS_IN_ABB, "acab", skip=3)


def test_a_window_of_a_large_automaton_may_open_inside_a_transition():
    chain = finite(*((f"q{n}", "ab", f"q{n + 1}") for n in range(400)), initial="q0", final="q400")
    (side,) = recorded(chain, "ab" * 400, skip=21, steps=3)["sides"]
    assert live_sets(side) == [set(), {"q11"}, set(), {"q12"}]
    assert (side["small"], side["first"], side["cut"]) == (False, 21, "window")


def test_the_stacks_of_an_accepting_path():
    (side,) = recorded(GUESSER, "aabc")["sides"]
    assert stacks(side) == ["Z", "AZ", "AAZ", "AAZ", "AZ", "Z", ""]
    assert side["data"]["input"]["reads"] == [0, 0, 0, 1, 1, 2]
    assert stacks(recorded(GUESSER, "aabc", skip=2, steps=2)["sides"][0]) == ["AAZ", "AAZ", "AZ"]


@pytest.mark.parametrize(("word", "furthest"), [("", 0), ("x", 0), ("aab", 2), ("aaabcaaa", 5), ("bcbc", 2)])
def test_a_rejected_word_shows_a_path_that_reads_furthest(word, furthest):
    (side,) = recorded(GUESSER, word)["sides"]
    assert sum(side["data"]["input"]["reads"]) == furthest
    assert "No path accepts. This one reads furthest." in side["outcome"]


def test_a_deterministic_automaton_stops_at_its_result_or_in_its_loop():
    looping = pushdown(("s", "a", "", "", "f"), ("f", "", "", "A", "f"))
    assert stacks(recorded(looping, "a")["sides"][0]) == ["Z", "Z"]
    (side,) = recorded(looping, "aa")["sides"]
    assert not side["cut"] and side["outcome"].endswith("The input is rejected.")


@pytest.mark.parametrize(
    ("machine", "word", "texts"),
    [(ENDS_IN_ABB, "abb", ["accepted", "live and final"]), (GUESSER, "aab", ["rejected", "reads furthest"])],
)
def test_a_run_is_drawn(machine, word, texts):
    picture, _ = space_time(prepared(machine, word), Options(), "svg")
    assert all(text in picture.decode() for text in texts)


@pytest.mark.parametrize("route", ["determinise", "minimise"])
def test_a_deterministic_translation_goes_in_step_symbol_by_symbol(route):
    recording = recorded(ENDS_IN_ABB, "ababb", route, skip=1)
    source, target = recording["sides"]
    assert recording["marks"] == [0, 1, 2, 3, 4] and source["first"] == target["first"] == 1
    assert live_sets(source) == [{"s", "t", "u"}, {"s"}, {"s", "t", "u"}, {"s"}, {"s", "f"}]
    assert [len(each) for each in live_sets(target)] == [1] * 5


@pytest.mark.parametrize("word", ["aabc", "abb", "abx"])
@pytest.mark.parametrize("route", ["fa2tree", "fa2tm", "pda2tree", "pda2tm"])
def test_a_translation_carries_out_the_whole_path(route, word):
    recording = recorded(ENDS_IN_ABB if route.startswith("fa") else GUESSER, word, route)
    source, target = map(states_along, recording["sides"])
    assert [target[mark] for mark in recording["marks"]] == source
    assert len(source) > 1 and not recording["notice"]


def test_a_route_through_a_deterministic_automaton_keeps_to_the_symbols_read():
    recording = recorded(ENDS_IN_ABB, "aabb", "minimise,fa2tm")
    source, target = recording["sides"]
    moves = target["data"]["tapes"][0]["moves"]
    assert [sum(moves[:mark]) for mark in recording["marks"]] == [0, 1, 2, 3, 4]
    assert live_sets(source)[-1] == {"s", "f"}


def test_a_translation_that_leaves_out_an_endless_loop_is_shown_stuck():
    looping = pushdown(("s", "a", "", "", "t"), ("t", "", "", "A", "t"))
    recording = recorded(looping, "a", "pda2tm")
    assert not recording["notice"] and "it is stuck" in recording["sides"][1]["outcome"]
