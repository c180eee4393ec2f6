"""The block of one state: find the transitions that apply, and carry out one of them."""

from collections.abc import Callable, Hashable, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from .actions import ActionWriter, Side, shown
from .input_output import add
from .rules import Action, Rule, groups_on, runs_on

_SYMBOLS_IN_THE_BOUND = 3


class _Branch(NamedTuple):
    first_code: int
    label: str


class BlockWriter:
    """Code that is jumped to is a *piece*. It waits on a stack, so the one named last follows its jump."""

    def __init__(self, actions: ActionWriter, stem: str, stuck: str, has_choice: bool) -> None:
        self._actions = actions
        self._listing = actions.listing
        self._stage = actions.stage
        self._stem = stem
        self._stuck = stuck
        self._has_choice = has_choice
        self._side = Side.EITHER
        self._pieces: dict[Hashable, str] = {}
        self._waiting: list[tuple[str, Callable[[], None]]] = []

    def write(self, rules: tuple[Rule, ...]) -> None:
        """The accumulator holds the position of the first head."""
        listing = self._listing
        if self._stage.left_end:
            self._write_side(rules, Side.RIGHT)
        elif self._needs_two_sides(rules):
            right = listing.label(f"{self._stem}_right")
            listing.emit(f"JGTZ {right}")
            listing.comment("the head is to the left of cell 0")
            listing.emit("MULT =-1")
            self._write_side(rules, Side.LEFT)
            listing.place(right)
            listing.comment("the same, from cell 0 on")
            self._write_side(rules, Side.RIGHT)
        else:
            listing.emit(f"STORE {self._stage.position_register(1)}")
            self._actions.to_address(self._stem)
            self._write_side(rules, Side.EITHER)

    def _needs_two_sides(self, rules: tuple[Rule, ...]) -> bool:
        """Whether a step would take 13 instructions: after two tests of three symbols it writes and moves.

        With its own code for each side of cell 0, a block need not store the position. That makes it 12.
        """
        stage = self._stage
        if stage.tapes > 1 or len(stage.alphabet) != _SYMBOLS_IN_THE_BOUND or self._has_choice:
            return False
        actions: list[Action | None] = []
        for symbol in stage.alphabet:
            actions.append(next((rule.action for rule in rules if rule.on(1).accepts(symbol)), None))
        if any(one == other for one, other in pairwise(actions)):
            return False
        return any(each and each.writes != (None,) and each.moves != ("S",) for each in actions[1:])

    def _write_side(self, rules: tuple[Rule, ...], side: Side) -> None:
        """The accumulator holds the address of the first head."""
        self._side = side
        self._pieces = {}
        self._listing.emit(f"STORE {self._stage.address_register(1)}")
        self._go_to(self._choice(rules, 1, self._stuck))
        while self._waiting:
            label, write_piece = self._waiting.pop()
            self._listing.place(label)
            write_piece()

    def _go_to(self, label: str) -> None:
        self._listing.emit("FAIL" if label == self._stuck else f"JUMP {label}")

    def _piece(self, key: Hashable, job: str, write_piece: Callable[[], None]) -> str:
        if key not in self._pieces:
            self._pieces[key] = self._listing.label(f"{self._stem}_{job}")
            self._waiting.append((self._pieces[key], write_piece))
        return self._pieces[key]

    def _choice(self, rules: tuple[Rule, ...], first_tape: int, otherwise: str, job: str = "do") -> str:
        """The label of the code that takes one of these rules. They accept the tapes before `first_tape`."""
        if not rules:
            return otherwise
        tapes = range(first_tape, self._stage.tapes + 1)
        tapes_read = [tape for tape in tapes if any(rule.on(tape).reads for rule in rules)]
        if not tapes_read:
            return self._any_action(tuple(dict.fromkeys(rule.action for rule in rules)), job)
        tape = tapes_read[0]
        groups = groups_on(tape, rules, self._stage.alphabet) if len(tapes_read) > 1 else [rules]
        if len(groups) == 1:
            write_piece = partial(self._write_test, rules, tape, otherwise)
            return self._piece((rules, tape, otherwise), "test", write_piece)
        if self._has_choice:
            return self._guess(tuple(self._choice(group, tape, otherwise) for group in groups))
        for group in reversed(groups):
            otherwise = self._choice(group, tape, otherwise)
        return otherwise

    def _any_action(self, actions: Sequence[Action], job: str) -> str:
        if not self._has_choice:
            actions = actions[:1]  # The others have the same effect on these symbols.
        labels: list[str] = []
        for action in actions:
            write_piece = partial(self._actions.write, action, self._side, self._stem)
            labels.append(self._piece(action, job, write_piece))
        return self._guess(tuple(labels))

    def _guess(self, labels: tuple[str, ...]) -> str:
        if len(labels) == 1:
            return labels[0]
        lines = [*(f"GUESS {label}" for label in labels[:-1]), f"JUMP {labels[-1]}"]
        return self._piece(labels, "guess", partial(self._listing.emit, *lines))

    def _write_test(self, rules: tuple[Rule, ...], tape: int, otherwise: str) -> None:
        branches: list[_Branch] = []
        for run in runs_on(tape, rules, self._actions.codes):
            label = self._choice(run.rules, tape + 1, otherwise, self._job_on(run.first_code))
            if not branches or branches[-1].label != label:
                branches.append(_Branch(run.first_code, label))
        if len(branches) > 1:
            self._listing.emit(f"LOAD *{self._stage.address_register(tape)}")
        self._write_next(branches[_falling_through(len(branches))].label)
        self._write_search(branches, len(self._stage.alphabet), subtracted=0)

    def _job_on(self, code: int) -> str:
        """A piece is named after the first symbol that leads to it."""
        symbol = self._stage.alphabet[code]
        if code == 0:
            return "blank"
        return f"on{symbol}" if symbol.isascii() and symbol.isalnum() else f"code{code}"

    def _write_next(self, label: str) -> None:
        """Move a piece to the top of the stack."""
        self._waiting.sort(key=lambda piece: piece[0] == label)

    def _write_search(self, branches: Sequence[_Branch], end: int, subtracted: int) -> None:
        """A binary search for a code below `end`. The accumulator holds that code less `subtracted`."""
        if len(branches) == 1:
            self._go_to(branches[0].label)
            return
        middle = len(branches) // 2
        lower, upper = branches[:middle], branches[middle:]
        highest_of_lower = upper[0].first_code - 1
        if highest_of_lower != subtracted:
            self._listing.emit(add(subtracted - highest_of_lower))
        label = upper[0].label if len(upper) == 1 else self._listing.label(f"{self._stem}_test")
        self._listing.comment(f"if it reads {self._symbols(upper[0].first_code, end)}")
        self._listing.emit(f"JGTZ {label}")
        self._write_search(lower, upper[0].first_code, highest_of_lower)
        if len(upper) > 1:
            self._listing.place(label)
            self._write_search(upper, end, highest_of_lower)

    def _symbols(self, first_code: int, end: int) -> str:
        first, last = shown(self._stage.alphabet[first_code]), shown(self._stage.alphabet[end - 1])
        if end - first_code == 1:
            return first
        return f"{first} or {last}" if end - first_code == 2 else f"one of {first} to {last}"


def _falling_through(branches: int) -> int:
    """The search ends with a jump to the last branch but one, which is saved if that one comes next."""
    return max(0, branches - 2)
