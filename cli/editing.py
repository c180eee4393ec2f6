"""`machines edit`"""

import os
from typing import Annotated

import typer

from . import arguments
from .reading import Files, reads_files
from .terminal import tell

_SPEC_HELP = "The file to edit, which may be new. A bundled machine or busy-beaver text is opened as a copy."


@reads_files
def edit(
    files: Files,
    spec: Annotated[str | None, arguments.spec_argument("[SPEC]", _SPEC_HELP)] = None,
    port: Annotated[
        int, typer.Option(metavar="N", min=0, max=65535, help="Listen on this port; 0 for any free one.")
    ] = 0,
    no_open: Annotated[bool, typer.Option("--no-open", help="Only print the address.")] = False,
) -> None:
    """Edit and run a machine in the browser. It needs no network."""
    from ..views.workbench.serving.opener import Opener
    from ..views.workbench.serving.server import Server
    from ..views.workbench.serving.subject import note_on_a_new_file, subject_of

    subject = subject_of(spec, files.reading())
    opener = Opener()
    server = Server(subject, port, on_page=opener.remove_file)
    server.stop_on_signals()
    print(server.address, flush=True)
    if subject.file is not None and not os.path.exists(subject.file.path):
        tell(f"note: {note_on_a_new_file(str(spec))}")
    tell("Ctrl-C ends the workbench.")
    try:
        if not no_open:
            tell("If no page opens, copy the address above into a browser.")
            opener.open(server.address)
        server.serve_until_stopped()
    finally:
        opener.remove_file()
