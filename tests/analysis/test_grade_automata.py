"""`grade`, `measure`, `halts` and `verify` on finite and pushdown automata."""

import csv
import json

import pytest

from machines.analysis import halts, measure
from machines.analysis.differential import Plan
from machines.analysis.grading.answer_key import AnswerKey
from machines.analysis.grading.exam import Exam, Paper
from machines.analysis.grading.requirements import parse_requirements
from machines.analysis.grading.scoring import Table
from machines.analysis.halting.documents import read_document
from machines.analysis.halting.verifying import verify
from machines.engines.running import Runner
from machines.formats import load
from machines.formats.reading import Reading
from machines.formats.test_tables import read_table
from machines.models import MachinesError
from machines.models.eilenberg import Limits
from machines.views.feedback import student_page
from machines.views.feedback.failing_run import record_failure
from machines.views.verdicts import detail, readings
from support import machines, turing_machine


def finite(rows, final, **keys):
    """Each row is "from read to"."""
    arrows = [dict(zip(("from", "read", "to"), row.split(), strict=True)) for row in rows.split(",")]
    return {"model": "finite", "initial": arrows[0]["from"], "final": final, "transitions": arrows, **keys}


def regex(text, **keys):
    return {"model": "finite", "regex": text, **keys}


def pushdown(rows, final="f"):
    """Each row is "from read pop push to", with - for the empty word."""
    keys = ("from", "read", "pop", "push", "to")
    arrows = [dict(zip(keys, row.split(), strict=True)) for row in rows.split(",")]
    arrows = [{key: word for key, word in arrow.items() if word != "-"} for arrow in arrows]
    return {"model": "pushdown", "initial": arrows[0]["from"], "final": final, "transitions": arrows}


EVEN = finite("e a o, o a e, e b e, o b o", "e")
EVEN_WITH_A_STACK = pushdown("e a - - o, o a - - e, e b - - e, o b - - o", "e")
EVEN_ON_A_TAPE = "0 a _ r 1\n0 b _ r 0\n1 a _ r 0\n1 b _ r 1\n0 _ _ * halt\n"
BALANCED = "p a - A p, p - - - q, q b A - q, q - Z - f"
GROWS_FOR_EVER = pushdown("p - - A p, p a A - f")


def graded(reference, *submissions, tests=None, require=(), compare="language"):
    plan = Plan(compare, budget=0.1)
    key = table = None
    if reference is not None:
        key = AnswerKey(Runner(load(reference)), [], None, plan, lambda *_: False)
    if tests is not None:
        table = Table(read_table("tests.csv", tests.encode(), None, pytest.fail), [])
    exam = Exam(key, table, parse_requirements(require), plan, Reading())
    texts = [each if isinstance(each, str) else json.dumps(each) for each in submissions]
    return [exam(Paper("work", None, text.encode())).grade for text in texts]


def test_finite_automata_are_proved_or_get_the_first_shortest_word():
    same, too_few, too_many, far, narrowed = graded(
        EVEN,
        regex("(b|ab*a)*"),
        regex("(aa|b)*"),
        regex("(b|ab*a)*|ba|ab"),
        regex("(b|ab*a)*|b{40}ab{31}"),
        regex("b*", input="b*"),
    )
    assert (same.verdict, same.proved, same.model, detail(same)) == ("agree", True, "regex", "proved")
    assert detail(too_few) == "on 'aba': the reference accepts, this rejects"
    assert [(each.input, each.reason) for each in (too_few, too_many, far, narrowed)] == [
        ("aba", "rejects"),
        ("ab", "accepts"),
        ("b" * 40 + "a" + "b" * 31, "accepts"),
        ("aa", "rejects"),
    ]


def test_the_slip_of_a_comma_stands_in_the_row():
    drawing = (
        '<structure><type>fa</type><automaton><state id="0" name="q0"><initial/><final/></state>'
        "<transition><from>0</from><to>0</to><read>0,1</read></transition></automaton></structure>"
    )
    [row] = graded(regex("[01]*"), drawing)
    assert (row.input, row.reason) == ("0", "rejects") and "'0,1' as a word of 3 symbols" in readings(row)[0]


def test_other_models_are_tested_for_acceptance_alone():
    loops_to_reject = EVEN_ON_A_TAPE + "1 _ _ * 1\n"
    rows = graded(EVEN, EVEN_WITH_A_STACK, EVEN_ON_A_TAPE, loops_to_reject)
    assert [(row.verdict, row.proved, row.model) for row in rows] == [
        ("agree", False, "pushdown"),
        ("agree", False, "turing"),
        ("agree", False, "turing"),
    ]
    assert all(detail(row).startswith("tested") for row in rows)


