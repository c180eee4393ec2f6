"""`machines diff` and `check`"""

from enum import StrEnum
from typing import TYPE_CHECKING, Annotated, Any

import typer

from . import arguments
from .reading import Files, reads_files
from .terminal import BAD_INPUT, INTERRUPTED, UNDECIDED, metered, print_json, tell

if TYPE_CHECKING:
    from ..engines.execution import Options
    from ..formats.reading import Reading


class Compare(StrEnum):
    output = "output"
    accept = "accept"


@reads_files
def diff(
    files: Files,
    left: Annotated[str, typer.Argument(metavar="A", help=arguments.SPEC_HELP)],
    right: Annotated[
        str | None, typer.Argument(metavar="[B]", help="The machine to compare it with.")
    ] = None,
    route: Annotated[
        str | None, typer.Option("--route", metavar="ROUTE", help="Compare with A's translation.")
    ] = None,
    compare: Annotated[
        Compare, typer.Option(help="All results, or only whether it accepts.")
    ] = Compare.output,
    seed: Annotated[int, typer.Option(metavar="N", help="The same seed gives the same report.")] = 0,
    inputs: Annotated[str | None, typer.Option(metavar="FILE", help="Also try each line of a file.")] = None,
    budget: Annotated[float, typer.Option(metavar="SECONDS", help="Roughly how much work to spend.")] = 10,
    engine: arguments.Engine = "auto",
    max_steps: arguments.MaxSteps = "0",
    max_memory: arguments.MaxMemory = arguments.MEMORY,
    as_json: arguments.Json = False,
) -> None:
    """Test two machines against each other on many inputs.

    Exit code: 0 agree, 1 differ, 2 bad input, 3 unknown.
    """
    from ..analysis.differential import Tester
    from ..analysis.inputs import symbols_of
    from ..views.reports import diff_lines

    limits = arguments.limits(max_steps, "0", max_memory, 0)
    arguments.one_standard_input(left, right, inputs)
    lines = [] if inputs is None else arguments.input_lines(inputs)
    one = files.load(left, lines, right is not None)
    other = None if right is None else files.load(right, [*lines, *symbols_of(one)], True)
    tester = Tester(one, other, route, compare.value, lines, budget, limits, engine)
    with metered() as meter:
        report = tester.test(seed, meter)
    print_json(report.to_json()) if as_json else print(*diff_lines(report), sep="\n")
    raise typer.Exit(
        INTERRUPTED if meter.interrupted else {"agree": 0, "differ": 1}.get(report.verdict, UNDECIDED)
    )


@reads_files
def check(
    files: Files,
    specs: Annotated[list[str], typer.Argument(metavar="SPEC...", help=arguments.SPEC_HELP)],
    engine: arguments.Engine = "auto",
    max_steps: arguments.MaxSteps = arguments.STEPS,
    max_configurations: arguments.MaxConfigurations = arguments.CONFIGURATIONS,
    max_memory: arguments.MaxMemory = arguments.MEMORY,
    max_time: arguments.MaxTime = 0,
    as_json: arguments.Json = False,
) -> None:
    """Validate specs and run their examples.

    Exit code: 0 all pass, 1 an example fails, 2 a spec is wrong.
    """
    from ..engines.execution import Options

    limits = arguments.limits(max_steps, max_configurations, max_memory, max_time)
    arguments.one_standard_input(*specs)
    rows: list[dict[str, Any]] = []
    with metered() as meter:
        for spec in specs:
            if not meter.interrupted:
                rows.append(
                    _check_one(
                        spec, files.reading((), len(specs) > 1), engine, Options(limits, progress=meter)
                    )
                )
                meter.clear()
                _print_checked(rows[-1], as_json)
    if as_json:
        print_json(rows)
    code = max((BAD_INPUT if "error" in row else int(not row["ok"]) for row in rows), default=0)
    raise typer.Exit(INTERRUPTED if meter.interrupted else code)


def _check_one(spec: str, reading: "Reading", engine: str, options: "Options") -> dict[str, Any]:
    from ..analysis.checking import check_examples, warnings
    from ..engines.running import Runner
    from ..formats.files import display_name
    from ..formats.loading import read
    from ..models.errors import MachinesError, located

    try:
        machine, guesses = read(spec, reading)
        with located(file=display_name(spec)):
            checked = list(check_examples(Runner(machine, engine=engine), options))
    except MachinesError as error:
        return {"file": spec, "ok": False, "error": str(error)}
    failures = [vars(each) for each in checked if each.problems]
    found = [*guesses, *warnings(machine)]
    return {
        "file": spec,
        "ok": not failures,
        "examples": len(checked),
        "failures": failures,
        "warnings": found,
    }


def _print_checked(row: dict[str, Any], as_json: bool) -> None:
    from ..models.errors import count, quote

    if "error" in row:
        tell(f"error: {row['error']}")
        return
    for warning in row["warnings"]:
        tell(f"warning: {row['file']}: {warning}")
    if not as_json:
        examples = count(row["examples"], "example")
        print(
            f"{row['file']}: "
            + (f"ok, {examples}" if row["ok"] else f"{len(row['failures'])} of {examples} failed")
        )
        for failure in row["failures"]:
            print(f"  on {quote(failure['input'])}: {'; '.join(failure['problems'])}")
