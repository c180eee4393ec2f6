"""The arguments and options that several commands share."""

import os
from collections.abc import Callable
from contextlib import suppress
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from . import paths
from .quantities import count, memory_size

if TYPE_CHECKING:
    from ..analysis.workers import Where
    from ..models.eilenberg import Limits


class Compare(StrEnum):
    output = "output"
    accept = "accept"
    language = "language"


SPEC_HELP = "A file in any known format, - for standard input, a bundled machine's name, or busy-beaver text."


def _complete_spec(incomplete: str) -> list[str]:
    """Files, and the bundled machines."""
    from ..formats.loading import bundled

    folder = os.path.dirname(incomplete)
    names = list(bundled())
    with suppress(OSError):
        for entry in os.scandir(os.path.expanduser(folder or ".")):
            if not entry.name.startswith("."):
                names.append(os.path.join(folder, f"{entry.name}/" if entry.is_dir() else entry.name))
    return sorted(name for name in names if name.startswith(incomplete))


def complete_route(incomplete: str) -> list[str]:
    from ..translations.registry import declarations, names

    before, comma, last = incomplete.rpartition(",")
    return [before + comma + name for name in names(declarations()) if name.startswith(last)]


def route_option(help: str) -> object:
    return typer.Option("--route", metavar="ROUTE", help=help, autocompletion=complete_route)


def spec_argument(
    metavar: str, help: str = SPEC_HELP, expand: Callable[..., object] | None = paths.one_match
) -> object:
    return typer.Argument(
        metavar=metavar, help=help, show_default=False, autocompletion=_complete_spec, callback=expand
    )


def file_to_read(flag: str, help: str) -> object:
    return typer.Option(flag, metavar="FILE", help=help, callback=paths.one_match)


def file_to_write(*flags: str, help: str) -> object:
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
Head = Annotated[
    int | None,
    typer.Option(metavar="N", help="Start the head so many cells to the right of the first input cell."),
]
Output = Annotated[str | None, file_to_write("-o", "--output", help="Write it here.")]
Engine = Annotated[str, typer.Option(metavar="NAME", help="auto, definition, reference (Python) or native.")]
MaxSteps = Annotated[str, typer.Option(metavar="N", help="Limit on steps; 0 for none.")]
MaxConfigurations = Annotated[str, typer.Option(metavar="N", help="Limit on a search; 0 for none.")]
MaxMemory = Annotated[str, typer.Option(metavar="SIZE", help="Limit on memory, such as 500M; 0 for none.")]
MaxTime = Annotated[float, typer.Option(metavar="SECONDS", min=0, help="Limit on time; 0 for none.")]
Comparing = Annotated[
    Compare,
    typer.Option("--compare", help="All results, or only whether it accepts. For language, endless is no."),
]
Seed = Annotated[int, typer.Option(metavar="N", help="The same seed gives the same report.")]
MoreInputs = Annotated[str | None, file_to_read("--inputs", "Also try each line of a file.")]
Jobs = Annotated[
    int, typer.Option("--jobs", "-j", metavar="N", min=1, max=256, help="Work in so many processes.")
]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Work on a Dask cluster.")]

STEPS = "1e8"
CONFIGURATIONS = "1e6"
MEMORY = "2GiB"


def limits(steps: str, configurations: str, memory: str, seconds: float) -> "Limits":
    from ..models.eilenberg import Limits

    return Limits(
        count(steps, "--max-steps"),
        count(configurations, "--max-configurations"),
        memory_size(memory),
        seconds,
    )


def where(jobs: int, scheduler: str | None) -> "Where":
    from ..analysis.workers import Where

    if jobs > 1 and scheduler is not None:
        raise typer.BadParameter(
            "a cluster has workers of its own; leave out --jobs", param_hint="--scheduler"
        )
    return Where(jobs, scheduler)
