"""Traces, reports, diagrams, plots and the player."""

from .notebook import tree

__all__ = ["tree"]
