"""The options for reading other simulators' files, which every command that takes a spec has."""

import inspect
from collections.abc import Callable, Iterable
from functools import wraps
from typing import TYPE_CHECKING, Annotated, Any

import typer

from .terminal import tell

if TYPE_CHECKING:
    from ..formats.reading import Reading
    from ..models.eilenberg import Machine

_ASSUME = (
    "JFLAP and Morphett: first-rule, any-rule. Busy beavers: undefined-halts. "
    "RAM: lines-from-0, lines-from-1, div-rounds-down, sub-stops-at-0. May be repeated."
)


class Files:
    """Loads a command's machines, and tells the user of each guess."""

    def __init__(
        self,
        format: Annotated[
            str | None,
            typer.Option(
                "--from", metavar="FORMAT", help="json, scheme, jflap, yaml, morphett, ugarte, bb or ram."
            ),
        ] = None,
        start: Annotated[
            str | None, typer.Option(metavar="STATE", help="Morphett: the start state, if not 0.")
        ] = None,
        accept_by_halting: Annotated[
            bool, typer.Option("--accept-by-halting", help="JFLAP: accept wherever no rule applies.")
        ] = False,
        blank: Annotated[
            str | None, typer.Option(metavar="SYMBOL", help="JFLAP: a symbol that is the blank.")
        ] = None,
        symbols: Annotated[
            str, typer.Option(metavar="TEXT", help="More symbols, for JFLAP's variables and for convert.")
        ] = "",
        assume: Annotated[list[str] | None, typer.Option(metavar="NAME", help=_ASSUME)] = None,
        encoding: Annotated[
            str | None, typer.Option(metavar="NAME", help="A code page, such as cp1250.")
        ] = None,
    ) -> None:
        from ..formats.reading import Reading

        assumed = tuple(name for names in assume or () for name in names.split(","))
        self._reading = Reading(format, start, accept_by_halting, blank, symbols, assumed, encoding)

    def reading(self, inputs: Iterable[str | None] = (), among_several: bool = False) -> "Reading":
        """JFLAP's variables must be able to hold the symbols of the inputs."""
        from dataclasses import replace

        symbols = {symbol for text in inputs for symbol in set(text or "")} - {"\n"}
        return replace(
            self._reading,
            symbols=self._reading.symbols + "".join(sorted(symbols)),
            among_several=among_several,
        )

    def load(self, spec: str, inputs: Iterable[str | None] = (), among_several: bool = False) -> "Machine":
        from ..formats.files import display_name
        from ..formats.loading import read

        machine, warnings = read(spec, self.reading(inputs, among_several))
        for warning in warnings:
            tell(f"warning: {display_name(spec)}: {warning}")
        return machine


def reads_files(command: Callable[..., None]) -> Callable[..., None]:
    """Replace a command's first parameter, a `Files`, by the options that make one."""
    options = inspect.signature(Files).parameters

    @wraps(command)
    def with_options(**arguments: Any) -> None:
        files = Files(**{name: arguments.pop(name) for name in options})
        command(files, **arguments)

    # Typer makes its options from a function's signature.
    _files, *own = inspect.signature(command).parameters.values()
    parameters = [*own, *options.values()]
    vars(with_options)["__signature__"] = inspect.Signature(parameters)
    with_options.__annotations__ = {each.name: each.annotation for each in parameters}
    return with_options
