"""States, transitions, warnings and errors are at their lines."""

import pytest
from asking import ask, outline, sheet

JSON = """\
{"model": "turing", "description": "\\"transitions\\": [{",
 "initial": "a",
 "final": "z",
 "transitions": [
  {"from": "a", "read": {"in": ["0", "]"]}, "move": "R", "to": "b"},

  {"from": "b",
   "read": "1", "to": "z"}, {"from": "a", "read": "_", "to": "z"}]}
"""
YAML = """\
model: turing
initial: a
final: z
transitions:
  - {from: a, read: 0, move: R, to: b}
  # A comment.
  - from: b
    read: 1
    to: z
  - {from: a, read: _, to: z}
"""
MORPHETT = """\
* x x r halt
0 a a r gone
0 a a r b
b * * l 0
"""
SITE = """\
blank: ' '
start state: a
table:
  a:
    x: R
    y: R
    1: {L: z}
  z:
"""
EXPORTED = "name: mine\nsource code: |\n" + "".join(f"  {line}\n" for line in SITE.splitlines())
UGARTE = """\
init: a
accept: z

a,0
b,1,>
a,0
b,1,>
b,1
z,1,-
"""
TURSI = "#! start a\n#! end z\n#! fill _\nz 0 0 R a\na 0 1 2 b\nb 1 1 L z\n"
RAM = "; A comment.\nREAD 0\nloop:\n  SUB =1\n/* Two\nlines. */\n  JGTZ loop\nHALT\n"
RAM_BLOCK = "model: ram\nprogram: |\n  READ 0\n\n  loop:\n  JGTZ loop\n  HALT\n"
STARS = """\
model: tree
initial: a
final: z
transitions:
  - {from: a, do: '((x,y) => y)* . (() => ())', to: b}
  - {from: b, do: 'x => x', to: z}
"""


def placed(text, **reading):
    """Such as `a>b:5` for each transition."""
    machine = outline(text, **reading)
    names = [state["name"] for state in machine["states"]]
    return " ".join(f"{names[t['from']]}>{names[t['to']]}:{t['line']}" for t in machine["transitions"])


def state_lines(text, **reading):
    return {state["name"]: state["line"] for state in outline(text, **reading)["states"]}


def problems(text, **reading):
    return ask("inspect", sheet=sheet(text, **reading))["problems"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (JSON, "a>b:5 b>z:7 a>z:8"),
        (YAML, "a>b:5 b>z:7 a>z:10"),
        (MORPHETT, "0>b:3 0>halt:1 b>0:4"),
        (SITE, "a>z:7 a>a:5 a>a:6"),
        (EXPORTED, "a>z:9 a>a:7 a>a:8"),
        (UGARTE, "a>b:4 b>z:8"),
        (TURSI, "b+1>b:None a>b+1:5 b>z:6"),
        (RAM, "#1>loop:2 loop>#3:4 #3>loop:7 #3>#4:7 #4>#4/halted:8"),
        (RAM_BLOCK, "#1>loop:3 loop>loop:6 loop>#3:6 #3>#3/halted:7"),
        ("# A beaver.\n1RB---_1LA1RZ\n", "A>B:2 B>A:2 B>Z:2"),
        ("1RB 1LB\n1LA 1RZ\n", "A>B:1 A>B:1 B>A:2 B>Z:2"),
        ("|   | A | B |\n| 0 | 1RB | 1LA |\n| 1 | 1LB | 1RZ |\n", "A>B:2 A>B:3 B>A:2 B>Z:3"),
        ("!ENTRY = 1 R b 0 L HALT\nb = 1 R b 1 L HALT\n", "!ENTRY>b:1 !ENTRY>HALT:1 b>b:2 b>HALT:2"),
    ],
    ids=range(13),
)
def test_each_transition_is_at_its_line_also_when_pasted(text, expected):
    assert placed(text) == expected
    indented = "".join(f"\u00a0 {line}\n" for line in text.splitlines()) if text is RAM else text
    pasted = outline(f"Here it is:\n\n```\n{indented}```\n")["transitions"]
    own = outline(text)["transitions"]
    assert [each["line"] for each in pasted] == [each["line"] and each["line"] + 3 for each in own]


