"""The definition engine, and all three engines against each other."""

from dataclasses import replace

import generated
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from machines.analysis import diff
from machines.engines import backends, run
from machines.engines.backends.backend import Backend
from machines.engines.execution import Executor, Options
from machines.engines.running import Runner
from machines.formats import load
from machines.models import MachinesError
from machines.models.adapters import Adapters
from machines.models.eilenberg import Limits, Machine, Transition
from machines.views.trace import Trace
from support import ROOT, arrow, case, machines, plain, ram, reported, tree_machine, turing_machine

ENGINES = ("definition", "reference", "native")


def agreed(machine, text, limits, engines=ENGINES, traced=0):
    """The report that all these engines give, with every extra."""
    reports = []
    for engine in engines:
        trace = Trace(machine, traced, None) if traced else None
        options = Options(limits, all_results=True, profile=True, costs=True, trace=trace)
        report = Runner(machine, engine=engine).run(text, options).to_json()
        assert (report.pop("engine") == "definition") == (engine == "definition")
        reports.append({**report, "trace": trace and trace.rows})
    for report in reports[1:]:
        assert report == reports[0]
    return reports[0]


@pytest.mark.parametrize("model", generated.MACHINES)
@settings(max_examples=settings().max_examples // 2)
@given(data=st.data(), steps=st.integers(1, 12))
def test_three_engines_agree_on_deterministic_machines(model, data, steps):
    machine = data.draw(generated.MACHINES[model](deterministic=True))
    limits = Limits(steps if model == "tree" else 5 * steps, bits=500)
    agreed(machine, data.draw(generated.INPUTS[model]), limits, traced=3)


@pytest.mark.parametrize("model", generated.MACHINES)
@settings(max_examples=settings().max_examples // 2)
@given(data=st.data())
def test_both_searches_find_the_same_results(model, data):
    """Choices may be tried in another order, so the limit is on depth and the path may differ."""
    machine = data.draw(generated.MACHINES[model]())
    text = data.draw(generated.INPUTS[model])
    limits = {"max_steps": 30 if model == "ram" else 6, "max_configurations": 300, "max_memory": 1 << 20}
    found, wanted = (run(machine, text, all_results=True, engine=e, **limits) for e in ENGINES[:2])
    assert (found.outcome, found.accepted) == (wanted.outcome, wanted.accepted)
    if wanted.outcome != "limit":
        for field in ("steps", "results", "configurations"):
            assert getattr(found, field) == getattr(wanted, field)


@pytest.mark.parametrize(
    "name", [path.stem for path in sorted(ROOT.glob("specs/*.json")) if "." not in path.stem]
)
def test_the_python_engine_follows_the_definition_on_the_bundled_machines(name):
    """A trace of a search may abbreviate the same tree in two ways, so those are not compared."""
    machine = load(name)
    if Runner(machine).executor.always_ends:  # A decider counts no configurations, and meets no limit.
        for example in machine.spec.examples[:2]:
            found, wanted = (run(machine, example.input, profile=True, engine=e) for e in ENGINES[:2])
            assert replace(found, configurations=None) == wanted
        return
    for example in machine.spec.examples[:2]:
        agreed(
            machine, example.input, Limits(300, 300), ENGINES[:2], traced=5 if machine.deterministic else 0
        )


@pytest.mark.parametrize("name", ["tm-guess-pair", "ram-guess-divisor", "tree-prune-anywhere"])
def test_a_search_has_the_same_trace_profile_and_costs(name):
    machine = case(name)
    reports = [agreed(machine, each.input, Limits(), traced=100) for each in machine.spec.examples]
    assert any(report["trace"] and report["space"] for report in reports)


@pytest.mark.parametrize("choice", ["", " . (1 + delta . pi1 + eps)"], ids=["steps", "search"])
@pytest.mark.parametrize(
    ("main", "text"),
    [
        ("delta . delta", plain([0] * 20_000)),
        ("l => (l,()) . (((_,l),t) => (l,(t,t)))* . ((),t) => t", plain([0] * 200)),
    ],
    ids=["deep", "widely shared"],
)
def test_trees_are_never_hashed_or_compared(main, text, choice):
    report = agreed(tree_machine(main + choice, output="[nat]"), text, Limits(), ENGINES[:2])
    assert report["outcome"] == "halted"


def test_an_instruction_too_deep_for_the_definition_is_refused():
    machine = tree_machine(f"_ => {plain([0] * 5000)}")
    assert run(machine).accepted
    with pytest.raises(MachinesError, match=r"(?s)nested too deeply.*--engine reference"):
        run(machine, engine="definition")


def test_a_number_beyond_the_limit_is_not_made():
    squaring = ram("LOAD =3; l: MULT 0; JUMP l")
    report = agreed(squaring, "", Limits(bits=1000))
    assert "1,000 bits" in report["reason"]
    assert "--max-steps" in agreed(squaring, "", Limits(report["steps"], bits=1000))["reason"]


GROWING = load({"model": "tree", "initial": "a", "final": [], "transitions": [arrow("a", "open", "a")]})


@pytest.mark.parametrize("machine", [GROWING, tree_machine("(open + delta)* . 0")], ids=["steps", "search"])
def test_time_effort_and_an_interrupt_stop_it(machine):
    runner = Runner(machine, engine="definition")
    endless = Options(Limits(0, 0))
    assert "--max-time" in runner.run("()", Options(Limits(0, 0, seconds=0.01))).reason
    assert "--budget" in runner.run("()", replace(endless, effort=10_000)).reason
    assert runner.run("()", replace(endless, progress=lambda done, _: done > 100)).reason == "interrupted"


def test_memory_stops_it():
    wide = arrow("a", f"x => ({plain([0] * 100)},x)", "a")
    machine = load({"model": "tree", "initial": "a", "final": [], "transitions": [wide]})
    result = run(machine, max_steps=0, max_memory=1 << 20, engine="definition")
    assert "--max-memory" in result.reason


def test_a_step_on_a_long_tape_takes_more_of_a_budget():
    runner = Runner(turing_machine(("a", None, None, "S", "a")), engine="definition")
    short, long = (runner.run("1" * length, Options(effort=20_000)).steps for length in (1, 10_000))
    assert 0 < 50 * long < short


@pytest.mark.parametrize(("name", "route"), [("increment", "tm2tree"), ("push", "tree2ram")])
def test_diff_in_lockstep_runs_on_it(name, route, monkeypatch):
    for module in ("turing.TuringBackend", "tree.TreeBackend", "ram.RamBackend"):
        monkeypatch.setattr(f"machines.engines.backends.{module}.python_program", None)
    report = diff(load(name), route=route, budget=0.3, engine="definition", lockstep=True)
    assert report.verdict == "agree"


def test_the_commands_take_it():
    flag = "--engine", "definition"
    assert reported("run", "increment", "1011", *flag)["engine"] == "definition"
    assert machines("check", "increment", "gcd", "mirror", *flag).returncode == 0
    (grade,) = reported("grade", "anbncn", "palindrome", "--budget", 0.2, *flag)
    assert grade["verdict"] == "differ" and grade["submission"]["engine"] == "definition"
    slow, fast = (reported("measure", "palindrome", "--budget", 0.2, *each)["rows"] for each in (flag, ()))
    assert slow[0] == fast[0]


class Countdown(Machine):
    """A model that the engines know nothing of. An instruction takes so many from a counter."""

    def __init__(self, *amounts):
        lender = ram("HALT")
        transitions = [Transition("a", amount, "a") for amount in amounts]
        super().__init__(
            lender.spec, lender.notation, initial=["a"], final=[], reject=[], transitions=transitions
        )
        self.model = "countdown"

    def start(self, value):
        return value[0]

    def apply(self, instruction, data):
        return [data - instruction] if data >= instruction else []

    def output(self, data):
        return (data,)

    def costs(self, value):
        return ram("HALT").costs(value)

    def choice_in(self, state):
        return "it has several amounts" if len(self.transitions) > 1 else None

    def why_stuck(self, state, data):
        return "too little is left"


@pytest.mark.parametrize("engine", ["auto", *ENGINES])
def test_a_new_model_runs_on_the_definition_with_one_line(engine, monkeypatch):
    with pytest.raises(MachinesError, match="a countdown machine cannot be run"):
        Executor(Countdown(1), engine)
    monkeypatch.setattr(backends, "BACKENDS", Adapters("run", countdown=lambda: Backend))
    result = run(Countdown(3), "10000", engine=engine)
    assert (result.outcome, result.steps, result.output, result.engine) == ("stuck", 3333, "1", "definition")
    assert run(Countdown(2, 3), "10", engine=engine).configurations == 10
    with pytest.raises(MachinesError, match="costs of a countdown machine"):
        run(Countdown(3), "10", costs=True, engine=engine)
