"""For each model that reads a word, the explorer that its trails use."""

from ....models.adapters import Adapters
from .protocol import Reader, read_in


def _finite() -> type[Reader]:
    from .finite import FiniteReader

    return FiniteReader


def _pushdown() -> type[Reader]:
    from .pushdown import PushdownReader

    return PushdownReader


READERS = Adapters("followed along a word", finite=_finite, pushdown=_pushdown)

__all__ = ["READERS", "Reader", "read_in"]
