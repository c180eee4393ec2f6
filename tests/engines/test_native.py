"""The native engine against the Python engine."""

import json
import signal
import subprocess
import sys
import threading
import time
from dataclasses import replace
from itertools import pairwise

import generated
import psutil
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from machines.engines import run
from machines.engines.execution import Options
from machines.engines.native import flow, ram_code, runtime, shapes, tree_code, turing_code
from machines.engines.running import Runner
from machines.formats import load
from machines.formats.loading import bundled
from machines.models.eilenberg import Limits
from machines.models.tree.trees import equal
from machines.translations import translate
from support import COMMAND, arrow, case, machines, plain, ram, reported, tree_machine, turing_machine

COUNTER = "0LB1RA2RA_2RA2RA1LB"
variants = st.sampled_from([{}, {}, {}, {"profile": True}, {"costs": True}, {"profile": True, "costs": True}])


def compare(machine, *runs, **variant):
    """Each run is an input, a limit on steps and the step at which to hand over. Gives the last ending."""
    reference, other = Runner(machine, engine="reference"), Runner(machine)
    for text, limit, at in runs:
        value = reference.encode(reference.notation.parse(text))
        options = Options(Limits(limit, bits=2000), **variant)
        wanted = reference.executor.execute(value, options)
        found = other.executor.execute(value, replace(options, hand_over_at=at))
        for field in ("outcome", "state", "steps", "reason", "counts", "costs"):
            assert (field, getattr(found, field)) == (field, getattr(wanted, field))
        assert equal(found.data, wanted.data) if machine.model == "tree" else found.data == wanted.data
        assert machine.model == "ram" or found.engine == ("native" if at <= found.steps else "reference")
    return found


def some_runs(model, longest):
    each = st.tuples(
        generated.INPUTS[model], st.integers(1, 40) | st.integers(1, longest), st.just(0) | st.integers(0, 9)
    )
    return st.lists(each, min_size=4, max_size=4)


@pytest.mark.parametrize("model", generated.MACHINES)
@settings(max_examples=settings().max_examples * 3)
@given(data=st.data(), variant=variants)
def test_generated_machines_with_random_limits_and_hand_overs(model, data, variant):
    compare(data.draw(generated.MACHINES[model](True)), *data.draw(some_runs(model, 3000)), **variant)


