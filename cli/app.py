"""How the process starts and ends."""

import atexit
import gc
import sys
from importlib import import_module
from types import ModuleType
from typing import Annotated

import typer

from . import streams
from .commands import CommandGroup
from .terminal import BAD_INPUT, INTERRUPTED, UNDECIDED, tell

_PLUGIN_LOADER = "pydantic.plugin._loader"

app = typer.Typer(
    cls=CommandGroup,
    help="Run Turing machines, RAMs and tree machines, translate between them, and test the translations.",
    epilog="Example: machines run increment 1011",
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"machines {version('tree-machines')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    pass


class _NoPlugins(ModuleType):
    """It stands in for the module that finds pydantic's plug-ins, which would take a tenth of a short run.

    PYDANTIC_DISABLE_PLUGINS spares only the search, and not the import of importlib.metadata.
    """

    def get_plugins(self) -> tuple[()]:
        return ()

    def __getattr__(self, name: str) -> object:
        """A pydantic that wants more of the module gets the real one."""
        if name.startswith("__"):
            raise AttributeError(name)
        if sys.modules.get(_PLUGIN_LOADER) is self:
            del sys.modules[_PLUGIN_LOADER]
        return getattr(import_module("pydantic.plugin._loader"), name)


def _spare_needless_work() -> None:
    """These settings are for the whole process, so the command makes them and the library does not."""
    # The interpreter would end by searching all its objects for cycles, to free what the system frees anyway.
    atexit.register(gc.freeze)
    sys.modules.setdefault(_PLUGIN_LOADER, _NoPlugins(_PLUGIN_LOADER))


def main() -> None:
    _spare_needless_work()
    streams.set_up()
    try:
        try:
            # On Windows, Typer would make file names of an input such as [1,2,3]. See paths.py.
            app(windows_expand_args=False)
        finally:
            sys.stdout.flush()
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except streams.OutputLost as error:
        if not error.reader_left:
            tell(f"error: standard output cannot be written: {error}\n  Send it to a file or a program.")
        sys.exit(BAD_INPUT)
    except OSError as error:
        tell(f"error: {error}")
        sys.exit(BAD_INPUT)
    except MemoryError:
        tell("error: the system has no more memory to give\n  Use a smaller input, or a lower --max-memory.")
        sys.exit(UNDECIDED)
    except Exception as error:
        from ..models.errors import MachinesError

        if not isinstance(error, MachinesError):
            raise
        tell(f"error: {error}")
        sys.exit(BAD_INPUT)
