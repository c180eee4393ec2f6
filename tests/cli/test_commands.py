"""The installed command: flags, JSON fields, exit codes, pipes, terminals."""

import json
import os
import pty
import signal
import subprocess
import sys

import pytest

from machines.formats import load
from machines.translations.registry import declarations
from support import CASES, COMMAND, document, machines, plain, reported

CAP = 3 << 30
COUNTER = "0LB1RA2RA_2RA2RA1LB"


@pytest.mark.parametrize(
    ("arguments", "code", "output"),
    [
        (["increment", "1011"], 0, "1100\n"),
        (["palindrome", "ab"], 1, "b\n"),
        (["anbncn", "b"], 1, "b\n"),
        (["increment", "1011", "--max-steps", "2"], 3, "1011\n"),
        (["contains-pair", "aabb", "--all"], 0, "XXbb\naaXX\n"),
        (["1RB1LB_1LA1RZ"], 0, "1111\n"),
        ([CASES / "tm-increment.json", "--", "-1"], 1, "-0\n"),
    ],
)
def test_run_prints_the_output_and_exits_by_the_outcome(arguments, code, output):
    done = machines("run", *arguments)
    assert (done.returncode, done.stdout) == (code, output)


def test_the_json_of_run():
    assert reported("run", CASES / "tm-palindrome-2-tapes.json", "ab", "--all", "--engine", "reference") == {
        "outcome": "halted",
        "accepted": False,
        "state": "no",
        "steps": 7,
        "output": "ab",
        "engine": "reference",
        "tapes": ["ab", "ab"],
        "results": ["ab"],
        "heads": [0, 1],
        "nonblank": 2,
    }


def test_an_input_file_keeps_its_spaces():
    assert (
        reported("run", CASES / "tm-increment.json", "--input-file", "-", stdin=" 1 0\n")["output"] == " 1 1"
    )


def test_inputs_gives_an_object_for_each_line_and_the_highest_code():
    done = machines("run", "palindrome", "--inputs", "-", stdin="aa\n\nab\n")
    assert [json.loads(line)["accepted"] for line in done.stdout.splitlines()] == [True, True, False]
    assert done.returncode == 1
    done = machines("run", "reverse", "--inputs", "-", stdin="[1\n[1,2]\n")
    assert [json.loads(line).get("output") for line in done.stdout.splitlines()] == [None, "[2,1]"]
    assert done.returncode == 2 and "standard input, line 1" in done.stderr


def test_translate_run_encode_and_decode_work_in_pipes():
    tree = machines("translate", "tm2tree", "increment").stdout
    spec = machines("translate", "tree2tm", "-", stdin=tree).stdout
    result = reported("run", "-", "1011", stdin=spec)
    assert (result["output"], result["state"]) == ("1100", "done")
    raw = machines("encode", "-", "1011", stdin=spec).stdout.strip()
    assert set(raw) == {"p", "u"}
    raw_output = machines("run", "-", raw, "--raw", stdin=spec).stdout.strip()
    assert machines("decode", "-", raw_output, stdin=spec).stdout == "1100\n"
    assert machines("decode", "-", "pu", stdin=spec).returncode == 2
    assert machines("check", "-", stdin=spec).returncode == 0


def test_raw_does_nothing_to_a_spec_without_origin():
    assert reported("run", "increment", "1", "--raw") == reported("run", "increment", "1")


def test_a_trace_shows_each_step():
    lines = machines("run", "increment", "1", "--trace").stdout.splitlines()
    assert [line.split()[-1] for line in lines[1:]] == ["[1]", "1[_]", "[1]", "[_]0", "[1]0", "10"]
    rows = reported("run", "reverse", "[5,7]", "--trace")["trace"]
    assert [row["data"] for row in rows] == ["[5,7]", "([5,7],())", "([7],[5])", "((),[7,5])", "[7,5]"]
    assert [row["state"] for row in reported("run", "contains-pair", "baa", "--trace")["trace"]][-2:] == [
        "second-a",
        "found",
    ]
    assert len(reported("run", COUNTER, "--trace", "--trace-steps", 5, "--max-steps", 10**4)["trace"]) == 6


