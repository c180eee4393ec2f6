"""Each answer is what the command says of the same file."""

import base64
import gzip
import json
import re

import pytest
from asking import ask, outline, reply, sheet
from typer.testing import CliRunner

from machines.cli.app import app
from machines.engines.running import Runner
from machines.formats import dump, load
from machines.formats.assumptions import ASSUMPTIONS
from machines.formats.loading import bundled
from machines.models.registry import MODELS
from machines.translations.declaration import Compiler
from machines.translations.registry import declarations
from machines.views.workbench import inspecting
from machines.views.workbench.routes import ROUTES
from machines.views.workbench.wording import for_the_page

# It has equal rules on two lines, which the command reads as one transition.
INCREMENT = """\
blank: ' '
start state: right
table:
  right:
    0: R
    1: R
    ' ': {L: carry}
  carry:
    1: {write: 0, L: carry}
    [0, ' ']: {write: 1, L: done}
  done:
"""
# It stops on a, is stuck on b, and walks on for ever on the empty word.
WANDERER = "0 a x r halt\n0 _ _ r 0\n"
# On a, its second result is another than its first. On b, that one is a wrong guess.
GUESSER = """\
model: turing
initial: s
final: [right, wrong]
reject: wrong
transitions:
  - {from: s, to: right}
  - {from: s, read: a, write: x, to: right}
  - {from: s, read: b, write: x, to: wrong}
"""


@pytest.fixture
def command(tmp_path):
    def run(name, text, *arguments):
        path = tmp_path / "machine.txt"
        path.write_text(text, encoding="utf-8")
        return CliRunner().invoke(app, [name, str(path), *arguments])

    return run


def encoded(content):
    return base64.b64encode(content).decode()


def verdicts(text, *tests, **fields):
    return [each["verdict"] for each in ask("tests", sheet=sheet(text), tests=tests, **fields)]


def test_each_blank_has_no_warning_and_accepts_its_input():
    catalogue = ask("catalogue")
    assert [each["name"] for each in catalogue["assumptions"]] == list(ASSUMPTIONS)
    models = set()
    for blank in catalogue["blanks"]:
        inspection = ask("inspect", sheet=blank["sheet"])
        machine = inspection["machine"]
        assert inspection["problems"] == [] and machine["input"] and machine["inputHelp"]
        assert verdicts(blank["sheet"]["text"], {"input": machine["input"], "accepted": True}) == ["pass"]
        models.add(machine["model"])
    assert models == {model.title for model in MODELS.values()}


def test_an_example_is_the_bundled_machine(tmp_path):
    for name, path in bundled().items():
        example = ask("example", name=name)
        if path.suffix == ".scm":
            assert example["text"] == path.read_text(encoding="utf-8")
            continue
        (tmp_path / "copy").write_text(example["text"], encoding="utf-8")
        copy = json.loads(dump(load(tmp_path / "copy")))
        original = json.loads(dump(load(name)))
        for document in (copy, original):
            document["program"] = [line.split() for line in document.get("program", [])]
        assert copy == original


def viewed(command, text, route):
    page = command("view", text, "1011", "--skip", "2", "-o", "-", *(["--route", route] if route else []))
    packed = re.search(r"H4sI[\w+/=]+", page.stdout)[0]
    return json.loads(gzip.decompress(base64.b64decode(packed)))


@pytest.mark.parametrize("route", ["", "tm2binary"])
def test_a_recording_is_that_of_view(command, route):
    text = dump(load("increment"))
    assert ask("record", sheet=sheet(text), input="1011", skip=2, route=route) == viewed(command, text, route)


def test_equal_rules_are_translated_as_one_and_marked_at_their_own_lines(command):
    recording = ask("record", sheet=sheet(INCREMENT), input="1011", skip=2, route="tm2tree")
    source, translation = recording["sides"]
    assert translation == viewed(command, INCREMENT, "tm2tree")["sides"][1]
    transitions = outline(INCREMENT)["transitions"]
    lines = [transitions[source["transitionsInMachine"][each]]["line"] for each in source["path"]]
    assert lines == [6, 6, 7, 9, 9, 10]


def test_an_endless_run_is_recorded_up_to_the_window_and_names_no_flag():
    recording = ask("record", sheet=sheet(WANDERER), input="", steps=50)
    [side] = recording["sides"]
    assert len(side["path"]) == 50 and side["cut"] == "window"
    assert side["outcome"].startswith("This run never ends") and "--" not in recording["noticeAtTheEnd"]


def test_a_recording_refers_to_the_outline_if_the_input_names_the_start():
    text = "1RB1LB_1LA1RZ"
    [side] = ask("record", sheet=sheet(text), input="B0")["sides"]
    states = outline(text)["states"]
    assert side["states"][side["start"]]["name"] == "B"
    assert [states[at]["name"] for at in side["statesInMachine"]] == [each["name"] for each in side["states"]]


