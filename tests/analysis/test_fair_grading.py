"""Reasons, rules, tables of tests and their reports. The exam is called in this process."""

import csv
import json
from zipfile import ZipFile

import pytest
from defusedxml.ElementTree import fromstring

from machines.analysis.differential import Plan
from machines.analysis.grading.exam import Exam, Paper
from machines.analysis.grading.grades import Grade
from machines.analysis.grading.requirements import parse_requirements
from machines.cli.grading_reference import Arguments, open_reference
from machines.cli.reading import Files
from machines.formats import dump, load
from machines.formats.converting import convert
from machines.models.errors import MachinesError
from machines.views.grades import grade_lines, grades_csv, grades_junit
from machines.views.verdicts import doubts, summary
from support import machines, ram, turing_machine

ONLY_THE_TAPE = "accepts the right words and differs only in what it leaves on the tape"
POINTS = "input,accepted,points\n,true,1\na,false,2\naa,true,4\naba,true,8\naaa,false,16\n"
EVEN_RULES = [
    ("even", "a", None, "R", "odd"),
    ("even", "b", None, "R", "even"),
    ("odd", "a", None, "R", "even"),
    ("even", "_", None, "S", "done"),
    ("odd", "b", None, "R", "odd"),
]
SAYS_NO = {"final": ["done", "no"], "reject": "no"}


def even(*more, **keys):
    return turing_machine(*EVEN_RULES, *more, **keys)


def wiping(modulus, accepted):
    """It counts each a, wipes the tape, and accepts these remainders."""
    rows = [(f"q{n}", "a", "_", "R", f"q{(n + 1) % modulus}") for n in range(modulus)]
    rows += [(f"q{n}", "b", "_", "R", f"q{n}") for n in range(modulus)]
    return turing_machine(*rows, *((f"q{n}", "_", None, "S", "done") for n in accepted))


EVEN = even(input="[ab]*")
WIPES = wiping(2, [0])
LATE_SLIP = wiping(4, [0, 2, 3])
MISSES_B = turing_machine(*EVEN_RULES[:4])
REJECTS = even(("odd", "_", None, "S", "no"), **SAYS_NO)
RUNS_OFF = even(("odd", "_", None, "R", "odd"))
GUESSES = even(("even", "b", None, "R", "last"), ("last", "_", None, "S", "done"))
TWO_TAPES = turing_machine(
    ("scan", ["a", "_"], [None, "1"], ["R", "S"], "scan"),
    ("scan", ["a", "1"], [None, "_"], ["R", "S"], "scan"),
    ("scan", ["b", None], None, ["R", "S"], "scan"),
    ("scan", ["_", "_"], None, None, "done"),
    tapes=2,
)
NO_CARRY = "0 * * r 0\n0 _ _ l 1\n1 * 1 * halt\n"


def same_word(mark):
    """Sipser's machine for w#w, which crosses symbols out with the mark."""
    rules = (
        "0 0 x r 1, 0 1 x r 2, 0 # # r 7, 1 0 0 r 1, 1 1 1 r 1, 1 # # r 3, 2 0 0 r 2, 2 1 1 r 2, 2 # # r 4, "
        "3 x x r 3, 3 0 x l 5, 4 x x r 4, 4 1 x l 5, 5 x x l 5, 5 # # l 6, 6 0 0 l 6, 6 1 1 l 6, 6 x x r 0, "
        "7 x x r 7, 7 _ _ r halt"
    )
    return rules.replace(", ", "\n").replace("x", mark)


def text_of(source):
    return source if isinstance(source, str) else dump(source)


@pytest.fixture
def exam_of(tmp_path):
    def saved(name, source):
        if source is None:
            return None
        (tmp_path / name).write_text(text_of(source), encoding="utf-8")
        return str(tmp_path / name)

    def make(reference, tests=None, inputs=None, pattern=None, require=(), compare="output", **options):
        plan = Plan(compare, budget=options.pop("budget", 0.05))
        files = Files(**options)
        paths = saved("reference", reference), saved("tests.csv", tests), saved("inputs", inputs)
        opened = open_reference(files, Arguments(*paths, pattern), plan)
        key = opened.answer_key(plan, lambda *_: False)
        return Exam(key, opened.table, parse_requirements(require), plan, files.reading(among_several=True))

    return make


def graded(exam, *sources):
    return [exam(Paper("file", None, text_of(source).encode())).grade for source in sources]


def found(exam, *sources):
    """For each, the reason if it differs and else the verdict, with the input."""
    return [
        (grade.reason if grade.verdict == "differ" else grade.verdict, grade.input)
        for grade in graded(exam, *sources)
    ]


