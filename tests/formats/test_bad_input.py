"""Bad input gets its file, place, cause and remedy. Untidy input gets the same result as clean input."""

import json
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from machines.engines import run
from machines.formats import dump, load
from machines.formats.files import MAX_FILE_BYTES
from machines.models import MachinesError
from machines.translations import translate
from support import CASES, document, machines, reported, tree_machine


def turing(**transition):
    row = {"from": "a", "to": "b", **transition}
    return {"model": "turing", "initial": "a", "final": "b", "transitions": [row]}


def tree(main, **keys):
    return {"model": "tree", "main": main, **keys}


DOUBLING = {f"d{n + 1}": f"d{n} . d{n}" for n in range(60)} | {"d0": "delta"}
TRANSLATED = document(translate("tm2tree", load("increment")))
BAD_SPECS = [
    ('{"model": "tree",\n "main": "1",\n}', ["line 3", "broken JSON", "^"]),
    ('{"model": "tree",\n "main": "1",\n "main": "0"}', ["line 3", "'main' is repeated"]),
    ("", ["empty"]),
    ("[]", ["not an object"]),
    ("[" * 100_000, ["nested more than 100"]),
    ('{"model": "tree", "main": "1", "name": ' + "[" * 200 + "]" * 200 + "}", ["nested more than 100"]),
    ('{"model": "turing", "tapes": ' + "9" * 5000 + "}", ["digits"]),
    ('{"model": "tree", "main": "1", "name": "\\ud800"}', ["surrogate"]),
    ({"main": "1"}, ['"model" is missing']),
    ({"model": "turning"}, ["Did you mean 'turing'"]),
    (tree("1", format=2, novelty=1), ["format 2", "Upgrade"]),
    (tree("1", format=True), ["format", "true"]),
    (tree("1", exampels=[]), ["line 4", "unknown key 'exampels'", "Did you mean 'examples'"]),
    (tree("1", examples=[{"input": "", "ouput": ""}]), ["examples[0].ouput", "Did you mean 'output'"]),
    (turing(wirte="a"), ["line 9", "transitions[0].wirte", "Did you mean 'write'"]),
    (turing(read=["a", "b"]), ["transitions[0].read", "2 tapes, but the machine has 1"]),
    ({**turing(move="R"), "tapes": 2}, ["transitions[0].move", "1 tape, but the machine has 2"]),
    (turing(read=0), ["transitions[0].read", "a symbol in quotes"]),
    (turing(read={"inn": ["a"]}), ['{"in": [...]}']),
    (turing(move="N"), ['"L", "R" or "S"']),
    (turing(write=""), ["transitions[0].write"]),
    (turing(read="a b"), ["white space"]),
    ({**turing(), "tapes": 0}, ["tapes", "greater than or equal to 1"]),
    ({**turing(), "reject": "c"}, ["reject", "not a final state"]),
    ({**turing(), "initial": []}, ["no initial state"]),
    ({**turing(), "input": "(ab"}, ["input", "bad regular expression", "^"]),
    ({"model": "turing", "initial": "a", "transitions": []}, ['"final" is missing']),
    ({"model": "tree"}, ['no "main"']),
    (tree("1", final="a"), ['cannot stand beside "main"']),
    (tree("pi1 . . pi2"), ["line 3, main", "syntax error", "pi1 . . pi2\n          ^"]),
    (tree("(pi1, pi2"), ["end of the expression", "Balance"]),
    (tree("x -> x"), ["guard => action"]),
    (tree("(x,y) => z"), ["'z' is unbound", "x, y"]),
    (tree("x => _"), ["'_' is unbound"]),
    (tree("(x,x) => x"), ["'x' is repeated"]),
    (tree("x => pi1 . pi2 . y"), ["'pi1' is unbound"]),
    (tree("(x . y) => x"), ["where a pattern is needed"]),
    (tree("2"), ["where an instruction is needed"]),
    (tree("detla"), ["Did you mean 'delta'"]),
    (tree(":a => ()"), ["not declared", '"symbols"']),
    (tree("1", symbols=["a", "a"]), ["symbols[1]", "twice"]),
    (tree("1", output="[int]"), ["output", "not a shape"]),
    (tree("((_,_),_) => () | (_,(_,_)) => ()"), ["overlap", "witness (((),()),((),()))"]),
    (tree("pi1* | ()"), ["overlap"]),
    (tree("a", define={"a": "b", "b": "delta . a"}), ["define.b", "a -> b -> a"]),
    (tree("1", define={"unused": "x => y"}), ["define.unused", "unbound"]),
    (tree("1", define={"delta": "1"}), ["cannot name a definition"]),
    (tree("d60", define=DOUBLING), ["expands to more than 1,000,000"]),
    (tree(" . ".join(["up"] * 30)), ["too many cases"]),
    (
        {**TRANSLATED, "origin": {**TRANSLATED["origin"], "route": [{"translation": "tree2tm"}]}},
        ["origin.route"],
    ),
]


