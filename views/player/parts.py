"""Read the player's files, and join its scripts and its styles so that one page can hold them."""

import posixpath
import re
from functools import cache
from importlib.resources import files

_IMPORT = re.compile(r'^import (?P<names>\{[^}]*\}) from "(?P<path>[^"]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export (?P<declaration>(?:async )?\w+ (?P<name>\w+))", re.MULTILINE)
_STYLE_IMPORT = re.compile(r'^@import "(?P<path>[^"]+)";\n', re.MULTILINE)


@cache
def read_part(path: str) -> str:
    return files("machines.views.player").joinpath(path).read_text(encoding="utf-8")


@cache
def joined_styles(path: str) -> str:
    """A style sheet, with those that it imports in their places."""
    return _STYLE_IMPORT.sub(lambda found: joined_styles(_beside(path, found["path"])), read_part(path))


@cache
def joined_scripts(path: str) -> str:
    """A module and all that it imports. Each keeps its names to itself, and none may import in a circle."""
    paths: list[str] = []
    _add_after_its_imports(path, paths)
    return "\n".join(["const modules = {};", *map(_as_function, paths)])


def _add_after_its_imports(path: str, paths: list[str]) -> None:
    if path in paths:
        return
    for found in _IMPORT.finditer(read_part(path)):
        _add_after_its_imports(_beside(path, found["path"]), paths)
    paths.append(path)


def _as_function(path: str) -> str:
    def taken_from_modules(found: re.Match[str]) -> str:
        return f'const {found["names"]} = modules["{_beside(path, found["path"])}"];'

    text = read_part(path)
    exported = ", ".join(found["name"] for found in _EXPORT.finditer(text))
    body = _EXPORT.sub(r"\g<declaration>", _IMPORT.sub(taken_from_modules, text))
    return f'modules["{path}"] = (() => {{\n{body}return {{ {exported} }};\n}})();'


def _beside(path: str, relative: str) -> str:
    return posixpath.normpath(posixpath.join(posixpath.dirname(path), relative))
