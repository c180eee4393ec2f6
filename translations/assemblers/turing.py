"""A small assembler for Turing machines, in which gadgets with names stand for runs of transitions."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from ...models.names import Names

BLANK = "_"
ENTRY, EXIT = "entry", "exit"


class Other(tuple[str, ...]):
    """Reads any symbol but these."""


class Op(NamedTuple):
    """What a transition does on one tape.

    `read` holds each symbol that it accepts, and None accepts any. A `write` of None keeps the symbol.
    """

    read: Sequence[str] | None = None
    write: str | None = None
    move: str = "S"


LEFT, RIGHT = Op(move="L"), Op(move="R")
_LEAVE_ALONE = Op()
Ops: TypeAlias = Mapping[int, Op]  # By the tape's number. A tape that is not named is left alone.
Row: TypeAlias = tuple[str, Ops, str]  # A transition, in the order of its arrow: source, operations, target.


@dataclass(frozen=True)
class Gadget:
    """Transitions between local states. Control comes in at `entry` and leaves by a state with no rows."""

    name: str
    rows: Sequence[Row]


def step(name: str, ops: Ops) -> Gadget:
    """A gadget of one transition."""
    return Gadget(name, [(ENTRY, ops, EXIT)])


def loop(name: str, repeat: Iterable[Ops], *leave: Ops) -> Gadget:
    """A gadget of one state, which does any of `repeat` until one of `leave` applies."""
    repeating = [(ENTRY, ops, ENTRY) for ops in repeat]
    leaving = [(ENTRY, ops, EXIT) for ops in leave]
    return Gadget(name, repeating + leaving)


class Assembler:
    """Collects transitions, in the form that a spec gives them. New states avoid the `reserved` names."""

    def __init__(self, tapes: int, reserved: Iterable[str] = ()) -> None:
        self.tapes = tapes
        self.names = Names(reserved)
        self.transitions: list[dict[str, object]] = []
        # The states that `path` has made, each by the operations and the target of its one transition.
        self._path_states: dict[tuple[tuple[tuple[int, Op], ...], str], str] = {}

    def add(self, source: str, ops: Ops, target: str) -> None:
        """Write one transition. A key is left out if it says nothing for any tape."""
        on_each_tape = [ops.get(tape, _LEAVE_ALONE) for tape in range(self.tapes)]
        reads = [_read_in_spec(op.read) for op in on_each_tape]
        writes = [op.write for op in on_each_tape]
        moves = [op.move for op in on_each_tape]
        transition: dict[str, object] = {"from": source}
        for key, entries, default in (("read", reads, None), ("write", writes, None), ("move", moves, "S")):
            if any(entry != default for entry in entries):
                transition[key] = entries if self.tapes > 1 else entries[0]
        transition["to"] = target
        self.transitions.append(transition)

    def place(self, gadget: Gadget, entry: str, **exits: str) -> None:
        """Write out a gadget from the state `entry`. `exits` gives the state for each of its ways out.

        Its inner states are named after the entry.
        """
        states = {ENTRY: entry, **exits}
        for source, ops, target in gadget.rows:
            for local in (source, target):
                if local not in states:
                    states[local] = self.names.fresh(f"{entry}/{local}")
            self.add(states[source], ops, states[target])

    def chain(
        self, source: str, gadgets: Sequence[Gadget], target: str, stem: str = "", **exits: str
    ) -> None:
        """Write out gadgets one after another, from `source` to `target`.

        Each but the first starts in a new state `stem/gadget`. The stem is the source, unless one is given.
        """
        stem = stem or source
        between = [self.names.fresh(f"{stem}/{gadget.name}") for gadget in gadgets[1:]]
        for gadget, entry, following in zip(gadgets, [source, *between], [*between, target], strict=True):
            self.place(gadget, entry, exit=following, **exits)

    def path(self, steps: Sequence[Ops], target: str, stem: str) -> str:
        """A state from which these steps lead to the target. Paths that end alike share their states."""
        start = target
        for ops in reversed(steps):
            key = (tuple(ops.items()), start)
            if key not in self._path_states:
                self._path_states[key] = self.names.numbered(stem)
                self.add(self._path_states[key], ops, start)
            start = self._path_states[key]
        return start


def _read_in_spec(symbols: Sequence[str] | None) -> str | dict[str, list[str]] | None:
    """How a spec writes what one tape reads. None is any symbol."""
    if symbols is None:
        return None
    if isinstance(symbols, Other):
        return {"not": list(symbols)} if symbols else None
    if len(symbols) == 1:
        return symbols[0]
    return {"in": list(symbols)}