def test_a_wrong_answer_outranks_a_leftover_tape_on_a_shorter_input(exam_of):
    wanted = [("output", "b"), ("accepts", "aaa"), ("rejects", "aba"), ("endless", "a")]
    assert found(exam_of(EVEN), WIPES, LATE_SLIP, MISSES_B, RUNS_OFF) == wanted


def test_inputs_are_still_aimed_after_a_wrong_output(exam_of):
    rare = "READ 1\nLOAD 1\nSUB =987654\nJZERO bad\nWRITE =7\nHALT\nbad: FAIL"
    assert found(exam_of(ram("READ 0", "WRITE 0"), budget=0.5), rare) == [("rejects", "987654")]


def test_only_a_leftover_tape_is_called_so_and_earns_the_advice(exam_of):
    exam = exam_of(EVEN)
    wipes, slips = graded(exam, WIPES, LATE_SLIP)
    assert ONLY_THE_TAPE in "".join(grade_lines([wipes])) and ONLY_THE_TAPE in summary(exam, [wipes])
    assert "--compare accept" in summary(exam, [wipes])
    assert slips.note is None and "--compare" not in summary(exam, [slips])


def test_there_is_no_advice_to_compare_acceptance_if_the_reference_accepts_all(exam_of):
    exam = exam_of(load("increment"))
    grades = graded(exam, NO_CARRY)
    assert grades[0].reason == "output" and "--compare" not in summary(exam, grades)


def test_how_a_machine_says_no_is_no_fault(exam_of):
    scribbles = even(("odd", "_", "x", "S", "no"), **SAYS_NO)
    wrong_guess_rejects = even(("even", "b", "x", "S", "no"), **SAYS_NO)
    assert found(exam_of(EVEN), REJECTS, scribbles, wrong_guess_rejects) == [("agree", None)] * 3
    stuck_scribbling = even(("odd", "_", "x", "S", "lost"))
    wanted = [("agree", None), ("output", "a"), ("output", "a")]
    assert found(exam_of(REJECTS), EVEN, scribbles, stuck_scribbling) == wanted


def test_the_pattern_binds_examples_and_own_inputs(exam_of, capsys):
    with_c = [(state, "c", None, "R", state) for state in ("even", "odd")]
    reference = even(*with_c, examples=[{"input": "aca"}], default_input="cc")
    exam = exam_of(reference, inputs="ab\nacca\n", pattern="[ab]*")
    assert found(exam, EVEN) == [("agree", None)]
    assert "leaves out 1 input: " in capsys.readouterr().err


def test_accepted_words_that_only_aiming_finds_count(exam_of):
    word = "abbabaabbbabaaab"
    rows = [(f"q{n}", letter, None, "R", f"q{n + 1}") for n, letter in enumerate(word)]
    last = f"q{len(word)}"
    rest = [(last, {"in": ["a", "b"]}, None, "R", last), (last, "_", None, "S", "done")]
    exam = exam_of(turing_machine(*rows, *rest), budget=1)
    assert not exam.key.accepted and list(doubts(exam, [])) == []
    assert "accepts only 1 of" in next(doubts(exam_of(turing_machine(EVEN_RULES[3], EVEN_RULES[0])), []))


def test_a_reference_that_rejects_by_running_on_still_gives_many_inputs(exam_of):
    assert len(exam_of(RUNS_OFF, compare="language", budget=0.5).key.efforts) > 30


def test_reference_and_submission_each_get_their_own_inferences(exam_of, capsys):
    def with_blank(sign):
        rules = [(state, sign if read == "_" else read, *rest) for state, read, *rest in EVEN_RULES]
        return convert(turing_machine(*rules, blank="□"), "jflap")[0]

    (grade,) = graded(exam_of(with_blank("B")), with_blank("#"))
    assert grade.verdict == "agree" and "# is the blank" in grade.assumed[0]
    assert "assumed: B is the blank" in capsys.readouterr().err
    # The reference's sign for a blank within an input is no symbol of the exercise.
    assert found(exam_of(even(input="[ab]*_?")), with_blank("_")) == [("agree", None)]


def test_a_recogniser_may_run_for_ever_only_outside_the_language(exam_of):
    loops_on_b = turing_machine(
        *(rule for rule in EVEN_RULES if rule[:2] != ("even", "b")), ("even", "b", None, "S", "even")
    )
    assert found(exam_of(EVEN, compare="language"), RUNS_OFF, loops_on_b) == [
        ("agree", None),
        ("endless", "b"),
    ]


