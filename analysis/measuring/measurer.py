"""A machine's steps and space against the size of its input."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from ...engines.running import Runner
from ...engines.watch import Progress
from ...models.eilenberg import Machine
from ...models.errors import MachinesError, located, quote
from ...translations.routes import translate
from ..differential import Plan
from ..exact import compares_acceptance_only
from ..inputs import scale_of
from ..workers import Interrupted, Where, workers
from .ladder import Ladder
from .measurement import Measurement, Row
from .meter import Meter
from .rows import Allowance, Group, RowMaker
from .search import Search

# These are shares of the budget. Only half of it is planned, since effort is an estimate.
_PLANNED = 0.5
_FOR_THE_SEARCH = 0.1
_BEFORE_A_PROOF = 0.02  # A run on one of the user's inputs may take so much before a proof is looked for.

_NO_RATIO = (
    "There is no ratio, because a program is run by compiling it, so the route would compare the compiled "
    "machine with itself."
)


class Measurer:
    def __init__(
        self,
        machine: Machine,
        route: str | None,
        own: list[str] | None,
        plan: Plan,
        sizes: list[int] | None = None,
    ) -> None:
        """`own` are the user's inputs, and `sizes` has one for each. Without `own`, inputs are generated."""
        translated = machine if route is None else translate(route, machine, inputs=own or ())
        machines = [machine] if translated is machine else [machine, translated]
        self._runners = [Runner(each, engine=plan.engine) for each in machines]
        self._is_its_own_source = route is not None and translated is machine
        self._plan = plan
        inputs = None if own is None else list(filter(self._runners[0].is_input, own))
        self._scale = scale_of(machine, inputs)
        self._own = None if inputs is None else self._grouped(inputs, self._sizes_of(own or [], sizes))
        unit = self._scale.unit if sizes is None else "the given size"
        # A machine without a final state may stop by getting stuck, but for an automaton that is a rejection.
        is_meant_to_halt = bool(machine.final) or compares_acceptance_only(machine)
        can_halt = is_meant_to_halt and own is None
        self.measurement = Measurement(machine.name, unit, route, [], can_halt)
        if self._is_its_own_source:
            self.measurement.notes.append(_NO_RATIO)

    def measure(self, progress: Progress) -> Measurement:
        """After an interrupt it has the rows that were finished."""
        rows = self.measurement.rows
        where = self._plan.where
        # The callback cannot go to another process.
        meter = Meter(self._runners, self._plan.limits, progress if where == Where() else None)
        with suppress(Interrupted), workers(meter, where, lambda: progress(len(rows), "sizes")) as pool:
            maker = RowMaker(self._runners, pool, progress)
            for row in self._generated(maker, progress) if self._own is None else self._given(maker):
                if self._is_its_own_source:
                    row = replace(row, source_steps=row.steps, source_space=row.space)
                rows.append(row)
        return self.measurement

    def _sizes_of(self, lines: list[str], sizes: list[int] | None) -> list[int]:
        """The size of each line that is an input."""
        is_input = self._runners[0].is_input
        if sizes is None:
            return [self._size(line) for line in lines if is_input(line)]
        return [size for line, size in zip(lines, sizes, strict=True) if is_input(line)]

    def _size(self, text: str) -> int:
        with located(file=f"the input {quote(text)}"):
            return self._scale.size(text)

    def _grouped(self, texts: list[str], sizes: list[int]) -> list[Group]:
        by_size: dict[int, list[str]] = {}
        for text, size in zip(texts, sizes, strict=True):
            by_size.setdefault(size, []).append(text)
        if not by_size:
            raise MachinesError("the file holds no input", "Write one on each line.")
        return [Group(size, by_size[size]) for size in sorted(by_size)]

    def _given(self, maker: RowMaker) -> Iterator[Row]:
        """The user's own inputs are all run, each within the whole budget."""
        effort = self._plan.effort
        for group in self._own or []:
            yield maker.row(group, Allowance(_BEFORE_A_PROOF * effort, effort))

    def _generated(self, maker: RowMaker, progress: Progress) -> Iterator[Row]:
        plan = self._plan
        findings = Search(self._runners[0], self._scale, plan, _FOR_THE_SEARCH * plan.effort, progress).run()
        effort = _PLANNED * plan.effort - min(findings.effort, _FOR_THE_SEARCH * plan.effort)
        ladder = Ladder(self._scale, maker, findings, effort, plan.seed)
        yield from ladder.rows()
        if ladder.last_allowed is not None:
            self.measurement.notes.append(
                f"The machine's `input` ends the sizes, since it allows none above {ladder.last_allowed:,}. "
                "Widen it, or give inputs of your own, to measure further."
            )
