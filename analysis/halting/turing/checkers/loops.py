"""Cycles and translated cycles: a stretch of steps that can be taken again and again.

What a stretch does depends only on its first state and on the cells that it visits. Say that it ends in
the state in which it began, and that on some tape it rewrites those cells like this:

    kept fresh  =>  dropped kept

with the head at the same place in `kept` both times. Then it can be taken once more for each further copy of
`fresh` that lies ahead, and leaves a copy of `dropped` behind. On a tape whose head comes back, both are
empty. If every `fresh` is blank, and only blanks lie ahead, the stretch repeats for ever.
"""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from pydantic import NonNegativeInt, PositiveInt

from .....models.errors import count
from .....models.notation import Value
from .....models.turing.machine import TuringMachine
from ...protocol import Budget, Certificate, Invalid, Repetition, every
from .steps import LEFT, RIGHT, Run, Step, require_deterministic


class Passage(NamedTuple):
    """What a stretch does to one tape. Each word is read in the `direction` in which the head moves on."""

    direction: int
    kept: tuple[str, ...]
    head: int  # Its place in `kept`.
    fresh: tuple[str, ...]
    dropped: tuple[str, ...]

    @property
    def kept_ahead(self) -> int:
        """How many cells of `kept` lie ahead of the head."""
        return len(self.kept) - self.head - 1

    @property
    def shift(self) -> int:
        return self.direction * len(self.fresh)


def passages(stretch: Sequence[Step], scanned: Sequence[str], budget: Budget) -> list[Passage]:
    """One for each tape. The stretch has just been taken, and has left the heads on `scanned`."""
    budget.spend(len(stretch) + 8 * len(scanned))
    if stretch[0].source != stretch[-1].target:
        raise Invalid("the state does not come back")
    heads = [0] * len(scanned)
    before: list[dict[int, str]] = [{} for _ in scanned]
    after: list[dict[int, str]] = [{} for _ in scanned]
    for step in stretch:
        for tape, write, move in step.changes:
            before[tape].setdefault(heads[tape], step.scanned[tape])
            after[tape][heads[tape]] = write
            heads[tape] += move
    for tape, symbol in enumerate(scanned):  # The last cell may have been read and not changed.
        before[tape].setdefault(heads[tape], symbol)
        after[tape][heads[tape]] = symbol
    return list(map(_passage, before, after, heads))


def _passage(before: dict[int, str], after: dict[int, str], shift: int) -> Passage:
    direction = LEFT if shift < 0 else RIGHT
    positions = sorted(before, reverse=direction == LEFT)
    old = tuple(before[position] for position in positions)
    new = tuple(after[position] for position in positions)
    kept = new[abs(shift) :]
    if old[: len(kept)] != kept:
        raise Invalid("the cells around a head do not come back")
    return Passage(direction, kept, positions.index(0), fresh=old[len(kept) :], dropped=new[: abs(shift)])


def endless_shifts(run: Run, stretch: Sequence[Step]) -> list[int]:
    """The run has just taken these steps. If they repeat for ever, how far they move each head rightwards."""
    shifts: list[int] = []
    for passage, sides in zip(passages(stretch, run.scanned, run.budget), run.sides, strict=True):
        if passage.fresh:
            beyond = sides[passage.direction][::-1][passage.kept_ahead :]
            if {*passage.fresh, *beyond} != {run.machine.blank}:
                raise Invalid("a head moves towards cells that are not blank")
        shifts.append(passage.shift)
    return shifts


class Loop(Certificate):
    """From step `after`, the same `period` steps repeat, and move the heads by `shifts` to the right."""

    method: Literal["loop"] = "loop"
    after: NonNegativeInt
    period: PositiveInt
    shifts: list[int]

    def check(self, machine: TuringMachine, value: Value, budget: Budget) -> None:
        require_deterministic(machine)
        self.check_path(Run(machine, value, budget))

    def check_path(self, run: Run) -> None:
        run.advance(self.after)
        if endless_shifts(run, run.advance(self.period)) != self.shifts:
            raise Invalid("the heads move by other amounts")

    def repetition(self) -> Repetition:
        return Repetition(self.after, self.period)

    def reason(self) -> str:
        phrases = [f"from step {self.after:,} it repeats {every(self.period)}"]
        for tape, shift in enumerate(self.shifts, start=1):
            if shift:
                side = "right" if shift > 0 else "left"
                where = f" on tape {tape}" if len(self.shifts) > 1 else ""
                phrases.append(f"{count(abs(shift), 'cell')} further {side}{where}")
        return ", ".join(phrases)
