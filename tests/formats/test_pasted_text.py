"""Invisible characters are read as the writer meant, or named at their line."""

import json
import re

import pytest

from machines.engines import run
from machines.formats import dump, load
from machines.formats.decoding import decode
from machines.formats.loading import read as read_argument
from machines.formats.loading import source_text
from machines.formats.reading import Reading
from machines.models import MachinesError
from support import ROOT, ending, machines, ram, read, read_with_warnings, refusal, tree_machine

SPACES = "\u00a0\u202f\u2007\u2000\u2003\u2009\u200a\u3000"
ZERO_WIDTH = "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\u00ad\u202a\u202c\u2066\u061c"
SEPARATORS = "\u2028\u2029\x85\f\v"
FAMILY = "👩\u200d👩\u200d👧"
PERSIAN = "می\u200cرود"


def flip_spec(go="go", back="go", zero="0", **keys):
    rules = [(zero, "1", "R", go), ("1", zero, "R", back), ("_", "_", "L", "done")]
    transitions = [{"from": go, "read": r, "write": w, "move": m, "to": to} for r, w, m, to in rules]
    spec = {"model": "turing", "initial": go, "final": "done", "transitions": transitions, **keys}
    return json.dumps(spec, indent=1, ensure_ascii=False)


def flip(suffix):
    return (ROOT / "tests" / "files" / f"flip.{suffix}").read_text(encoding="utf-8")


# A text and an input for each reader.
SAMPLES = {
    **{suffix: (flip(suffix), "0010") for suffix in ("bb", "jff", "jflap", "morphett", "ugarte", "yaml")},
    "ram": (flip("ram"), "0 1 -1"),
    "ram with commas": (",READ,,1,;\n,LOAD,,1,;\nend,WRITE,,0,the same;\n", "7"),
    "ram with brackets": ("READ(1)\nJUMP(end)\nWRITE(1) end\n", "7"),
    "ram in lists": ("((READ 1)\n (end WRITE 1))\n", "7"),
    "json": (flip_spec(), "0010"),
    "json tree": ('{"model": "tree",\n "main": "(x, y) => (y, x)"}', "(1,2)"),
    "json ram": ('{"model": "ram",\n "program": ["READ 1", "JUMP end", "end: WRITE 1"]}', "7"),
    "scheme": ("(define (main n)\n  (+ n 1))\n", "7"),
}


def result_of(machine, given):
    """Without the last state, whose name may keep a character that does no harm."""
    result = run(machine, given)
    return result.outcome, result.accepted, result.steps, result.output


def code_of(character):
    return f"U+{ord(character):04X}"


@pytest.mark.parametrize("kind", SAMPLES)
def test_odd_spaces_are_spaces(kind):
    text, given = SAMPLES[kind]
    expected = ending(read(text), given)
    for space in SPACES[:2] if kind == "scheme" else SPACES:
        assert ending(read(text.replace(" ", space)), given) == expected


