"""Run machines. There are three engines, which give the same answers at very different speeds.

`definition` steps by the model's own definition, `python` (which is `--engine reference`) by tables and
generated Python, and `native` by WebAssembly. `backends` says what each model has of these. A run passes
through `running` (texts), `execution` (values), and then `stepping`, `searching` or `deciding`.
"""

from .running import Run, run

__all__ = ["Run", "run"]
