"""Make a machine from the plain data of a spec, validating it once."""

from collections.abc import Callable, Mapping
from typing import Any

from pydantic import ValidationError

from .eilenberg import Machine
from .errors import MachinesError, located, suggest
from .ram.machine import RamMachine
from .ram.spec import RamSpec
from .spec import FORMAT, Spec
from .tree.spec import TreeSpec
from .turing.machine import TuringMachine
from .turing.spec import TuringSpec
from .validation import describe, explain


def _tree_machine(spec: TreeSpec) -> Machine:
    from .tree.machine import TreeMachine  # The parser is slow to import, and only tree machines need it.

    return TreeMachine(spec)


MODELS: dict[str, tuple[type[Spec], Callable[[Any], Machine]]] = {
    "turing": (TuringSpec, TuringMachine),
    "tree": (TreeSpec, _tree_machine),
    "ram": (RamSpec, RamMachine),
}


def build(document: Mapping[str, Any]) -> Machine:
    version = document.get("format", FORMAT)
    if type(version) is not int:
        raise MachinesError(f"{describe(version)} is no format", f"Write {FORMAT}, or leave it out.").at(
            "format"
        )
    if version > FORMAT:
        raise MachinesError(
            f"this file has format {version}, and this release reads formats up to {FORMAT}",
            "Upgrade tree-machines to open it.",
        ).at("format")
    model = document.get("model")
    if not isinstance(model, str) or model not in MODELS:
        choices = 'Give "model" as ' + " or ".join(f'"{name}"' for name in MODELS) + "."
        if "model" not in document:
            raise MachinesError('the key "model" is missing', choices)
        raise MachinesError(f"{describe(model)} is no model", suggest(str(model), MODELS, choices)).at(
            "model"
        )
    spec_type, make = MODELS[model]
    try:
        spec = spec_type.model_validate(dict(document))
    except ValidationError as error:
        raise explain(error, spec_type) from None
    machine = make(spec)
    machine.notation.check()
    if spec.origin:
        spec.origin.check(model)
    if spec.default_input is not None:
        with located("default_input"):
            (spec.origin.source if spec.origin else machine.notation).parse(spec.default_input)
    return machine
