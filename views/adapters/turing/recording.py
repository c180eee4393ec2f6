"""A Turing machine's tapes along a trail, as the player's `tapes.js` reads them."""

from typing import NotRequired, TypedDict

from ....analysis.trails import Trail
from ....models.errors import clip
from ....models.turing.machine import TuringMachine
from ....models.turing.semantics import Tape, Tapes
from ....translations.gadget_names import tape_titles
from ...constructions import caveat_for
from ...constructions.turing import (
    RecordedConstruction,
    contradicts_its_origin,
    record_construction,
    terms_of,
)
from ...player.layout import ModelData
from ...tables import visible
from .conventions import conventions

_MARGIN = 200  # A page may show so many cells beyond where a head can come.
# A construction is read from whole tapes. If one reaches further from its head, only raw cells are shown.
_REACH_OF_A_CONSTRUCTION = 100_000
_LONGEST_SYMBOL = 30


class RecordedTape(TypedDict):
    """A symbol is an index into `symbols`."""

    name: str
    first: int
    head: int
    cells: list[int]
    writes: list[int]  # For each step, the symbol that it left under the head.
    moves: list[int]  # How far the head went, which is 0 for a left move at the left end.


class RecordedTapes(ModelData):
    symbols: list[str]
    tapes: list[RecordedTape]
    oneWay: bool  # Whether each tape begins at cell 0.
    legend: str
    caveat: str
    construction: NotRequired[RecordedConstruction]


def crop_tapes(machine: TuringMachine, tapes: Tapes, steps: int) -> Tapes:
    """Only the cells that a page with so many steps can show."""
    reach = steps + _MARGIN
    if terms_of(machine):
        # What is kept of a longer tape must show that it is too long, even if it is cut among blanks.
        reach = max(reach, 2 * _REACH_OF_A_CONSTRUCTION)
    return tuple(_crop(tape, reach, machine.blank) for tape in tapes)


def _is_within_reach(tape: Tape) -> bool:
    to_the_ends = (tape.head - tape.first, tape.first + len(tape.cells) - tape.head)
    return not tape.cells or max(to_the_ends) <= _REACH_OF_A_CONSTRUCTION


def _crop(tape: Tape, reach: int, blank: str) -> Tape:
    start = max(0, tape.head - reach - tape.first)
    stop = max(0, tape.head + reach - tape.first)
    return Tape.of(tape.cells[start:stop], tape.first + start, tape.head, blank)


def record_tapes(machine: TuringMachine, trail: Trail) -> RecordedTapes:
    start: Tapes = trail.data
    codes = {symbol: code for code, symbol in enumerate(machine.alphabet)}
    tapes: list[RecordedTape] = []
    for name, tape in zip(tape_titles(machine), start, strict=False):
        # An input may hold symbols that are not in the alphabet.
        cells = [codes.setdefault(symbol, len(codes)) for symbol in tape.cells]
        tapes.append(
            RecordedTape(name=name, first=tape.first, head=tape.head, cells=cells, writes=[], moves=[])
        )
    for step in trail.steps():
        changes = trail.explorer.change(step.before, step.transition, step.after)
        for recorded, (symbol, move) in zip(tapes, changes, strict=False):
            recorded["writes"].append(codes[symbol])
            recorded["moves"].append(move)
    symbols = [clip(visible(symbol), _LONGEST_SYMBOL) for symbol in codes]
    one_way = machine.left_end is not None
    legend = " ".join(conventions(machine))
    caveat = "" if contradicts_its_origin(machine) else caveat_for(machine)
    data = RecordedTapes(
        kind="tapes", symbols=symbols, tapes=tapes, oneWay=one_way, legend=legend, caveat=caveat
    )
    terms = terms_of(machine)
    if terms and all(map(_is_within_reach, start)):
        data["construction"] = record_construction(terms, trail, codes)
    return data
