"""What an algorithm finds out about a word, and the words in which a rejection is explained."""

from collections.abc import Collection
from typing import NamedTuple

from ...models.automata.machine import AutomatonMachine
from ...models.eilenberg import Data
from ...models.errors import count, listing, quote
from .paths import Path

_SYMBOLS_SHOWN = 30


class Verdict(NamedTuple):
    """The path is a shortest one that accepts, or else one that reads furthest."""

    steps: int
    rejection: str | None = None  # Why the word is rejected, if it is.
    path: Path | None = None
    state: str | None = None  # Where the path ends. A search that found no result has no state or data.
    data: Data = None


def stuck_at(machine: AutomatonMachine, word: str, read: int, why: str) -> str:
    """Add to the reason why a run ended how far it had come."""
    if read == len(word):
        return why
    return f"{why}, {_how_far(word, read)}{_if_foreign(machine, word[read])}"


def no_path_reads_on(machine: AutomatonMachine, word: str, read: int) -> str:
    symbol = word[read]
    why = f"no path gets past the {quote(symbol)}"
    return stuck_at(machine, word, read, why)


def no_final_state_among(states: Collection[str]) -> str:
    where = listing(map(quote, sorted(states)), most=6)
    return f"the whole input can be read, but that leads only to {where}, and to no final state"


def _how_far(word: str, read: int) -> str:
    if read == 0:
        return "at the start of the input"
    shown = word[:read] if read <= _SYMBOLS_SHOWN else f"…{word[read - _SYMBOLS_SHOWN : read]}"
    return f"after reading {quote(shown)} ({read:,} of {count(len(word), 'symbol')})"


def _if_foreign(machine: AutomatonMachine, symbol: str) -> str:
    return "" if symbol in machine.alphabet else f". {quote(symbol)} is not in the alphabet"
