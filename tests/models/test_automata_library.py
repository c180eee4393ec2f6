"""The subset construction, minimising and comparing, against the definition and against automata-lib."""

from itertools import product
from random import Random

import pytest
from automata.fa.dfa import DFA

from machines.models.automata import allowance, numbered_sets
from machines.models.automata.allowance import TooManyStates
from machines.models.automata.comparing import shortest_difference
from machines.models.automata.minimal import minimise
from machines.models.automata.nfa import nfa_of
from machines.models.automata.subsets import determinise
from machines.models.build import build
from machines.models.eilenberg import Search

WORDS = ["".join(word) for length in range(7) for word in product("ab", repeat=length)]


@pytest.fixture(params=["bits", "listed"])
def either_numbering(request, monkeypatch):
    if request.param == "listed":
        monkeypatch.setattr(numbered_sets, "_MOST_STATES_AS_BITS", 0)


def random_machine(random):
    states = "pqrst"[: random.randint(1, 5)]
    reads = ["a", "b", "a", "b", "", "ab", "bba", {"in": ["a", "b"]}]
    transitions = [
        {"from": random.choice(states), "read": random.choice(reads), "to": random.choice(states)}
        for _ in range(random.randint(0, 11))
    ]
    initial, final = random.choices(states, k=random.randint(1, 2)), random.choices(states, k=2)
    return build({"model": "finite", "initial": initial, "final": final, "transitions": transitions})


def by_definition(machine, word):
    search = Search([(state, machine.start(word)) for state in machine.initial], machine.successors)
    return any(machine.is_result(*configuration) for configuration, _ in search)


def nth_from_the_end(n):
    arrows = [(0, "a", 0), (0, "b", 0), (0, "a", 1)]
    arrows += [(state, symbol, state + 1) for state in range(1, n) for symbol in "ab"]
    return nfa_of(arrows, [0], [n])


def test_every_form_accepts_the_words_of_the_definition(either_numbering):
    random = Random(1)
    for _ in range(60):
        machine = random_machine(random)
        dfa = determinise(machine.nfa())
        forms = [machine.nfa(), dfa, minimise(dfa), dfa.nfa()]
        assert dfa.subsets[0] == machine.nfa().start
        for state, symbol, target in dfa.edges():
            assert dfa.subsets[target] == machine.nfa().step(dfa.subsets[state], symbol)
        for word in WORDS[:31]:
            assert {form.accepts(word) for form in forms} == {by_definition(machine, word)}


def test_the_minimal_automaton_is_canonical_and_as_small_as_the_peers():
    random = Random(2)
    for _ in range(150):
        dfa = determinise(random_machine(random).nfa())
        smallest = minimise(dfa)
        peer = DFA(
            states=set(range(len(dfa))),
            input_symbols={"a", "b"},
            transitions=dict(enumerate(dfa.moves)),
            initial_state=0,
            final_states=dfa.accepting,
            allow_partial=True,
        )
        assert len(smallest) == len(peer.minify().to_partial().states)
        assert minimise(determinise(smallest.nfa())) == smallest


def test_the_difference_is_the_first_word_that_tells_the_two_apart(either_numbering):
    random = Random(3)
    for _ in range(120):
        left, right, within = (random_machine(random).nfa() for _ in range(3))
        differences = [word for word in WORDS if left.accepts(word) != right.accepts(word)]
        allowed = [word for word in differences if within.accepts(word)]
        for found, expected in [
            (shortest_difference(left, right), differences),
            (shortest_difference(left, right, within), allowed),
        ]:
            if expected:
                assert found == expected[0]
            else:
                assert found is None or len(found) > len(WORDS[-1])
        assert shortest_difference(left, minimise(determinise(left)).nfa()) is None


def test_a_short_difference_is_found_where_the_subsets_are_too_many():
    assert shortest_difference(nth_from_the_end(60), nth_from_the_end(3)) == "aaa"


def test_the_limit_on_states_is_exact():
    assert len(determinise(nth_from_the_end(6), most_states=64)) == 64
    with pytest.raises(TooManyStates, match="subset construction stops at 63 states"):
        determinise(nth_from_the_end(6), most_states=63)
    with pytest.raises(TooManyStates, match="comparison stops at 63 states"):
        shortest_difference(nth_from_the_end(6), nth_from_the_end(6), most_states=63)


def test_few_large_sets_are_limited_too(monkeypatch):
    monkeypatch.setattr(allowance, "MAX_ENTRIES", 40_000)
    arrows = [(state, word, state + 1) for state in range(400) for word in ("", "a")]
    with pytest.raises(TooManyStates, match="40,000 moves and members"):
        determinise(nfa_of(arrows, [0], [400]))


def test_a_poll_can_end_long_work():
    def poll():
        raise TimeoutError

    large = nth_from_the_end(40)
    with pytest.raises(TimeoutError):
        determinise(large, poll=poll)
    with pytest.raises(TimeoutError):
        shortest_difference(large, large, poll=poll)
    with pytest.raises(TimeoutError):
        minimise(determinise(nth_from_the_end(12)), poll=poll)
