"""What this layer knows of each model. A new model needs a module here, and its line in `ADAPTERS`."""

from typing import Any

from ...models.adapters import Adapters
from .protocol import ModelAdapter


def _turing():
    from .turing import TuringAdapter

    return TuringAdapter()


def _tree():
    from .tree import TreeAdapter

    return TreeAdapter()


def _ram():
    from .ram import RamAdapter

    return RamAdapter()


def _finite():
    from .finite import FiniteAdapter

    return FiniteAdapter()


def _pushdown():
    from .pushdown import PushdownAdapter

    return PushdownAdapter()


# Each adapter has its own types of machine and notation, and is only ever given those.
ADAPTERS = Adapters[ModelAdapter[Any, Any]](
    "analysed", turing=_turing, tree=_tree, ram=_ram, finite=_finite, pushdown=_pushdown
)
