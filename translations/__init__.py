"""Translations between the models, each with its encoding of inputs and outputs."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from ..models.tree.notations.languages import LANGUAGES, Language
from .routes import translate

if TYPE_CHECKING:
    from ..models.tree.notations.symbols import Symbols
    from ..models.tree.trees import Tree

__all__ = ["translate"]


def _read_scheme(text: str, symbols: "Symbols") -> "Tree":
    from .scheme.values import read_value

    return read_value(text, symbols)


def _scheme_pieces(tree: "Tree", symbols: "Symbols") -> Iterable[str | None]:
    from .scheme.values import pieces

    return pieces(tree, symbols)


# Any tree machine may give "scheme" as the shape of its input or its output. Few do, so it is imported late.
LANGUAGES["scheme"] = Language(_read_scheme, _scheme_pieces, comment_mark=";")
