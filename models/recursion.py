"""Recursion on the heap, for data nested more deeply than Python's stack allows.

A recursive function is written as a generator, with `yield f(x)` in place of each call `f(x)`.
"""

from collections.abc import Generator
from typing import Any, TypeAlias, TypeVar

T = TypeVar("T")
Recursion: TypeAlias = Generator[Any, Any, T]


def unwind(call: Recursion[T]) -> T:
    """Run a recursive generator to its result."""
    stack: list[Recursion[Any]] = [call]
    value: Any = None
    while stack:
        try:
            stack.append(stack[-1].send(value))
            value = None
        except StopIteration as returned:
            stack.pop()
            value = returned.value
    return value
