"""Translations between the models, each with its encoding of inputs and outputs."""

from ..models.tree.languages import LANGUAGES
from ..models.tree.scheme_values import SCHEME
from .routes import translate

__all__ = ["translate"]

# Any tree machine may give "scheme" as the shape of its input or its output.
LANGUAGES["scheme"] = SCHEME
