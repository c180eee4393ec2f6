"""Files in and out."""

from typing import TYPE_CHECKING

from .loading import load

if TYPE_CHECKING:
    from .converting import dump

__all__ = ["dump", "load"]


def __getattr__(name: str) -> object:
    """Every run imports this package to read a machine, and few of them write one."""
    if name != "dump":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from .converting import dump

    return dump


def __dir__() -> list[str]:
    return [*globals(), *__all__]
