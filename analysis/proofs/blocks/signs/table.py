"""What the file does in each state, on each symbol that a tape in order can hold."""

from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

from .....models.errors import quote
from .....translations.tm2single.blocks import Blocks
from ...symbolic import Gap
from ..claim import Claim
from ..work import Work

_DIRECTIONS = {"L": "go left", "S": "stay", "R": "go right"}


class Step(NamedTuple):
    write: str | None  # None if the symbol stays as it is.
    move: str
    target: str


Steps: TypeAlias = frozenset[Step]


class Table:
    def __init__(self, claim: Claim, work: Work) -> None:
        self.claim = claim
        self.work = work
        self.symbols = claim.symbols
        self.blocks = Blocks(claim.blank, claim.marks, claim.start_mark)
        self._rows: dict[str, dict[str, Steps]] = {}

    def row(self, state: str) -> dict[str, Steps]:
        """The steps of a state inside a source step, by the symbol that it finds."""
        if state not in self._rows:
            if state in self.claim.stands_for:
                raise Gap(f"the state {quote(state)} is inside a visit, but stands for a state of the source")
            self._rows[state] = self._make_row(state)
        return self._rows[state]

    def _make_row(self, state: str) -> dict[str, Steps]:
        row: dict[str, Steps] = dict.fromkeys(self.symbols, frozenset[Step]())
        self.work.spend(2, 4 * len(row))
        for transition in self.claim.transitions_from(state):
            operation = transition.instruction
            step = Step(operation.write, operation.move, transition.target)
            only_this = frozenset([step])
            named = set(operation.symbols)
            accepted = row.keys() - named if operation.negated else row.keys() & named
            self.work.spend(2, len(accepted))
            for symbol in accepted:
                steps = frozenset([step._replace(write=None)]) if symbol == step.write else only_this
                row[symbol] = row[symbol] | steps if row[symbol] else steps
        return row

    def only_step(self, state: str, symbol: str) -> Step:
        steps = self.row(state)[symbol]
        if len(steps) != 1:
            raise Gap(f"the state {quote(state)} must have exactly one step on {quote(symbol)}")
        (step,) = steps
        return step

    def direction(self, state: str) -> str:
        """The way in which a state that loops passes the blank."""
        move = self.only_step(state, self.claim.blank).move
        if move == "S":
            raise Gap(
                f"the state {quote(state)} must look for a sign, but stays on {quote(self.claim.blank)}"
            )
        return move

    def check_step(self, state: str, symbols: Iterable[str], step: Step, job: str) -> None:
        """On each of these symbols the state must take this step, with no choice."""
        row = self.row(state)
        wanted = frozenset([step])
        for symbol in symbols:
            if row[symbol] != wanted:
                writing = "keep the symbol" if step.write is None else f"write {quote(step.write)}"
                raise Gap(
                    f"the state {quote(state)} {job}, so on {quote(symbol)} it must {writing}, "
                    f"{_DIRECTIONS[step.move]} and enter {quote(step.target)}, and do nothing else"
                )

    def check_passes(self, state: str, direction: str, but: Iterable[str], job: str) -> None:
        """The state must go on in this direction over all other symbols."""
        stopping = set(but)
        passed = (symbol for symbol in self.symbols if symbol not in stopping)
        self.check_step(state, passed, Step(None, direction, state), job)
