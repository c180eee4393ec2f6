"""Gadgets that do on a work tape what the source does on its own. See `encoding` for what the tape holds.

Between two gadgets, the head is on a cell that is in use, and never on the start mark.
"""

from ...models.turing.spec import LeftEnd, Output
from ..assemblers.turing import ENTRY, EXIT, LEFT, Gadget, Op, Other, Row, loop, step
from .encoding import Marks

FELL_OFF = "fell_off"
_FIRST = 0  # The tape that holds the output.


class WorkTapes:
    def __init__(self, blank: str, marks: Marks, left_end: LeftEnd | None, output: Output | None) -> None:
        self._blank = blank
        self._marks = marks
        self._left_end = left_end
        self._output = output
        self.has_start_mark = output == "from-start" and left_end is None

    def spelt(self, symbol: str) -> str:
        """A symbol of the source, as a work tape holds it."""
        return self._marks.used_blank if symbol == self._blank else symbol

    def settle(self, tape: int, move: str) -> Gadget:
        """After a move: go on over the start mark, and take a new cell into use."""
        rows: list[Row] = [(ENTRY, {tape: Op([self._blank], self._marks.used_blank)}, EXIT)]
        special = [self._blank]
        if tape == _FIRST and self.has_start_mark:
            rows.append((ENTRY, {tape: Op([self._marks.start], move=move)}, ENTRY))
            special.append(self._marks.start)
        rows.append((ENTRY, {tape: Op(Other(special))}, EXIT))
        return Gadget(f"settle-{tape + 1}", rows)

    def write_and_move(self, tape: int, write: str | None, move: str) -> list[Gadget]:
        """A move off a left end under "stuck" is taken back, and leaves by `fell_off`."""
        if write is None and move == "S":
            return []
        written = None if write is None else self.spelt(write)
        act = step(f"tape-{tape + 1}", {tape: Op(write=written, move=move)})
        if move == "S":
            return [act]
        if move == "L" and self._left_end is not None:
            return [act, self._guard_left_end(tape)]
        return [act, self.settle(tape, move)]

    def _guard_left_end(self, tape: int) -> Gadget:
        after_falling = EXIT if self._left_end == "stay" else FELL_OFF
        rows: list[Row] = [
            (ENTRY, {tape: Op([self._blank], move="R")}, after_falling),
            (ENTRY, {tape: Op(Other([self._blank]))}, EXIT),
        ]
        return Gadget(f"left-end-{tape + 1}", rows)

    def erase(self, tape: int) -> Gadget:
        """The head ends where the first cell in use was."""
        in_use = Other([self._blank])
        rows: list[Row] = [
            (ENTRY, {tape: Op(in_use, move="R")}, ENTRY),
            (ENTRY, {tape: Op([self._blank], move="L")}, "erasing"),
            ("erasing", {tape: Op(in_use, self._blank, "L")}, "erasing"),
            ("erasing", {tape: Op([self._blank], move="R")}, EXIT),
        ]
        return Gadget(f"erase-{tape + 1}", rows)

    def leave_output(self) -> list[Gadget]:
        """Leave the source's output on tape 1, and nothing else."""
        if self._output is None:
            return [self._rewind(), self._restore_blanks()]
        if self._output == "from-head":
            return [self._mark_start_at_head(), self._rewind(), self._erase_to_start(), self._keep_one_word()]
        if self.has_start_mark:
            return [self._rewind(), self._erase_to_start(), self._keep_one_word()]
        return [self._rewind(), self._keep_one_word()]

    def _rewind(self) -> Gadget:
        go_left = {_FIRST: Op(Other([self._blank]), move="L")}
        return loop("rewind", [go_left], {_FIRST: Op([self._blank], move="R")})

    def _restore_blanks(self) -> Gadget:
        used_blank = self._marks.used_blank
        restore = {_FIRST: Op([used_blank], self._blank, "R")}
        keep = {_FIRST: Op(Other([self._blank, used_blank]), move="R")}
        return loop("restore-blanks", [restore, keep], {_FIRST: Op([self._blank])})

    def _mark_start_at_head(self) -> Gadget:
        """The mark takes the place of a cell that is no part of the output."""
        rows: list[Row] = [
            (ENTRY, {_FIRST: LEFT}, "mark"),
            ("mark", {_FIRST: Op(write=self._marks.start)}, EXIT),
        ]
        return Gadget("mark-start", rows)

    def _erase_to_start(self) -> Gadget:
        start = self._marks.start
        erase_cell = {_FIRST: Op(Other([start]), self._blank, "R")}
        erase_mark = {_FIRST: Op([start], self._blank, "R")}
        return loop("erase-to-start", [erase_cell], erase_mark)

    def _keep_one_word(self) -> Gadget:
        blanks = [self._blank, self._marks.used_blank]
        rows: list[Row] = [
            (ENTRY, {_FIRST: Op(Other(blanks), move="R")}, ENTRY),
            (ENTRY, {_FIRST: Op(blanks)}, "erasing"),
            ("erasing", {_FIRST: Op(Other([self._blank]), self._blank, "R")}, "erasing"),
            ("erasing", {_FIRST: Op([self._blank])}, EXIT),
        ]
        return Gadget("keep-one-word", rows)
