"""What every model's aiming is given, and where it puts what it finds."""

from collections.abc import Collection, Generator, Iterable
from contextlib import contextmanager
from math import inf

from ...engines.watch import Progress
from ...models.eilenberg import Machine
from ...models.notation import Value

_EFFORT_BETWEEN_REPORTS = 20_000


class OutOfEffort(Exception):
    pass


class Hunt:
    """`known` and `found` are inputs as the machine itself takes them."""

    def __init__(
        self, wanted: Collection[int], known: list[Value], effort: float, progress: Progress | None
    ) -> None:
        self.wanted = set(wanted)  # A transition leaves this set when it is taken or ruled out.
        self.known = known
        self.found: list[Value] = []
        self.unreachable: set[int] = set()
        self.spent = 0.0
        self._limit = effort
        self._progress = progress
        self._next_report = _EFFORT_BETWEEN_REPORTS
        self._is_interrupted = False

    @property
    def effort_left(self) -> float:
        return self._limit - self.spent

    def spend(self, effort: float) -> None:
        self.spent += effort
        if self.spent > self._next_report:
            self._next_report = self.spent + _EFFORT_BETWEEN_REPORTS
            if self._progress and self._progress(len(self.found), "aimed inputs"):
                self._is_interrupted = True
        if self.spent > self._limit or self._is_interrupted:
            raise OutOfEffort

    @contextmanager
    def share(self, fraction: float, at_most: float = inf) -> Generator[None]:
        """The block is broken off when it has spent this fraction of the effort that is left."""
        whole_limit = self._limit
        self._limit = self.spent + min(fraction * self.effort_left, at_most)
        try:
            yield
        except OutOfEffort:
            pass
        finally:
            self._limit = whole_limit

    def rule_out_all_but(self, possible: Iterable[int]) -> None:
        """The caller has shown that no input takes any other transition."""
        impossible = self.wanted.difference(possible)
        self.unreachable |= impossible
        self.wanted -= impossible


def connected(machine: Machine, usable: Collection[int]) -> set[int]:
    """Those of the usable transitions that a path of usable ones leads to."""
    reached: set[int] = set()
    seen = set(machine.initial)
    pending = list(machine.initial)
    while pending:
        for index in machine.outgoing[pending.pop()]:
            if index in usable:
                reached.add(index)
                target = machine.transitions[index].target
                if target not in seen:
                    seen.add(target)
                    pending.append(target)
    return reached