def test_a_recogniser_is_not_unknown_for_having_too_many_runs_to_prove(exam_of):
    (grade,) = graded(exam_of(EVEN, compare="language", budget=0.05), RUNS_OFF)
    assert grade.verdict == "agree" and grade.given_up > 0


def test_a_slow_submission_is_unknown_and_not_endless(exam_of):
    (grade,) = graded(exam_of(ram("HALT"), budget=0.02), "LOAD =1000000000000000\nl: SUB =1\nJGTZ l")
    assert grade.verdict == "unknown"


def test_options_for_reading_reach_each_file(exam_of):
    def ending_in(state):
        return even(("odd", "_", None, "S", state), final=["done", state])

    exam = exam_of(POINTS, reject=["x", "y"])
    assert found(exam, ending_in("x"), ending_in("y")) == [("agree", None)] * 2
    leaves_a_mark = turing_machine(("s", "0", "1", "L", "t"), ("t", "_", "$", "R", "done"))
    head_astray = turing_machine(("s", "0", "1", "R", "done"))
    exam = exam_of("input,output\n0,1\n", assume=["output-from-head"])
    assert found(exam, leaves_a_mark, head_astray) == [("agree", None), ("output", "0")]


def test_a_fault_on_a_few_words_of_seven_letters_is_found(exam_of):
    rules = [
        ("start", "a", "X", "R", "to_b"),
        ("start", "Y", None, "R", "rest"),
        ("to_b", {"in": ["a", "Y"]}, None, "R", "to_b"),
        ("to_b", "b", "Y", "R", "to_c"),
        ("to_c", {"in": ["b", "Z"]}, None, "R", "to_c"),
        ("to_c", "c", "Z", "L", "back"),
        ("back", {"in": ["a", "b", "Y", "Z"]}, None, "L", "back"),
        ("back", "X", None, "R", "start"),
        ("rest", {"in": ["Y", "Z"]}, None, "R", "rest"),
        ("rest", "_", None, "S", "done"),
    ]
    exam = exam_of(turing_machine(*rules, input="[abc]*", examples=[{"input": "aabbcc"}]), budget=1)
    branch = [("to_b", "Z", None, "R", "p"), ("p", "b", "Y", "R", "q"), ("q", "c", "Z", "R", "to_c")]
    assert found(exam, turing_machine(*rules, *branch)) == [("accepts", "aabcbcc")]


def test_rules_of_the_exercise(exam_of):
    exam = exam_of(POINTS, require=["deterministic", "tapes=2"])
    guesses, repeats, two_tapes, other_model = graded(
        exam, GUESSES, even(EVEN_RULES[0]), TWO_TAPES, ram("HALT")
    )
    assert (guesses.reason, guesses.points, guesses.out_of) == ("rule", 0, 31) and "both read" in guesses.rule
    assert (repeats.verdict, two_tapes.verdict, other_model.reason) == ("agree", "agree", "rule")
    (grade,) = graded(exam_of(POINTS, require=["tapes=1"]), TWO_TAPES)
    assert grade.rule == "it may have at most 1 tape, but has 2"


def test_an_option_for_reading_does_not_hide_a_choice(exam_of):
    exam = exam_of(POINTS, require=["deterministic"], assume=["first-rule"])
    assert found(exam, convert(GUESSES, "jflap")[0]) == [("rule", None)]


@pytest.mark.parametrize(
    ("rule", "said"),
    [
        ("determinstic", "deterministic"),
        ("tapes", "no number"),
        ("tapes=0", "no number"),
        ("tapes=1,tapes=2", "contradicts"),
    ],
)
def test_a_bad_rule_is_refused(rule, said):
    with pytest.raises(MachinesError, match=said):
        parse_requirements([rule])


def test_testing_goes_on_after_a_failure(exam_of):
    rows = [grade.to_json() for grade in graded(exam_of(POINTS), WIPES, MISSES_B, LATE_SLIP, "{")]
    assert [row["input"] for row in rows] == [None, "aba", "aaa", None] and rows[3]["verdict"] == "error"
    points = [(row["points"], row["out_of"]) for row in rows]
    assert json.dumps(points) == "[[31, 31], [23, 31], [15, 31], [0, 31]]"


def test_fractions_of_points_add_up_exactly(exam_of):
    (grade,) = graded(exam_of("input,accepted,points\naa,true,0.1\nb,true,0.2\na,true,0.7\n"), EVEN)
    assert json.dumps([grade.points, grade.out_of]) == "[0.3, 1]"