@pytest.mark.parametrize("to", ["json", "morphett", "jflap"])
def test_converting_gives_the_commands_text_and_notes(command, to):
    done = command("convert", INCREMENT, "--to", to)
    converted = ask("convert", sheet=sheet(INCREMENT), to=to)
    assert converted["text"] == done.stdout
    assert [f"note: {note}" for note in converted["notes"]] == done.stderr.splitlines()


def test_a_translation_is_written_under_its_own_name(tmp_path):
    (tmp_path / "machine.txt").write_text(INCREMENT)
    done = CliRunner().invoke(app, ["translate", "tm2tree", str(tmp_path / "machine.txt")])
    converted = ask("convert", sheet=sheet(INCREMENT), to="json", route="tm2tree")
    assert json.loads(converted["text"]) == json.loads(done.stdout)
    assert converted["name"] == "machine.tm2tree.json"


@pytest.mark.parametrize(("given", "stops"), [("a", True), ("", False)])
def test_halting_is_told_as_by_the_command(command, tmp_path, given, stops):
    certificate = tmp_path / "proof.json"
    done = command("halts", WANDERER, given, "--certificate", str(certificate))
    halting = ask("halts", sheet=sheet(WANDERER), input=given)
    assert (halting["halts"], halting["text"]) == (stops, done.stdout.strip())
    assert halting["certificate"] == (None if stops else certificate.read_text())


def test_a_comparison_is_that_of_diff(command, tmp_path):
    wrong = INCREMENT.replace("write: 0", "write: 1")
    (tmp_path / "wrong").write_text(wrong)
    done = command("diff", INCREMENT, str(tmp_path / "wrong"))
    comparison = ask("compare", sheet=sheet(INCREMENT), other=sheet(wrong))
    assert comparison == {"verdict": "differ", "text": done.stdout.strip(), "counterexample": "1"}


def test_an_error_in_another_text_is_at_no_line_of_the_editor():
    other = sheet("model: turing\ninitial: [\n", name="other.yaml")
    error = reply("compare", sheet=sheet(INCREMENT), other=other)["error"]
    assert error["line"] is None and error["cause"].startswith("other.yaml, line ")
    error = reply("record", sheet=sheet("READ 1\nHALT\n"), input="x")["error"]
    assert error["line"] is None and error["cause"].startswith("the input: ")


def test_tests_fail_where_check_fails(command):
    tests = [
        {"input": "a", "output": "x", "steps": 1},
        {"input": "a", "output": "y"},
        {"input": "b", "accepted": False},
        {"input": "b", "accepted": True},
        {"input": "", "outcome": "limit", "steps": 9},
    ]
    spec = json.loads(ask("convert", sheet=sheet(WANDERER), to="json")["text"]) | {"examples": tests}
    [report] = json.loads(command("check", json.dumps(spec), "--json").stdout)
    results = ask("tests", sheet=sheet(WANDERER), tests=tests)
    assert [each["verdict"] for each in results] == ["pass", "fail", "pass", "fail", "pass"]
    failed = [each["got"] for each in results if each["verdict"] == "fail"]
    for got, failure in zip(failed, report["failures"], strict=True):
        assert got.endswith(failure["problems"][0])


def test_an_endless_run_is_no_rejection_and_a_limit_is_no_pass():
    assert verdicts(WANDERER, {"input": "", "accepted": False}, {"input": ""}, quick=True) == ["fail", "ran"]
    slow = "READ 0\nloop: SUB =1\nJGTZ loop\nHALT\n"
    tests = [{"input": "40000", "accepted": True}, {"input": "40000", "outcome": "limit"}, {"input": "x"}]
    assert verdicts(slow, *tests, quick=True) == ["undecided", "undecided", "error"]
    assert verdicts(slow, *tests) == ["pass", "fail", "error"]


def test_the_options_for_reading_apply_to_inputs_too():
    tests = [{"input": "_a", "output": "x"}]
    assert ask("tests", sheet=sheet(WANDERER, blank="#"), tests=tests)[0]["verdict"] == "pass"


def test_a_table_is_put_in_the_machines_notation():
    text = "input,output,accepted\n1_1,_10_1_,\nε,~,yes\n"
    tests = ask("table", name="tests.csv", bytes=encoded(text.encode("utf-16")))["tests"]
    examples = ask("as-examples", sheet=sheet(INCREMENT), tests=tests)
    assert examples[0] == {"input": "1 1", "output": "10 1", "outcome": "halted"}
    assert verdicts(INCREMENT, *tests, *examples) == ["pass"] * 4


