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


_VIEWS = Adapters("shown", turing=_turing, tree=_tree, ram=_ram)


def view_of(machine: Machine) -> ModelView:
    return _VIEWS[machine.model](machine)
