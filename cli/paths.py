"""Patterns and `~` in the arguments that name files. The shells of Windows leave both to the program."""

import glob
import os

import typer


def in_home(path: str | None) -> str | None:
    if path is None or os.path.lexists(os.path.dirname(path) or path):
        return path
    return os.path.expanduser(path)


def all_matches(patterns: list[str]) -> list[str]:
    return [path for pattern in patterns for path in _matches(pattern)]


def one_match(pattern: str | None) -> str | None:
    if pattern is None:
        return None
    found = _matches(pattern)
    if len(found) > 1:
        raise typer.BadParameter(f"{pattern} matches {len(found)} files; name one of them")
    return found[0]


def _matches(pattern: str) -> list[str]:
    """A name that is a file, or that matches none, stands for itself."""
    if os.path.lexists(pattern):
        return [pattern]
    pattern = os.path.expanduser(pattern)
    # Brackets are common in the names of downloads, so they are tried as plain characters first.
    found = glob.glob(pattern.replace("[", "[[]"), recursive=True) or glob.glob(pattern, recursive=True)
    return sorted(found) or [pattern]
