"""The specs with known answers: the contract's cases, the bundled machines and the busy beavers."""

import csv
import json
import re
from itertools import product
from math import gcd

import jsonschema
import pytest

from machines.analysis.checking import warnings
from machines.engines import run
from machines.formats import dump, load
from machines.formats.json_schema import json_schema
from machines.formats.loading import SCHEMA_FILE, bundled
from machines.translations import translate
from support import CASES, ROOT, corpus, document, machines, plain, trees_up_to


def test_the_cases_and_the_bundled_machines_pass_check():
    specs = [*sorted(CASES.glob("*.json")), *bundled()]
    done = machines("check", *specs)
    assert (done.returncode, done.stdout.count(": ok, ")) == (0, len(specs))


@pytest.mark.parametrize("name", bundled())
def test_a_bundled_machine_is_described_and_tidy(name):
    machine = load(name)
    assert machine.name == name and machine.spec.description and machine.spec.examples
    assert list(warnings(machine)) == []
    assert bundled()[name].suffix == ".scm" or dump(machine) == bundled()[name].read_text(encoding="utf-8")


def test_every_busy_beaver_gives_its_steps_and_cells():
    with corpus("turing/busy-beaver.tsv").open() as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    assert rows
    for row in rows:
        result = run(load(row["standard_text"]))
        cells = len(result.output.replace("0", ""))
        assert (result.outcome, result.steps, cells) == (
            "halted",
            int(row["steps"]),
            int(row["nonblank_cells"]),
        )


def test_the_kept_schema_is_the_generated_one_and_accepts_our_specs():
    kept = json.loads((ROOT / "specs" / SCHEMA_FILE).read_text(encoding="utf-8"))
    assert kept.keys() == json.loads(json_schema()).keys()
    assert kept == json.loads(json_schema()), "run: machines schema > specs/machine.schema.json"
    validator = jsonschema.Draft202012Validator(kept)
    for path in [*CASES.glob("*.json"), *(path for path in bundled().values() if path.suffix == ".json")]:
        validator.validate(json.loads(path.read_bytes()))
    validator.validate(document(translate("tm2tree,tree2tm", load("unary-addition"))))
    assert not validator.is_valid({**document(load("increment")), "tape": 1})


def words(letters, longest):
    return ["".join(word) for length in range(longest + 1) for word in product(letters, repeat=length)]


def mirrored(tree):
    return (mirrored(tree[1]), mirrored(tree[0])) if tree else ()


def listed(numbers):
    return plain(list(numbers))


PAIRS = list(product(range(18), repeat=2))
LISTS = [numbers for length in range(4) for numbers in product((0, 1, 2, 5, 6, 7), repeat=length)]
FUNCTIONS = {
    "increment": [(f"{n:b}", f"{n + 1:b}") for n in range(70)],
    "unary-addition": [("1" * a + "+" + "1" * b, "1" * (a + b)) for a, b in PAIRS],
    "binary-addition": [(f"{a:b}+{b:b}", f"{a + b:b}") for a, b in PAIRS],
    "add": [(f"({a},{b})", str(a + b)) for a, b in PAIRS],
    "sort": [(listed(numbers), listed(sorted(numbers))) for numbers in LISTS],
    "reverse": [(listed(numbers), listed(reversed(numbers))) for numbers in LISTS],
    "gcd": [(f"{a} {b}", str(gcd(a, b))) for a, b in PAIRS],
    "sieve": [
        (str(n), str(sum(all(p % d for d in range(2, p)) for p in range(2, n + 1)))) for n in range(60)
    ],
    "self-power": [(str(n), str(n**n)) for n in range(30)],
    "pointer-chase": [(str(n), str(n)) for n in range(30)],
    "insertion-sort": [
        (" ".join(map(str, (*numbers, 0))), " ".join(map(str, sorted(numbers))))
        for numbers in product((-2, 1, 3, 4), repeat=4)
    ],
    "mirror": [(plain(tree), plain(mirrored(tree))) for tree in trees_up_to(5)],
}
LANGUAGES = {
    "palindrome": (words("ab", 7), lambda word: word == word[::-1]),
    "anbncn": (words("abc", 6), lambda word: word == "".join(c * (len(word) // 3) for c in "abc")),
    "contains-pair": (words("ab", 6), lambda word: "aa" in word or "bb" in word),
    "multiple-of-three": (words("01", 7), lambda word: int(f"0{word}", 2) % 3 == 0),
    "signed-decimal": (words("-.1", 5), lambda word: bool(re.fullmatch(r"-?(1+|1*\.1+)", word))),
    "ends-in-abb": (words("ab", 6), lambda word: word.endswith("abb")),
    "anbn": (words("ab", 6), lambda word: word == "".join(c * (len(word) // 2) for c in "ab")),
    "balanced-brackets": (words("()[]", 4), lambda word: reduced(word, {"()": "", "[]": ""}) == ""),
    "even-palindrome": (words("ab", 6), lambda word: word == word[::-1] and len(word) % 2 == 0),
    "expression": (
        words("x+*()", 4),
        lambda word: reduced(word, {"x+x": "x", "x*x": "x", "(x)": "x"}) == "x",
    ),
}


def reduced(word, rules):
    while part := next((part for part in rules if part in word), None):
        word = word.replace(part, rules[part])
    return word


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_bundled_machine_computes_its_function(name):
    machine = load(name)
    assert machine.deterministic
    for given, wanted in FUNCTIONS[name]:
        result = run(machine, given)
        assert (given, result.outcome, result.output) == (given, "halted", wanted)


@pytest.mark.parametrize("name", LANGUAGES)
def test_a_bundled_machine_decides_its_language(name):
    machine, (inputs, holds) = load(name), LANGUAGES[name]
    assert [word for word in inputs if run(machine, word).accepted != holds(word)] == []
