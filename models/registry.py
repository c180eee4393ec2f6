"""The list of models."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, NamedTuple

from .eilenberg import Machine
from .errors import MachinesError, suggest
from .schema import Strict
from .spec import Spec
from .validation import describe


class _Classes(NamedTuple):
    spec: type[Spec]
    notation: type[Strict]
    machine: Callable[[Any], Machine]  # It takes the model's own kind of spec.


class Model:
    """A model's classes are imported when they are first used, so that a run pays only for its own model."""

    def __init__(self, title: str, abbreviation: str, import_classes: Callable[[], _Classes]) -> None:
        self.title = title
        self.abbreviation = abbreviation
        self._classes = cache(import_classes)

    @property
    def spec(self) -> type[Spec]:
        return self._classes().spec

    @property
    def notation(self) -> type[Strict]:
        return self._classes().notation

    def machine(self, spec: Spec) -> Machine:
        return self._classes().machine(spec)


def _turing() -> _Classes:
    from .turing.machine import TuringMachine
    from .turing.notation import TapeNotation
    from .turing.spec import TuringSpec

    return _Classes(TuringSpec, TapeNotation, TuringMachine)


def _tree() -> _Classes:
    from .tree.notations.notation import TreeNotation
    from .tree.spec import TreeSpec

    def machine(spec: TreeSpec) -> Machine:
        # The parser is slow to import, and a machine that was translated from a tree machine needs none.
        from .tree.machine import TreeMachine

        return TreeMachine(spec)

    return _Classes(TreeSpec, TreeNotation, machine)


def _ram() -> _Classes:
    from .ram.machine import RamMachine
    from .ram.notation import NumberNotation
    from .ram.spec import RamSpec

    return _Classes(RamSpec, NumberNotation, RamMachine)


def _finite() -> _Classes:
    from .finite.machine import FiniteMachine
    from .finite.notation import FiniteNotation
    from .finite.spec import FiniteSpec

    return _Classes(FiniteSpec, FiniteNotation, FiniteMachine)


def _pushdown() -> _Classes:
    from .pushdown.machine import PushdownMachine
    from .pushdown.notation import PushdownNotation
    from .pushdown.spec import PushdownSpec

    return _Classes(PushdownSpec, PushdownNotation, PushdownMachine)


MODELS = {
    "turing": Model("Turing machine", "tm", _turing),
    "tree": Model("tree machine", "tree", _tree),
    "ram": Model("RAM", "ram", _ram),
    "finite": Model("finite automaton", "fa", _finite),
    "pushdown": Model("pushdown automaton", "pda", _pushdown),
}


def model_of(document: Mapping[str, object]) -> Model:
    """The model that the key "model" names."""
    name = document.get("model")
    if isinstance(name, str) and name in MODELS:
        return MODELS[name]
    choices = 'Give "model" as ' + " or ".join(f'"{each}"' for each in MODELS) + "."
    if "model" not in document:
        raise MachinesError('the key "model" is missing', choices)
    raise MachinesError(f"{describe(name)} is no model", suggest(str(name), MODELS, choices)).at("model")