def test_a_table_of_outputs(exam_of):
    exam = exam_of("input\toutput\n0\t1\n1011\t1100\n11\t100\n0010\t0011\n")
    right, wrong = graded(exam, load("increment"), NO_CARRY)
    assert (right.points, wrong.points, wrong.reason, wrong.input) == (4, 2, "output", "11")


def test_each_machine_reads_a_table_in_its_own_way(exam_of):
    exam = exam_of("input,output\n1*1,1_1\n")
    rows = [("s", "1", None, "R", "s"), ("s", "*", "blank", "R", "done")]
    morphett = "0 1 1 r 0\n0 * _ r halt\n"
    assert found(exam, turing_machine(*rows, blank="blank"), morphett) == [("agree", None)] * 2
    adds = ram("READ 1", "READ 0", "ADD 1", "WRITE 0", "WRITE 0")
    assert found(exam_of('input,output\n2 3,"5,5"\n'), adds) == [("agree", None)]


def test_guessing_every_output_passes_no_test(exam_of):
    both = turing_machine(("s", "0", "1", "S", "done"), ("s", "0", "2", "S", "done"))
    assert found(exam_of("input,output\n0,1\n"), both) == [("output", "0")]


def test_an_endless_run_in_a_table_follows_compare(exam_of):
    (strict,), (lenient,) = (
        graded(exam_of(POINTS, compare=each), RUNS_OFF) for each in ("accept", "language")
    )
    assert (strict.reason, strict.input, strict.points) == ("endless", "a", 13)
    assert (lenient.verdict, lenient.points) == ("agree", 31)


def test_an_undecided_test_earns_nothing(exam_of):
    counts_down = "READ 0\nl: SUB =1\nJGTZ l"
    exam = exam_of("input,accepted\n3,true\n1000000000000000,false\n", compare="language", budget=0.01)
    (grade,) = graded(exam, counts_down)
    assert (grade.verdict, grade.points, grade.input) == ("unknown", 1, "1000000000000000")


def test_a_table_beside_a_machine(exam_of, capsys):
    exam = exam_of(EVEN, tests="input,accepted,points\nacb,false,2\naca,false,3\n")
    skips_c = even(*((state, "c", None, "R", state) for state in ("even", "odd")))
    results = [(each.input, each.points) for each in graded(exam, EVEN, skips_c, MISSES_B)]
    assert results == [(None, 5), ("aca", 2), ("aba", 5)] and capsys.readouterr().err == ""
    exam_of(EVEN, tests="input,accepted\naa,true\nab,true\n")
    assert "line 3: the reference itself fails this test" in capsys.readouterr().err


def test_flags_that_mean_nothing_with_a_table_alone_are_pointed_out(exam_of, capsys):
    exam_of(POINTS, inputs="a\n", pattern="a*")
    assert capsys.readouterr().err.count("does nothing without a reference machine") == 2
    with pytest.raises(MachinesError, match="table of tests already"):
        exam_of(POINTS, tests=POINTS)


def test_every_report_shows_the_student_and_the_reading_as_text():
    facts = {"student": "=A<b>\x1b", "assumed": ["# is the blank"], "doubts": ["give --blank B"]}
    grades = [Grade("f", "differ", reason="rule", rule="one tape", points=0, out_of=2.5, **facts)]
    _, line = grade_lines(grades)
    assert line.split()[:3] == ["f", "=A<b>\\x1b", "differ"]
    assert line.endswith("0/2.5   one tape [assumed: # is the blank] [in doubt: give --blank B]")
    _, row = csv.reader(grades_csv(grades).splitlines())
    assert row[5:] == [
        "rule",
        "one tape",
        "'=A<b>\\x1b",
        "0",
        "2.5",
        "# is the blank",
        "give --blank B",
        "one tape",
        "",
        "",
        "",
    ]
    properties = {
        each.get("name"): each.get("value") for each in fromstring(grades_junit(grades, "r")).iter("property")
    }
    assert (properties["student"], properties["doubt"]) == ("=A<b>\\x1b", "give --blank B")


def test_a_second_run_in_the_class_folder_grades_none_of_the_teachers_files(tmp_path):
    (tmp_path / "tests.csv").write_text(POINTS)
    with ZipFile(tmp_path / "moodle.zip", "w") as archive:
        archive.writestr("Student A_101_assignsubmission_file_/even.json", dump(MISSES_B))
    arguments = ("grade", "tests.csv", ".", "--gradescope", "results.json", "--feedback", "pages")
    (tmp_path / "table.txt").write_text(machines(*arguments, cwd=tmp_path).stdout)
    done = machines(*arguments, "--json", cwd=tmp_path)
    assert [(row["student"], row["points"]) for row in json.loads(done.stdout)] == [("Student A", 23)]
    assert json.loads((tmp_path / "results.json").read_text())["score"] == 23
    assert len(list((tmp_path / "pages").iterdir())) == 2


