"""Which Python files the site has. Each function gives their bytes by their names in an archive."""

import re
from pathlib import Path
from typing import TypeAlias
from zipfile import ZipFile

from .fetching import Downloads

Files: TypeAlias = dict[str, bytes]

_ROOT = Path(__file__).parents[3]
_LAYERS = ("analysis", "engines", "formats", "models", "specs", "translations", "views")
_OWN_SUFFIXES = (".py", ".json", ".scm")
_OWN_UNUSED = ("views/workbench/serving/", "views/workbench/site/")
_LIBRARIES_UNUSED = ("pydantic/v1/", "pydantic/mypy.py", "yaml/cyaml.py", "_yaml/")
# The larger parts of the standard library that neither the workbench nor Pyodide imports.
_STANDARD_UNUSED = re.compile(
    r"""(_pydatetime|_pydecimal|_pyio|_pyrepl|bdb|cProfile|compileall|configparser|dbm|doctest|ftplib|imaplib
    |mailbox|modulefinder|multiprocessing|optparse|pdb|pickletools|plistlib|poplib|profile|pstats|pydoc
    |pydoc_data|smtplib|socketserver|sqlite3|trace|unittest|venv|wave|wsgiref|xmlrpc|_aix_support|_osx_support
    |http/(cookiejar|cookies|server)|logging/(config|handlers)|asyncio/windows_\w+)[./]""",
    re.VERBOSE,
)


def standard_library(downloads: Downloads) -> Files:
    with ZipFile(downloads.pyodide / "python_stdlib.zip") as archive:
        names = [name for name in archive.namelist() if not name.endswith("/")]
        return {name: archive.read(name) for name in names if not _STANDARD_UNUSED.match(name)}


def libraries(downloads: Downloads) -> Files:
    return {
        name: path.read_bytes()
        for name, path in _files_in(downloads.libraries).items()
        if name.endswith((".py", "-emscripten.so")) and not name.startswith(_LIBRARIES_UNUSED)
    }


def own_package() -> Files:
    return {
        f"machines/{layer}/{name}": path.read_bytes()
        for layer in _LAYERS
        for name, path in _files_in(_ROOT / layer).items()
        if name.endswith(_OWN_SUFFIXES) and not f"{layer}/{name}".startswith(_OWN_UNUSED)
    }


def _files_in(folder: Path) -> dict[str, Path]:
    return {path.relative_to(folder).as_posix(): path for path in sorted(folder.rglob("*")) if path.is_file()}
