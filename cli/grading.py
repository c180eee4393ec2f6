"""`machines grade`"""

from contextlib import suppress
from typing import Annotated

import typer

from . import arguments
from .reading import Files, reads_files
from .terminal import INTERRUPTED, UNDECIDED, deliver, metered, print_json, tell


@reads_files
def grade(
    files: Files,
    reference: Annotated[str, arguments.spec_argument("REFERENCE")],
    paths: Annotated[list[str], arguments.spec_argument("FILE...", "Submissions, or folders of them.")],
    compare: arguments.Comparing = arguments.Compare.output,
    inputs: arguments.MoreInputs = None,
    input_pattern: Annotated[
        str | None,
        typer.Option(metavar="PATTERN", help="The inputs that count, in place of the reference's input."),
    ] = None,
    csv: Annotated[str | None, typer.Option(metavar="FILE", help="Write the table as CSV, or to -.")] = None,
    junit: Annotated[str | None, typer.Option(metavar="FILE", help="Write it as JUnit XML, or to -.")] = None,
    seed: arguments.Seed = 0,
    budget: Annotated[
        float, typer.Option(metavar="SECONDS", help="Roughly the most work for each file.")
    ] = 3,
    jobs: arguments.Jobs = 1,
    scheduler: arguments.Scheduler = None,
    engine: arguments.Engine = "auto",
    max_steps: arguments.MaxSteps = "0",
    max_memory: arguments.MaxMemory = arguments.MEMORY,
    as_json: arguments.Json = False,
) -> None:
    """Test many submissions against a reference, all on the same inputs.

    Exit code: 0 all agree, 1 one differs or has an error, 2 bad input, 3 otherwise one is unknown.
    """
    from ..analysis import grading
    from ..analysis.differential import Plan
    from ..analysis.workers import Interrupted
    from ..models.errors import located
    from ..views import grades as views

    limits = arguments.limits(max_steps, "0", max_memory, 0)
    plan = Plan(compare.value, seed, budget, limits, engine, where=arguments.where(jobs, scheduler))
    arguments.one_standard_input(reference, inputs, *paths)
    arguments.check_outputs(csv, junit, "-" if as_json else None)
    lines = [] if inputs is None else arguments.input_lines(inputs)
    machine, names = files.load(reference, lines, True), grading.submissions(paths)
    if input_pattern is not None:
        with located(file="--input-pattern"):
            machine = grading.meant_for(machine, input_pattern)
    grades, tried, exam = list[grading.Grade](), 0, None
    with metered() as meter, suppress(Interrupted):
        exam = grading.Exam(machine, lines, plan, files.reading((), True), meter)
        tried = len(exam.efforts)
        for each in grading.grade(exam, names, plan, lambda: meter(len(grades), f"of {len(names):,} files")):
            grades.append(each)
    for each in grades:
        for warning in each.warnings or ():
            tell(f"warning: {each.file}: {warning}")
    for doubt in views.doubts(exam, grades) if exam else ():
        tell(f"warning: {doubt}")
    if as_json:
        print_json([each.to_json() for each in grades])
    elif "-" not in (csv, junit):
        print(*views.grade_lines(grades), sep="\n")
    if csv is not None:
        deliver(views.grades_csv(grades), csv)
    if junit is not None:
        deliver(views.grades_junit(grades, reference), junit)
    tell(
        f"interrupted after {len(grades):,} of {len(names):,} files"
        if meter.interrupted
        else views.tally(grades, tried)
    )
    verdicts = {each.verdict for each in grades}
    raise typer.Exit(
        INTERRUPTED
        if meter.interrupted
        else 1
        if verdicts & {"differ", "error"}
        else UNDECIDED * ("unknown" in verdicts)
    )
