"""A RAM changes between the native engine and Python wherever it touches a long number or a far address."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from machines.engines import run, watch
from machines.engines.execution import Executor, Options
from machines.engines.native import direct_call
from machines.engines.native import ram as native_ram
from machines.engines.python.ram import RamStepper
from machines.formats import load
from machines.models.eilenberg import Limits
from machines.models.ram.program import TAKE_A_REGISTER, TAKE_A_VALUE
from support import ram

LONG = 2**100
MEMORY = 64 << 20  # The array then ends at 2^22, or at 2^21 with costs.
EDGES = [sign * 2**bits + off for sign in (1, -1) for bits in (31, 62, 63, 64) for off in (-1, 0, 1)]
ADDRESSES = [0, 1, 1, 2, 2, 3, 7, 8, 2**16, 2**21, 2**22 - 1, 2**22, 2**32 + 1, LONG]
MNEMONICS = [*TAKE_A_VALUE, *TAKE_A_REGISTER, "LOAD", "STORE", "SUB", "JGTZ", "JZERO"]
COUNT_DOWN = "LOAD =250; down: SUB =1; JGTZ down"
numbers = st.integers(-1, 9) | st.sampled_from(EDGES) | st.sampled_from(ADDRESSES)


@st.composite
def loops(draw):
    length = draw(st.integers(1, 12))
    lines = ["READ 1", "READ 2", "READ 3"]
    for place in range(length):
        mnemonic = draw(st.sampled_from(MNEMONICS))
        mode = draw(st.sampled_from(["", "", "*"] if mnemonic in ("STORE", "READ") else ["", "", "*", "="]))
        if mnemonic.startswith("J"):
            operand = f"l{draw(st.integers(0, length))}"
        else:
            operand = f"{mode}{draw(numbers if mode == '=' else st.sampled_from(ADDRESSES))}"
        lines.append(f"l{place}: {mnemonic} {operand}")
    return ram(*lines, f"l{length}: JUMP l0")


def assert_as_defined(machine, value, options, at=0):
    wanted = Executor(machine, "definition").execute(value, options)
    found = Executor(machine).execute(value, replace(options, hand_over_at=at))
    for field in ("outcome", "state", "steps", "reason", "counts", "costs", "data"):
        assert (field, getattr(found, field)) == (field, getattr(wanted, field))


@given(loops(), st.lists(numbers, min_size=3, max_size=12), st.data())
def test_numbers_and_addresses_at_the_edges(machine, value, data):
    counting = data.draw(st.sampled_from([{}, {}, {"profile": True, "costs": True}]))
    options = Options(Limits(data.draw(st.integers(1, 120)), memory=MEMORY, bits=500), **counting)
    with pytest.MonkeyPatch.context() as patch:
        # With the shortest stays, the native engine meets long numbers everywhere.
        patch.setattr(native_ram, "_SHORTEST_STAY", 1)
        patch.setattr(native_ram, "_GOING_THERE_AND_BACK", data.draw(st.sampled_from([-100, 5])))
        patch.setattr(native_ram, "_LONG_STAY", 4)
        assert_as_defined(machine, tuple(value), options, at=data.draw(st.integers(0, 6)))


@pytest.mark.parametrize("mnemonic", ["LOAD", "ADD", "SUB", "MULT", "DIV", "WRITE"])
@pytest.mark.parametrize("operand", ["1", "9", "*2"])
def test_compiled_code_notices_each_long_operand(mnemonic, operand):
    pairs = [(left, right) for left in (0, -(2**62), 2**62 - 1) for right in (-(2**63), -(2**62), 2**62)]
    machine = ram(
        "next: READ 0; STORE 1; STORE 9; LOAD =9; STORE 2; LOAD =9; down: SUB =1; JGTZ down",
        f"READ 0; {mnemonic} {operand}; JGTZ more; WRITE =0; more: LOAD =9; again: SUB =1; JGTZ again",
        f"READ 0; {mnemonic} {operand}; WRITE 0; JUMP next",
    )
    value = tuple(number for left, right in pairs for number in (right, left, left))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(native_ram, "_GOING_THERE_AND_BACK", -100)
        assert_as_defined(machine, value, Options())


@pytest.mark.parametrize("counting", [{}, {"profile": True, "costs": True}])
@pytest.mark.parametrize("touch", ["LOAD 1; ADD =1; STORE 1", "STORE *1", "READ 2", f"WRITE ={LONG}"])
def test_python_takes_only_the_steps_round_each_touch(touch, counting, monkeypatch):
    taken = []
    advance = RamStepper.advance

    def counted(stepper, steps):
        before = stepper.steps
        advance(stepper, steps)
        taken.append(stepper.steps - before)

    monkeypatch.setattr(RamStepper, "advance", counted)
    machine = ram(f"READ 1; round: {touch}; {COUNT_DOWN}; JUMP round")
    result = run(machine, f"{LONG} " * 30, engine="native", max_steps=5000, **counting)
    assert (result.engine, result.steps, sum(taken)) == ("native", 5000, 10 * 8)


def test_a_run_goes_native_after_a_long_time_on_long_numbers():
    machine = ram(f"LOAD ={LONG}; l: SUB ={LONG // 4096}; JGTZ l; end: JUMP end")
    assert run(machine, engine="native", max_steps=12_000).engine == "native"


def test_auto_does_not_compile_for_long_numbers_alone(monkeypatch):
    monkeypatch.setattr(native_ram, "compile_module", None)
    result = run(ram(f"LOAD ={LONG}; l: ADD =1; JUMP l"), max_steps=400_000)
    assert result.registers == {"0": str(LONG + 200_000)}


def test_a_budget_ends_at_the_same_step_however_the_run_is_cut(monkeypatch):
    executor = Executor(ram(f"READ 1; round: LOAD 1; {COUNT_DOWN}; JUMP round"), "native")
    endings = set()
    for stretch in (1, 77, 10**6):
        monkeypatch.setattr(watch, "_FIRST_STRETCH", stretch)
        ending = executor.execute((LONG,), Options(effort=3000))
        endings.add((ending.steps, ending.reason))
    [(steps, reason)] = endings
    assert "--budget" in reason and steps < 200_000


@pytest.mark.parametrize("statement", ["ADD =1", "ADD =-1", "SUB =1", "SUB =-1"])
def test_a_constant_takes_a_number_past_either_end(statement):
    machine = ram(f"next: READ 0; {statement}; ADD 0; ADD 0; WRITE 0; {COUNT_DOWN}; JUMP next")
    assert_as_defined(machine, (2**62 - 1, -(2**62)), Options())


def test_an_indirect_address_reaches_a_register_that_is_kept_in_a_local():
    steps = "READ 3; LOAD 3; STORE 2; STORE 6; WRITE *3; STORE *3; READ *3"
    machine = ram(f"l: {steps}; WRITE 1; WRITE 2; WRITE 3; WRITE 6; JUMP l")
    assert_as_defined(machine, tuple(number for at in range(9) for number in (at, 10 + at)), Options())


def test_the_public_way_to_call_compiled_code_works_too(monkeypatch):
    monkeypatch.setattr(direct_call, "import_module", lambda name: None)
    assert run(load("self-power"), "30", engine="native").output == str(30**30)
