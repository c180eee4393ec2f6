"""Translations between the models, each with its encoding of inputs and outputs."""

from .routes import translate

__all__ = ["translate"]
