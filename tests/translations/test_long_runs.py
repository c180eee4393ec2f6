"""Every translation against the reference semantics of its source, on long runs that halt."""

from typing import NamedTuple

import busy_machines
import generated
import pytest
from hypothesis import Phase, given, note, settings
from hypothesis import strategies as st

from machines.engines.execution import Options
from machines.engines.running import Runner
from machines.formats import dump, load
from machines.models.eilenberg import Limits, Search
from machines.translations import translate
from machines.translations.declaration import Compiler
from machines.translations.registry import declarations, translations
from support import document

# Automata have no output and no long computations. `test_from_automata.py` compares their translations.
# A translation that searches gives only one result, so it has tests of its own too.
SEARCHING = [each for each in translations() if each.searches]
ROUTES = [
    pytest.param(each, id=each.name)
    for each in declarations()
    if not isinstance(each, Compiler) and each.source in generated.MACHINES and each not in SEARCHING
]
LONG = 20
VERY_LONG = 100
LIMITS = Limits(steps=2 * 10**7, configurations=10**6)


class Compared(NamedTuple):
    """A run that halted, and whose translation gave the same results."""

    steps: int  # Of the source, to its last result.
    results: int


def reference_results(machine, text):
    """Each final state and output, with the least number of steps that reaches it."""
    starts = [(state, machine.start(machine.notation.parse(text))) for state in machine.initial]
    results = {}
    for (state, data), steps in Search(starts, machine.successors):
        if state in machine.final:
            results.setdefault((machine.name_of(state), machine.notation.show(machine.output(data))), steps)
    return results


def compare(route, source, runner, text):
    """Gives None if the source is stuck. A translation that hits a limit fails the test."""
    wanted = reference_results(source, text)
    value = runner.encode(runner.notation.parse(text))
    ending = runner.executor.execute(value, Options(LIMITS, all_results=True))
    views = [runner.source_view(*result) for result in ending.results]
    assert ending.outcome == ("halted" if wanted else "stuck")
    assert {(state, runner.notation.show(output)) for state, output in views} == set(wanted)
    if not wanted:
        return None
    if route in translations() and route.step_for_step:
        assert ending.steps == min(wanted.values())
    return Compared(max(wanted.values()), len(wanted))


def compare_runs(route, deterministic, machines, lengths):
    """What `compare` gave for each run."""
    runs = []

    # A seed cannot be made simpler, so a failure shows the machine and the input instead.
    @settings(max_examples=machines, phases=[Phase.generate])
    @given(st.randoms(use_true_random=True))
    def compare_one_machine(random):
        source, inputs = busy_machines.machine_and_inputs(route.source, random, deterministic, lengths)
        note(dump(source))
        target = load(document(translate(route.name, source)))
        assert source.deterministic == target.deterministic == deterministic
        runner = Runner(target)
        for text in inputs:
            note(f"input: {text}")
            runs.append(compare(route, source, runner, text))

    compare_one_machine()
    return runs


def share(runs, steps, results=1):
    """Of all runs, those that halted and were compared, with at least so many steps and results."""
    return sum(1 for run in runs if run and run.steps >= steps and run.results >= results) / len(runs)


@pytest.mark.parametrize("route", ROUTES)
def test_long_deterministic_runs(route):
    runs = compare_runs(route, True, machines=settings().max_examples // 9, lengths=[30, 60, 140])
    assert share(runs, LONG) >= 0.9
    assert share(runs, VERY_LONG) >= 0.25


@pytest.mark.parametrize("route", ROUTES)
def test_long_runs_with_choices(route):
    runs = compare_runs(route, False, machines=settings().max_examples // 12, lengths=[24])
    assert share(runs, LONG, results=2) >= 0.9
