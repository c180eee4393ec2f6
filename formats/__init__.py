"""Files in and out."""

from .loading import load
from .spec_writer import dump

__all__ = ["dump", "load"]
