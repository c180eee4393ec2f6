"""The routes that are offered for a machine."""

from ...models.eilenberg import Machine
from ...translations.declaration import Compiler
from ...translations.registry import declarations


def routes_from(machine: Machine) -> list[dict[str, str]]:
    return [
        {"route": each.name, "description": each.makes}
        for each in declarations()
        if each.source == machine.model and not isinstance(each, Compiler)
    ]
