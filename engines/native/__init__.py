"""The native engine: a deterministic machine compiled to WebAssembly, and run by wasmtime.

For each model, `<model>_code` writes the WebAssembly text and `<model>` moves data in and out. That text
holds only numbers and names made here, never a name or a symbol from a spec.
"""

from importlib import import_module
from typing import Any

from ...models.eilenberg import Machine
from ..protocols import NativeProgram


def prepare(machine: Machine, reference: Any) -> NativeProgram:
    """`reference` is the reference engine's program for the machine. Nothing is compiled yet."""
    return import_module(f".{machine.model}", __package__).prepare(machine, reference)
