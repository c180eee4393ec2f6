"""The code of a transition that is known to apply: write, move, and jump to the next state."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto

from ...models.turing.machine import MOVES
from .encoding import BLANK, Tm2Array
from .input_output import add
from .listing import Listing
from .rules import Action


class Side(Enum):
    """What a block knows about the first head, and so where it finds that head's position."""

    EITHER = auto()  # In its own register.
    RIGHT = auto()  # It is the address.
    LEFT = auto()  # It is minus the address.


def shown(symbol: str) -> str:
    """A symbol or a state as a comment has it, on one line."""
    return symbol if symbol.isprintable() and " " not in symbol else json.dumps(symbol)


@dataclass(frozen=True)
class ActionWriter:
    listing: Listing
    stage: Tm2Array
    codes: Mapping[str, int]
    labels: Mapping[str, str]  # Those of the states.
    clears_marks: bool  # Whether a blank at an end of the used cells becomes 0 again.

    def write(self, action: Action, side: Side, stem: str) -> None:
        self.listing.comment(self._description(action))
        for tape, (symbol, move) in enumerate(zip(action.writes, action.moves, strict=True), 1):
            if symbol is not None:
                self._load_code(tape, symbol, move, side, stem)
                self.listing.emit(f"STORE *{self.stage.address_register(tape)}")
            if tape > 1 and move != "S":
                self._move_other_head(tape, move, stem)
        self._load_position(MOVES[action.moves[0]], side)
        target = self.labels[action.target]
        if action.moves[0] == "L" and self.stage.left_end:
            self._keep_on_tape(1, target)
            if self.stage.left_end == "stuck":
                return
        self.listing.emit(f"JUMP {target}")

    def _description(self, action: Action) -> str:
        parts: list[str] = []
        for symbol, move in zip(action.writes, action.moves, strict=True):
            parts.append(move if symbol is None else f"write {shown(symbol)}, {move}")
        return " | ".join(parts)

    def to_address(self, stem: str) -> None:
        """From a position in the accumulator to its address."""
        positive = self.listing.label(f"{stem}_at")
        self.listing.emit(f"JGTZ {positive}", "MULT =-1")
        self.listing.place(positive)

    def _load_code(self, tape: int, symbol: str, move: str, side: Side, stem: str) -> None:
        code = self.codes[symbol]
        if code != 0 or not self.stage.marks_blanks(tape):
            self.listing.emit(f"LOAD ={code}")
        elif self.clears_marks and move != "S":
            self._load_mark_if_needed(move, side, stem)
        else:
            self.listing.emit(f"LOAD ={BLANK}")

    def _load_mark_if_needed(self, move: str, side: Side, stem: str) -> None:
        """A blank that the head leaves needs its mark only if the cell behind it is in use."""
        self._load_position(-MOVES[move], side)
        self.to_address(stem)
        put = self.listing.label(f"{stem}_put")
        self.listing.emit("LOAD *0", f"JZERO {put}", f"LOAD ={BLANK}")
        self.listing.place(put)

    def _load_position(self, cells: int, side: Side) -> None:
        """The position that lies so many cells to the right of the first head."""
        distance = cells * self.stage.stride
        address = self.stage.address_register(1)
        if side is Side.LEFT:
            self.listing.emit(f"LOAD ={distance}", f"SUB {address}")
            return
        self.listing.emit(f"LOAD {address if side is Side.RIGHT else self.stage.position_register(1)}")
        if distance != 0:
            self.listing.emit(add(distance))

    def _move_other_head(self, tape: int, move: str, stem: str) -> None:
        listing, position = self.listing, self.stage.position_register(tape)
        listing.emit(f"LOAD {position}", add(MOVES[move] * self.stage.stride))
        if move == "L" and self.stage.left_end:
            on_tape = listing.label(f"{stem}_on")
            self._keep_on_tape(tape, on_tape)
            listing.place(on_tape)
        listing.emit(f"STORE {position}")
        if not self.stage.left_end:
            self.to_address(stem)
        listing.emit(f"STORE {self.stage.address_register(tape)}")

    def _keep_on_tape(self, tape: int, on_tape: str) -> None:
        """After a left move, a position that is not positive lies beyond the left end."""
        self.listing.emit(f"JGTZ {on_tape}", f"LOAD ={tape}" if self.stage.left_end == "stay" else "FAIL")
