"""The reference engine: every model in plain Python, with its instructions turned into tables."""

from importlib import import_module

from ...models.eilenberg import Machine
from ..protocols import Program


def prepare(machine: Machine) -> Program:
    """Import only the model's own engine, so that the command starts fast."""
    module = import_module(f".{machine.model}", __package__)
    return module.prepare(machine)
