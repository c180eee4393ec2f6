"""Find what a Turing machine may have, but what a beginner seldom means."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from ..eilenberg import Transition
from ..errors import quote
from ..late_patterns import compiled_late
from .semantics import Operation, Operations

_LIST = compiled_late(r"[\[{]?(?P<items>[^,|/()]+(?:[,|/][^,|/()\]}]+)+)[\]}]?")
_CHARACTER_CLASS = compiled_late(r"\[(?P<items>[^,]{2,})\]")


class Slip(NamedTuple):
    transition: int
    fault: str  # It completes a sentence that starts with the transition.


def lists_taken_as_symbols(
    transitions: Sequence[Transition[Operations]], meant: Collection[str]
) -> Iterator[Slip]:
    """A symbol that looks like a list is still meant if it is one of `meant`, or if some rule writes it."""
    settled = set(meant)
    for transition in transitions:
        settled.update(operation.write for operation in transition.instruction if operation.write)
    for index, transition in enumerate(transitions):
        for symbol in _symbols_read(transition.instruction):
            if symbol in settled:
                continue
            settled.add(symbol)
            if items := _items_of(symbol):
                listed = ", ".join(f'"{item}"' for item in items)
                remedy = f'To read any of several, write {{"in": [{listed}]}}'
                yield Slip(index, f"reads {quote(symbol)} as one symbol. {remedy}")


def _symbols_read(instruction: Operations) -> Iterator[str]:
    for operation in instruction:
        yield from operation.symbols


def _items_of(symbol: str) -> list[str]:
    """What a symbol such as `0,1`, `a|b` or `[ab]` seems to list."""
    if match := _LIST.fullmatch(symbol):
        return re.split("[,|/]", match["items"])
    if match := _CHARACTER_CLASS.fullmatch(symbol):
        return list(match["items"])
    return []


def repeated_rules(transitions: Sequence[Transition[Operations]]) -> Iterator[Slip]:
    first_places: dict[tuple[str, Operations, str], int] = {}
    for index, transition in enumerate(transitions):
        rule = (transition.source, transition.instruction, transition.target)
        first = first_places.setdefault(rule, index)
        if first != index:
            yield Slip(index, f"repeats #{first}. Remove it, or change what was meant to differ")


def spinning_rules(transitions: Sequence[Transition[Operations]]) -> Iterator[Slip]:
    for index, transition in enumerate(transitions):
        if transition.source == transition.target and all(map(_applies_again, transition.instruction)):
            yield Slip(index, "moves no head, so once taken it applies for ever. Is its move missing?")


def _applies_again(operation: Operation) -> bool:
    if operation.move != "S":
        return False
    return operation.write is None or operation.accepts(operation.write)
