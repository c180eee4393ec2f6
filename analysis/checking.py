"""Run a spec's examples, and point out what is allowed but is probably a slip."""

import json
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from ..engines.execution import Options
from ..engines.running import Run, Runner
from ..models.eilenberg import Machine
from ..models.errors import MachinesError, clip, listing, located, quote, suggest
from ..models.remarks import about_place, about_state, about_transition
from ..models.slips import likely_slips
from ..models.spec import Example
from .adapters import ADAPTERS
from .exact import compares_acceptance_only
from .quick_proof import run_and_prove


@dataclass(frozen=True)
class Checked:
    input: str
    problems: list[str]


def check_examples(runner: Runner, options: Options) -> Iterator[Checked]:
    examples = runner.machine.spec.examples
    for index, example in enumerate(examples):
        with located("examples", index, "input"):
            run = run_example(runner, example, options, len(examples))
        yield Checked(example.input, list(problems_of(runner, example, run)))


def run_example(runner: Runner, example: Example, options: Options, runs: int) -> Run:
    """So many `runs` share the search for proofs that they are endless."""
    limits = options.limits
    if example.outcome == "limit" and example.steps:
        limits = replace(limits, steps=example.steps)
    wanted = replace(options, limits=limits, all_results=example.results is not None)
    if example.outcome == "limit":
        return runner.run(example.input, wanted)
    return run_and_prove(runner.prepare(example.input), wanted, runs)


def problems_of(runner: Runner, example: Example, run: Run) -> Iterator[str]:
    expects_a_rejection = example.accepted is False or example.outcome == "stuck"
    if run.endless and expects_a_rejection and compares_acceptance_only(runner.machine):
        return  # The translation of an automaton may reject by running for ever.
    if run.endless:
        yield f"proved endless: {run.why_endless}"
        return
    if run.outcome == "limit" and (example.outcome != "limit" or run.reason == "interrupted"):
        yield f"undecided: {run.reason}"
        return
    expected = example.model_dump(exclude_none=True, exclude={"input"})
    if example.output is not None:
        expected["output"] = _as_printed(runner, example, example.output)
    if example.results is not None:
        expected["results"] = sorted({_as_printed(runner, example, result) for result in example.results})
    for key, wanted in expected.items():
        found = getattr(run, key)
        if found != wanted:
            yield f"{key} should be {_as_json(wanted)}, but is {_as_json(found)}"


def _as_json(value: object) -> str:
    return clip(json.dumps(value, ensure_ascii=False), 200)


def _as_printed(runner: Runner, example: Example, text: str) -> str:
    """An expected output may be spaced, or written, in any way that an input may."""
    with suppress(MachinesError):
        _, free_names = runner.read(example.input)
        return runner.show(runner.notation.parse_output(text, free_names), free_names)
    return text


def warnings(machine: Machine) -> Iterator[str]:
    adapter = ADAPTERS[machine.model]
    final = machine.final if adapter.uses_final_states(machine) else ()
    if not final and adapter.uses_final_states(machine):
        consequence = ", so no run can halt" if machine.has_output else ""
        yield about_place(("final",), f"there is no final state{consequence}")
    reachable = set(machine.reachable())
    is_translated = machine.spec.origin is not None
    for state in final:
        if state not in reachable:
            yield about_state(state, f"the final state {quote(state)} is unreachable")
        if machine.outgoing[state] and machine.results_end_paths and not is_translated:
            text = f"a transition leaves the final state {quote(state)}, so a run is a search"
            yield about_transition(machine.outgoing[state][0], text)
    accounted_for = reachable.union(final)
    others = [state for state in machine.states if state not in accounted_for]
    if others:
        yield about_state(others[0], f"these states are unreachable: {listing(others)}")
    if not is_translated:
        for state in machine.dead_ends()[:10]:
            hint = suggest(state, (other for other in machine.states[:1000] if other != state), "")
            text = f"the state {quote(state)} is not final and has no transition. {hint}"
            yield about_state(state, text.strip())
        yield from machine.oddities()
        yield from adapter.warnings(machine)
    yield from likely_slips(machine)
