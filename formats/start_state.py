"""The start state of a file that does not make it clear."""

from collections.abc import Collection

from ..models.errors import MachinesError, listing, quote, suggest
from .reading import Source


def start_from_option(source: Source, states: Collection[str], why_unclear: MachinesError) -> str:
    """The state that --start names. Without that option, the file is refused."""
    start = source.reading.start
    if start is None:
        raise why_unclear
    if start not in states:
        remedy = suggest(start, states, f"Give --start one of {listing(states)}.")
        raise MachinesError(f"there is no state called {quote(start)}", remedy)
    return start