def test_a_state_is_where_it_is_declared_or_has_its_first_rule():
    assert state_lines(SITE) == {"a": 4, "z": 8}
    assert state_lines(YAML) == {"a": 5, "b": 7, "z": 3}
    assert state_lines(MORPHETT) == {"0": 3, "b": 4, "halt": 1}
    assert state_lines(UGARTE) == {"a": 4, "b": 8, "z": 2}


def test_only_a_programs_own_functions_have_lines():
    text = "\n(define (main l)\n  (let loop ((l l))\n    (if (null? l) l (append (loop (cdr l)) l))))\n"
    lines = state_lines(text)
    assert {state: line for state, line in lines.items() if line} == {"main": 2, "loop": 3}
    assert len(lines) > 3


def test_all_that_a_star_becomes_is_at_its_line():
    assert sorted(placed(STARS).split()) == ["a.2>a.2:5", "a.2>b:5", "a>a.2:5", "a>b:5", "b>z:6"]
    assert {each["line"] for each in outline("\n(a|b)*c\n")["transitions"]} == {2}


def test_lines_survive_the_options_for_reading():
    assert placed(YAML, reject=["b"]) == "a>b:5 a>z:10"
    assert placed(YAML, start="b", blank="#") == placed(YAML)
    assert placed(YAML, acceptByHalting=True) == "a'>b':5 b'>z:7 a'>z:10 a'>a:None b'>b:None"


def test_a_text_within_a_string_has_no_lines():
    saved_page = '{"program": "0 a a r b\\nb a a r halt", "initialtape": "a"}'
    assert placed(saved_page) == "0>b:None b>halt:None"
    [warning] = problems(saved_page.replace("r halt", "r halt\\nb a"))
    assert warning["line"] is None and warning["cause"].startswith("line 3: ")


@pytest.mark.parametrize(
    ("text", "words", "line"),
    [
        (YAML.replace("to: z}", "to: zz}"), "'zz' is not final", 10),
        (YAML + "  - {from: c, to: z}\n", "unreachable: c", 11),
        (YAML + "  - {from: b, read: 0, to: b}\n", "moves no head", 11),
        (YAML + "  - {from: z, to: a}\n", "leaves the final state", 11),
        (YAML.replace("final: z", "final: []"), "no final state", 3),
        (MORPHETT, "replaces an earlier rule", 3),
        (SITE.replace("z", "no").replace("x: R", "x: {R: yes}") + "  yes:\n", "because of its name", 8),
        ("READ 1\nDIV =0\nHALT\n", "always stuck", 2),
        ("model: tree\nmain: a\ndefine:\n  a: x => x\n  b: x => x\n", "never used", 5),
    ],
    ids=range(9),
)
def test_a_warning_is_at_its_line(text, words, line):
    [warning] = [each for each in problems(text) if words in each["cause"]]
    assert (warning["severity"], warning["line"]) == ("warning", line)
    assert not warning["cause"].startswith("line") and "--" not in warning["cause"]


@pytest.mark.parametrize(
    ("text", "line", "column"),
    [
        (JSON.replace('"R"', '"up"'), 5, None),
        (JSON.replace('"z",', '"z"', 1), 4, 2),
        (YAML.replace("move: R", "move: up"), 5, 24),
        (f"```yaml\n{YAML.replace('read: 1', 'reed: 1')}```", 9, 5),
        (RAM_BLOCK.replace("JGTZ loop", "JGTZ lop"), 6, 1),
        (SITE.replace("L: z", "L: y"), 7, None),
        ("1RB1LB_1LA7RZ", 1, None),
    ],
    ids=range(7),
)
def test_an_error_is_at_its_line(text, line, column):
    [error] = problems(text)
    assert (error["severity"], error["line"], error["column"]) == ("error", line, column)
