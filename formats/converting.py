"""Write a machine in any format."""

import os
import warnings

from ..models import arguments
from ..models.eilenberg import Machine
from .declaration import Written
from .other_models import check_model
from .registry import ADD_SYMBOLS, format_to_write
from .writing import write_text


@arguments.checked(machine=arguments.MACHINE, path=arguments.PATH.or_none(), to=arguments.TEXT)
def dump(machine: Machine, path: str | os.PathLike[str] | None = None, *, to: str = "json") -> str:
    """The text of the machine's file. It is also written to `path`, if one is given.

    What had to be rewritten for another simulator's format is told in a UserWarning.
    """
    text, notes = convert(machine, to)
    if format_to_write(to).models is not None:  # A spec holds any model and loses nothing.
        for note in notes:
            warnings.warn(note, stacklevel=3)  # The check of the arguments lies between.
    if path is not None:
        write_text(path, text)
    return text


def convert(machine: Machine, to: str, given: str | None = None, symbols: str = "") -> Written:
    """The text, and what was rewritten. `given` is a default input, and `symbols` join an alphabet."""
    format = format_to_write(to)
    check_model(format, machine)
    machine, notes = ADD_SYMBOLS[machine.model](machine, symbols)
    written = format.write(machine, given)
    return Written(written.text, notes + written.notes)
