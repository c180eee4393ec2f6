"""`machines halts` and `machines verify`"""

import json
from time import monotonic
from typing import TYPE_CHECKING, Annotated

import typer

from . import arguments, paths
from .inputs import one_standard_input, prepared_run
from .outputs import STANDARD, check_reports, deliver, is_standard_output
from .reading import Files, reads_files
from .terminal import CODE_OF_ANSWER, INTERRUPTED, NO, YES, metered, print_report, tell

if TYPE_CHECKING:
    from ..analysis.halting.answers import Answer
    from ..engines.running import Prepared
    from ..models.eilenberg import Machine

_Budget = Annotated[float, typer.Option(metavar="SECONDS", help="The most time to spend.")]
_Source = Annotated[
    str | None,
    typer.Option(
        metavar="SPEC",
        help="The machine that SPEC was translated from. It counts if the translation can be proved.",
        callback=paths.one_match,
    ),
]
_SECONDS_TO_START_AND_END = 0.3


@reads_files
def halts(
    files: Files,
    spec: Annotated[str | None, arguments.spec_argument("SPEC")] = None,
    given: arguments.Given = None,
    tapes: arguments.Tapes = None,
    head: arguments.Head = None,
    input_file: arguments.InputFile = None,
    budget: _Budget = 10,
    certificate: Annotated[
        str | None, arguments.file_to_write("--certificate", help="Write the proof of an endless run here.")
    ] = None,
    source: _Source = None,
    machines: Annotated[
        str | None,
        arguments.file_to_read("--machines", "In place of SPEC, one busy-beaver text on each line."),
    ] = None,
    jobs: arguments.Jobs = 1,
    scheduler: arguments.Scheduler = None,
    as_json: arguments.Json = False,
) -> None:
    """Say whether a run ever stops.

    Exit code: 0 it stops, 1 proved endless, 2 bad input, 3 unknown.
    """
    started = monotonic()
    from ..analysis.halting.clock import check_budget

    check_budget(budget)
    if machines is not None:
        from .halting_many import answer_each

        for_one = {"SPEC": spec, "--tape": tapes, "--head": head, "--input-file": input_file}
        _refuse_beside_machines({**for_one, "--certificate": certificate, "--source": source})
        raise typer.Exit(answer_each(machines, budget, arguments.where(jobs, scheduler), files))
    if spec is None:
        raise typer.BadParameter("give a machine, or a list of them with --machines", param_hint="SPEC")
    if jobs > 1 or scheduler is not None:
        tell("warning: --jobs and --scheduler do nothing without --machines")
    one_standard_input(spec, input_file, source)
    check_reports(
        [certificate, STANDARD if as_json else None], [spec, input_file, source], own_suffix=".json"
    )

    prepared = prepared_run(files, spec, given, input_file, tapes, head, among_several=source is not None)
    _point_out_slips(spec, prepared.machine)
    source_machine = _load_source(files, source, prepared.text)
    answer, interrupted = _answer(files, prepared, head, source_machine, budget, started)
    _report(answer, certificate, as_json)
    if interrupted and answer.halts is None:
        raise typer.Exit(INTERRUPTED)
    raise typer.Exit(CODE_OF_ANSWER[answer.halts])


def _refuse_beside_machines(values: dict[str, object]) -> None:
    for name, value in values.items():
        if value is not None:
            raise typer.BadParameter(f"it cannot be combined with {name}", param_hint="--machines")


def _point_out_slips(spec: str, machine: "Machine") -> None:
    from ..formats.files import display_name
    from ..models.slips import likely_slips

    for slip in likely_slips(machine):
        tell(f"warning: {display_name(spec)}: {slip}")


def _load_source(files: Files, source: str | None, input: str) -> "Machine | None":
    if source is None:
        return None
    machine = files.load(source, input.split("\t"), among_several=True)
    files.warn_of_unused()
    return machine


def _answer(
    files: Files,
    prepared: "Prepared",
    head: int | None,
    source: "Machine | None",
    budget: float,
    started: float,
) -> tuple["Answer", bool]:
    """Also gives whether the user interrupted the work."""
    from ..analysis.halting.asking import answer_for, answer_with_source, start_of
    from ..analysis.halting.clock import Deadline

    start = start_of(prepared, head, state_was_chosen=files.reading().start is not None)
    warnings: list[str] = []
    with metered() as meter:
        deadline = Deadline(budget - (monotonic() - started) - _SECONDS_TO_START_AND_END, meter)
        if source is None:
            answer = answer_for(prepared, start, budget, deadline)
        else:
            answer = answer_with_source(prepared, source, start, budget, deadline, warnings.append)
    for warning in warnings:
        tell(f"warning: --source does not help: {warning}")
    if answer.halts is None and meter.interrupted:
        tell("interrupted")
    elif answer.halts is None and deadline.passed:
        tell("note: the time was up before all the planned work was done. A larger --budget may help")
    if answer.halts is None and source is None and not meter.interrupted:
        _suggest_the_source(prepared.machine)
    return answer, meter.interrupted


def _suggest_the_source(machine: "Machine") -> None:
    from ..analysis.halting.sources import may_have_a_proved_source

    if may_have_a_proved_source(machine):
        tell("note: this is a translation. Its source may be easier to decide: name it with --source")


def _report(answer: "Answer", certificate: str | None, as_json: bool) -> None:
    from ..views.halting import halting_lines

    lines = halting_lines(answer)
    if certificate is not None and answer.certificate is None:
        tell("note: no certificate is written, since the run is not proved endless")
    elif certificate is not None:
        deliver(json.dumps(answer.certificate) + "\n", certificate)
        if is_standard_output(certificate):
            tell(lines[0])
            return
    print_report(as_json, answer.to_json(), lines)


@reads_files
def verify(
    files: Files,
    spec: arguments.Spec,
    certificate: Annotated[
        str,
        typer.Argument(
            metavar="CERTIFICATE", help="The file that halts wrote, or -.", callback=paths.one_match
        ),
    ],
    source: _Source = None,
    budget: _Budget = 10,
    as_json: arguments.Json = False,
) -> None:
    """Check a proof that a run never stops.

    Exit code: 0 valid, 1 not valid, 2 bad input or no certificate.
    """
    from ..analysis.halting import verifying
    from ..analysis.halting.clock import check_budget
    from ..analysis.halting.documents import read_document
    from ..formats.files import display_name, read_text
    from ..models.errors import located, quote

    check_budget(budget)
    one_standard_input(spec, certificate, source)
    text = read_text(certificate)
    with located(file=display_name(certificate)):
        document = read_document(text)
    machine = files.load(spec, document.input.split("\t"), among_several=source is not None)
    source_machine = _load_source(files, source, document.input)
    start_was_chosen = files.reading().start is not None and document.start is not None
    if start_was_chosen and machine.initial != (document.start,):
        verdict = verifying.Verdict(False, f"it is about a run from the state {quote(document.start or '')}")
    else:
        with metered() as meter, located(file=display_name(certificate)):
            verdict = verifying.verify(machine, document, source_machine, budget, meter)
        if meter.interrupted and not verdict.valid:
            raise KeyboardInterrupt
    word = "valid" if verdict.valid else "not valid"
    print_report(as_json, verdict._asdict(), [f"{word}: {verdict.reason}"])
    raise typer.Exit(YES if verdict.valid else NO)
