"""`machines view` and `draw`"""

from dataclasses import replace
from typing import Annotated

import typer

from . import arguments
from .inputs import prepared_run
from .outputs import check_reports, deliver
from .quantities import count
from .reading import Files, reads_files
from .terminal import metered, stopping_at_once, tell


@reads_files
def view(
    files: Files,
    spec: arguments.Spec,
    given: arguments.Given = None,
    output: Annotated[
        str | None,
        arguments.file_to_write("-o", "--output", help="Write the page here, and do not open it."),
    ] = None,
    route: Annotated[str | None, arguments.route_option("Show this translation beside it.")] = None,
    steps: Annotated[str, typer.Option(metavar="N", help="Record at most so many steps, up to 1e6.")] = "1e5",
    skip: Annotated[str, typer.Option(metavar="N", help="Start the recording after so many steps.")] = "0",
    tapes: arguments.Tapes = None,
    head: arguments.Head = None,
    input_file: arguments.InputFile = None,
    max_steps: arguments.MaxSteps = arguments.STEPS,
    max_configurations: arguments.MaxConfigurations = arguments.CONFIGURATIONS,
    max_memory: arguments.MaxMemory = arguments.MEMORY,
) -> None:
    """Make a page on which to watch a run. It needs no server and no network."""
    from ..analysis.trails import Window
    from ..engines.execution import Options
    from ..views.player import page
    from ..views.player.recording import record

    window = Window(count(skip, "--skip"), count(steps, "--steps")).checked()
    limits = arguments.limits(max_steps, max_configurations, max_memory, 0)
    check_reports([output], [spec, input_file])
    prepared = prepared_run(files, spec, given, input_file, tapes, head)
    with metered() as meter, stopping_at_once():
        recording = record(prepared, route, window, Options(limits, progress=meter))
    if notice := recording.get("noticeAtTheEnd"):
        tell(f"note: {notice}")
    if output is None:
        _open_in_browser(page(recording))
    else:
        deliver(page(recording), output)


def _open_in_browser(text: str) -> None:
    import tempfile
    import webbrowser
    from contextlib import chdir
    from pathlib import Path

    path = Path(tempfile.mkdtemp(prefix="machines-")) / "view.html"
    deliver(text, str(path))
    with chdir(path.parent):  # Windows looks for a browser's program in the current folder first.
        opened = webbrowser.open(path.as_uri())
    tell(f"{'opened' if opened else 'no browser was found, so open'} {path}")


@reads_files
def draw(
    files: Files,
    spec: arguments.Spec,
    given: Annotated[str | None, typer.Argument(metavar="[INPUT]", help="The input, with --run.")] = None,
    output: Annotated[
        str,
        arguments.file_to_write("-o", "--output", help="A .svg, .png, .pdf, .dot or .tex file. - is DOT."),
    ] = "-",
    run: Annotated[bool, typer.Option("--run", help="Draw the run, with time downward.")] = False,
    every_state: Annotated[
        bool, typer.Option("--every-state", help="Do not draw a large translation by gadget.")
    ] = False,
    tapes: arguments.Tapes = None,
    head: arguments.Head = None,
    input_file: arguments.InputFile = None,
    max_steps: arguments.MaxSteps = arguments.STEPS,
    max_memory: arguments.MaxMemory = arguments.MEMORY,
) -> None:
    """Draw a machine's state diagram, or a picture of its run."""
    from ..engines.execution import Options
    from ..formats.writing import write_bytes
    from ..views import diagrams, plots, space_time

    check_reports([output], [spec, input_file])
    if run:
        kind = plots.kind_of(output)
        options = Options(arguments.limits(max_steps, "0", max_memory, 0))
        prepared = prepared_run(files, spec, given, input_file, tapes, head)
        with metered() as meter, stopping_at_once():
            picture, note = space_time.space_time(prepared, replace(options, progress=meter), kind)
    elif given is not None or input_file is not None or tapes or head is not None:
        raise typer.BadParameter("a state diagram takes no input; add --run to draw the run")
    else:
        kind = diagrams.kind_of(output)
        picture, note = diagrams.diagram(files.load(spec), kind, every_state)
    if output == "-":
        deliver(picture.decode(), output)
    else:
        write_bytes(output, picture)
    if note:
        tell(note)
