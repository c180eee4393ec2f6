"""The list of commands. Each is imported and built only when it is asked for, so that one starts fast."""

from collections.abc import Iterator, Mapping
from functools import cache
from types import ModuleType
from typing import Any

import typer
from typer.core import TyperCommand, TyperGroup
from typer.main import get_command

from .route_help import CommandWithRoutes

# The arguments of each command's example, in the order of the help.
_EXAMPLES = {
    "run": "increment 1011 --trace",
    "halts": "1RB1LB_1LA1RZ",
    "verify": "1RB1LB_1LA1RA proof.json",
    "translate": "tm2tree,tree2tm increment -o four-tapes.json",
    "encode": "four-tapes.json 1011",
    "decode": "four-tapes.json pupppuupuuu",
    "convert": "increment --to jflap -o increment.jff",
    "diff": "increment --route tm2tree --budget 1",
    "equal": "1 '() + (1,1)'",
    "grade": "increment increment.jff --csv grades.csv",
    "measure": "palindrome --budget 1",
    "edit": "increment",
    "view": "increment 1011 --route tm2tree -o increment.html",
    "draw": "increment -o increment.svg",
    "check": "increment reverse",
    "info": "contains-pair",
    "list": "--json",
    "schema": "> machine.schema.json",
}


def _module_of(name: str) -> ModuleType:
    match name:
        case "run":
            from . import running as module
        case "halts" | "verify":
            from . import halting as module
        case "translate" | "encode" | "decode" | "convert":
            from . import translating as module
        case "diff" | "equal":
            from . import comparing as module
        case "grade":
            from . import grading as module
        case "measure":
            from . import measuring as module
        case "edit":
            from . import editing as module
        case "view" | "draw":
            from . import showing as module
        case "check":
            from . import checking as module
        case "info" | "list" | "schema":
            from . import catalogue as module
        case _:
            raise KeyError(name)
    return module


@cache
def _command(name: str) -> TyperCommand:
    function = getattr(_module_of(name), "list_bundled" if name == "list" else name)
    kind = CommandWithRoutes if name in ("translate", "diff") else None
    before = "machines halts 1RB1LB_1LA1RA --certificate proof.json; " if name == "verify" else ""
    alone = typer.Typer(add_completion=False, rich_markup_mode=None)
    alone.command(name, cls=kind, epilog=f"Example: {before}machines {name} {_EXAMPLES[name]}")(function)
    command = get_command(alone)
    assert isinstance(command, TyperCommand)
    return command


class _Commands(Mapping[str, TyperCommand]):
    def __getitem__(self, name: str) -> TyperCommand:
        return _command(name)

    def __iter__(self) -> Iterator[str]:
        return iter(_EXAMPLES)

    def __len__(self) -> int:
        return len(_EXAMPLES)


class CommandGroup(TyperGroup):
    def __init__(self, **settings: Any) -> None:
        settings["commands"] = _Commands()
        super().__init__(**settings)
