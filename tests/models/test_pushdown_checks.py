"""A pushdown automaton's choices, and the slips that it points out."""

from itertools import product

import pytest
from generated_automata import pushdown_automata
from hypothesis import given

from machines.models.build import build
from machines.models.finite.semantics import Place
from machines.models.pushdown.semantics import Store


def pushdown(*moves, **keys):
    transitions = [{"from": "p", **move, "to": "p"} for move in moves]
    return build({"model": "pushdown", "initial": "p", "final": "p", "transitions": transitions, **keys})


@given(pushdown_automata())
def test_a_state_has_a_choice_exactly_if_some_configuration_has_two_successors(machine):
    stores = [
        Store(Place("".join(word), 0), "".join(stack) + "_")
        for word in product("ab", repeat=2)
        for stack in product("ABZ", repeat=2)
    ]
    for state in machine.states:
        most = max(len({after for _, after in machine.successors((state, store))}) for store in stores)
        assert machine.choice_in(state) or most <= 1
        if all(len(machine.transitions[index].instruction.pop) == 1 for index in machine.outgoing[state]):
            assert bool(machine.choice_in(state)) == (most > 1)


def test_the_words_of_one_transition_can_be_a_choice():
    assert "can read both 'a' and 'ab'" in pushdown({"read": {"in": ["ab", "a"]}}).nondeterminism


def test_a_repeated_rule_and_pops_that_differ_late_are_no_choice():
    assert pushdown({"read": {"in": ["a", "b"]}}, {"read": "a"}).deterministic
    assert pushdown({"pop": "AB"}, {"read": "a", "pop": "AZ"}).deterministic
    assert not pushdown({"pop": "AB"}, {"read": "a", "pop": "A"}).deterministic


@pytest.mark.parametrize(
    ("move", "warning"),
    [
        ({"pop": "z", "push": "Az"}, "pops 'z', which is never on the stack. The stack starts as 'Z'"),
        ({"pop": "Z0", "push": "0Z0"}, "pops 'Z0', which is two symbols"),
        ({"pop": "Z", "push": "λ"}, "To push nothing, leave that empty"),
        ({"pop": "ε"}, "To pop nothing, leave that empty"),
        ({"push": "A,Z"}, "comma included"),
        ({"read": "a,b"}, "not as a choice"),
        ({"read": "λ"}, "For an empty move"),
    ],
)
def test_a_slip_is_named_once(move, warning):
    (slip,) = pushdown(move, move).slips()
    assert warning in slip


def test_what_is_meant_is_no_slip():
    assert not list(pushdown({"push": "$"}, {"pop": "$"}, {"pop": "Z", "push": "Z0"}, {"pop": "Z0"}).slips())
    assert not list(pushdown({"pop": "Z"}, final=[], accept="empty-stack").slips())


def test_no_final_state_suggests_the_empty_stack():
    (slip,) = pushdown({"pop": "Z"}, final=[]).slips()
    assert "--assume empty-stack" in slip


def test_final_states_beside_the_empty_stack_are_odd():
    (oddity,) = pushdown({"pop": "Z"}, accept="empty-stack").oddities()
    assert "final states make no difference" in oddity
