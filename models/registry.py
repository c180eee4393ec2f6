"""The list of models."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from .eilenberg import Machine
from .errors import MachinesError, suggest
from .finite.machine import FiniteMachine
from .finite.notation import FiniteNotation
from .finite.spec import FiniteSpec
from .pushdown.machine import PushdownMachine
from .pushdown.notation import PushdownNotation
from .pushdown.spec import PushdownSpec
from .ram.machine import RamMachine
from .ram.notation import NumberNotation
from .ram.spec import RamSpec
from .schema import Strict
from .spec import Spec
from .tree.notations.notation import TreeNotation
from .tree.spec import TreeSpec
from .turing.machine import TuringMachine
from .turing.notation import TapeNotation
from .turing.spec import TuringSpec
from .validation import describe

OwnSpec = TypeVar("OwnSpec", bound=Spec)


@dataclass(frozen=True)
class Model(Generic[OwnSpec]):
    title: str
    abbreviation: str
    spec: type[OwnSpec]
    notation: type[Strict]
    machine: Callable[[OwnSpec], Machine]


def _tree_machine(spec: TreeSpec) -> Machine:
    from .tree.machine import TreeMachine  # The parser is slow to import, and only tree machines need it.

    return TreeMachine(spec)


MODELS: dict[str, Model[Any]] = {
    "turing": Model("Turing machine", "tm", TuringSpec, TapeNotation, TuringMachine),
    "tree": Model("tree machine", "tree", TreeSpec, TreeNotation, _tree_machine),
    "ram": Model("RAM", "ram", RamSpec, NumberNotation, RamMachine),
    "finite": Model("finite automaton", "fa", FiniteSpec, FiniteNotation, FiniteMachine),
    "pushdown": Model("pushdown automaton", "pda", PushdownSpec, PushdownNotation, PushdownMachine),
}


def model_of(document: Mapping[str, object]) -> Model[Spec]:
    """The model that the key "model" names."""
    name = document.get("model")
    if isinstance(name, str) and name in MODELS:
        return MODELS[name]
    choices = 'Give "model" as ' + " or ".join(f'"{each}"' for each in MODELS) + "."
    if "model" not in document:
        raise MachinesError('the key "model" is missing', choices)
    raise MachinesError(f"{describe(name)} is no model", suggest(str(name), MODELS, choices)).at("model")
