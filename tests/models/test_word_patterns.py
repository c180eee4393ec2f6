"""The reader of `input` patterns, against Python's `re`."""

import re
from itertools import product
from random import Random

import pytest

from machines.models import MachinesError
from machines.models.automata.regex import automaton, check_size
from machines.models.automata.word_patterns import parse_word_pattern
from machines.models.names import Names

pytestmark = pytest.mark.filterwarnings("ignore::FutureWarning")

LETTERS = "ab1 -]{\n"
WORDS = ["".join(letters) for length in range(4) for letters in product(LETTERS, repeat=length)]
LITERALS = [*"aabb1 -]{}.,", "{}", "{a}", "{1"]
CATEGORIES = [r"\d", r"\D", r"\s", r"\S", r"\w", r"\W"]
ESCAPES = [r"\n", r"\-", r"\]", r"\{", r"\#", r"\.", r"\ "]
CODES = [r"\x61", r"\u0062", r"\U00000031", r"\141", r"\012", r"\0", r"\N{SPACE}"]
CLASSES = ["[ab]", "[^a]", "[a-b]", "[ ]", r"[\d-]", r"[^\W1]", r"[\55-1]", r"[\b\n]"]
ODD_CLASSES = ["[]a]", "[^]]", "[a-]", "[-a]", "[--1]", "[]-a]", "[[a]", "[a^]", "[#(|]"]
ATOMS = LITERALS + CATEGORIES + ESCAPES + CODES + CLASSES + ODD_CLASSES
QUANTIFIERS = ["", "", "", "", "*", "+", "?", "*?", "??", "{2}", "{0}", "{1,}", "{,2}", "{,}", "{1,2}?"]
COMMENTS = ["", "", "", "", "", "(?#a)", r"(?#\))", "#a\n", " "]


def random_pattern(random, depth):
    branches = []
    for _ in range(random.choice([1, 1, 2, 3])):
        branch = ""
        for _ in range(random.choice([0, 1, 1, 1, 2])):
            if depth and random.random() < 0.4:
                opener = random.choice(["(", "(?:", "(?-x:", f"(?P<g{random.randrange(10**6)}>"])
                branch += opener + random_pattern(random, depth - 1) + ")"
            else:
                branch += random.choice(ATOMS)
            branch += random.choice(COMMENTS) + random.choice(QUANTIFIERS)
        branches.append(random.choice(["", "", "a"]) + branch)
    return "|".join(branches)


def accepted_words(pattern):
    """Which of the short words the automaton of the pattern accepts."""
    regex = parse_word_pattern(pattern).regex
    built = automaton([("start", regex, "end")], ["start"], ["end"], Names().numbered)
    edges = {letter: [edge for edge in built.edges if letter in edge[1]] for letter in LETTERS}
    states = {"": set(built.initial)}
    for word in WORDS[1:]:
        states[word] = {target for source, _, target in edges[word[-1]] if source in states[word[:-1]]}
    return [word for word in WORDS if "end" in states[word]]


def test_generated_patterns_match_the_words_that_re_matches():
    random = Random(0)
    with_several_words = 0
    for _ in range(300):
        pattern = random.choice(["", "", "^", "(?x)", "(?#a)(?mx)"]) + random_pattern(random, 2)
        try:
            compiled = re.compile(pattern)
        except re.error as error:
            with pytest.raises(MachinesError, match=re.escape(error.msg)):
                parse_word_pattern(pattern)
            continue
        wanted = [word for word in WORDS if compiled.fullmatch(word)]
        assert accepted_words(pattern) == wanted, pattern
        if len(wanted) > 1:
            with_several_words += 1
    assert with_several_words > 150


@pytest.mark.parametrize(
    ("pattern", "named"),
    [
        (r"b[^x]a.\w|b", "ba"),
        (r"[c-e\s]\d", "cde 0123456789"),
        (r"\Aa{0}\t$\Z", "a\t"),
        ("[\u0100-\u0fff]", "".join(map(chr, range(0x100, 0x165)))),
        ("(?x) a # b\n c", "ac"),
    ],
    ids=["order", "classes", "anchors", "long", "verbose"],
)
def test_the_characters_that_a_pattern_names(pattern, named):
    assert parse_word_pattern(pattern).named == named


@pytest.mark.parametrize(
    "pattern",
    [
        r"(?=a)",
        r"(?<!a*)",
        r"(a)\1",
        r"(?P<n>a)(?P=n)",
        r"(a)(?(1)b)",
        r"(?>a)",
        r"a*+",
        r"a{2}+",
        r"\ba",
        r"\B",
        r"(?s:.)",
        r"(?i:a)",
    ],
)
def test_what_cannot_guide_inputs_is_refused(pattern):
    with pytest.raises(MachinesError, match="cannot guide inputs"):
        parse_word_pattern(pattern)


@pytest.mark.parametrize(
    ("pattern", "cause"),
    [
        ("(?m)(?i)a", "ignore case"),
        ("a{1001}", "beyond 1000"),
        ("a{1001,}", "beyond 1000"),
        ("a{99999999999}", "too large"),
        ("(" * 5000 + ")" * 5000, "too large"),
        ("a(b", r"(?s)missing \).*a\(b\n +\^"),
    ],
    ids=["case", "count", "least", "overflow", "deep", "syntax"],
)
def test_a_bad_pattern_is_refused_with_its_cause(pattern, cause):
    with pytest.raises(MachinesError, match=cause):
        parse_word_pattern(pattern)


def test_branches_that_differ_in_one_character_count_as_one():
    check_size([parse_word_pattern("((ab|ac|ad){1000}){300}").regex])
    with pytest.raises(MachinesError, match="smaller counts"):
        check_size([parse_word_pattern("((ab|bc|cd){1000}){300}").regex])
