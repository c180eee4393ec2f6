"""From the text in the editor to a machine."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

from ...formats.loading import Opened, open_file
from ...formats.reading import Reading, symbols_in
from .requests import Sheet

_SHEETS_KEPT = 4  # The page asks several things of one text, and may compare it with another.


def reading_of(sheet: Sheet) -> Reading:
    options = sheet.reading
    return Reading(
        format=options.format or None,
        start=options.start or None,
        blank=options.blank or None,
        accept_by_halting=options.accept_by_halting,
        symbols=options.symbols,
        assume=options.assume,
        reject=options.reject,
    )


def open_sheet(sheet: Sheet, inputs: Iterable[str] = ()) -> Opened:
    """The machine of the outline, in which each transition has one line.

    JFLAP's variables must be able to hold the symbols of the inputs, so those may change it.
    """
    reading = replace(reading_of(sheet), with_lines=True)
    opened = _opened(sheet.name, sheet.text, reading)
    symbols = symbols_in(inputs)
    if not symbols or not opened.clues.depends_on_inputs:
        return opened
    return _opened(sheet.name, sheet.text, replace(reading, input_symbols=symbols))


def open_as_a_file(sheet: Sheet, inputs: Iterable[str] = ()) -> Opened:
    """The command's very transitions, for an answer that counts them or writes them out."""
    return _opened(sheet.name, sheet.text, replace(reading_of(sheet), input_symbols=symbols_in(inputs)))


@lru_cache(maxsize=_SHEETS_KEPT)
def _opened(name: str, text: str, reading: Reading) -> Opened:
    return open_file(name, text.encode(), reading)


def forget_sheets() -> None:
    _opened.cache_clear()