def test_check_reports_failures_and_warnings():
    spec = document(load("increment"))
    spec["final"] = ["done", "never"]
    spec["examples"][0]["output"] = "1101"
    done = machines("check", "-", stdin=json.dumps(spec))
    assert done.returncode == 1
    assert 'output should be "1101", but is "1100"' in done.stdout
    assert "warning" in done.stderr and "'never' is unreachable" in done.stderr
    assert machines("check", "increment", "--max-steps", 1).returncode == 1


def test_info_list_and_schema():
    facts = reported("info", "binary-addition")
    wanted = {"model": "turing", "states": 4, "transitions": 16, "deterministic": True, "tapes": 4}
    assert facts.items() >= wanted.items()
    assert "both read 'a'" in machines("info", "contains-pair").stdout
    assert {"increment", "sort", "busy-beaver-5"} <= {row["name"] for row in reported("list")}
    assert "$defs" in json.loads(machines("schema").stdout)


def test_diff_exits_by_its_verdict():
    assert machines("diff", "push", "--route", "tree2tm", "--budget", 0.5).returncode == 0
    assert machines("diff", COUNTER, COUNTER, "--lockstep", "--budget", 0.1).returncode == 3
    done = machines("diff", "push", "sigma", "--json")
    report = json.loads(done.stdout)
    assert (done.returncode, report["verdict"], report["input"]) == (1, "differ", "((),())")
    assert (report["left"]["outcome"], report["right"]["output"]) == ("stuck", "((),())")


def test_help_imports_nothing_heavy():
    script = "import sys, machines.cli.app; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert {"pydantic", "lark", "hypothesis", "rich", "psutil", "wasmtime"}.isdisjoint(loaded.split())


def test_a_long_run_shows_progress_and_ctrl_c_reports_where_it_stood():
    terminal, screen = pty.openpty()
    command = [COMMAND, "run", COUNTER, "--max-steps", "0", "--max-time", "60", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=screen) as process:
        os.close(screen)
        shown = b""
        while b"steps" not in shown:
            shown += os.read(terminal, 1000)
        process.send_signal(signal.SIGINT)
        result = json.loads(process.stdout.read())
    os.close(terminal)
    assert (process.returncode, result["outcome"], result["reason"]) == (130, "limit", "interrupted")
    assert result["steps"] > 0 and result["state"] in "AB" and result["output"]


def test_a_closed_pipe_is_no_error_message():
    command = f"{COMMAND} run {COUNTER} --trace | head -1"
    assert subprocess.run(command, shell=True, capture_output=True, text=True).stderr == ""


def test_a_million_items_are_reversed_under_a_memory_cap():
    numbers = list(range(10**6))
    done = machines("run", "reverse", "--input-file", "-", stdin=plain(numbers), memory=CAP)
    assert done.returncode == 0 and done.stdout == plain(numbers[::-1]) + "\n"


def test_an_output_too_large_to_print_is_summarised():
    spec = json.dumps({"model": "tree", "main": " . ".join(["delta"] * 200)})
    result = reported("run", "-", stdin=spec, memory=CAP)
    assert (result["outcome"], result["output"]) == (
        "halted",
        "<a tree of about 1.607e+60 pairs, too large to print>",
    )


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("machines gr", "grade"),
        ("machines view --ro", "--route"),
        ("machines run pal", "palindrome"),
        ("machines translate tm2ram,ram2tm,tm2s", "tm2ram,ram2tm,tm2single"),
    ],
)
def test_the_shell_completes_commands_options_and_machines(typed, offered):
    asking = {"_MACHINES_COMPLETE": "complete_bash", "COMP_WORDS": typed, "COMP_CWORD": str(typed.count(" "))}
    assert subprocess.run(
        [COMMAND], env=os.environ | asking, capture_output=True, text=True
    ).stdout.split() == [offered]


def test_the_help_lists_each_translation_of_the_registry():
    shown = " ".join(machines("translate", "--help").stdout.split())
    for declaration in declarations():
        assert f"{declaration.name} Makes {declaration.makes}" in shown
