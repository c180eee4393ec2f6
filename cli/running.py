"""`machines run`"""

import sys
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import takewhile
from typing import TYPE_CHECKING, Annotated, Any

import typer

from . import arguments
from .reading import Files, reads_files
from .terminal import BAD_INPUT, INTERRUPTED, UNDECIDED, Meter, metered, print_data, print_json, tell

if TYPE_CHECKING:
    from ..analysis.workers import Where
    from ..engines.execution import Options
    from ..engines.running import Run, Runner

_UNFINISHED_WIDTH = 10_000


@reads_files
def run(
    files: Files,
    spec: arguments.Spec,
    given: arguments.Given = None,
    tapes: arguments.Tapes = None,
    input_file: arguments.InputFile = None,
    inputs: Annotated[str | None, arguments.file_to_read("--inputs", "Run on each line of a file.")] = None,
    all_results: Annotated[
        bool, typer.Option("--all", help="Find every result, not only the first.")
    ] = False,
    raw: Annotated[bool, typer.Option("--raw", help="Do not speak the source's notation.")] = False,
    trace: Annotated[bool, typer.Option("--trace", help="Show each step.")] = False,
    trace_steps: Annotated[int, typer.Option(metavar="N", min=0, help="Steps to trace; 0 for all.")] = 10_000,
    profile: Annotated[
        bool, typer.Option("--profile", help="Count how often each transition is taken.")
    ] = False,
    costs: Annotated[
        bool, typer.Option("--costs", help="Measure space, and a RAM's logarithmic cost.")
    ] = False,
    jobs: arguments.Jobs = 1,
    scheduler: arguments.Scheduler = None,
    engine: arguments.Engine = "auto",
    max_steps: arguments.MaxSteps = arguments.STEPS,
    max_configurations: arguments.MaxConfigurations = arguments.CONFIGURATIONS,
    max_memory: arguments.MaxMemory = arguments.MEMORY,
    max_time: arguments.MaxTime = 0,
    as_json: arguments.Json = False,
) -> None:
    """Run a machine on an input.

    Exit code: 0 halted, 1 rejected or stuck, 2 bad input, 3 a limit came first.
    """
    from ..engines.execution import Options
    from ..engines.running import Runner
    from ..models.errors import located

    options = Options(
        arguments.limits(max_steps, max_configurations, max_memory, max_time), all_results, profile, costs
    )
    if inputs is not None and (given is not None or input_file is not None or tapes):
        raise typer.BadParameter("it cannot be combined with another input", param_hint="--inputs")
    arguments.one_standard_input(spec, inputs)
    texts, source = arguments.one_input(spec, given, input_file, tapes)
    lines = None if inputs is None else arguments.input_lines(inputs)
    runner = Runner(files.load(spec, texts or lines or ()), raw=raw, engine=engine)
    traced = trace_steps if trace else None
    with metered() as meter:
        options = replace(options, progress=meter)
        if inputs is None:
            with located(file=source):
                result, rows = _traced_run(runner, runner.text_of(texts), options, traced, as_json, meter)
            code = _report(result, as_json, rows)
        else:
            where = arguments.where(jobs, scheduler)
            code = _run_each(runner, inputs, lines or [], options, traced, as_json, meter, where)
    raise typer.Exit(INTERRUPTED if meter.interrupted else code)


def _traced_run(
    runner: "Runner", text: str, options: "Options", traced: int | None, as_json: bool, meter: Meter
) -> tuple["Run", dict[str, Any]]:
    """The run, and the field that its trace adds to the JSON."""
    from ..views.trace import Trace

    def write(line: str) -> None:
        meter.clear()
        print(line)

    trace = None if traced is None else Trace(runner.machine, traced, None if as_json else write)
    result = runner.run(text, replace(options, trace=trace))
    meter.clear()
    return result, {"trace": trace.rows} if trace else {}


def _report(result: "Run", as_json: bool, trace: dict[str, Any], **extra: str) -> int:
    print_json({**extra, **result.to_json(), **trace}) if as_json else _print_run(result, **extra)
    return UNDECIDED if result.outcome == "limit" else 0 if result.accepted else 1


def _print_run(result: "Run", input: str | None = None) -> None:
    from ..models.errors import clip
    from ..views.reports import profile_lines, summary

    if input is not None:
        print(f"{input or '(empty)'} → ", end="")
    outputs = (
        result.results if result.results is not None else [] if result.output is None else [result.output]
    )
    for output in outputs:
        print_data(clip(output, _UNFINISHED_WIDTH) if result.outcome == "limit" else output)
    for line in profile_lines(result.profile or {}):
        print(line)
    tell(summary(result))


def _run_each(
    runner: "Runner",
    path: str,
    lines: list[str],
    options: "Options",
    traced: int | None,
    as_json: bool,
    meter: Meter,
    where: "Where",
) -> int:
    """One JSON object for each line, unless a person is reading. A trace is made in this process."""
    from ..analysis.batch import run_each
    from ..analysis.workers import Interrupted
    from ..formats.files import display_name
    from ..models.errors import MachinesError

    as_json = as_json or not sys.stdout.isatty()
    highest = done = 0
    trace: dict[str, Any] = {}
    tasks = (each for each in enumerate(lines, 1) if runner.is_input(each[1]))

    def should_stop() -> bool:
        return meter(done, f"of {len(lines):,} inputs")

    def with_traces() -> Iterator[tuple[int, str, "Run | MachinesError"]]:
        for number, text in takewhile(lambda _: not should_stop(), tasks):
            try:
                result, rows = _traced_run(runner, text, options, traced, as_json, meter)
                trace.update(rows)
                yield number, text, result
            except MachinesError as error:
                yield number, text, error

    with suppress(Interrupted):
        results = run_each(runner, tasks, options, where, should_stop) if traced is None else with_traces()
        for done, text, result in results:
            meter.clear()
            if isinstance(result, MachinesError):
                result.file, result.line, highest = display_name(path), done, max(highest, BAD_INPUT)
                tell(f"error: {result}")
                if as_json:
                    print_json({"input": text, "error": str(result)})
            else:
                highest = max(highest, _report(result, as_json, trace, input=text))
    if meter.interrupted:
        tell(f"interrupted after {done:,} of {len(lines):,} inputs")
    return highest
