"""Tursi, Automatarium and NQL, the kinds that are only named, and machines in Markdown."""

import json

import pytest

from machines.engines import run
from machines.formats.recognition import recognise
from support import read, read_with_warnings, refusal


def result(text, given="", **options):
    ended = run(read(text, **options), given)
    return ended.outcome, ended.state, ended.steps, ended.output


def test_tursi_takes_morphetts_marks_for_symbols():
    text = """#! fill - #! start go #! end yes #! end no #! break go
    #! wildcard ? # #! start last
    go ? ? > go
    go * ## 1 go  # A star becomes ##.
    go - - L last
    last ; _ = yes
    last ? ? s no
    yes _ x R no
    """
    only_warning = "the final state 'no' rejects because of its name. Rename it if it should accept"
    assert read_with_warnings(text)[1] == only_warning
    assert result(text, "a*;") == ("halted", "yes", 5, "a#_")
    assert result(text, "a") == ("halted", "no", 3, "a")


def test_a_long_move_takes_a_step_for_each_cell():
    text = "#! fill 0\na 0 1 3 a+1\na+1 0 2 -5 c\nc 0 3 0 d\n"
    assert result(text) == ("halted", "d", 9, "301002")
    assert "line 2: a move over several cells" in read_with_warnings(text)[1]


@pytest.mark.parametrize(
    ("command", "tape"),
    [("ab", "ab"), ("2 ab", "..ab"), ("0 abc 1 x", "axc"), ("0< abc", "ab*c"), ("-3 a", "a..*")],
)
def test_write_gives_the_input(command, tape):
    assert read(f"#! fill . #! write {command}\ns a a R s\n").spec.default_input == tape


def test_an_input_that_cannot_be_said_is_left_out():
    machine, warnings = read_with_warnings("#! write 0< ab\ns * a R s\n")
    assert machine.spec.default_input is None
    assert "'ab' with --head 1" in warnings


def test_tursis_default_start_and_end():
    assert result("#! fill *\nb * y R c\na * x R b\n") == ("halted", "c", 2, "xy")
    assert result("#! end\na * x R b\n") == ("stuck", "b", 1, "x")
    unclear = "#! fill *\na * x R c\nb * y R c\n"
    assert "line 3: there is no start command" in refusal(unclear)
    assert result(unclear, start="b")[3] == "y"
    assert "no state called 'd'" in refusal(unclear, start="d")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("#! fill ab", "fill repeats 'ab'"),
        ("#! strat a", "no command called 'strat'"),
        ("#! start a b", "has 2 arguments"),
        ("#! write x ab", "'x' cannot be taken"),
        ("#! write 0 a 1", "a cell without a word"),
        ("a 1 0 L a", "line 2 already has a rule"),
        ("a 0 0 999999 a", "cannot be taken"),
        ("a # 0 R a", "five fields"),
    ],
)
def test_a_fault_in_tursi_has_its_line(line, cause):
    message = refusal(f"#! end b\na 1 1 R b\n{line}\n")
    assert "line 3: " in message and cause in message


@pytest.mark.parametrize(
    ("text", "name", "warns"),
    [
        ("s 1 0 R s\ns * * N e\n", "tursi", True),
        ("s 1 0 R s\ns * * L e\n", "tursi", True),
        ("0 1 0 R 0 # Clear.\n0 * * L halt\n", "tursi", True),
        ("0 1 0 R 0\n0 * * L 1\n", "morphett", True),
        ("# Clear.\n0 1 0 r 0\n0 _ _ l halt\n", "morphett", True),
        ("0 1 0 r 0\n0 _ _ s halt\n", "morphett", True),
        ("s 1 0 r s\ns _ _ l halt\n", "morphett", False),
        ("; #! start s\n0 1 0 r 0\n0 * * * halt\n", "morphett", False),
        ("#! start 0\n0 1 0 r 0\n0 _ _ l halt\n", "tursi", False),
    ],
)
def test_tursi_is_told_from_morphett(text, name, warns):
    assert recognise(text).name == name
    assert ("--from tursi" in read_with_warnings(text)[1]) == warns
    assert "--from" not in read_with_warnings(text, format=name)[1]


def project(reads="a", write="x", **keys):
    states = [{"id": 0, "isFinal": False}, {"id": 1, "isFinal": True, "name": "yes"}]
    transitions = [{"from": 0, "to": 1, "read": reads, "write": write, "direction": "S"}]
    whole = {"projectType": "TM", "states": states, "transitions": transitions, "initialState": 0}
    return json.dumps(whole | keys, indent=1)