@pytest.mark.parametrize(("spec", "fragments"), BAD_SPECS, ids=[fragments[-1] for _, fragments in BAD_SPECS])
def test_a_bad_spec_is_explained(tmp_path, spec, fragments):
    path = tmp_path / "bad.json"
    path.write_text(spec if isinstance(spec, str) else json.dumps(spec, indent=1))
    with pytest.raises(MachinesError) as caught:
        load(path)
    message = str(caught.value)
    assert message.startswith(str(path)) and caught.value.remedy
    assert [fragment for fragment in fragments if fragment not in message] == [], message


@pytest.mark.parametrize(
    "text", ["(", "[1,", "[1,]", "(1,2]", "1 2", "x", "-1", "1.5", "pu", "uu", ")", ":a", ",", "²"]
)
def test_a_bad_tree_is_refused(text):
    with pytest.raises(MachinesError):
        run(tree_machine("1"), text)


@pytest.mark.parametrize(
    ("arguments", "fragment"),
    [
        (["run", "reverse", "[1,,2]"], "^"),
        (["run", "incremnt"], "Did you mean 'increment'"),
        (["run", "."], "folder"),
        (["run", "1RB1LB_1LA"], "state B"),
        (["run", "1RB2LB_1LA1RZ"], "2LB"),
        (["run", "increment", "--input-file", "absent"], "absent: cannot be read"),
        (["run", "increment", "1", "--input-file", "-"], "once"),
        (["run", "-", "--inputs", "-"], "once"),
        (["run", "increment", "--max-steps", "-1"], "--max-steps"),
        (["run", "increment", "--max-memory", "100"], "--max-memory"),
        (["run", "increment", "--engine", "fast"], "no engine"),
        (["translate", "tm2tre", "increment"], "Did you mean 'tm2tree'"),
        (["translate", "tm2tree,tm2tree", "increment"], "tree2tm"),
        (["translate", "tm2tree", "increment", "-o", "absent/out.json"], "cannot be written"),
        (["diff", "increment"], "a second machine or a route"),
        (["check", "increment", "absent.json"], "absent.json"),
    ],
)
def test_bad_arguments_exit_with_two(tmp_path, arguments, fragment):
    done = machines(*arguments, cwd=tmp_path)
    assert done.returncode == 2 and fragment in done.stderr


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_marks_line_ends_and_utf_16_change_nothing(tmp_path, encoding):
    clean = CASES / "tree-push-phi.json"
    spec, given = tmp_path / "spec.json", tmp_path / "input.txt"
    spec.write_bytes(clean.read_text(encoding="utf-8").replace("\n", "\r\n").encode(encoding))
    given.write_bytes("1011\r\n".encode(encoding))
    assert dump(load(spec)) == dump(load(clean))
    assert reported("run", "increment", "--input-file", given)["output"] == "1100"


def test_a_code_page_is_not_guessed_silently(tmp_path):
    (tmp_path / "spec.json").write_bytes('{"model": "tree",\n"main": "1 · 1"}'.encode("latin-1"))
    with pytest.warns(UserWarning, match="Windows-1252.*--encoding"):
        assert load(tmp_path / "spec.json").spec.main == "1 · 1"
    with pytest.raises(MachinesError, match=r"line 2: the byte 0xb7(?s:.*)UTF-8"):
        load(tmp_path / "spec.json", encoding="utf-8")


def test_a_file_beyond_the_limit_is_refused(tmp_path):
    with (tmp_path / "huge.json").open("wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    with pytest.raises(MachinesError, match="256 MiB"):
        load(tmp_path / "huge.json")


def test_a_failed_translation_leaves_the_old_file(tmp_path):
    (tmp_path / "out.json").write_text("old")
    assert machines("translate", "tree2tm", "increment", "-o", tmp_path / "out.json").returncode == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


SAMPLES = [path.read_text(encoding="utf-8") for path in sorted(CASES.glob("*.json"))] + [
    json.dumps(TRANSLATED)
]
DEBRIS = ["", *'"[]{}(),:*|.0\\', "null", "-1", "1e9", "true", "[]", "{}", '""', "=>", "é"]


@given(st.sampled_from(SAMPLES), st.randoms(use_true_random=True))
def test_a_damaged_spec_runs_or_is_refused(tmp_path_factory, text, random):
    path = tmp_path_factory.getbasetemp() / "damaged.json"
    for _ in range(20):
        start = random.randrange(len(text))
        damaged = text[:start] + random.choice(DEBRIS) + text[start + random.randrange(4) :]
        path.write_text(damaged, encoding="utf-8")
        with suppress(MachinesError):
            machine = load(path)
            for example in machine.spec.examples[:2]:
                assert run(machine, example.input, max_steps=100).outcome in ("halted", "stuck", "limit")
