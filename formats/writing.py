"""The one place that writes files."""

import os
import secrets
import shutil
from pathlib import Path

from ..models.errors import MachinesError, located
from .files import reason_of


def write_text(path: str | os.PathLike[str], text: str) -> None:
    write_bytes(path, text.encode())


def write_bytes(path: str | os.PathLike[str], data: bytes) -> None:
    """Replace the file in one move, so that a failure leaves the old one whole."""
    try:
        target = Path(path)
        if target.exists() and not target.is_file():  # A device or a pipe cannot be replaced.
            target.write_bytes(data)
            return
        target = target.resolve()
        partial = target.with_name(f".{secrets.token_hex(8)}.partial")
        try:
            with partial.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, partial)
            partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)
    except (OSError, ValueError) as error:
        with located(file=os.fspath(path)):
            remedy = "Name a file in a folder that exists and can be written to."
            raise MachinesError(f"cannot be written: {reason_of(error)}", remedy) from None
