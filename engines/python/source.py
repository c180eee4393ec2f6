"""Compile generated Python source."""

from collections.abc import Callable, Mapping
from typing import Any


def define(source: str, constants: Mapping[str, object] | None = None) -> Callable[..., Any]:
    """The function `generated` that the source defines. No text from a spec is ever part of the source."""
    names: dict[str, Any] = dict(constants or {})
    exec(compile(source, "<generated>", "exec"), names)
    return names["generated"]
