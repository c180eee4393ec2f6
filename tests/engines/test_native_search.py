"""A Turing machine's search on the native engine, against the definition and the Python engine."""

from dataclasses import replace
from random import Random

import pytest
from generated import CONVENTIONS, full_table, turing_machines, words
from hypothesis import assume, given
from hypothesis import strategies as st

from machines.engines import run
from machines.engines.execution import Executor, Options
from machines.engines.native import search_heap
from machines.engines.protocols import Unsupported
from machines.engines.running import Runner
from machines.models.eilenberg import Limits
from support import turing_machine

ALL_WORDS = [
    ("a", "x", "0", "R", "a"),
    ("a", "x", "1", "R", "a"),
    ("a", "_", None, "L", "b"),
    ("b", "1", None, "L", "b"),
    ("b", "_", None, "R", "done"),
]
ENDLESS = [("a", "_", "0", "R", "a"), ("a", "_", "1", "R", "a")]


def observed(machine, text, engine, options, head=None):
    """All that a search tells, but for its engine and its effort."""
    trace = []

    def tracer(*configuration):
        trace.append(configuration)
        return len(trace) < 40

    prepared = Runner(machine, engine=engine, head=head).prepare(text)
    options = replace(options, profile=True, costs=True, trace=tracer)
    ending = prepared.runner.executor.execute(prepared.raw_input(), options)
    assert ending.engine == engine
    return replace(ending, engine="", effort=0), trace


def assert_agrees(other, machine, text, options, head=None):
    assert observed(machine, text, "native", options, head) == observed(machine, text, other, options, head)


@given(
    turing_machines() | turing_machines(conventions=True),
    words,
    st.sampled_from([1, 2, 7, 150]),
    st.sampled_from([0, 1, 4]),
    st.booleans(),
)
def test_it_agrees_with_the_definition(machine, text, configurations, steps, all_results):
    assume(not machine.deterministic)
    assert_agrees("definition", machine, text, Options(Limits(steps, configurations), all_results))


@pytest.mark.parametrize("seed", range(12))
def test_it_agrees_while_its_heap_and_table_grow(seed):
    random = Random(seed)
    tapes = 1 + seed % 3
    rows = full_table(random, ["p", "q", "r", "no"], tapes, choices=3)
    keys = random.choice([{}, *CONVENTIONS])
    machine = turing_machine(*rows, tapes=tapes, final=["no", "done"], reject="no", **keys)
    options = Options(Limits(configurations=2000), all_results=seed % 2 == 0)
    assert_agrees("reference", machine, "1_11", options, head=random.choice([0, 2, 9]))


def test_an_acceptance_counts_after_many_rejections():
    machine = turing_machine(*ALL_WORDS, ("b", "0", None, "S", "no"), final=["done", "no"], reject="no")
    assert_agrees("definition", machine, "x" * 6, Options())
    assert run(machine, "x" * 6, engine="native").output == "111111"
    assert len(run(machine, "x" * 11, engine="native", all_results=True).results) == 2**11


def test_long_tapes_of_many_long_symbols():
    symbols = [f"s{number}" for number in range(300)]
    rows = [("a", None, symbol, move, "done") for symbol in symbols[:2] for move in "LR"]
    text = " ".join(symbols * 120)
    machine = turing_machine(*rows, alphabet=["_", *symbols])
    assert_agrees("reference", machine, text, Options(all_results=True), head=17_000)


@pytest.mark.parametrize("keys", [{}, {"left_end": "stuck"}])
def test_a_head_far_out_on_a_blank_tape(keys):
    machine = turing_machine(("a", "_", "1", "L", "a"), ("a", "_", "1", "L", "done"), **keys)
    assert_agrees("reference", machine, "", Options(Limits(steps=9), all_results=True), head=99_000)


@pytest.mark.parametrize("effort", [1, 2.4, 24, 1000])
def test_a_budget_buys_what_it_buys_in_python(effort):
    assert_agrees("reference", turing_machine(*ENDLESS), "", Options(effort=effort))


def test_only_a_long_search_is_handed_over():
    machine = turing_machine(*ALL_WORDS)
    long, short = run(machine, "x" * 15), run(machine, "x" * 8)
    assert (long.engine, long.configurations, long.steps, long.output) == ("native", 2**17 - 1, 32, "1" * 15)
    assert short.engine == "reference"


@pytest.mark.parametrize("engine", ["auto", "native"])
def test_python_goes_on_without_wasmtime(monkeypatch, engine):
    def missing(tapes):
        raise Unsupported("wasmtime does not load here")

    monkeypatch.setattr(search_heap, "search_module", missing)
    result = run(turing_machine(*ALL_WORDS), "x" * 13, engine=engine)
    assert (result.engine, result.configurations, result.output) == ("reference", 2**15 - 1, "1" * 13)


def test_it_stops_at_the_limit_on_memory():
    result = run(turing_machine(*ENDLESS), engine="native", max_configurations=10**7, max_memory=8 << 20)
    assert "--max-memory" in result.reason


def test_it_reports_progress_and_can_be_interrupted():
    told = []

    def progress(done, unit):
        told.append((done, unit))
        return done > 5000

    machine = turing_machine(*ENDLESS)
    ending = Executor(machine, "native").execute(machine.notation.parse("", []), Options(progress=progress))
    assert (ending.reason, told[-1]) == ("interrupted", (ending.configurations, "configurations"))
