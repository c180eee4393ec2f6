"""Run two machines on one input, and say whether they did the same."""

from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal, TypeAlias

from ..engines.execution import Ending, Options
from ..engines.running import Run, Runner
from ..engines.watch import INTERRUPTED, Progress
from ..models.eilenberg import Limits, Value
from ..models.errors import MachinesError
from ..models.tree.notation import TreeNotation
from ..models.tree.trees import Numbering
from ..models.turing.notation import TapeNotation

Compare: TypeAlias = Literal["output", "accept"]
Finding: TypeAlias = Literal["same", "different", "one-sided", "undecided", "too large"]

# Effort is in estimated microseconds, counted from steps. A clock would make reports vary.
_EFFORT_OF_A_RUN = 80
_EFFORT_OF_A_CHARACTER = 3
_BITS_FOR_EFFORT = 20  # Steps say little about the time that a RAM spends on very long numbers.
_MARGIN = 8  # How far off a prediction of effort may be.


class Interrupted(Exception):
    """The progress callback asked to stop."""


class _Unprintable(Exception):
    """An output that must be compared as text is too large to print."""


@dataclass
class Trial:
    text: str
    values: list[Value]
    endings: list[Ending]
    effort: float = 0
    finding: Finding = "undecided"


class Comparison:
    def __init__(
        self, runners: tuple[Runner, Runner], compare: Compare, limits: Limits, progress: Progress | None
    ):
        self._runners = runners
        self._compare = compare
        self._limits = limits
        self._progress = progress
        left, right = (runner.notation for runner in runners)
        # A tree means the same to both, whatever their shapes, unless they number symbols differently.
        self._same_trees = (
            isinstance(left, TreeNotation)
            and isinstance(right, TreeNotation)
            and (left.symbols == right.symbols or not left.symbols or not right.symbols)
        )
        self._same_states = _same_final_states(*runners)
        self._costliest = [0.0, 0.0]  # The effort of each side, on the input that they agreed on most dearly.

    def attempt(self, text: str, effort: float, affordable: float) -> Trial:
        """Run both, each for at most this effort. Raises MachinesError if one refuses the input.

        The faster side goes first, and its effort predicts the other's. That side gets as much as it is
        likely to need, unless it would pass what is affordable: then the input is too large to try.
        """
        values = [runner.encode(self._parse(runner, text)) for runner in self._runners]
        trial = Trial(
            text, values, [Ending("limit", 0), Ending("limit", 0)], _EFFORT_OF_A_CHARACTER * len(text)
        )
        faster = self._costliest.index(min(self._costliest))
        self._run(trial, faster, effort)
        if trial.endings[faster].outcome != "limit":
            ratio = self._costliest[1 - faster] / (self._costliest[faster] + 1)
            predicted = ratio * trial.endings[faster].effort
            if predicted > affordable and ratio > _MARGIN:
                trial.finding = "too large"
                return trial
            effort = max(effort, _MARGIN * min(predicted, effort))
        self._run(trial, 1 - faster, effort)
        self._conclude(trial)
        return trial

    def is_in_an_alphabet(self, text: str) -> bool:
        """Whether both read words, and one of them knows each symbol of this one."""
        notations = [each.notation for each in self._runners if isinstance(each.notation, TapeNotation)]
        return len(notations) == 2 and any(
            {*(text.split() if n.spaced else text)} <= {*n.alphabet} for n in notations
        )

    def extend(self, trial: Trial, effort: float) -> None:
        """Give a new, larger allowance to each side that has not ended."""
        for side in (0, 1):
            if trial.endings[side].outcome == "limit":
                self._run(trial, side, effort)
        self._conclude(trial)

    def _run(self, trial: Trial, side: int, effort: float) -> None:
        ending = self._runners[side].executor.execute(trial.values[side], self._options(effort))
        if ending.reason == INTERRUPTED:
            raise Interrupted
        trial.endings[side] = ending
        trial.effort += _EFFORT_OF_A_RUN + ending.effort

    def _conclude(self, trial: Trial) -> None:
        trial.finding = self._judge(trial)
        if trial.finding == "same":
            spent = [ending.effort for ending in trial.endings]
            self._costliest = max(self._costliest, spent, key=sum)

    def runs(self, trial: Trial) -> list[Run]:
        options = self._options(1)
        return [
            runner.report(ending, options, self._free(runner, trial.text))
            for runner, ending in zip(self._runners, trial.endings, strict=True)
        ]

    def _free(self, runner: Runner, text: str) -> list[str]:
        with suppress(MachinesError):  # The input may be in the other machine's symbols.
            return runner.read(text)[1]
        return []

    def _options(self, effort: float) -> Options:
        limits = Limits(
            self._limits.steps, 0, self._limits.memory, bits=int(_BITS_FOR_EFFORT * effort**0.5) + 256
        )
        return Options(limits, all_results=self._compare == "output", progress=self._progress, effort=effort)

    def _parse(self, runner: Runner, text: str) -> Value:
        notations = [each.notation for each in self._runners if isinstance(each.notation, TreeNotation)]
        if self._same_trees:
            return max(notations, key=lambda notation: len(notation.symbols)).parse(text)
        return runner.notation.parse(text)

    def _judge(self, trial: Trial) -> Finding:
        ended = [ending.outcome != "limit" for ending in trial.endings]
        if not all(ended):
            return "one-sided" if any(ended) else "undecided"
        numbering = Numbering()
        try:
            left, right = (
                self._essence(*side, numbering) for side in zip(self._runners, trial.endings, strict=True)
            )
        except _Unprintable:
            return "undecided"
        return "same" if left == right else "different"

    def _essence(self, runner: Runner, ending: Ending, numbering: Numbering) -> Hashable:
        """All that has to agree. A stuck run has no results, so only its outcome counts."""
        if self._compare == "accept":
            return runner.accepts(ending)
        key = self._output_key(runner, numbering)
        results: set[Hashable] = set()
        for state, data in ending.results:
            if view := runner.source_view(state, data):
                results.add((state in runner.machine.reject, self._same_states and view[0], key(view[1])))
            else:
                results.add(object())  # What does not decode is equal to nothing.
        return frozenset(results)

    def _output_key(self, runner: Runner, numbering: Numbering) -> Callable[[Value], Hashable]:
        notation = runner.notation
        if self._same_trees:
            return numbering.number
        if isinstance(notation, TapeNotation) and all(
            each.notation.model == "turing" for each in self._runners
        ):
            return lambda word: tuple(None if symbol == notation.blank else symbol for symbol in word)

        if all(each.notation.model == "ram" for each in self._runners):
            return tuple

        def printed(value: Value) -> str:
            text = notation.show(value)
            if "<a " in text and not isinstance(notation, TapeNotation):  # A summary.
                raise _Unprintable
            return text

        return printed


def _same_final_states(left: Runner, right: Runner) -> bool:
    """Whether both have the same names for their final states, which must then match."""

    def finals(runner: Runner) -> set[str | None]:
        names = map(runner.machine.name_of, runner.machine.final)
        return {runner.origin.states.get(name or "") if runner.origin else name for name in names}

    return finals(left) == finals(right)
