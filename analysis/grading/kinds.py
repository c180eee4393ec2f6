"""What a teacher would call a submission: its model, or a regular expression."""

from ...models.eilenberg import Machine
from ...models.registry import MODELS

# An expression is graded as the automaton that it builds, but it is another piece of work.
REGEX = "regex"
TITLES = {name: model.title for name, model in MODELS.items()} | {REGEX: "regular expression"}


def kind_of(machine: Machine) -> str:
    if getattr(machine.spec, REGEX, None) is not None:
        return REGEX
    return machine.model


def kind_named(name: str) -> str | None:
    """A model also goes by its abbreviation, such as `pda`."""
    if name in TITLES:
        return name
    return next((kind for kind, model in MODELS.items() if model.abbreviation == name), None)