def test_the_marks_of_a_reference_are_no_inputs(exam_of, capsys):
    assert found(exam_of(same_word("x")), same_word("Y")) == [("output", "0#0")]
    assert found(exam_of(same_word("x"), compare="accept"), same_word("Y")) == [("agree", None)]
    assert "no input holds x" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("reference", "options", "symbols"),
    [
        (same_word("x"), {}, "#01"),  # No state reads both # and the blank, yet they are not one.
        (same_word("x"), {"pattern": ".*"}, "#01x"),
        (same_word("x"), {"inputs": "x#x\n"}, "#01x"),
        (same_word("2"), {}, "#012"),
        ("0 A B r 0\n0 B B r 0\n0 0 0 r 0\n0 _ _ * halt\n", {}, "0AB"),
        ("0 I I r 0\n0 + I r 0\n0 _ _ * halt\n", {}, "+I"),
        ("0 1 1 r 0\n0 * * * halt\n0 $ 1 r 1\n1 * $ * halt\n", {}, "$1"),
        ("0 ( X r 0\n0 ) X r 0\n0 X X r 0\n0 _ _ * halt\n", {}, "()"),
    ],
)
def test_a_symbol_that_may_be_an_input_stays_one(exam_of, reference, options, symbols):
    assert "".join(sorted(exam_of(reference, **options).exercise.input_symbols)) == symbols


def test_a_blamed_input_with_an_unusual_mark_is_pointed_out(exam_of):
    exam = exam_of(same_word("2"), compare="accept")
    assert "hold 2, which may only be marks" in " ".join(doubts(exam, graded(exam, same_word("x"))))


def test_a_blamed_empty_input_earns_advice(exam_of):
    exam = exam_of(EVEN)
    assert "empty input is blamed in 1 row" in summary(exam, graded(exam, wiping(2, [1])))
    assert "empty input" not in summary(exam, graded(exam, MISSES_B))


@pytest.mark.parametrize(("yes", "no"), [("halt-accept", "halt"), ("halt-equal", "halt-unequal")])
def test_a_halting_state_is_understood_by_the_one_beside_it(exam_of, yes, no):
    def decider(on_even, on_odd):
        return f"0 a a r 1\n1 a a r 0\n0 b b r 0\n1 b b r 1\n0 _ _ * {on_even}\n1 _ _ * {on_odd}\n"

    assert found(exam_of(EVEN), decider(yes, no), decider(no, yes)) == [("agree", None), ("rejects", "")]


def test_too_many_paths_on_long_inputs_are_no_fault(exam_of):
    scribbles = even(("even", "b", "c", "R", "even"), ("odd", "b", "c", "R", "odd"))
    exam = exam_of(EVEN, compare="accept", budget=0.1)
    (grade,) = graded(exam, scribbles)
    assert grade.verdict == "agree" and grade.undecided
    own = "a" + "b" * 40
    assert found(exam_of(EVEN, inputs=own, compare="accept", budget=0.1), scribbles) == [("unknown", own)]


def adder(eraser, **keys):
    """It adds in unary, and never reads a blank."""
    rules = [("first", "1", eraser, "R", "seek"), ("seek", "1", None, "R", "seek")]
    return convert(turing_machine(*rules, ("seek", "+", "1", "R", "done"), blank="□", **keys), "jflap")[0]


def test_a_blank_that_is_only_written_is_inferred(exam_of):
    exam = exam_of("input,output\n1+1,11\n11+1,111\n")
    assert found(exam, adder("B"), adder("_"), adder("X")) == [*[("agree", None)] * 2, ("output", "1+1")]


def test_transitions_that_an_inference_adds_are_not_called_untaken(exam_of):
    (grade,) = graded(exam_of(adder("□"), pattern=r"1+\+1+"), adder("□", final=[]))
    assert (grade.verdict, len(grade.assumed), grade.untaken) == ("agree", 1, None)


def test_a_larger_budget_tries_more_inputs(exam_of):
    few, more = (set(exam_of(EVEN, budget=budget).key.efforts) for budget in (0.02, 0.1))
    assert len(more) > 2 * len(few)
