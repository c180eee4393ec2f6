"""The adapter of each model."""

from ...models.adapters import Adapters
from ...models.eilenberg import Machine
from .protocol import ModelView


def _turing() -> type[ModelView]:
    from .turing import TuringView

    return TuringView


def _tree() -> type[ModelView]:
    from .tree import TreeView

    return TreeView


def _ram() -> type[ModelView]:
    from .ram import RamView

    return RamView


def _finite() -> type[ModelView]:
    from .finite import FiniteView

    return FiniteView


def _pushdown() -> type[ModelView]:
    from .pushdown import PushdownView

    return PushdownView


_VIEWS = Adapters("shown", turing=_turing, tree=_tree, ram=_ram, finite=_finite, pushdown=_pushdown)


def view_of(machine: Machine) -> ModelView:
    return _VIEWS[machine.model](machine)
