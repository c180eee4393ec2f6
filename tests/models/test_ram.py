"""The random-access machine: its program text, its numbers and its faults."""

import sys

import pytest

from machines.analysis.checking import warnings
from machines.engines import run
from machines.models import MachinesError
from machines.models.integers import divide, multiply
from support import case, machines, ram


@pytest.mark.parametrize(
    ("program", "given", "output"),
    [
        ("LOAD =7; STORE 1000000000000; WRITE 1000000000000; WRITE 999", "", "7 0"),
        ("READ 1; READ *1; LOAD *1; WRITE 0", "1000000000000 5", "5"),
        ("READ *1; WRITE *1; STORE *0; WRITE 4", "4", "4 4"),  # Register 0, through a pointer and as one.
        ("read 0; div = -2; write 0", "+7", "-3"),
        ("READ 0; JGTZ a; JZERO a; WRITE =-1; a:", "-5", "-1"),
        ("a :JUMP b # on;; b:; c: WRITE=1", "", "1"),
        ("READ 1; READ 2; WRITE 2; WRITE 1", " 1,\n2 ,", "2 1"),
    ],
)
def test_a_program_gives_its_output(program, given, output):
    result = run(ram(program), given)
    assert (result.outcome, result.output) == ("halted", output)


@pytest.mark.parametrize(
    ("program", "reason"),
    [
        ("DIV 3", "division by zero"),
        ("LOAD -1", "address -1 is negative"),
        ("SUB =2; STORE *0", "address -2 is negative"),
        ("READ 1; READ 1", "past the end of the input"),
        ("FAIL", "gave up"),
    ],
)
def test_a_fault_is_stuck_with_its_reason_and_takes_no_step(program, reason):
    result = run(ram(program), "1")
    assert (result.outcome, result.steps) == ("stuck", program.count(";")) and reason in result.reason


@pytest.mark.parametrize(
    ("program", "state", "steps"),
    [
        ("a: HALT", "a", 1),
        ("a: LOAD 1; HALT", None, 2),
        ("a: LOAD 1", "a", 1),
        ("JUMP b; HALT; b:", "b", 1),
        ("", None, 0),
    ],
)
def test_the_state_is_the_last_label(program, state, steps):
    result = run(ram(program))
    assert (result.outcome, result.state, result.steps) == ("halted", state, steps)


def test_a_halt_can_reject():
    machine = ram("READ 0; JZERO no; HALT; no: HALT", reject="no")
    assert [run(machine, text).accepted for text in "10"] == [True, False]
    with pytest.raises(MachinesError, match="no run halts at the label 'a'"):
        ram("a: LOAD 1; HALT", reject="a")


@pytest.mark.parametrize("label", ["no", "never"])
def test_any_label_of_a_halt_can_reject(label):
    assert not run(ram("no:; never: HALT", reject=label)).accepted


def test_numbers_are_of_any_size():
    assert run(ram("READ 0; MULT 0; WRITE 0"), "1" + "0" * 5000).output == "1" + "0" * 10_000
    assert run(case("ram-divide"), f"-{'9' * 20_000} {'3' * 10_000}").output == "-3" + "0" * 9999 + "3"
    assert sys.get_int_max_str_digits() != 0
    a, b = 7**30_000, -(3**20_000)
    assert (multiply(a, b), divide(a * b - 1, b), divide(a, b)) == (a * b, a, -(a // -b))


@pytest.mark.parametrize("guess", ["", "GUESS l; FAIL"])
def test_a_number_that_would_outgrow_the_memory_is_not_computed(guess):
    result = run(ram("LOAD =3; l: MULT 0", guess or "JUMP l"), max_memory=1 << 20)
    assert (result.outcome, result.steps) == ("limit", 35) and "--max-memory" in result.reason


def test_many_long_numbers_meet_the_memory_limit():
    machine = ram("READ 2; l: LOAD 1; ADD =3; STORE 1; ADD 2; STORE *1; JUMP l")
    result = run(machine, "9" * 100_000, max_memory=50 << 20)
    assert result.outcome == "limit" and result.steps < 100_000


@pytest.mark.parametrize(
    ("line", "cause", "remedy"),
    [
        ("MUL 2", "unknown mnemonic 'MUL'", "Did you mean 'MULT'?"),
        ("loop LOAD 1", "unknown mnemonic 'loop'", "ends in a colon"),
        ("JUMP stat", "no line has the label 'stat'", "Did you mean 'start'?"),
        ("start: HALT", "the label 'start' is repeated", "Rename"),
        ("STORE =2", "'=2' is a constant", "Write i for a register"),
        ("READ =2", "'=2' is a constant", "Write i for a register"),
        ("LOAD", "needs an operand", "=i for a constant"),
        ("LOAD 1.5", "'1.5' is no operand", "=i for a constant"),
        ("LOAD 1 2", "'1 2' is no operand", "=i for a constant"),
        ("HALT 1", "takes no operand", "Remove"),
        ("JZERO", "takes one label", "JZERO loop"),
        ("LOAD 1\\nHALT", "several lines", "each line"),
    ],
)
def test_a_bad_line_is_refused_with_its_place(line, cause, remedy):
    done = machines("run", "-", stdin=f'{{"model": "ram", "program": [\n"start: LOAD 1",\n"{line}"]}}')
    assert done.returncode == 2
    assert "line 3, program[1]" in done.stderr and cause in done.stderr and remedy in done.stderr


@pytest.mark.parametrize("text", ["1.5", "1 x", "1,,2", "3-1", "１"])
def test_an_input_holds_only_integers(text):
    with pytest.raises(MachinesError, match="Write integers"):
        run(ram("HALT"), text)


def test_determinism_and_warnings():
    assert ram("GUESS a; a: HALT").deterministic
    assert "#1 GUESS a" in ram("GUESS a; HALT; a: HALT").nondeterminism
    assert list(warnings(ram("JZERO a; FAIL; a: DIV =0"))) == [
        "instruction #3 DIV =0 is always stuck: division by zero"
    ]


def test_a_negative_input_follows_two_dashes():
    assert machines("run", "gcd", "--", "-12 0").stdout == "-12\n"


def test_an_endless_output_is_summarised():
    assert run(ram("l: WRITE =1000; JUMP l")).output == "<a list of 50,000,000 numbers, too large to print>"