@pytest.mark.parametrize(
    ("reads", "matched"),
    [
        ("", "_"),
        ("ab", "ab"),
        ("[9-b]z", "9abz"),
        ("[z-A]", "zA"),
        ("!", "!"),
        ("!a", "9bzA!(_"),
        ("!(", "9abzA!_"),
        ("!(a&b)", "9zA!(_"),
        ("![a-z]", "9A!(_"),
    ],
)
def test_what_automatarium_reads(reads, matched):
    machine = read(project(reads))
    assert "".join(symbol for symbol in "9abzA!(_" if run(machine, symbol).state == "yes") == matched


def test_automatariums_blank_is_no_symbol_of_the_file():
    assert result(project("_", write=""), "_a") == ("halted", "yes", 1, "a")
    assert result(project("_"), "")[0] == "stuck"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (project("[c-a]"), "line 18, transitions[0].read: [c-a] is no range"),
        (project(write="xy"), "line 19, transitions[0].write"),
        (project(initialState=None), "give --start"),
        (f'{{"projects": [{project()}]}}', "a module of Automatarium"),
    ],
)
def test_a_fault_in_automatarium_has_its_place(text, message):
    assert message in refusal(text)


def test_start_rescues_a_project_without_an_initial_state():
    assert result(project(initialState=None), "a", start="q0") == ("halted", "yes", 1, "x")


def test_a_table_of_nql():
    text = "b(#1) = 1 L !ENTRY 1 R HALT\n!ENTRY = 1 R b(#1) 1 L b(#1)\n"
    assert result(text) == ("halted", "HALT", 6, "1111")
    assert "line 1: the state 'STOP' has no line" in refusal(text.replace("HALT", "STOP"))
    assert "--start" in refusal(text.replace("!ENTRY", "a"))
    assert result(text.replace("!ENTRY", "a"), start="a") == result(text)


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("# A machine.\nfrom automata.tm.dtm import DTM\n", "Python source for automata-lib"),
        ("\nglobal a;\nproc main() {\n  return;\n}\n", "NQL source"),
        ("\nfunc zero(x) {\n  x = 0;\n}\n", "Laconic source"),
        ("input x\nfunction BUILTIN_incr x\nreturn\n", "TMD source"),
        ('{"cells": [],\n "nbformat": 4}', "a Jupyter notebook"),
    ],
)
def test_a_kind_that_is_not_read_is_named(text, kind):
    assert f"line 2: this is {kind}" in refusal(text)


def test_another_language_in_a_comment_does_not_name_the_file():
    assert recognise("#|\ndef main(n):\n|#\n(define (main n) n)\n").name == "scheme"


def test_the_rules_of_a_final_state_are_taken_only_on_request():
    states = [{"id": 0, "isFinal": True}, {"id": 1}]
    for text in ("#! end q0 #! fill _\nq0 a x S q1\n", project(states=states)):
        assert read(text).deterministic
        assert result(text, "a") == ("halted", "q0", 0, "a")
        assert result(text, "a", assume=("accept-on-stop",)) == ("stuck", "q1", 1, "x")


RULES = "0 a b r 0\n0 _ _ l halt\n"


@pytest.mark.parametrize(
    "text",
    [
        f"# Title\n\nHere it is:\n\n```text title=x\n{RULES}```\nThat is all.\n",
        f"Here it is:\n~~~~\n{RULES}~~~~\n",
        f"Here it is:\n```\n{RULES}",
        "1. Save this:\n   ```\n   0 a b r 0\n   0 _ _ l halt\n   ```\n",
    ],
)
def test_prose_around_a_fence_is_left_out(text):
    assert result(text, "a") == result(RULES, "a")
    assert read_with_warnings(text)[1] == ""


def test_of_several_fences_the_machine_is_taken():
    text = f"Run it:\n```sh\nmachines run it.md a\n```\n```\n{RULES}```\n"
    assert result(text, "a") == result(RULES, "a")
    assert "line 5: of 2 code blocks" in read_with_warnings(text)[1]
    assert "lines 5 and 9 each hold a machine" in refusal(f"{text}```\n{RULES}```\n")


def test_an_error_in_a_fence_has_the_line_of_the_file():
    assert "line 5: broken JSON" in refusal('Look:\n\n```json\n{"model": "turing",\n oops}\n```\nDone.\n')


def test_a_fence_inside_a_machine_is_no_markdown():
    assert result("0 a b r 0\n~~~~~~\n0 _ _ l halt\n~~~~~~\n", "a") == result(RULES, "a")
