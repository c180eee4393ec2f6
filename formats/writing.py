"""The one place that writes files."""

import errno
import os
import secrets
import shutil
from collections.abc import Generator
from contextlib import contextmanager
from pathlib import Path

from ..models.errors import MachinesError, located
from .files import reason_of

_MOST_LINKS = 40


def write_text(path: str | os.PathLike[str], text: str) -> None:
    write_bytes(path, text.encode())


def write_bytes(path: str | os.PathLike[str], data: bytes) -> None:
    """Replace the file in one move, so that a failure leaves the old one whole."""
    path = os.fspath(path)
    check_writable(path)
    with _reporting_failure(path):
        descriptor = descriptor_named_by(path)
        if descriptor is not None:
            # Writing through the descriptor keeps the shell's choice to append.
            with open(descriptor, "wb", closefd=False) as file:
                file.write(data)
        elif _is_device_or_pipe(path):
            Path(path).write_bytes(data)
        else:
            _replace(Path(os.path.realpath(path)), data)


def check_writable(path: str) -> None:
    """Refuse what is sure to fail, so that a command can do so before its work."""
    with _reporting_failure(path):
        if os.path.basename(path) in ("", ".", "..") or os.path.isdir(path):
            raise OSError(errno.EISDIR, "it names a folder, not a file")
        if descriptor_named_by(path) is not None or _is_device_or_pipe(path):
            return
        folder = os.path.dirname(os.path.realpath(path))
        if not os.path.isdir(folder):
            raise OSError(errno.ENOENT, "its folder does not exist")
        if not os.access(folder, os.W_OK):
            raise OSError(errno.EACCES, "its folder is read-only")


def save_copy(path: str) -> str:
    """Copy a file to a new name beside it, and give that name. No earlier copy is replaced."""
    copy = f"{path}.bak"
    number = 1
    while os.path.lexists(copy):
        number += 1
        copy = f"{path}.{number}.bak"
    with _reporting_failure(copy):
        _replace(Path(copy), Path(path).read_bytes())
        shutil.copymode(path, copy)
    return copy


def descriptor_named_by(path: str) -> int | None:
    """The number of the open file that a path such as /dev/stdout or /dev/fd/3 stands for."""
    for _ in range(_MOST_LINKS):
        folder, name = os.path.split(path)
        if name.isdecimal() and os.path.realpath(folder) == os.path.realpath("/dev/fd"):
            return int(name)
        if not os.path.islink(path):
            break
        path = os.path.join(folder, os.readlink(path))
    return None


def _is_device_or_pipe(path: str) -> bool:
    return os.path.exists(path) and not os.path.isfile(path)


def _replace(target: Path, data: bytes) -> None:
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


@contextmanager
def _reporting_failure(path: str) -> Generator[None]:
    try:
        yield
    except (OSError, ValueError, OverflowError) as error:
        with located(file=path):
            remedy = "Name a file in a folder that exists and can be written to."
            raise MachinesError(f"cannot be written: {reason_of(error)}", remedy) from None
