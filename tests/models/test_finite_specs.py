"""Finite automata from specs: regular expressions, choices and slips."""

import re
from itertools import product
from random import Random

import pytest

from machines.models import MachinesError
from machines.models.build import build
from machines.models.slips import likely_slips

pytestmark = pytest.mark.filterwarnings("ignore::FutureWarning")

LETTERS = "ab1é\n"
WORDS = ["".join(word) for length in range(4) for word in product(LETTERS, repeat=length)]
ATOMS = [*"aaabb1é.", "^", "$", r"\A", r"\Z", r"\n", "[ab]", "[^a]", r"\w", r"\W", r"\d", r"[^\s\S]", "[1-b]"]
ATOMS += ["(?!)"]
QUANTIFIERS = ["", "", "", "", "*", "+", "?", "*?", "{2}", "{0}", "{,2}"]


def of_regex(regex, **keys):
    return build({"model": "finite", "regex": regex, **keys})


def reading(*reads, **keys):
    """Each of the reads leads to a state of its own."""
    transitions = [{"from": "p", "read": read, "to": f"q{index}"} for index, read in enumerate(reads)]
    return build({"model": "finite", "initial": "p", "final": "q0", "transitions": transitions, **keys})


def random_regex(random, depth):
    branches = []
    for _ in range(random.choice([1, 1, 2])):
        branch = ""
        for _ in range(random.randint(0, 3)):
            if depth and random.random() < 0.35:
                atom = random.choice(["(", "(", "(?-s:"]) + random_regex(random, depth - 1) + ")"
            else:
                atom = random.choice(ATOMS)
            branch += atom if atom in ("^", "$", r"\A", r"\Z") else atom + random.choice(QUANTIFIERS)
        branches.append(branch)
    return "|".join(branches)


def count_honoured(random, tries):
    honoured = 0
    for _ in range(tries):
        regex = random.choice(["", "", "(?s)", "(?a)", "(?m)"]) + random_regex(random, 2)
        alphabet = random.choice([[], list(LETTERS), list(LETTERS)])
        try:
            nfa = of_regex(regex, alphabet=alphabet).nfa()
        except MachinesError as error:
            assert "anchor" in error.cause or ("alphabet" in error.cause and not alphabet), regex
            continue
        assert list(filter(nfa.accepts, WORDS)) == list(filter(re.compile(regex).fullmatch, WORDS)), regex
        honoured += 1
    return honoured


def test_a_regex_means_what_it_means_to_python_or_is_refused():
    assert count_honoured(Random(0), 300) > 150


@pytest.mark.parametrize(
    ("regex", "states", "transitions"),
    [
        ("", 1, 0),
        ("(?!)", 1, 0),
        ("a*", 1, 1),
        ("[a-z]+", 2, 2),
        ("(a|b)*abb", 4, 8),
        ("(a*b*)*", 1, 1),
        ("^a$|^b$", 2, 1),
        ("(a|b)*a(a|b){15}", 17, 17),
        ("[\u4e00-\u9fff]", 2, 1),
    ],
)
def test_the_automaton_of_a_regex_is_small(regex, states, transitions):
    machine = of_regex(regex)
    assert (len(machine.states), len(machine.transitions)) == (states, transitions)
    assert machine.initial == ("q0",)


def test_a_long_range_is_whole():
    nfa = of_regex("[\u0100-\u0fff]").nfa()
    assert [nfa.accepts(each) for each in "\u00ff\u0100\u0fff\u1000"] == [False, True, True, False]


@pytest.mark.parametrize(
    ("regex", "cause"),
    [
        ("a^b", "anchor"),
        ("(a$|b)c", "anchor"),
        ("(^a)*", "anchor"),
        ("a.", "no alphabet"),
        (r"\d", "no alphabet"),
        ("(?i)a", "ignore case"),
        ("(?=a)a", "look-arounds.* cannot be made into an automaton"),
        (r"(a)\1", "back-references"),
        ("a*+", "possessive"),
        (r"[\x00-\U0010ffff]", "more than 65,536 symbols"),
        (r"\ud800", "no characters"),
        ("[\u0100-\u0fff]{1000}", "more than 1,000,000 moves"),
        ("a(", "bad regular expression"),
    ],
)
def test_what_cannot_be_honoured_is_refused(regex, cause):
    with pytest.raises(MachinesError, match=f"^regex: .*{cause}"):
        of_regex(regex)


@pytest.mark.parametrize("key", ["initial", "final", "transitions"])
def test_a_spec_has_a_regex_or_else_all_three_keys(key):
    keys = {"initial": "p", "final": [], "transitions": []}
    with pytest.raises(MachinesError, match=f'"{key}" cannot stand beside "regex"'):
        of_regex("a", **{key: keys.pop(key)})
    with pytest.raises(MachinesError, match=f'the key "{key}" is missing'):
        build({"model": "finite", **keys})


def test_there_is_a_choice_exactly_where_some_input_has_two_successors():
    random = Random(1)
    inputs = list(map("".join, product("ab", repeat=3)))
    words = ["a", "b", "aa", "ab", "ba", "aba", "abb"]
    for _ in range(300):
        transitions = [
            {"from": "p", "read": {"in": random.choices(words, k=random.randint(1, 2))}, "to": target}
            for target in random.choices("pq", k=random.randint(1, 3))
        ]
        machine = build({"model": "finite", "initial": "p", "final": "q", "transitions": transitions})
        most = max(len({to for _, to in machine.successors(("p", machine.start(word)))}) for word in inputs)
        assert machine.deterministic == (most < 2)


@pytest.mark.parametrize(
    ("reads", "fault"),
    [
        (["0,1"], "'0,1' as a word of 3 symbols, not as a choice"),
        (["a, b"], "4 symbols, not as a choice"),
        (["a + b"], "not as a choice"),
        (["a-z,0-9"], "not as a choice"),
        (["0,1,2", ","], "not as a choice"),
        (["λ"], "empty move"),
        (["ε", "ε"], "empty move"),
        (["0-9", "-"], "not as a range"),
        (["[a-z]"], "not as a range"),
        (["0 "], "white space"),
    ],
)
def test_a_slip_is_pointed_out_once(reads, fault):
    [slip] = likely_slips(reading(*reads))
    assert slip.startswith("the transition '#0 p -> q0' reads") and fault in slip


@pytest.mark.parametrize(
    "reads", [[","], ["a,b", ","], ["1,000"], ["ab", "if"], ["λ", "μ"], [" "], ["a ", " "], ["9-0"], ["++"]]
)
def test_what_is_plainly_meant_is_no_slip(reads):
    assert likely_slips(reading(*reads)) == []


def test_a_symbol_is_meant_if_it_is_declared_or_in_an_accepted_example():
    assert likely_slips(reading("0,1", "λ", alphabet=[",", "λ"])) == []
    assert likely_slips(reading("0,1", examples=[{"input": "0,1", "accepted": True}])) == []


def test_a_textbooks_notation_in_a_regex_is_a_slip():
    for regex, fault in [("(a+b)*abb", "one or more"), ("a | b", "spaces"), ("(a|ε)b", "empty word")]:
        [slip] = likely_slips(of_regex(regex))
        assert fault in slip
    for regex in ["a+b+", "(a|b)*", "(?x) a | b", "[α-ω]", "0,1"]:
        assert likely_slips(of_regex(regex)) == []
