"""Questions about machines that take many runs to answer."""

from .differential import Report, diff

__all__ = ["Report", "diff"]
