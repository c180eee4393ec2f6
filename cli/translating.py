"""`machines translate`, `convert`, `encode` and `decode`"""

from typing import TYPE_CHECKING, Annotated

import typer

from . import arguments, paths
from .inputs import one_input, prepared_run
from .outputs import check_machine_file, deliver_machine, is_standard_output
from .reading import Files, reads_files
from .terminal import in_ascii, print_data, print_json, tell

if TYPE_CHECKING:
    from ..translations.declaration import Compiler

_ROUTE_HELP = "A translation from the list below, or several joined by commas. Leave it out with --to."


@reads_files
def translate(
    files: Files,
    route: Annotated[
        str | None, typer.Argument(metavar="ROUTE", autocompletion=arguments.complete_route, help=_ROUTE_HELP)
    ] = None,
    spec: Annotated[str | None, arguments.spec_argument("SPEC")] = None,
    to: Annotated[
        str | None, typer.Option(metavar="MODEL", help="Pick the direct route to a model, such as ram.")
    ] = None,
    output: arguments.Output = None,
    with_input: Annotated[
        str | None,
        typer.Option(
            metavar="INPUT", help="Build this input into a Turing machine, which then starts on a blank tape."
        ),
    ] = None,
    after: Annotated[
        str | None,
        typer.Option(
            metavar="PASS", help="With scheme2tree, stop after expand, defunctionalise, cps or continuations."
        ),
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", hidden=True)] = False,  # A spec is JSON already.
) -> None:
    """Translate a machine into another model.

    The result takes the source's input and prints the source's output.
    """
    from .. import formats, translations
    from ..formats.files import display_name
    from ..formats.loading import source_text
    from ..models.errors import count, located
    from ..models.registry import MODELS
    from ..translations.routes import build_in, route_to

    if route is None or (spec is None) == (to is None):
        raise typer.BadParameter("give ROUTE and SPEC, or --to MODEL and SPEC")
    if spec is None:  # With --to, the only argument is the machine.
        spec = paths.one_match(route) or route
    check_machine_file(output)
    if after is not None:
        compiler = _compiler_called(route)
        if after != compiler.passes[-1]:  # The result of the last pass is the machine.
            if with_input is not None:
                raise typer.BadParameter("a program after a pass is no machine", param_hint="--with-input")
            with located(file=display_name(spec)):
                text = compiler.show_after(source_text(spec), after)
            files.warn_that_all_are_unused("with --after")
            deliver_machine(text, output, spec)
            return
    texts, _ = one_input(spec, with_input, None)
    machine = files.load(spec, texts or ())
    if with_input is not None:
        [with_input] = files.respelled([with_input])
    if to is not None:
        route = route_to(to, machine)
        tell(f"route: {route or f'none, as this is a {MODELS[machine.model].title} already'}")
    with located(file=display_name(spec)):
        if route is not None:
            machine = translations.translate(route, machine, with_input=with_input)
        elif with_input is not None:
            machine = build_in(with_input, machine)
        text = formats.dump(machine)
        if is_standard_output(output):
            text = in_ascii(text)
        _check_can_be_read_back(text)
    if is_standard_output(output):
        print_data(text, end="")
    else:
        deliver_machine(text, output, spec)
        sizes = f"{count(len(machine.states), 'state')} and {count(len(machine.transitions), 'transition')}"
        tell(f"wrote {output}: a {MODELS[machine.model].title} with {sizes}")


def _check_can_be_read_back(text: str) -> None:
    from ..formats.files import MAX_FILE_BYTES
    from ..models.errors import MachinesError

    if len(text.encode()) > MAX_FILE_BYTES:
        raise MachinesError(
            f"the translation's file would be larger than the {MAX_FILE_BYTES >> 20} MiB that can be read",
            "Take a shorter route or a smaller source. Shorter names of states help too.",
        )


def _compiler_called(route: str) -> "Compiler":
    from ..translations.declaration import Compiler
    from ..translations.registry import declarations

    compilers = {each.name: each for each in declarations() if isinstance(each, Compiler)}
    if route not in compilers:
        raise typer.BadParameter(f"only the route {' or '.join(compilers)} has passes", param_hint="--after")
    return compilers[route]


@reads_files
def encode(
    files: Files,
    spec: arguments.Spec,
    given: Annotated[str | None, typer.Argument(metavar="INPUT", help="An input of the source.")] = None,
    tapes: arguments.Tapes = None,
    head: arguments.Head = None,
    input_file: arguments.InputFile = None,
    as_json: arguments.Json = False,
) -> None:
    """Write an input of the source as a translated machine takes it."""
    from ..models.notation import HeadNotation

    prepared = prepared_run(files, spec, given, input_file, tapes, head)
    if prepared.start_state is not None:
        raise typer.BadParameter("a raw input cannot say the start state; leave out the letter")
    notation = prepared.machine.notation
    raw_head = None
    if isinstance(notation, HeadNotation):
        raw, raw_head = notation.show_at(prepared.raw_input())
    else:
        raw = notation.show_input(prepared.raw_input())
    if raw_head is None:
        _print_text("raw", raw, as_json)
    elif as_json:
        print_json({"raw": raw, "head": raw_head})
    else:
        print_data(raw)
        tell(f"note: run it with --raw --head {raw_head}")


@reads_files
def decode(
    files: Files,
    spec: arguments.Spec,
    given: Annotated[str | None, typer.Argument(metavar="RAW", help="What run --raw printed.")] = None,
    input_file: arguments.InputFile = None,
    as_json: arguments.Json = False,
) -> None:
    """Write a translated machine's raw output as the source prints it."""
    from ..engines.running import Runner
    from ..models.errors import located
    from ..translations import origin

    texts, source = one_input(spec, given, input_file)
    runner = Runner(files.load(spec))
    with located(file=source):
        raw = runner.machine.notation.parse_output("".join(texts or ()))
        output = runner.notation.show(origin.decode(runner.machine, raw))
    _print_text("output", output, as_json)


def _print_text(field: str, text: str, as_json: bool) -> None:
    if as_json:
        print_json({field: text})
    else:
        print_data(text)


@reads_files
def convert(
    files: Files,
    spec: Annotated[str, arguments.spec_argument("FILE")],
    to: Annotated[
        str,
        typer.Option(
            metavar="FORMAT",
            help="json, spec-yaml, jflap, yaml, morphett, ugarte, bb, ram, regex or jflap-re.",
        ),
    ],
    given: Annotated[
        str | None, typer.Argument(metavar="[INPUT]", help="An input to put in the file.")
    ] = None,
    output: arguments.Output = None,
) -> None:
    """Write a machine in another simulator's format, and say what had to be rewritten."""
    from ..formats import converting
    from ..formats.files import display_name
    from ..models.errors import located

    check_machine_file(output)
    texts, _ = one_input(spec, given, None)
    machine = files.load(spec, texts or (), converting=True)
    if given is not None:
        [given] = files.respelled([given])
    with located(file=display_name(spec)):
        text, notes = converting.convert(machine, to, given, files.reading().symbols)
    if to == "json" and is_standard_output(output):
        text = in_ascii(text)
    deliver_machine(text, output, spec)
    for note in notes:
        tell(f"note: {note}")
