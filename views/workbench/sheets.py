"""From the text in the editor to a machine, and from the text in the input box to the start of a run."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

from ...engines.running import Prepared, Runner
from ...formats.loading import Opened, open_file
from ...formats.reading import Reading, symbols_in
from ...models.errors import MachinesError
from .requests import Sheet

_SHEETS_KEPT = 4


def reading_of(sheet: Sheet) -> Reading:
    options = sheet.reading
    return Reading(
        format=options.format or None,
        start=options.start or None,
        blank=options.blank or None,
        accept_by_halting=options.accept_by_halting,
        assume=options.assume,
        reject=options.reject,
    )


def open_sheet(sheet: Sheet, inputs: Iterable[str] = ()) -> Opened:
    """JFLAP's variables must be able to hold the symbols of the inputs, so those may change the machine."""
    opened = _opened(sheet.name, sheet.text, reading_of(sheet))
    symbols = symbols_in(inputs)
    if not symbols or not opened.clues.depends_on_inputs:
        return opened
    return _opened(sheet.name, sheet.text, replace(reading_of(sheet), input_symbols=symbols))


@lru_cache(maxsize=_SHEETS_KEPT)
def _opened(name: str, text: str, reading: Reading) -> Opened:
    return open_file(name, text.encode(), reading)


def forget_sheets() -> None:
    _opened.cache_clear()


def respelled(text: str, opened: Opened) -> str:
    """The option for the blank makes two symbols one in an input too."""
    return text if opened.respelling is None else opened.respelling.text(text)


def prepared_run(sheet: Sheet, text: str) -> Prepared:
    opened = open_sheet(sheet, [text])
    runner = Runner(opened.machine)
    try:
        prepared = runner.prepare(respelled(text, opened))
        prepared.raw_input()  # An encoding may refuse the input too.
    except MachinesError as error:
        raise elsewhere("the input", error) from None
    return prepared


def elsewhere(place: str, error: MachinesError) -> MachinesError:
    """An error about some other text than the sheet's, which must not be marked at a line of the editor."""
    line = f", line {error.line}" if error.line else ""
    return MachinesError(f"{place}{line}: {error.placed_cause()}", error.remedy, excerpt=error.excerpt)
