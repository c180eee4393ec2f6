"""Translations between the models, each with its encoding of inputs and outputs."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from ..models.tree.notations.languages import LANGUAGES, Language

if TYPE_CHECKING:
    from ..models.tree.notations.symbols import Symbols
    from ..models.tree.trees import Tree
    from .routes import translate

__all__ = ["translate"]


def __getattr__(name: str) -> object:
    """Every run imports this package for `origin`, and few of them translate."""
    if name != "translate":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from .routes import translate

    return translate


def __dir__() -> list[str]:
    return [*globals(), *__all__]


def _read_scheme(text: str, symbols: "Symbols") -> "Tree":
    from .scheme.values import read_value

    return read_value(text, symbols)


def _scheme_pieces(tree: "Tree", symbols: "Symbols") -> Iterable[str | None]:
    from .scheme.values import pieces

    return pieces(tree, symbols)


# Any tree machine may give "scheme" as the shape of its input or its output. Few do, so it is imported late.
LANGUAGES["scheme"] = Language(_read_scheme, _scheme_pieces, comment_mark=";")
