"""`machines run`"""

import sys
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from time import monotonic
from typing import TYPE_CHECKING, Annotated

import typer

from . import arguments
from .inputs import input_lines, one_input, one_standard_input, point_out_spaces
from .reading import Files, reads_files
from .terminal import BAD_INPUT, INTERRUPTED, NO, UNDECIDED, YES, Meter, metered, print_data, print_json, tell

if TYPE_CHECKING:
    from ..analysis.workers import Where
    from ..engines.execution import Options
    from ..engines.running import Run, Runner
    from ..views.trace import Trace

_UNFINISHED_WIDTH = 10_000
_TRACED_STEPS = 10_000
_OUTPUTS_IN_A_WRITE = 100


@reads_files
def run(
    files: Files,
    spec: arguments.Spec,
    given: arguments.Given = None,
    tapes: arguments.Tapes = None,
    head: arguments.Head = None,
    input_file: arguments.InputFile = None,
    inputs: Annotated[str | None, arguments.file_to_read("--inputs", "Run on each line of a file.")] = None,
    all_results: Annotated[
        bool, typer.Option("--all", help="Find every result, not only the first.")
    ] = False,
    raw: Annotated[bool, typer.Option("--raw", help="Do not speak the source's notation.")] = False,
    trace: Annotated[bool, typer.Option("--trace", help="Show each step.")] = False,
    trace_steps: Annotated[
        int, typer.Option(metavar="N", min=0, help="Steps to trace; 0 for all.")
    ] = _TRACED_STEPS,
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
    from ..formats.files import display_name
    from ..models.errors import located
    from ..models.slips import likely_slips

    # Each line of several gets a JSON object, unless a person is reading.
    as_json = as_json or (inputs is not None and not sys.stdout.isatty())
    limits = arguments.limits(max_steps, max_configurations, max_memory, max_time)
    options = Options(limits, all_results, profile, costs, all_fields=as_json)
    if inputs is not None and (given is not None or input_file is not None or tapes):
        raise typer.BadParameter("it cannot be combined with another input", param_hint="--inputs")
    if trace_steps != _TRACED_STEPS and not trace:
        tell("warning: --trace-steps does nothing without --trace")
    one_standard_input(spec, inputs)
    texts, source = one_input(spec, given, input_file, tapes)
    typed = [] if inputs is None else input_lines(inputs)
    runner = Runner(files.load(spec, texts or typed), raw=raw, engine=engine, head=head)
    texts, lines = files.respelled(texts), files.respelled(typed)
    for slip in likely_slips(runner.machine):
        tell(f"warning: {display_name(spec)}: {slip}")
    point_out_spaces(inputs, lines, [runner.machine], raw)
    with metered() as meter:
        options = replace(options, progress=meter)
        printer = _Printer(as_json, trace_steps if trace else None, meter, runner.machine.has_output)
        if inputs is None:
            with located(file=source):
                result = printer.run(runner, runner.text_of(texts), options)
            code = printer.report(result)
            may_be_endless = code == UNDECIDED and not runner.executor.always_ends
            if may_be_endless and not (result.endless or as_json or meter.interrupted):
                tell("`machines halts` looks harder for its end, or for a proof that it has none.")
        else:
            code = _run_each(runner, inputs, lines, typed, options, printer, arguments.where(jobs, scheduler))
    raise typer.Exit(INTERRUPTED if meter.interrupted else code)


class _Printer:
    """Prints runs, each with its trace if `trace_steps` is given."""

    def __init__(self, as_json: bool, trace_steps: int | None, meter: Meter, has_output: bool) -> None:
        self.has_output = has_output
        self.as_json = as_json
        self.trace_steps = trace_steps
        self.meter = meter
        self._trace: Trace | None = None  # That of the last run.

    def run(self, runner: "Runner", text: str, options: "Options", runs: int = 1) -> "Run":
        if self.trace_steps is not None:
            from ..views.trace import Trace

            self._trace = Trace(runner.machine, self.trace_steps, None if self.as_json else self._print_line)
        prepared = runner.prepare(text)
        started = monotonic()
        result = prepared.run(replace(options, trace=self._trace))
        if result.outcome != "limit" or runner.executor.always_ends:
            return result
        seconds = monotonic() - started
        from ..analysis.quick_proof import marked, quick_proof  # A run that ends need not wait for it.

        return marked(result, quick_proof(prepared, result, options, seconds, runs))

    def _print_line(self, line: str) -> None:
        self.meter.clear()
        print(line)

    def report(self, result: "Run", input: str | None = None) -> int:
        """Gives the exit code. `input` is shown where there are several."""
        self.meter.clear()
        if self.as_json:
            fields: dict[str, object] = {} if input is None else {"input": input}
            fields.update(result.to_json())
            if self._trace is not None:
                fields["trace"] = self._trace.rows
            print_json(fields)
        else:
            _print_run(result, input, self.has_output)
        if result.outcome == "limit":
            return UNDECIDED
        return YES if result.accepted else NO


def _print_run(result: "Run", input: str | None, has_output: bool) -> None:
    from ..models.errors import clip
    from ..views.reports import profile_lines, run_lines

    if input is not None:
        print(f"{input or '(empty)'} → ", end="")
    if has_output:
        outputs = _outputs(result)
        if result.outcome == "limit":
            outputs = [clip(output, _UNFINISHED_WIDTH) for output in outputs]
        for start in range(0, len(outputs), _OUTPUTS_IN_A_WRITE):
            print_data("\n".join(outputs[start : start + _OUTPUTS_IN_A_WRITE]))
    elif input is not None:
        print(_answer(result))
    for line in profile_lines(result.profile or {}):
        print(line)
    for line in run_lines(result):
        tell(line)


def _outputs(result: "Run") -> list[str]:
    if result.results is not None:
        return result.results
    return [] if result.output is None else [result.output]


def _answer(result: "Run") -> str:
    """In a list of inputs, it stands in place of the output of a machine that has none."""
    if result.outcome == "limit":
        return "undecided"
    return "accepted" if result.accepted else "rejected"


def _run_each(
    runner: "Runner",
    path: str,
    lines: list[str],
    typed: list[str],
    options: "Options",
    printer: _Printer,
    where: "Where",
) -> int:
    """Gives the highest exit code. The `lines` are run, and reports show them as they were `typed`."""
    from ..analysis.batch import run_each
    from ..analysis.workers import Interrupted
    from ..formats.files import display_name
    from ..models.errors import MachinesError

    highest = YES
    done = 0
    tasks = [(number, text) for number, text in enumerate(lines, 1) if runner.is_input(text)]

    def should_stop() -> bool:
        return printer.meter(done, f"of {len(lines):,} inputs")

    def in_this_process() -> Iterator[tuple[int, str, "Run | MachinesError"]]:
        for number, text in tasks:
            if should_stop():
                return
            try:
                yield number, text, printer.run(runner, text, options, len(tasks))
            except MachinesError as error:
                yield number, text, error

    if printer.trace_steps is None:
        results = run_each(runner, tasks, options, where, should_stop)
    else:
        results = in_this_process()
    with suppress(Interrupted):
        for done, _, result in results:
            text = typed[done - 1]
            if not isinstance(result, MachinesError):
                highest = max(highest, printer.report(result, text))
                continue
            highest = max(highest, BAD_INPUT)
            result.file = display_name(path)
            result.line = done
            printer.meter.clear()
            tell(f"error: {result}")
            if printer.as_json:
                print_json({"input": text, "error": str(result)})
    if printer.meter.interrupted:
        tell(f"interrupted after {done:,} of {len(lines):,} inputs")
    return highest
