"""Inputs that a machine's examples and rules suggest, where chance would seldom find them."""

from collections.abc import Iterator, Sequence

from ...models.eilenberg import Machine
from ...models.turing.machine import TuringMachine
from ...models.turing.notation import Layout, TapeNotation
from . import given_inputs, source_notation
from .space import InputSpace
from .words import WordSpace

_LONGEST = 12


def relatives(space: InputSpace, known: Sequence[str]) -> Iterator[str]:
    """Longer words that are built like the known ones, and then the near misses of all of them."""
    if isinstance(space, WordSpace):
        known = [text for text in known if space.size(text) <= _LONGEST]
        longer = sorted(dict.fromkeys(each for text in known for each in space.kin(text)), key=space.size)
        yield from longer
        yield from dict.fromkeys(each for text in (*known, *longer) for each in space.near(text))


def likely_letters(machine: Machine) -> list[str]:
    """The symbols of a Turing machine's examples, or else those that it never writes, or else all."""
    notation = source_notation(machine)
    assert isinstance(notation, TapeNotation)
    layouts = (Layout.of(notation.parse(text)) for text in given_inputs(machine, notation))
    letters, everything = {each for layout in layouts for each in layout.symbols}, {*notation.alphabet[1:]}
    if not letters and isinstance(machine, TuringMachine) and not machine.spec.origin:
        operations = (op for transition in machine.transitions for op in transition.instruction)
        letters = everything - {op.write for op in operations if op.symbols != (op.write,)}
    return sorted(letters or everything)
