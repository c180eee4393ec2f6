"""`machines diff`, `equal` and `check`"""

from typing import TYPE_CHECKING, Annotated, Any

import typer

from . import arguments, paths
from .reading import Files, reads_files
from .terminal import BAD_INPUT, INTERRUPTED, UNDECIDED, metered, print_json, tell

if TYPE_CHECKING:
    from ..engines.execution import Options
    from ..formats.reading import Reading


@reads_files
def diff(
    files: Files,
    left: Annotated[str, arguments.spec_argument("A", expand=None)],
    right: Annotated[str | None, arguments.spec_argument("[B]", "The machine to compare it with.")] = None,
    route: Annotated[str | None, arguments.route_option("Compare with A's translation.")] = None,
    compare: arguments.Comparing = arguments.Compare.output,
    prove: Annotated[
        bool, typer.Option("--prove", help="Prove a tm2tree, tree2phi or phi2psi result for all inputs.")
    ] = False,
    lockstep: Annotated[
        bool, typer.Option("--lockstep", help="Compare after each source step, up to 1,000 or --max-steps.")
    ] = False,
    seed: arguments.Seed = 0,
    inputs: arguments.MoreInputs = None,
    budget: Annotated[float, typer.Option(metavar="SECONDS", help="Roughly how much work to spend.")] = 10,
    jobs: arguments.Jobs = 1,
    scheduler: arguments.Scheduler = None,
    engine: arguments.Engine = "auto",
    max_steps: arguments.MaxSteps = "0",
    max_memory: arguments.MaxMemory = arguments.MEMORY,
    as_json: arguments.Json = False,
) -> None:
    """Test two machines against each other on many inputs.

    Exit code: 0 agree, 1 differ, 2 bad input, 3 unknown.
    """
    from ..analysis.differential import Plan, Tester
    from ..analysis.inputs import symbols_of
    from ..views.reports import diff_lines

    limits = arguments.limits(max_steps, "0", max_memory, 0)
    plan = Plan(
        compare.value, seed, budget, limits, engine, prove, lockstep, arguments.where(jobs, scheduler)
    )
    # One pattern may name both machines.
    specs = paths.all_matches([left] if right is None else [left, right])
    if len(specs) > 2:
        raise typer.BadParameter(f"give one machine or two, not {len(specs)}")
    left, right = specs[0], specs[1] if len(specs) == 2 else None
    arguments.one_standard_input(left, right, inputs)
    lines = [] if inputs is None else arguments.input_lines(inputs)
    one = files.load(left, lines, right is not None)
    other = None if right is None else files.load(right, [*lines, *symbols_of(one)], True)
    tester = Tester(one, other, route, lines, plan)
    with metered() as meter:
        report = tester.test(meter)
    print_json(report.to_json()) if as_json else print(*diff_lines(report, tester.parting), sep="\n")
    raise typer.Exit(
        INTERRUPTED if meter.interrupted else {"agree": 0, "differ": 1}.get(report.verdict, UNDECIDED)
    )


def equal(
    left: Annotated[
        str, typer.Argument(metavar="I", help="An instruction of a tree machine, without stars.")
    ],
    right: Annotated[str, typer.Argument(metavar="J", help="Another.")],
    define: Annotated[
        list[str] | None, typer.Option(metavar="NAME=EXPR", help="A definition. May be repeated.")
    ] = None,
    spec: Annotated[
        str | None,
        typer.Option(
            "--spec", metavar="SPEC", help="Use its definitions and symbols.", callback=paths.one_match
        ),
    ] = None,
    as_json: arguments.Json = False,
) -> None:
    """Decide whether two instructions are the same relation.

    Exit code: 0 equal, 1 not equal, 2 bad input.
    """
    from ..analysis.proofs import equality
    from ..formats import load
    from ..models.tree.spec import TreeSpec
    from ..views.reports import equality_lines

    keys = TreeSpec(model="tree") if spec is None else load(spec).spec
    if not isinstance(keys, TreeSpec):
        raise typer.BadParameter("name a tree machine", param_hint="--spec")
    definitions = dict(keys.define)
    for each in define or ():
        name, _, expression = each.partition("=")
        if not expression or expression.startswith(">"):
            raise typer.BadParameter("write it as NAME=EXPRESSION", param_hint="--define")
        definitions[name.strip()] = expression
    found = equality.equal(left, right, definitions, keys.symbols)
    print_json(found.to_json()) if as_json else print(*equality_lines(found), sep="\n")
    raise typer.Exit(0 if found.equal else 1)


@reads_files
def check(
    files: Files,
    specs: Annotated[list[str], arguments.spec_argument("SPEC...", expand=paths.all_matches)],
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