@pytest.mark.parametrize(
    "route",
    ["tm2tree", "tm2single", "tm2ram", "tree2phi", "phi2psi", "tree2tm", "tree2ram", "ram2tree", "ram2tm"],
)
@settings(max_examples=settings().max_examples // 4)
@given(data=st.data(), variant=variants)
def test_translated_machines(route, data, variant):
    model = {"tm": "turing", "phi": "tree"}.get(source := route.split("2")[0], source)
    machine = translate(route, data.draw(generated.MACHINES[model](True)))
    compare(machine, *data.draw(some_runs(model, 20_000)), **variant)


def is_compiled(machine):
    return machine.deterministic and not Runner(machine).executor.always_ends


@pytest.mark.parametrize("name", [name for name in bundled() if is_compiled(load(name))])
@pytest.mark.parametrize(("module", "limit"), [(flow, "_CHUNK_CHARACTERS"), (shapes, "_MOST_DIRECT")])
def test_bundled_machines_compiled_as_large_ones_are(name, module, limit, monkeypatch):
    monkeypatch.setattr(module, limit, 500)
    monkeypatch.setattr(tree_code, "_MOST_INLINED", 0)
    machine = load(name)
    compare(machine, *((example.input, 5000, at) for example in machine.spec.examples for at in (0, 3)))


@given(st.data())
def test_scans_stop_exactly_at_a_limit_or_at_another_symbol(data):
    def each(values):
        return data.draw(st.lists(st.sampled_from(values), min_size=3, max_size=3))

    moves = [data.draw(st.sampled_from("RL")), *each("RLS")[1:]]
    rows = [("out", [{"not": ["_"]}, None, None], [None, "a", "b"], ["R", "R", "L"], "out")]
    rows += [("out", ["_", None, None], None, ["L", "L", "R"], "scan")]
    rows += [
        ("scan", [s, *each([None, None, {"not": ["c"]}])[1:]], each([None, "a", "b", "_"]), moves, "scan")
        for s in "ab"
    ]
    rows += [("scan", [{"in": ["_", "c"]}, None, None], None, ["R", "S", "S"], "out")]
    text = "".join(data.draw(st.sampled_from("abc")) * data.draw(st.integers(0, 70)) for _ in range(3))
    compare(turing_machine(*rows, tapes=3), *((text, data.draw(st.integers(1, 700)), 0) for _ in range(6)))


@pytest.mark.parametrize("text", ["1RA1RA", "1LA1LA", "1RB1LA_1LA1RB", COUNTER])
@pytest.mark.parametrize("costs", [False, True])
def test_tapes_grow_both_ways(text, costs):
    compare(load(text), ("", 300_000, 5), costs=costs)


def test_symbols_outside_the_alphabet_and_more_than_256():
    many = "".join(map(chr, range(0x100, 0x300)))
    compare(case("tm-increment"), ("10", 99, 0), ("xé1", 99, 0), (many + "11", 999, 0), ("10", 99, 0))
    compare(load("increment"), ("1x", 99, 0))
    rows = [("a", symbol, following, "R", "a") for symbol, following in pairwise(many)]
    compare(turing_machine(*rows), (many * 2, 999, 0), costs=True)


@pytest.mark.parametrize("variant", [{}, {"costs": True, "profile": True}])
@pytest.mark.parametrize(
    ("program", "text", "engine"),
    [
        ("LOAD =1; l: ADD 0; WRITE 0; JUMP l", "", "reference"),
        ("LOAD =-1; l: MULT =3; WRITE 0; JUMP l", "", "reference"),
        ("READ 0; DIV =-1; WRITE 0", str(-(2**62)), "reference"),
        ("READ 0; SUB =1; WRITE 0", str(-(2**62)), "reference"),
        ("READ 0; READ 1; ADD 1; JGTZ a; FAIL; a: LOAD =1; WRITE 0", f"{2**62 - 1} {2**62 - 1}", None),
        ("l: READ 1; WRITE 1; JUMP l", f"1 2 {2**64} 3", "reference"),
        ("l: READ 1; WRITE 1; JUMP l", "7 " * 10_000, "native"),
        ("LOAD =5; STORE 9; STORE 1000000000000; WRITE 9; LOAD =0; STORE 9", "", "reference"),
        ("l: ADD =1; STORE *0; JUMP l", "", "native"),
        ("READ 1; LOAD =7; STORE *1; WRITE 2; LOAD *3; WRITE 0", "2", "native"),
        ("LOAD =3; STORE 100000; WRITE 100000; DIV 5", "", "native"),
    ],
    ids=range(11),
)
def test_a_ram_never_wraps_and_says_which_engine_ended_it(program, text, engine, variant):
    assert compare(ram(program), (text, 40_000, 0), **variant).engine == engine or engine is None


def test_cells_are_reclaimed():
    rows = [
        arrow("a", "x => ([x,(x,x)],(x,[x,x]))", "b"),
        arrow("b", "x => (x,x)", "c"),
        arrow("c", "(_,((x,_),_)) => x", "a"),
    ]
    churn = load({"model": "tree", "initial": "a", "final": [], "transitions": rows})
    result = run(churn, "[1,2]", max_steps=3 * 10**7, max_memory=8 << 20, engine="native")
    assert (result.steps, result.output) == (3 * 10**7, run(tree_machine("1"), "[1,2]").output)


def test_deep_and_wide_trees_go_in_and_out():
    compare(load("reverse"), (plain(list(range(50_000))), 0, 7))
    compare(case("tree-doubling"), (plain([0] * 300), 250, 100), costs=True)
    compare(tree_machine("eps . delta", input="[nat]"), (plain([[0] * 9] * 30_000), 0, 0), costs=True)


@pytest.mark.parametrize(
    "spec",
    [
        {
            "model": "turing",
            "initial": "a",
            "final": [],
            "transitions": [{"from": "a", "write": "1", "move": "L", "to": "a"}],
        },
        {"model": "tree", "initial": "a", "final": [], "transitions": [arrow("a", "open", "a")]},
        {"model": "ram", "program": ["l: ADD =1", "STORE *0", "JUMP l"]},
    ],
    ids=lambda spec: spec["model"],
)
@pytest.mark.parametrize(("limit", "cap"), [("100M", None), ("600M", 1 << 30)])
def test_growing_data_meets_the_memory_limit(spec, limit, cap):
    flags = "--max-steps", 0, "--max-memory", limit
    result = reported("run", "-", *flags, stdin=json.dumps(spec), memory=cap)
    assert result["outcome"] == "limit" and "memory" in result["reason"] and result["steps"] > 10**6


def test_auto_hands_over_only_when_it_pays_and_compiles_once(monkeypatch):
    assert [run(load(name)).engine for name in ("busy-beaver-4", "busy-beaver-5")] == ["reference", "native"]
    assert run(load("contains-pair"), "aa", engine="native").engine == "native"
    compiled, compile_module = [], runtime.compile_module

    def compile_and_note(text):
        compiled.append(text)
        return compile_module(text)

    monkeypatch.setattr("machines.engines.native.turing.compile_module", compile_and_note)
    runner = Runner(load(COUNTER))
    engines = [runner.run("", Options(Limits(50_000))).engine for _ in range(30)]
    assert (engines[0], engines[-1], len(compiled)) == ("reference", "native", 1)


def test_a_trace_is_followed_by_the_native_engine():
    result = reported("run", "busy-beaver-5", "--trace", "--trace-steps", 3)
    assert (len(result["trace"]), result["engine"], result["steps"]) == (4, "native", 47_176_870)


def test_no_text_of_a_spec_enters_the_code():
    name = 'zq") (unreachable) @0 {0} ;;'
    turing = turing_machine((name, "zq", ")", "R", name))
    tree = load(
        {
            "model": "tree",
            "symbols": [name],
            "initial": name,
            "final": [],
            "transitions": [arrow(name, f"zq => (:{json.dumps(name)},zq)", name)],
        }
    )
    program = ram("zq: LOAD 1; JUMP zq")
    texts = (
        turing_code.TuringCode(turing, turing_code.Variant(1, True, True, True)).text,
        tree_code.TreeCode(tree, True, False).text,
        ram_code.RamCode(Runner(program).executor.program, False, False).text,
    )
    assert all("zq" not in text for text in texts)
    compare(turing, ("zq zq", 9, 0))
    compare(tree, ("()", 9, 0))


def test_ctrl_c_stops_the_native_engine():
    process = subprocess.Popen(
        [COMMAND, "run", COUNTER, "--max-steps", "0", "--json"], stdout=subprocess.PIPE
    )
    while "wasmtime" not in "".join(each.path for each in psutil.Process(process.pid).memory_maps()):
        time.sleep(0.05)
    time.sleep(1.5)
    process.send_signal(signal.SIGINT)
    result = json.loads(process.communicate(timeout=60)[0])
    assert (process.returncode, result["reason"], result["engine"]) == (130, "interrupted", "native")


def test_wasmtime_still_takes_branch_hints():
    import wasmtime

    assert runtime.enable_branch_hints(wasmtime.Config())


@pytest.mark.parametrize("private_module", [None, object()], ids=["gone", "changed"])
def test_the_native_engine_runs_without_branch_hints(private_module, monkeypatch):
    import wasmtime

    monkeypatch.setitem(sys.modules, "wasmtime._ffi", private_module)
    assert not runtime.enable_branch_hints(wasmtime.Config())
    without_hints = runtime._engine.__wrapped__()
    monkeypatch.setattr(runtime, "_engine", lambda: without_hints)
    assert compare(load(COUNTER), ("", 1000, 0)).engine == "native"


def test_an_unknown_engine_is_refused():
    done = machines("run", "increment", "--engine", "wasm")
    assert done.returncode == 2 and "auto, reference, native, definition" in done.stderr


def test_an_interrupt_does_not_wait_for_the_compiler(monkeypatch):
    compiling, released = threading.Event(), threading.Event()

    def endless(text):
        compiling.set()
        released.wait(60)
        raise MemoryError

    monkeypatch.setattr("machines.engines.native.turing.compile_module", endless)
    rows = [{"from": f"q{n}", "move": "R", "to": f"q{n + 1}"} for n in range(1100)]
    runner = Runner(
        load({"model": "turing", "initial": "q0", "final": [], "transitions": rows}), engine="native"
    )
    result = runner.run("", Options(progress=lambda *_: compiling.is_set()))
    released.set()
    assert (result.outcome, result.reason, result.steps) == ("limit", "interrupted", 0)
