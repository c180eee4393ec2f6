"""Translations between the models, each with its encoding of inputs and outputs."""

from ..models.tree.notations.languages import LANGUAGES
from .routes import translate
from .scheme.values import SCHEME

__all__ = ["translate"]

# Any tree machine may give "scheme" as the shape of its input or its output.
LANGUAGES["scheme"] = SCHEME