@pytest.mark.parametrize(
    ("text", "rows", "expected"),
    [
        (GUESSER, "a,,a\nb,,b\n", ["fail", "pass"]),
        (WANDERER, "a,,x_\nb,,b\nba,no,~\nε,no,~\n*a,yes,~\n", ["pass", "fail", "pass", "fail", "fail"]),
        ("model: finite\ninitial: s\nfinal: s\ntransitions: []\n", "ε,,ε\na,no,~\n", ["error", "pass"]),
    ],
)
def test_the_rows_of_a_table_pass_where_grade_passes_them(tmp_path, text, rows, expected):
    table, machine = tmp_path / "tests.csv", tmp_path / "machine.txt"
    table.write_text("input,accepted,output\n" + rows, encoding="utf-8")
    machine.write_text(text)
    tests = ask("table", name=table.name, bytes=encoded(table.read_bytes()))["tests"]
    assert verdicts(text, *tests, quick=True) == expected
    [grade] = json.loads(CliRunner().invoke(app, ["grade", str(table), str(machine), "--json"]).stdout)
    assert grade["points"] == expected.count("pass")


def test_a_file_is_decoded_as_by_the_command():
    opened = ask("open", name="a.txt", bytes=encoded("é\r\nb".encode("utf-16")))
    assert opened == {"sheet": {"name": "a.txt", "text": "é\nb"}, "notes": []}
    [note] = ask("open", name="a.txt", bytes=encoded("é".encode("cp1252")))["notes"]
    assert "Windows-1252" in note
    assert "a PDF document" in reply("open", name="a.pdf", bytes=encoded(b"%PDF-1.4"))["error"]["cause"]


def test_no_name_or_text_is_taken_for_a_path(tmp_path):
    path = tmp_path / "real.txt"
    path.write_text(WANDERER)
    for name, text in ((str(path), ""), ("-", ""), ("a", str(path)), ("increment", "increment")):
        assert ask("inspect", sheet=sheet(text, name))["machine"] is None
    assert "error" in reply("example", name=str(path))


def test_inspecting_runs_nothing(monkeypatch):
    monkeypatch.delattr(Runner, "prepare")
    assert ask("inspect", sheet=ask("example", name="busy-beaver-5"))["machine"]["tests"]


@pytest.mark.parametrize(
    "request_",
    [
        {"kind": "nothing"},
        {"kind": 1},
        {"kind": "inspect"},
        {"kind": "inspect", "sheet": sheet("\ud800")},
        {"kind": "inspect", "sheet": sheet("", assume="two-way")},
        {"kind": "open", "name": "a", "bytes": "Y"},
        {"kind": "record", "sheet": sheet(WANDERER), "input": "", "skip": -1},
        {"kind": "record", "sheet": sheet(WANDERER), "input": "", "steps": 0},
        {"kind": "record", "sheet": sheet(WANDERER), "input": "", "route": "nowhere"},
        {"kind": "convert", "sheet": sheet(WANDERER), "to": "scheme"},
        {"kind": "tests", "sheet": sheet(WANDERER), "tests": [{"input": "", "outcome": "fine"}]},
    ],
)
def test_a_malformed_request_is_refused(request_):
    error = reply(**request_)["error"]
    assert error["remedy"] and "has a fault" not in error["cause"] and "--" not in error["cause"]


@pytest.mark.parametrize("failure", [RecursionError, MemoryError, KeyError])
def test_no_failure_escapes(monkeypatch, failure):
    def fail(_):
        raise failure

    monkeypatch.setattr(inspecting, "warnings", fail)
    assert reply("inspect", sheet=sheet(WANDERER))["error"]["severity"] == "error"


def test_the_routes_lead_on_from_their_model_and_leave_out_no_translation():
    known = {(each.source, each.name): each for each in declarations() if not isinstance(each, Compiler)}
    offered = set()
    for first_model, routes in ROUTES.items():
        for route in routes:
            model = first_model
            for name in route.split(","):
                offered.add((model, name))
                model = known[model, name].target
    assert set(known) - offered == {(model, "determinise") for model in ("turing", "tree", "ram")}
    for initial, has_a_choice in (("[a, b]", True), ("a", False)):
        text = f"model: finite\ninitial: {initial}\nfinal: a\ntransitions: []\n"
        assert ("determinise" in [each["route"] for each in outline(text)["routes"]]) == has_a_choice


@pytest.mark.parametrize(
    ("message", "on_the_page"),
    [
        ("give --assume two-way", "give the reading option “two-way”"),
        ("Name it with --start.", "Name it with the reading option “start”."),
        ("the limit of 5 steps was reached (--max-steps)", "the limit of 5 steps was reached"),
        ("there is no state '--start'", "there is no state '--start'"),
        (
            "Translate it first: machines translate fa2tm SPEC | machines convert - --to yaml",
            "Translate it first, with the route fa2tm.",
        ),
    ],
)
def test_messages_speak_of_the_page(message, on_the_page):
    assert for_the_page(message) == on_the_page
