"""A small assembler for Turing machines, in which gadgets with names stand for runs of transitions."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

from ...models.names import Names

BLANK = "_"
ENTRY, EXIT = "entry", "exit"


class Other(tuple[str, ...]):
    """Reads any symbol but these."""


class Op(NamedTuple):
    """What a transition does on one tape. `read` holds each symbol that it accepts; None is any."""

    read: Sequence[str] | None = None
    write: str | None = None
    move: str = "S"


LEFT, RIGHT = Op(move="L"), Op(move="R")
Ops: TypeAlias = Mapping[int, Op]
Row: TypeAlias = tuple[str, Ops, str]


@dataclass(frozen=True)
class Gadget:
    """Transitions between local states. Control comes in at `entry` and leaves by a state with no rows."""

    name: str
    rows: Sequence[Row]


def step(name: str, ops: Ops) -> Gadget:
    return Gadget(name, [(ENTRY, ops, EXIT)])


def loop(name: str, repeat: Iterable[Ops], *leave: Ops) -> Gadget:
    return Gadget(name, [*((ENTRY, ops, ENTRY) for ops in repeat), *((ENTRY, ops, EXIT) for ops in leave)])


class Assembler:
    def __init__(self, tapes: int, reserved: Iterable[str] = ()) -> None:
        self.tapes = tapes
        self.names = Names(reserved)
        self.transitions: list[dict[str, Any]] = []
        self._paths: dict[tuple[tuple[tuple[int, Op], ...], str], str] = {}

    def add(self, source: str, ops: Ops, target: str) -> None:
        each = [ops.get(tape, Op()) for tape in range(self.tapes)]
        columns: dict[str, tuple[list[Any], str | None]] = {
            "read": ([_read(op.read) for op in each], None),
            "write": ([op.write for op in each], None),
            "move": ([op.move for op in each], "S"),
        }
        transition: dict[str, Any] = {"from": source}
        for key, (entries, default) in columns.items():
            if entries.count(default) < self.tapes:
                transition[key] = entries if self.tapes > 1 else entries[0]
        self.transitions.append(transition | {"to": target})

    def place(self, gadget: Gadget, entry: str, **exits: str) -> None:
        """Write out a gadget. Its inner states are named after the entry."""
        states = {ENTRY: entry, **exits}
        for source, ops, target in gadget.rows:
            for local in (source, target):
                if local not in states:
                    states[local] = self.names.fresh(f"{entry}/{local}")
            self.add(states[source], ops, states[target])

    def chain(
        self, source: str, gadgets: Sequence[Gadget], target: str, stem: str = "", **exits: str
    ) -> None:
        """Gadgets one after another. Each but the first starts in a state named after it."""
        entries = [source, *(self.names.fresh(f"{stem or source}/{gadget.name}") for gadget in gadgets[1:])]
        for gadget, entry, following in zip(gadgets, entries, [*entries[1:], target], strict=True):
            self.place(gadget, entry, exit=following, **exits)

    def path(self, steps: Sequence[Ops], target: str, stem: str) -> str:
        """A state from which these steps lead to the target. Paths that end alike share their states."""
        for ops in reversed(steps):
            key = (tuple(ops.items()), target)
            if key not in self._paths:
                self._paths[key] = self.names.numbered(stem)
                self.add(self._paths[key], ops, target)
            target = self._paths[key]
        return target


def _read(symbols: Sequence[str] | None) -> Any:
    if isinstance(symbols, Other):
        return {"not": list(symbols)} if symbols else None
    return None if symbols is None else symbols[0] if len(symbols) == 1 else {"in": list(symbols)}
