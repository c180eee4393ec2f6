"""Files in and out."""

from .converting import dump
from .loading import load

__all__ = ["dump", "load"]
