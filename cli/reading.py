"""The options for reading files, which every command that takes a spec has."""

import inspect
from collections.abc import Callable, Iterable
from functools import wraps
from typing import TYPE_CHECKING, Annotated, Any, overload

import typer

from .terminal import tell

if TYPE_CHECKING:
    from ..formats.reading import Reading
    from ..formats.respelling import Respelling
    from ..formats.unused import Unused
    from ..models.eilenberg import Machine

# Importing the formats would slow the help down, so a test holds these two texts to their lists.
_FROM = (
    "json, spec-yaml, scheme, jflap, yaml, morphett, ugarte, bb, tursi, nql, automatarium, ram, "
    "regex or jflap-re."
)
_ASSUME = (
    "Turing machines: left-end-stays, left-end-sticks, two-way, output-from-head, output-from-start, "
    "accept-on-stop. Pushdown automata: empty-stack, final-state. "
    "JFLAP and Morphett: first-rule, any-rule. Busy beavers: undefined-halts. "
    "RAM: lines-from-0, lines-from-1, div-rounds-down, sub-stops-at-0. May be repeated."
)


class Files:
    """Loads a command's machines, and tells the user of each guess."""

    def __init__(
        self,
        format: Annotated[str | None, typer.Option("--from", metavar="FORMAT", help=_FROM)] = None,
        start: Annotated[
            str | None,
            typer.Option(metavar="STATE", help="Start a Turing machine or an automaton in this state."),
        ] = None,
        reject: Annotated[
            list[str] | None,
            typer.Option(metavar="STATE", help="Make this state final and rejecting. May be repeated."),
        ] = None,
        accept_by_halting: Annotated[
            bool, typer.Option("--accept-by-halting", help="Accept wherever no rule applies.")
        ] = False,
        blank: Annotated[
            str | None, typer.Option(metavar="SYMBOL", help="A symbol that is the blank too.")
        ] = None,
        symbols: Annotated[
            str,
            typer.Option(metavar="TEXT", help="More symbols, for automata, JFLAP's variables and convert."),
        ] = "",
        assume: Annotated[list[str] | None, typer.Option(metavar="NAME", help=_ASSUME)] = None,
        encoding: Annotated[
            str | None, typer.Option(metavar="NAME", help="A code page, such as cp1250.")
        ] = None,
    ) -> None:
        from ..formats.reading import Reading

        assumed = tuple(name for names in assume or () for name in names.split(","))
        self._reading = Reading(
            format, start, accept_by_halting, blank, symbols, assumed, encoding, tuple(reject or ())
        )
        self._unused: list[Unused] = []  # For each file of a command on several.
        self._respellings: list[Respelling | None] = []  # For each machine that was loaded.

    def reading(self, inputs: Iterable[str | None] = (), among_several: bool = False) -> "Reading":
        """JFLAP's variables must be able to hold the symbols of the inputs."""
        from dataclasses import replace

        from ..formats.reading import symbols_in

        return replace(self._reading, input_symbols=symbols_in(inputs), among_several=among_several)

    def load(
        self,
        spec: str,
        inputs: Iterable[str | None] = (),
        among_several: bool = False,
        converting: bool = False,
    ) -> "Machine":
        from dataclasses import replace

        from ..formats.files import display_name
        from ..formats.loading import open_spec

        opened = open_spec(spec, replace(self.reading(inputs, among_several), converting=converting))
        for warning in opened.warnings:
            tell(f"warning: {display_name(spec)}: {warning}")
        if among_several:
            self.count_in(opened.unused)
        self._respellings.append(opened.respelling)
        return opened.machine

    @overload
    def respelled(self, inputs: list[str]) -> list[str]: ...

    @overload
    def respelled(self, inputs: None) -> None: ...

    def respelled(self, inputs: list[str] | None) -> list[str] | None:
        """Inputs for the first machine that was loaded, in which --blank has made two symbols one too."""
        respelling = self._respellings[0]
        if respelling is None or inputs is None:
            return inputs
        return [respelling.text(text) for text in inputs]

    def warn_that_all_are_unused(self, reason: str) -> None:
        """For a command that reads its file in a way of its own."""
        self.count_in(dict.fromkeys(self._reading.given_options(), reason))
        self.warn_of_unused()

    def count_in(self, unused: "Unused") -> None:
        """Take note of the options that did nothing to one of several files."""
        self._unused.append(unused)

    def warn_of_unused(self) -> None:
        """A command on several files calls this once it has read them all."""
        from ..formats.unused import unused_warnings

        for warning in unused_warnings(self._unused):
            tell(f"warning: {warning}")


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
