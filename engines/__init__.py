"""Fast ways to run what `models` defines."""

from .running import Run, run

__all__ = ["Run", "run"]
