"""The arguments and options that several commands share."""

import os
import re
from collections.abc import Callable
from contextlib import suppress
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated, Any

import typer

from . import paths
from .terminal import tell

if TYPE_CHECKING:
    from ..analysis.workers import Where
    from ..models.eilenberg import Limits


class Compare(StrEnum):
    output = "output"
    accept = "accept"


SPEC_HELP = "A file in any known format, - for standard input, a bundled machine's name, or busy-beaver text."


def _complete_spec(incomplete: str) -> list[str]:
    """Files, and the bundled machines."""
    folder = os.path.dirname(incomplete)
    with suppress(OSError):
        entries = os.scandir(os.path.expanduser(folder or "."))
        names = [
            os.path.join(folder, each.name) + "/" * each.is_dir() for each in entries if each.name[0] != "."
        ]
        from ..formats.loading import bundled

        return sorted(name for name in (*names, *bundled()) if name.startswith(incomplete))
    return []


def complete_route(incomplete: str) -> list[str]:
    from ..translations.registry import declarations

    before, comma, last = incomplete.rpartition(",")
    return [before + comma + name for name in declarations() if name.startswith(last)]


def route_option(help: str) -> Any:
    return typer.Option("--route", metavar="ROUTE", help=help, autocompletion=complete_route)


def spec_argument(
    metavar: str, help: str = SPEC_HELP, expand: Callable[..., object] | None = paths.one_match
) -> Any:
    return typer.Argument(
        metavar=metavar, help=help, show_default=False, autocompletion=_complete_spec, callback=expand
    )


def file_to_read(flag: str, help: str) -> Any:
    return typer.Option(flag, metavar="FILE", help=help, callback=paths.one_match)


def file_to_write(*flags: str, help: str) -> Any:
    return typer.Option(*flags, metavar="FILE", help=help, callback=paths.in_home)


Spec = Annotated[str, spec_argument("SPEC")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
InputFile = Annotated[str | None, file_to_read("--input-file", "Read the input from a file, or from -.")]
Given = Annotated[
    str | None, typer.Argument(metavar="[INPUT]", help="The input, in place of the file's own.")
]
Tapes = Annotated[
    list[str] | None,
    typer.Option("--tape", metavar="INPUT", help="The input of the next tape. May be repeated."),
]
Output = Annotated[str | None, file_to_write("-o", "--output", help="Write it here.")]
Engine = Annotated[str, typer.Option(metavar="NAME", help="auto, reference or native.")]
MaxSteps = Annotated[str, typer.Option(metavar="N", help="Limit on steps; 0 for none.")]
MaxConfigurations = Annotated[str, typer.Option(metavar="N", help="Limit on a search; 0 for none.")]
MaxMemory = Annotated[str, typer.Option(metavar="SIZE", help="Limit on memory, such as 500M; 0 for none.")]
MaxTime = Annotated[float, typer.Option(metavar="SECONDS", min=0, help="Limit on time; 0 for none.")]
Comparing = Annotated[Compare, typer.Option("--compare", help="All results, or only whether it accepts.")]
Seed = Annotated[int, typer.Option(metavar="N", help="The same seed gives the same report.")]
MoreInputs = Annotated[str | None, file_to_read("--inputs", "Also try each line of a file.")]
Jobs = Annotated[
    int, typer.Option("--jobs", "-j", metavar="N", min=1, max=256, help="Work in so many processes.")
]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Work on a Dask cluster.")]

STEPS, CONFIGURATIONS, MEMORY = "1e8", "1e6", "2GiB"


def limits(steps: str, configurations: str, memory: str, seconds: float) -> "Limits":
    from ..models.eilenberg import Limits

    return Limits(
        count(steps, "--max-steps"), count(configurations, "--max-configurations"), _size(memory), seconds
    )


def where(jobs: int, scheduler: str | None) -> "Where":
    from ..analysis.workers import Where

    if jobs > 1 and scheduler is not None:
        raise typer.BadParameter(
            "a cluster has workers of its own; leave out --jobs", param_hint="--scheduler"
        )
    return Where(jobs, scheduler)


def count(text: str, flag: str) -> int:
    if match := re.fullmatch(r"([0-9][0-9_]{0,40})(?:([e^])([0-9]{1,2}))?", text):
        base = int(match[1].replace("_", ""))
        return base ** int(match[3]) if match[2] == "^" else base * 10 ** int(match[3] or 0)
    raise typer.BadParameter("write a whole number such as 5000 or 1e9, or 0 for none", param_hint=flag)


def _size(text: str) -> int:
    if match := re.fullmatch(r"([0-9]{1,20}(?:\.[0-9]+)?) ?(?:([KMGT])i?)?(B?)", text, re.IGNORECASE):
        size = float(match[1]) * 1024 ** " KMGT".index((match[2] or " ").upper())
        if size == 0 or size >= 1 << 20:  # A small bare number was surely not meant as bytes.
            return int(size)
    raise typer.BadParameter(
        "write 1M or more, such as 500M or 4GiB, or 0 for none", param_hint="--max-memory"
    )


def one_input(
    spec: str, given: str | None, input_file: str | None, tapes: list[str] | None = None
) -> tuple[list[str] | None, str]:
    """The input of each tape, if any was given, and what to call it in an error."""
    from ..formats.files import display_name, read_text

    try:
        "".join([given or "", *(tapes or ())]).encode()
    except UnicodeError:
        raise typer.BadParameter("the input is not valid UTF-8") from None
    for text in (given or "", *(tapes or ())):
        _point_out_invisible(text, "the input")
    if input_file is None:
        return [*([] if given is None else [given]), *(tapes or ())] or None, "the input"
    if given is not None:
        raise typer.BadParameter(
            "give the input once, as an argument or in a file", param_hint="--input-file"
        )
    one_standard_input(spec, input_file)
    text = read_text(input_file)
    _point_out_invisible(text, display_name(input_file))
    return [text.removesuffix("\n"), *(tapes or ())], display_name(input_file)


def _point_out_invisible(text: str, place: str) -> None:
    from ..formats.pasted import input_warnings

    for warning in input_warnings(text):
        tell(f"warning: {place}: {warning}")


def input_lines(path: str) -> list[str]:
    from ..formats.files import display_name, read_text

    text = read_text(path)
    if not text:
        tell(f"warning: {display_name(path)}: it is empty, so it gives no input. Put one input on each line")
    _point_out_invisible(text, display_name(path))
    return text.removesuffix("\n").split("\n") if text else []


def one_standard_input(*paths: str | None) -> None:
    if paths.count("-") > 1:
        raise typer.BadParameter("standard input can be read only once; give a path for the other")
