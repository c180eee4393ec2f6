"""One move of an automaton, as its translations see it."""

from typing import NamedTuple


class Rule(NamedTuple):
    """It reads one word, and may test what an automaton's own moves cannot."""

    source: str
    read: str
    pop: str
    push: str
    target: str
    name: str | None = None
    at_end: bool = False  # It applies only if no input follows `read`.
    at_bottom: bool = False  # It applies only if nothing lies under `pop`.
