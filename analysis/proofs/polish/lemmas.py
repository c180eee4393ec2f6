"""Prove lemmas about loops by induction on a tree, and run a piece of a machine with them. This is trusted.

A lemma says: for every tree t, from this state with these tapes, the machine has exactly one path, and that
comes to this state with those tapes. It is proved by running the machine for t = () and for t = (t0,t1).
In the second run the lemma itself may be used, as the only trees that it can be used on are t0 and t1.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from ....models.turing.semantics import Operations
from .tapes import BLANK, Kind, MustLook, Stack, Tape, Unknown, Values, cases_of_word, word_of

TAPES = 4
TREE = word_of("t")
REST = Unknown(Kind.REST, "rest")
_ANY_TAPE = Tape((REST,), (REST,), "R")
_MOST_STEPS = 20  # In one case of an induction. Those of a translated file take three.


class Row(NamedTuple):
    """A transition of a piece, whose states are numbers."""

    source: int
    instruction: Operations
    target: int


class Configuration(NamedTuple):
    state: int
    tapes: tuple[Tape, ...]

    def replaced(self, values: Values) -> "Configuration":
        return Configuration(self.state, tuple(tape.replaced(values) for tape in self.tapes))

    def is_same(self, other: "Configuration") -> bool:
        pairs = zip(self.tapes, other.tapes, strict=True)
        return self.state == other.state and all(one.turned("R") == two.turned("R") for one, two in pairs)

    def show_tapes(self) -> str:
        return " | ".join(map(str, self.tapes))


class Change(NamedTuple):
    """What a loop does to a tape. A stack holds symbols and TREE. It may end in REST, which is kept."""

    before: Tape
    after: Tape


class Lemma(NamedTuple):
    start: int
    end: int
    changes: Mapping[int, Change]  # By the tape's number. The loop must not even read the other tapes.


Search: TypeAlias = Callable[[Sequence[Row]], Iterable[Lemma]]


class Failure(Exception):
    """Why a piece is not proved, and at which of its states."""

    def __init__(self, state: int, why: str) -> None:
        self.state = state
        self.why = why


class Runner:
    """Runs the transitions of one piece, and leaps over the loops for which it has proved a lemma."""

    def __init__(self, rows: Sequence[Row]) -> None:
        self._rows = rows
        self._lemmas: list[Lemma] = []
        self.steps = 0

    def prove(self, lemma: Lemma) -> None:
        """Raises Failure unless the lemma holds. From then on it is used."""
        before = [_ANY_TAPE] * TAPES
        after = [_ANY_TAPE] * TAPES
        for number, change in lemma.changes.items():
            if not all(map(_is_well_formed, change)):
                raise Failure(lemma.start, "the lemma for the loop has unknowns of its own")
            before[number], after[number] = change
        start = Configuration(lemma.start, tuple(before))
        goal = Configuration(lemma.end, tuple(after))
        for case in cases_of_word(TREE):
            self._reach(start.replaced(case), goal.replaced(case), [*self._lemmas, lemma])
        self._lemmas.append(lemma)

    def _reach(self, start: Configuration, goal: Configuration, lemmas: Sequence[Lemma]) -> None:
        now = start
        for _ in range(_MOST_STEPS):
            try:
                following = self._advance(now, lemmas)
            except MustLook:
                break
            if following is None:
                break
            if following.is_same(goal):
                return
            now = following
        raise Failure(
            start.state,
            f"the loop should take the tapes {start.show_tapes()} to {goal.show_tapes()}, "
            f"but it was followed only to {now.show_tapes()}",
        )

    def advance(self, now: Configuration) -> Configuration | None:
        """A later configuration on the only path, or None if the machine is stuck. It may raise MustLook."""
        return self._advance(now, self._lemmas)

    def _advance(self, now: Configuration, lemmas: Sequence[Lemma]) -> Configuration | None:
        self.steps += 1
        for lemma in lemmas:
            if after := _use(lemma, now):
                return after
        return self._step(now)

    def _step(self, now: Configuration) -> Configuration | None:
        successors: list[Configuration] = []
        for row in self._rows:
            if row.source == now.state and all(map(Tape.may_accept, now.tapes, row.instruction)):
                tapes = tuple(map(Tape.after, now.tapes, row.instruction))
                successors.append(Configuration(row.target, tapes))
        if not successors:
            return None
        if not all(successors[0].is_same(other) for other in successors[1:]):
            raise Failure(now.state, f"there is a choice inside an instruction, on {now.show_tapes()}")
        return successors[0]


def _is_well_formed(tape: Tape) -> bool:
    items = [*_without_rest(tape.left), *_without_rest(tape.right)]
    return all(isinstance(item, str) or item == TREE for item in items)


def _without_rest(pattern: Stack) -> Stack:
    return pattern[:-1] if REST in pattern[-1:] else pattern


def _use(lemma: Lemma, now: Configuration) -> Configuration | None:
    """Where the lemma leads, or None if this configuration is no instance of its start."""
    if now.state != lemma.start:
        return None
    tree = _scanned_tree(lemma, now)
    if tree is None:
        return None
    tapes = list(now.tapes)
    for number, change in lemma.changes.items():
        before = change.before.replaced({TREE: (tree,)})
        after = change.after.replaced({TREE: (tree,)})
        tape = tapes[number].turned(before.facing)
        left = _rewritten(tape.left, before.left, after.left)
        right = _rewritten(tape.right, before.right, after.right)
        if tape.facing != before.facing or left is None or right is None:
            return None
        tapes[number] = Tape.of(left, right, after.facing)
    return Configuration(lemma.end, tuple(tapes))


def _scanned_tree(lemma: Lemma, now: Configuration) -> Unknown | None:
    """The unknown tree that is under a head where the lemma has TREE."""
    for number, change in lemma.changes.items():
        scanned = now.tapes[number].scanned
        if change.before.scanned == TREE and isinstance(scanned, Unknown) and scanned.kind is Kind.WORD:
            return scanned
    return None


def _rewritten(stack: Stack, before: Stack, after: Stack) -> Stack | None:
    """The stack with `after` in place of `before`, or None if it does not fit that."""
    if REST not in before:
        return after if stack == before else None
    near = _without_rest(before)
    padded = stack + (BLANK,) * (len(near) - len(stack))
    if padded[: len(near)] != near:
        return None
    # No step removes REST or makes one. So in a lemma that holds, `after` ends in it too.
    return _without_rest(after) + padded[len(near) :]
