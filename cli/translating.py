"""`machines translate`, `encode` and `decode`"""

import sys
from typing import Annotated

import typer

from . import arguments
from .terminal import print_json, tell

_ROUTE_HELP = (
    "tm2tree, tm2ram, tm2single, tree2phi, phi2psi, tree2tm, tree2ram, ram2tree, ram2tm or scheme2tree, "
    "or several joined by commas. Leave it out with --to."
)


def translate(
    route: Annotated[str | None, typer.Argument(metavar="ROUTE", help=_ROUTE_HELP)] = None,
    spec: Annotated[str | None, typer.Argument(metavar="SPEC", help=arguments.SPEC_HELP)] = None,
    to: Annotated[
        str | None, typer.Option(metavar="MODEL", help="Pick a route to turing, tree or ram.")
    ] = None,
    output: Annotated[
        str | None, typer.Option("-o", "--output", metavar="FILE", help="Write it here.")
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
    from ..models.errors import count, located
    from ..translations.routes import route_to

    if route is None or (spec is None) == (to is None):
        raise typer.BadParameter("give ROUTE and SPEC, or --to MODEL and SPEC")
    spec = route if spec is None else spec
    if after is not None and after != "environments":
        if route != "scheme2tree":
            raise typer.BadParameter("only the route scheme2tree has passes", param_hint="--after")
        _print_pass(spec, after, output)
        return
    machine = formats.load(spec)
    if to is not None:
        route = route_to(to, machine)
        tell(f"route: {route or f'none, as this is a {machine.model} machine already'}")
    if route is not None:
        with located(file=display_name(spec)):
            machine = translations.translate(route, machine)
    if output in (None, "-"):
        sys.stdout.write(formats.dump(machine))
    else:
        formats.dump(machine, output)
        sizes = f"{count(len(machine.states), 'state')} and {count(len(machine.transitions), 'transition')}"
        tell(f"wrote {output}: a {machine.model} machine with {sizes}")


def _print_pass(spec: str, name: str, output: str | None) -> None:
    from ..formats.files import display_name, write_text
    from ..formats.loading import source_text
    from ..models.errors import located
    from ..translations.scheme2tree import after_pass

    with located(file=display_name(spec)):
        text = after_pass(source_text(spec), name)
    print(text, end="") if output is None or output == "-" else write_text(output, text)


def encode(
    spec: arguments.Spec,
    given: Annotated[str | None, typer.Argument(metavar="INPUT", help="An input of the source.")] = None,
    input_file: arguments.InputFile = None,
    as_json: arguments.Json = False,
) -> None:
    """Write an input of the source as a translated machine takes it."""
    from ..engines.running import Runner
    from ..formats import load
    from ..models.errors import located

    text, source = arguments.one_input(spec, given, input_file)
    runner = Runner(load(spec))
    with located(file=source):
        raw = runner.machine.notation.show_input(runner.encode(runner.notation.parse(text)))
    print_json({"raw": raw}) if as_json else print(raw)


def decode(
    spec: arguments.Spec,
    given: Annotated[str | None, typer.Argument(metavar="RAW", help="What run --raw printed.")] = None,
    input_file: arguments.InputFile = None,
    as_json: arguments.Json = False,
) -> None:
    """Write a translated machine's raw output as the source prints it."""
    from ..engines.running import Runner
    from ..formats import load
    from ..models.errors import located
    from ..translations import routes

    text, source = arguments.one_input(spec, given, input_file)
    runner = Runner(load(spec))
    with located(file=source):
        output = runner.notation.show(routes.decode(runner.machine, runner.machine.notation.parse(text)))
    print_json({"output": output}) if as_json else print(output)