def test_a_pushdown_automaton_is_tested_on_words_of_its_own():
    secret = "abbabaababbbaabaabbb"
    [right, wrong] = graded(pushdown(BALANCED), pushdown(BALANCED), pushdown(f"{BALANCED}, p {secret} Z - f"))
    assert (right.verdict, right.proved) == ("agree", False)
    assert (wrong.input, wrong.reason) == (secret, "accepts")
    [lacking] = graded(pushdown(f"{BALANCED}, p {secret} Z - f"), pushdown(BALANCED))
    assert (lacking.input, lacking.reason) == (secret, "rejects")


@pytest.mark.parametrize(
    ("rules", "verdicts"),
    [
        ("model=finite", ["agree", "agree", "differ", "differ"]),
        ("model=fa,deterministic", ["agree", "differ", "differ", "differ"]),
        ("model=regex,model=pda", ["differ", "differ", "agree", "agree"]),
        ("deterministic", ["agree", "differ", "differ", "agree"]),
    ],
)
def test_rules_say_which_models_count(rules, verdicts):
    guesses = finite("e a o, o a e, e b e, o b o, e a dead", "e")
    rows = graded(EVEN, EVEN, guesses, regex("(b|ab*a)*"), EVEN_WITH_A_STACK, require=[rules])
    assert [row.verdict for row in rows] == verdicts
    assert {row.reason for row in rows} == {None, "rule"}


def test_an_unknown_model_is_refused():
    with pytest.raises(MachinesError, match="is no model"):
        parse_requirements(["model=dfa"])


def test_an_automaton_does_not_pass_an_exercise_about_outputs():
    everything = regex("[01]*")
    [by_machine] = graded("increment", everything, compare="output")
    [by_table] = graded(None, everything, tests="input,output\n0,1\n", compare="output")
    assert (by_machine.verdict, by_table.verdict, by_table.points) == ("error", "error", 0)
    assert "only outputs can be meant" in by_machine.reason and "give only outputs" in by_table.reason


def test_the_command_shows_models_and_proofs(tmp_path):
    (tmp_path / "solution.json").write_text(json.dumps(regex("(b|ab*a)*")))
    (tmp_path / "drawn.json").write_text(json.dumps(EVEN))
    (tmp_path / "tape.txt").write_text(EVEN_ON_A_TAPE)
    (tmp_path / "outputs.csv").write_text("input,output\naa,aa\n")
    arguments = ("grade", "solution.json", "drawn.json", "tape.txt", "--budget", 0.1)
    done = machines(*arguments, "--csv", "marks.csv", cwd=tmp_path)
    assert done.returncode == 0 and "a Turing machine agrees in 1 row" in done.stderr
    assert done.stdout.splitlines()[1].split() == ["drawn.json", "finite", "agree", "proved"]
    rows = csv.DictReader((tmp_path / "marks.csv").read_text().splitlines())
    assert [(row["model"], row["proved"]) for row in rows] == [("finite", "true"), ("turing", "false")]
    refused = machines(*arguments, "--tests", "outputs.csv", cwd=tmp_path)
    assert refused.returncode == 2 and "which has no output" in refused.stderr


def test_a_page_plays_the_word_that_is_blamed():
    wrong = finite("e a o, o a e, e b e", "e")
    [row] = graded(EVEN, wrong)
    assert "rejects: no transition from" in student_page(row, load(wrong), Limits())
    recording = record_failure(load(wrong), row.input, row.submission, Limits())
    assert (recording["input"], recording["opening"]) == ("aba", 2) and recording["sides"][0]["frontiers"]


def test_every_run_of_an_automaton_ends():
    accepted, stuck = (halts(load(EVEN), word) for word in ("aba", "ab"))
    assert (accepted.halts, accepted.outcome, accepted.state, accepted.steps) == (True, "halted", "e", "3")
    assert (stuck.halts, stuck.outcome, stuck.state, stuck.steps) == (True, "stuck", "o", "2")
    endless_search = halts(load(GROWS_FOR_EVER), "aa")
    assert (endless_search.halts, endless_search.outcome) == (True, "stuck")


def test_halts_says_why_a_run_is_stuck():
    answer = halts(turing_machine(("go", "a", "a", "R", "go"), ("go", "b", "b", "R", "done")), "a")
    assert answer.reason.endswith("since no transition from 'go' reads '_'")


@pytest.mark.parametrize("model", ["turing", "pushdown"])
def test_no_certificate_is_valid_for_an_automaton(model):
    proof = {"method": "loop", "after": 0, "period": 1, "shifts": [0]}
    document = read_document(json.dumps({"version": 1, "input": "aa", "model": model, "proof": proof}))
    assert verify(load(GROWS_FOR_EVER), document) == (False, "every run of a pushdown automaton ends")


def test_a_stack_is_measured_on_accepted_words():
    report = measure(load(pushdown(BALANCED)), budget=0.5)
    assert (report.growth, report.space_growth) == ("n", "n")
    last = report.rows[-1]
    assert last.size > 50 and (last.steps, last.space) == (last.size + 2, last.size // 2 + 1)
