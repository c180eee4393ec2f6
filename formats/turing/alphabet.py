"""What --symbols does to a Turing machine that is converted."""

from ...models.eilenberg import Machine
from ...models.errors import listing
from ...models.turing.machine import TuringMachine
from ..spec_writer import with_keys


def with_symbols(machine: Machine, symbols: str) -> tuple[Machine, list[str]]:
    """The machine with these symbols in its alphabet if it can take them, and notes for the user."""
    assert isinstance(machine, TuringMachine), "the registry gives this only Turing machines"
    notation = machine.words
    if notation.closed_alphabet:
        held = listing(map(repr, notation.alphabet), 40)
        return machine, [f"its variables were written out, and hold only {held}. For more, give --symbols"]
    known = (*notation.alphabet, *notation.separators)
    new = [symbol for symbol in symbols if symbol not in known]
    if not new or machine.spec.origin:
        return machine, []
    _blank, *others = notation.alphabet
    return with_keys(machine, alphabet=[*others, *new]), []