@pytest.mark.parametrize("kind", SAMPLES)
def test_a_zero_width_character_is_left_out_or_named_at_its_line(kind):
    text, given = SAMPLES[kind]
    expected = result_of(read(text), given)
    places = [match.start() for match in re.finditer(r"(?m)\b|^|$", text)]
    for turn, place in enumerate(places[:: 1 + len(places) // (6 if kind == "scheme" else 60)]):
        character = ZERO_WIDTH[turn % len(ZERO_WIDTH)]
        machine, warnings = read_with_warnings(text[:place] + character + text[place:])
        if result_of(machine, given) != expected:
            assert kind in ("json", "jff", "jflap"), (place, warnings)  # These quote their names exactly.
            line = text.count("\n", 0, place) + 1
            assert re.search(rf"line {line}: .*{re.escape(code_of(character))}", warnings), place


def test_cleaning_is_told_with_the_line_and_the_name():
    _, warnings = read_with_warnings(flip("yaml").replace("    ", "\u00a0" * 4))
    assert warnings == "line 9: U+00A0 NO-BREAK SPACE is read as a space, here and on 2 more lines"
    machine, warnings = read_with_warnings("0 0 1 r 0\n0 _ _ l back\n\u200bback * * * halt\n")
    assert warnings == "line 3: U+200B ZERO WIDTH SPACE is left out"
    assert ending(machine, "00") == ("halted", "halt", 4, "11")


@pytest.mark.parametrize("character", SPACES[:2] + ZERO_WIDTH[:3] + "\ufeff\u00ad")
def test_a_symbol_that_is_meant_stays_one(character):
    spec = flip_spec(zero=character, description=f"a{character}b")
    jflap = flip("jff").replace("<read>0", f"<read>{character}").replace("<write>0", f"<write>{character}")
    yaml = flip("yaml").replace("    0:", f"    '{character}':").replace("write: 0", f"write: '{character}'")
    for text in (spec, spec.replace("\n ", "\n\u00a0"), jflap, yaml, dump(read(spec))):
        assert run(read(text), f"1{character}1").output == f"{character}1{character}"
    assert read(spec).spec.description == f"a{character}b"
    assert dump(read(dump(read(spec)))) == dump(read(spec))


def test_a_zero_width_symbol_stays_one_without_quotes():
    for text in ("0 1 \u200b r halt\n", "init: a\naccept: b\na,1\nb,\u200b,>\n"):
        assert run(read(text), "1").output == "\u200b"


@pytest.mark.parametrize("name", [FAMILY, PERSIAN])
def test_joiners_that_are_spelling_stay_and_give_no_warning(name):
    for text in (
        flip_spec(name, name),
        *(re.sub(r"\bgo\b", name, flip(s)) for s in ("yaml", "ugarte", "jff")),
    ):
        machine, warnings = read_with_warnings(text)
        assert (name in machine.states, warnings) == (True, "")
        assert name in read(text.replace(" ", "\u00a0")).states


def test_comments_and_descriptions_give_no_warning():
    remark = SPACES + ZERO_WIDTH
    for text in (flip_spec(description=remark), *(flip(s).replace("señor", remark) for s in ("yaml", "ram"))):
        assert read_with_warnings(text)[1] == ""


def test_names_that_look_alike_stay_apart_in_a_spec_and_are_named():
    text = flip_spec(back="go\u200b")
    for spelling in (text, text.replace("\u200b", "\\u200b")):
        machine, warnings = read_with_warnings(spelling)
        assert ending(machine, "1")[:2] == ("stuck", "go\u200b")
        assert warnings.startswith("line 18: 'go\\u200b' and 'go' look alike, but differ by U+200B")
    assert "U+200C" in read_with_warnings(flip_spec(PERSIAN, PERSIAN.replace("\u200c", "")))[1]


def test_states_that_look_alike_stay_apart_if_both_are_used():
    machine, warnings = read_with_warnings("0 1 a r 0\u200b\n0\u200b 1 b r 0\n0 _ _ * halt\n")
    assert run(machine, "11").output == "ab"
    assert "line 1: '0\\u200b' and '0' look alike" in warnings


def test_a_scheme_variable_that_looks_like_another_is_named():
    _, warnings = read_with_warnings("(define (main x)\n  (let ((x\u200b 1)) x))")
    assert re.match("line 2: .*U.200B ZERO WIDTH SPACE", warnings)


def test_what_jflap_saved_as_a_reference_is_found():
    machine, warnings = read_with_warnings(flip("jff").replace("<read>1", "<read>1&#8203;"))
    assert (run(machine, "01").output, warnings) == ("10", "line 9: U+200B ZERO WIDTH SPACE is left out")
    _, warnings = read_with_warnings(flip("jff").replace("<read/>", "<read>&#160;</read>"))
    assert warnings.startswith("line 10: '\\xa0' holds U+00A0 NO-BREAK SPACE")


def test_an_error_is_the_real_one_and_names_what_its_line_hides():
    message = refusal("READ 1\n\u200bLOAD 1\nJUMP\u00a0nowhere\n")
    assert "line 3: no line has the label 'nowhere'" in message
    assert "Line 3 holds U+00A0 NO-BREAK SPACE" in message
    assert "it is empty" in refusal("\u200b\n")


def test_what_cleaning_cannot_mend_is_named():
    yaml = flip("yaml")
    assert (
        "line 2: U+00A0 NO-BREAK SPACE is kept" in read_with_warnings(yaml.replace("input", "\u00a0input"))[1]
    )
    assert "Line 11 holds U+00A0" in read_with_warnings(yaml.replace("' ': f", "'\u00a0 ': f"))[1]
    assert "Line 8 holds U+00A0" in refusal(yaml.replace("  go:", "\u00a0  go:"))


@pytest.mark.parametrize("kind", SAMPLES)
def test_the_fence_of_a_code_block_is_left_out(kind):
    text, given = SAMPLES[kind]
    machine, warnings = read_with_warnings(f"```text\n{text}\n```\n")
    assert (ending(machine, given), warnings) == (ending(read(text), given), read_with_warnings(text)[1])


def test_a_fence_keeps_the_numbers_of_lines():
    assert "line 4: unknown mnemonic" in refusal("\n```\nREAD 1\nLAOD 1\nHALT\n```")


@pytest.mark.parametrize("separator", SEPARATORS)
def test_only_a_line_end_ends_a_comment(separator):
    for kind in ("yaml", "morphett", "ugarte", "bb", "ram"):
        text, given = SAMPLES[kind]
        machine, warnings = read_with_warnings(text.replace("each bit", f"each{separator}bit: ["))
        assert ending(machine, given) == ending(read(text), given)
        assert warnings.startswith(f"line 1: {code_of(separator)} ")


def test_yaml_counts_only_line_ends():
    text = "name: 'a\u2028b'\n" + flip("yaml").replace("write: 1", "write: 11")
    assert "line 10: '11' is not one symbol" in refusal(text)


@pytest.mark.parametrize("first", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le"])
@pytest.mark.parametrize("second", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-be"])
def test_joined_files_may_each_have_a_mark(first, second):
    data = "\ufeff10\r\né\r\n".encode(first) + "\ufeff11\n".encode(second)
    assert decode(data, None, guess=False) == ("10\né\n11\n", None)


def test_a_bad_byte_in_the_second_of_two_files_has_its_line():
    with pytest.raises(MachinesError, match="line 3: the byte 0xff"):
        decode("1\n".encode("utf-16") + b"\xef\xbb\xbf0\n\xff", None, guess=False)


def test_arguments_that_name_a_machine():
    for text in ("\u200e1RB1LB_1LA1RZ", "1RB1LB_\u200b1LA1RZ\u00a0"):
        assert run(read_argument(text, Reading())[0]).steps == 6
    with pytest.raises(MachinesError, match="ZERO WIDTH SPACE"):
        load("increment\u200b")


def test_the_passes_of_the_compiler_get_the_cleaned_text(tmp_path):
    (tmp_path / "a.scm").write_text("(define\u200b (main n) n)", encoding="utf-8")
    assert source_text(str(tmp_path / "a.scm")) == "(define (main n) n)"


@pytest.mark.parametrize("character", ZERO_WIDTH)
def test_numbers_trees_terms_and_data_are_read_as_they_are_seen(character):
    assert run(ram("READ 1; WRITE 1"), f"{character}1{character}2\u00a03").output == "12"
    for shape, text in (("tree", "(1,2)"), ("lambda", "\\ab.ab ab"), ("scheme", "(1 ab)")):
        notation = tree_machine("x => x", input=shape, symbols=["a"]).notation
        assert notation.parse(character.join(text)) == notation.parse(text)
    notation = tree_machine("x => x", symbols=["a", f"a{character}"]).notation
    assert notation.parse(f':"a{character}"') != notation.parse(":a")


def test_the_command_names_them_in_inputs(tmp_path):
    assert "the input: there is an invisible U+200B" in machines("run", "increment", "10\u200b").stderr
    path = tmp_path / "inputs"
    path.write_text("\ufeff10\n\ufeff11\n1\u00a0\n", encoding="utf-8")
    done = machines("run", "increment", "--inputs", path)
    assert [json.loads(line)["output"] for line in done.stdout.splitlines()[:2]] == ["11", "100"]
    assert "line 3: there is an invisible U+00A0 NO-BREAK SPACE" in done.stderr
    path.write_text("1\u20600\n", encoding="utf-8")
    assert "line 1: there is an invisible U+2060" in machines("run", "increment", "--input-file", path).stderr


def test_expressions_on_the_command_line():
    assert machines("equal", "x\u00a0=>\u202fx", "y => y").returncode == 0
    done = machines("equal", "x =>\u200b x", "y => y")
    assert (done.returncode, "U+200B ZERO WIDTH SPACE" in done.stderr) == (2, True)
