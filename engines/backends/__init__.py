"""All that the engines know of each model is in its backend.

A new model needs one line here, such as `counter=lambda: Backend`. It then runs on the definition.
"""

from ...models.adapters import Adapters
from ...models.eilenberg import Machine
from .backend import Backend


def _turing() -> type[Backend]:
    from .turing import TuringBackend

    return TuringBackend


def _tree() -> type[Backend]:
    from .tree import TreeBackend

    return TreeBackend


def _ram() -> type[Backend]:
    from .ram import RamBackend

    return RamBackend


def _finite() -> type[Backend]:
    from .finite import FiniteBackend

    return FiniteBackend


def _pushdown() -> type[Backend]:
    from .pushdown import PushdownBackend

    return PushdownBackend


BACKENDS = Adapters[type[Backend]](
    "run", turing=_turing, tree=_tree, ram=_ram, finite=_finite, pushdown=_pushdown
)


def backend_of(machine: Machine) -> Backend:
    return BACKENDS[machine.model](machine)
