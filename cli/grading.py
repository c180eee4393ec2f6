"""`machines grade`"""

from functools import partial
from typing import Annotated

import typer

from . import arguments
from .inputs import one_standard_input
from .own_files import why_it_is_no_submission
from .paths import all_matches, in_home
from .reading import Files, reads_files
from .terminal import tell


@reads_files
def grade(
    files: Files,
    reference: Annotated[str, arguments.spec_argument("REFERENCE", "A machine, or a table of tests.")],
    paths: Annotated[
        list[str],
        arguments.spec_argument(
            "FILE...", "Submissions, or folders or zip archives of them.", expand=all_matches
        ),
    ],
    compare: arguments.Comparing = arguments.Compare.output,
    tests: Annotated[
        str | None, arguments.file_to_read("--tests", "A table of tests with points, beside a machine.")
    ] = None,
    require: Annotated[
        list[str] | None,
        typer.Option(
            metavar="RULE", help="deterministic, model=NAME, or tapes=N for at most N. May be repeated."
        ),
    ] = None,
    inputs: arguments.MoreInputs = None,
    input_pattern: Annotated[
        str | None,
        typer.Option(metavar="PATTERN", help="The inputs that count, in place of the reference's input."),
    ] = None,
    csv: Annotated[
        str | None, arguments.file_to_write("--csv", help="Write the table as CSV, or to -.")
    ] = None,
    excel_csv: Annotated[
        str | None,
        arguments.file_to_write(
            "--excel-csv", help="Write it as CSV in which Excel keeps accents and zeros."
        ),
    ] = None,
    junit: Annotated[
        str | None, arguments.file_to_write("--junit", help="Write it as JUnit XML, or to -.")
    ] = None,
    gradescope: Annotated[
        str | None, arguments.file_to_write("--gradescope", help="Write one student's results.json, or to -.")
    ] = None,
    feedback: Annotated[
        str | None,
        typer.Option(
            metavar="FOLDER", help="Write a page for each submission, and an index.", callback=in_home
        ),
    ] = None,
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
    """Test many submissions against a reference machine or a table of tests.

    Exit code: 0 all agree, 1 one differs or has an error, 2 bad input, 3 otherwise one is unknown.
    """
    from ..analysis.differential import Plan
    from ..analysis.grading.requirements import parse_requirements
    from ..analysis.grading.submissions import find_submissions
    from .feedback import Feedback
    from .grading_class import ClassGrading
    from .grading_reference import Arguments, open_reference
    from .grading_reports import Reports

    limits = arguments.limits(max_steps, "0", max_memory, 0)
    plan = Plan(compare.value, seed, budget, limits, engine, where=arguments.where(jobs, scheduler))
    requirements = parse_requirements(require or ())
    one_standard_input(reference, tests, inputs, *paths)
    opened = open_reference(files, Arguments(reference, tests, inputs, input_pattern), plan)
    lists = [reference if opened.machine is None else tests, inputs]
    why_left_out = partial(why_it_is_no_submission, teachers_lists=lists)
    handed_in = find_submissions(paths, why_left_out, lambda warning: tell(f"warning: {warning}"))
    reports = Reports(csv=csv, excel_csv=excel_csv, junit=junit, gradescope=gradescope, as_json=as_json)
    on_disk = {each.path for each in handed_in}
    reports.check([reference, tests, inputs], on_disk)
    pages = None if feedback is None else Feedback(feedback, [reference, tests, inputs, *paths, *on_disk])

    grading = ClassGrading(files, handed_in, opened.suited(plan), pages)
    grades = grading.run(opened, requirements)
    try:
        reports.write(grades, reference, opened.machine)
    finally:
        if pages is not None:
            pages.finish(grades)
    raise typer.Exit(grading.sum_up())
