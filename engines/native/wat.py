"""Pieces of WebAssembly text."""

import re
from collections.abc import Iterable, Sequence
from typing import TypeAlias

Operand: TypeAlias = int | str  # A number, the name of a local, or an expression.
_RARELY = '(@metadata.code.branch_hint "\\00")'
_START_OF_A_PIECE = re.compile(r"(?<=\s)(if|else|end|loop \$\w+|br_if \$\w+)\b")


def value(operand: Operand, kind: str = "i32") -> str:
    if isinstance(operand, int):
        return f"({kind}.const {operand})"
    return f"(local.get {operand})" if operand.startswith("$") else operand


def i32(operation: str, *operands: Operand) -> str:
    return f"(i32.{operation} {' '.join(map(value, operands))})"


def i64(operation: str, *operands: Operand) -> str:
    return f"(i64.{operation} {' '.join(value(operand, 'i64') for operand in operands)})"


def load(address: Operand, offset: int = 0, kind: str = "i32") -> str:
    return f"({kind}.load offset={offset} {value(address)})"


def store(address: Operand, stored: Operand, offset: int = 0, kind: str = "i32") -> str:
    return f"({kind}.store offset={offset} {value(address)} {value(stored, kind)})"


def put(local: str, operand: Operand, kind: str = "i32") -> str:
    return f"(local.set {local} {value(operand, kind)})"


def add_to(local: str, amount: Operand) -> str:
    return put(local, i32("add", local, amount)) if amount else ""


def count_at(address: Operand, amount: Operand = 1, offset: int = 0) -> str:
    """Add to a counter of 64 bits in memory."""
    return store(address, i64("add", load(address, offset, "i64"), amount), offset, "i64")


def when(condition: Operand, then: str, otherwise: str = "", *, rare: bool = False) -> str:
    keyword = "else" if otherwise else ""
    return f"{value(condition)} {_hint(rare)} if {then} {keyword} {otherwise} end "


def jump(label: str, condition: Operand | None = None, *, rare: bool = False) -> str:
    if condition is None:
        return f"(br {label})"
    return f"{value(condition)} {_hint(rare)} br_if {label} "


def rarely(code: str) -> str:
    """Keep all of this code out of the straight path, whatever branches it has.

    A hint covers only the code up to the next branch or label. So each such piece starts with a rare jump
    that is never taken, and compiles to nothing.
    """
    mark = f" block $rare {jump('$rare', 0, rare=True)} end "
    return mark + _START_OF_A_PIECE.sub(lambda start: start[0] + mark, code)


def _hint(rare: bool) -> str:
    return _RARELY if rare else ""


def switch(index: Operand, labels: Iterable[str]) -> str:
    """The last label also takes every larger index."""
    return f"(br_table {' '.join(labels)} {value(index)})"


def sequence(first: str, parts: Sequence[tuple[str, str]]) -> str:
    """`first`, and then each part, which is a label and its code. A jump to a label leads forward to it."""
    opening = "".join(f"block {label} " for label, _ in reversed(parts))
    return opening + first + "".join(f" end {code}" for _, code in parts)


def declare(names: Iterable[str], kind: str = "i32") -> str:
    return "".join(f"(local {name} {kind})" for name in names)
