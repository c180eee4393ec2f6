"""The inputs of a machine, from arguments and from files."""

from typing import NamedTuple

import typer

from .terminal import tell


class GivenInput(NamedTuple):
    tapes: list[str] | None  # The text for each tape, or None if no input was given.
    place: str  # What an error calls it.


def one_input(
    spec: str, given: str | None, input_file: str | None, tapes: list[str] | None = None
) -> GivenInput:
    from ..formats.files import display_name, read_text

    further = tapes or []
    typed = further if given is None else [given, *further]
    for text in typed:
        _check_encoding(text)
        _point_out_invisible(text, "the input")
    if input_file is None:
        return GivenInput(typed or None, "the input")
    if given is not None:
        raise typer.BadParameter(
            "give the input once, as an argument or in a file", param_hint="--input-file"
        )
    one_standard_input(spec, input_file)
    text = read_text(input_file)
    _point_out_invisible(text, display_name(input_file))
    return GivenInput([text.removesuffix("\n"), *further], display_name(input_file))


def input_lines(path: str) -> list[str]:
    from ..formats.files import display_name, read_text

    text = read_text(path)
    if not text:
        tell(f"warning: {display_name(path)}: it is empty, so it gives no input. Put one input on each line")
        return []
    _point_out_invisible(text, display_name(path))
    return text.removesuffix("\n").split("\n")


def one_standard_input(*paths: str | None) -> None:
    if paths.count("-") > 1:
        raise typer.BadParameter("standard input can be read only once; give a path for the other")


def _check_encoding(argument: str) -> None:
    try:
        argument.encode()
    except UnicodeError:
        raise typer.BadParameter("the input is not valid UTF-8") from None


def _point_out_invisible(text: str, place: str) -> None:
    from ..formats.pasted import input_warnings

    for warning in input_warnings(text):
        tell(f"warning: {place}: {warning}")
