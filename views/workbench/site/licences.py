"""The licences of everything that the site hands out."""

import json
import sysconfig
from importlib.metadata import Distribution, distribution, distributions
from pathlib import Path

from .fetching import PYODIDE_VERSION, Downloads

_PYODIDE = f"""\
Pyodide is under the Mozilla Public License 2.0: https://mozilla.org/MPL/2.0/
Its source, with the licences of the libraries that are built into it, is at
https://github.com/pyodide/pyodide/tree/{PYODIDE_VERSION}
"""
_PYTHON = """\
Python is part of Pyodide, under the Python Software Foundation's licence:
https://docs.python.org/3/license.html
Here its standard library is compiled to bytecode, and some modules are left out.
"""


def licences(downloads: Downloads) -> str:
    sections = {
        "tree-machines": _texts_of(distribution("tree-machines")),
        f"Pyodide {PYODIDE_VERSION}": _PYODIDE,
        "Python": f"{_PYTHON}\n{_text_of_pythons_licence()}",
    }
    for library in sorted(distributions(path=[str(downloads.libraries)]), key=lambda each: each.name):
        sections[f"{library.name} {library.version}"] = _texts_of(library) + _built_into(library)
    return "\n\n".join(f"{title}\n{'=' * len(title)}\n\n{text}" for title, text in sections.items())


def _texts_of(library: Distribution) -> str:
    files = [file for file in library.files or () if file.name.upper().startswith(("LICEN", "COPYING"))]
    return "\n".join(file.read_text(encoding="utf-8") for file in files)


def _built_into(library: Distribution) -> str:
    """A compiled library lists its own parts in a bill of materials."""
    lines: list[str] = []
    for file in library.files or ():
        if file.name.endswith(".cyclonedx.json"):
            for part in json.loads(file.read_text(encoding="utf-8"))["components"]:
                terms = ", ".join(each.get("expression", "") for each in part.get("licenses", ()))
                lines.append(f"It is built with {part['name']} {part['version']}: {terms}\n")
    return "".join(["\n", *lines])


def _text_of_pythons_licence() -> str:
    """Pyodide comes without it, and most other installations of Python have it."""
    path = Path(sysconfig.get_path("stdlib"), "LICENSE.txt")
    return path.read_text(encoding="utf-8") if path.exists() else ""
