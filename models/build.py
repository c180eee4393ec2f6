"""Make a machine from the plain data of a spec, validating it once."""

from collections.abc import Mapping

from .eilenberg import Machine
from .errors import MachinesError, located
from .registry import model_of
from .spec import FORMAT
from .validation import describe, validated


def build(document: Mapping[str, object]) -> Machine:
    """The key "origin" is kept as it is. `translations.origin` checks it."""
    with located("format"):
        _check_format(document.get("format", FORMAT))
    model = model_of(document)
    spec = validated(model.spec, document)
    machine = model.machine(spec)
    machine.notation.check()
    # A translated machine's default input is in the notation of its source.
    if spec.default_input is not None and spec.origin is None:
        with located("default_input"):
            machine.notation.parse(spec.default_input)
    return machine


def _check_format(version: object) -> None:
    if type(version) is not int:
        raise MachinesError(f"{describe(version)} is no format", f"Write {FORMAT}, or leave it out.")
    if version > FORMAT:
        raise MachinesError(
            f"this file has format {version}, and this release reads formats up to {FORMAT}",
            "Upgrade tree-machines to open it.",
        )
