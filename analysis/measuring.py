"""A machine's steps and space against the size of its input."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from math import ceil, log
from random import Random
from typing import Any, NamedTuple

from ..engines.compile_account import CompileAccount
from ..engines.running import Runner, json_fields
from ..engines.watch import INTERRUPTED, Progress
from ..models.eilenberg import Limits, Machine
from ..models.errors import MachinesError, located, quote
from ..translations.routes import translate
from .adapters import ADAPTERS
from .comparison import limited
from .differential import Plan
from .growth import UNCLEAR, Fit, fit
from .inputs import scale_of
from .workers import Interrupted, Where, Workers, workers

LARGEST_SIZE = 1 << 14
_USED = 0.5  # Of the budget, since effort is an estimate.
_EFFORT_OF_A_CHARACTER = 8  # To generate it, read it and encode it.
_GROWTH_PER_ROW = 3
_NEARLY = 0.9  # A generated input may fall this far short of its row's size.
_LARGE_ROWS = 5
_MOST_LIMITS = 3  # In a row.


class _Cost(NamedTuple):
    steps: int
    space: int | None
    log_cost: int | None
    limit: str | None
    stuck: bool
    effort: float


@dataclass(frozen=True)
class Row:
    """The worst of some inputs of one size. With `limit`, a run had not ended after `steps`."""

    size: int
    steps: int
    space: int | None
    inputs: int
    log_cost: int | None = None
    limit: str | None = None
    stuck: int | None = None  # How many of the runs were.
    source_steps: int | None = None
    source_space: int | None = None
    ratio: float | None = None

    def to_json(self) -> dict[str, Any]:
        return json_fields(self, "space")


@dataclass(frozen=True)
class Measurement:
    name: str
    unit: str
    route: str | None
    rows: list[Row]
    can_halt: bool = True

    @property
    def never_halted(self) -> bool:
        """Whether the large inputs were all turned away, so that the rows say nothing of the real work."""
        ended = [row for row in self.rows if row.limit is None][-_LARGE_ROWS:]
        return self.can_halt and bool(ended) and all(row.stuck == row.inputs for row in ended)

    def fit(self, column: str = "steps") -> Fit:
        if self.never_halted:
            return Fit(UNCLEAR)
        values = ((row.size, getattr(row, column)) for row in self.rows if row.limit is None)
        return fit([(size, value) for size, value in values if value is not None])

    def to_json(self) -> dict[str, Any]:
        """The fields of `machines measure --json`."""
        steps = self.fit()
        others = {"space": "space"} | ({"source": "source_steps", "ratio": "ratio"} if self.route else {})
        return {
            "unit": self.unit,
            "rows": [row.to_json() for row in self.rows],
            "growth": steps.growth,
            "fit": {key: value for key, value in asdict(steps).items() if key != "growth"},
            **{f"{name}_growth": self.fit(column).growth for name, column in others.items()},
        }


class _Meter:
    """Runs the source, and its translation if there is one, on an input."""

    def __init__(self, runners: list[Runner], limits: Limits, progress: Progress | None) -> None:
        self._runners, self._limits, self._progress = runners, limits, progress

    def __call__(self, task: tuple[str, float, list[CompileAccount]]) -> list[_Cost] | MachinesError:
        text, effort, accounts = task
        costs: list[_Cost] = []
        for runner, account in zip(self._runners, accounts, strict=True):
            try:
                with located(file=f"the input {quote(text)}"):
                    value = runner.encode(runner.notation.parse(text))
            except MachinesError as error:
                return error
            slowdown = ADAPTERS[runner.machine.model].counting_slowdown if runner.machine.deterministic else 1
            options = limited(self._limits, effort / slowdown, progress=self._progress)
            ending = runner.executor.execute(value, replace(options, costs=True, account=account))
            if ending.reason == INTERRUPTED:
                raise Interrupted
            limit = ending.reason if ending.outcome == "limit" else None
            spent = slowdown * ending.effort + _EFFORT_OF_A_CHARACTER * len(text)
            costs.append(
                _Cost(
                    ending.steps,
                    ending.costs.get("space"),
                    ending.costs.get("log_cost"),
                    limit,
                    ending.outcome == "stuck",
                    spent,
                )
            )
        return costs


class Measurer:
    def __init__(self, machine: Machine, route: str | None, own: list[str] | None, plan: Plan) -> None:
        machines = [machine, *([] if route is None else [translate(route, machine, inputs=own or ())])]
        self._runners = [Runner(each, engine=plan.engine) for each in machines]
        self._own = None if own is None else list(filter(self._runners[0].is_input, own))
        self._plan, self._scale = plan, scale_of(machine, self._own)
        self._left = _USED * plan.budget * 1e6
        self._accounts: list[CompileAccount] = [runner.executor.new_account for runner in self._runners]
        self._efforts: list[tuple[int, float]] = []
        self.measurement = Measurement(
            machine.name, self._scale.unit, route, [], bool(machine.final) and own is None
        )

    def measure(self, progress: Progress) -> Measurement:
        """After an interrupt it has the rows that were finished."""
        plan, rows = self._plan, self.measurement.rows
        meter = _Meter(self._runners, plan.limits, progress if plan.where == Where() else None)
        with suppress(Interrupted), workers(meter, plan.where, lambda: progress(len(rows), "sizes")) as pool:
            for size, texts in self._generated() if self._own is None else self._grouped(self._own):
                rows.append(self._row(size, texts, pool))
        return self.measurement

    def _grouped(self, texts: list[str]) -> list[tuple[int, list[str]]]:
        groups: dict[int, list[str]] = {}
        for text in dict.fromkeys(texts):
            with located(file=f"the input {quote(text)}"):
                groups.setdefault(self._scale.size(text), []).append(text)
        if not groups:
            raise MachinesError("the file holds no input", "Write one on each line.")
        return sorted(groups.items())

    def _generated(self) -> Iterator[tuple[int, list[str]]]:
        rows, wanted = self.measurement.rows, 1
        while wanted <= LARGEST_SIZE:
            texts = self._scale.inputs(wanted, Random(f"{self._plan.seed} {wanted}"))
            groups = self._grouped(texts) if texts else [(0, texts)]
            size = groups[-1][0]
            texts = [text for each, some in groups if each >= _NEARLY * size for text in some]
            if texts and (not rows or size > rows[-1].size):
                yield size, texts
                if (
                    self._left <= 0
                    or sum(row.limit is not None for row in rows[-_MOST_LIMITS:]) == _MOST_LIMITS
                ):
                    return
            wanted, predicted = self._next(max(wanted, size))
            if predicted > self._left:
                return
        if not rows:  # Such as a busy beaver, which takes only the empty input.
            yield 0, [""]

    def _next(self, size: int) -> tuple[int, float]:
        """The next size, and its effort. Sizes come closer together where the effort grows fast."""
        if len(self._efforts) < 3:
            return size + max(1, size // 3), 0
        (small, before), (large, effort) = self._efforts[-3], self._efforts[-1]
        power = max(1, log(effort / before) / log(large / max(small, 0.5)))
        following = max(size + 1, round(size * min(2**0.5, _GROWTH_PER_ROW ** (1 / power))))
        if following >= size + 6:  # So that a word can have two or three equal parts.
            following -= following % 6
        return following, effort * min(1e3, (following / large) ** min(power, 50))

    def _row(self, size: int, texts: list[str], pool: Workers) -> Row:
        """The user's own inputs are all run, each within the whole budget."""
        effort = self._plan.budget * 1e6 if self._own else max(self._left, 1) / max(2, ceil(len(texts) / 2))
        accounts = [each.rounded() for each in self._accounts]
        results: list[list[_Cost]] = []
        for result in pool.map((text, effort, accounts) for text in texts):
            if isinstance(result, MachinesError):
                raise result
            results.append(result)
        sides: list[tuple[_Cost, ...]] = list(zip(*results, strict=True))
        spent = [sum(cost.effort for cost in side) for side in sides]
        self._accounts = [each.after(effort) for each, effort in zip(self._accounts, spent, strict=True)]
        self._left -= sum(spent)
        self._efforts.append((size, sum(spent) + 1))
        source, *_ = worst = [_worst(size, side) for side in sides]
        if len(worst) == 1:
            return source
        limit = worst[1].limit or source.limit
        ratio = round(worst[1].steps / source.steps, 3) if source.steps and not limit else None
        return replace(
            worst[1], limit=limit, source_steps=source.steps, source_space=source.space, ratio=ratio
        )


def _worst(size: int, costs: tuple[_Cost, ...]) -> Row:
    space = max((cost.space for cost in costs if cost.space is not None), default=None)
    log_cost = max((cost.log_cost for cost in costs if cost.log_cost is not None), default=None)
    limit = next((cost.limit for cost in costs if cost.limit), None)
    return Row(
        size,
        max(cost.steps for cost in costs),
        space,
        len(costs),
        log_cost,
        limit,
        sum(cost.stuck for cost in costs) or None,
    )
