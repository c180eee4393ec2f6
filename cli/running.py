"""`machines run`"""

import sys
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated

import typer

from . import arguments
from .reading import Files, reads_files
from .terminal import BAD_INPUT, INTERRUPTED, UNDECIDED, Meter, metered, print_json, tell

if TYPE_CHECKING:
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
    inputs: Annotated[str | None, typer.Option(metavar="FILE", help="Run on each line of a file.")] = None,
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
                code = _run_one(runner, runner.text_of(texts), options, traced, as_json, meter)
        else:
            code = _run_each(runner, inputs, lines or [], options, traced, as_json, meter)
    raise typer.Exit(INTERRUPTED if meter.interrupted else code)


def _run_one(
    runner: "Runner",
    text: str,
    options: "Options",
    traced: int | None,
    as_json: bool,
    meter: Meter,
    **extra: str,
) -> int:
    from ..views.trace import Trace

    def write(line: str) -> None:
        meter.clear()
        print(line)

    trace = None if traced is None else Trace(runner.machine, traced, None if as_json else write)
    result = runner.run(text, replace(options, trace=trace))
    meter.clear()
    if as_json:
        print_json({**extra, **result.to_json(), **({"trace": trace.rows} if trace else {})})
    else:
        _print_run(result, **extra)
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
        print(clip(output, _UNFINISHED_WIDTH) if result.outcome == "limit" else output)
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
) -> int:
    """One JSON object for each line, unless a person is reading. A bad line does not stop the others."""
    from ..formats.files import display_name
    from ..models.errors import MachinesError

    as_json = as_json or not sys.stdout.isatty()
    highest = 0
    for number, text in enumerate(lines, 1):
        if meter(number - 1, "inputs"):
            tell(f"interrupted after {number - 1:,} of {len(lines):,} inputs")
            break
        if not runner.is_input(text):
            continue
        try:
            highest = max(highest, _run_one(runner, text, options, traced, as_json, meter, input=text))
        except MachinesError as error:
            error.file, error.line = display_name(path), number
            highest = max(highest, BAD_INPUT)
            tell(f"error: {error}")
            if as_json:
                print_json({"input": text, "error": str(error)})
    return highest
