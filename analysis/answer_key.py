"""The inputs that every submission is graded on, and what the reference does on them."""

from collections.abc import Iterable
from itertools import islice

from ..engines.execution import Ending
from ..engines.running import Runner
from ..engines.watch import INTERRUPTED, Progress
from ..models.errors import MachinesError, located, quote
from .comparison import LEFT, Comparison, Trial
from .differential import Plan
from .effort import options_within
from .inputs import given_inputs, input_space, inputs_in, likely_inputs
from .inputs.sources import LARGEST_FIRST_DRAWN, Frontier, gathered, landmarks, random_inputs
from .spaces.space import InputSpace
from .workers import Interrupted

LEAST_EFFORT = 500
# These are shares of the budget for one submission.
LAST_CHANCE = 0.4
_GENERATED = 0.02  # For the reference on one kind of input, so a submission may be many times slower.

_LARGER_SOURCES = (landmarks, random_inputs)
_MOST_IN_ORDER = 500
_MOST_LARGER = 60  # From each source.
_SIZES_DRAWN = 24
_MOST_ENDLESS = 20  # So many small inputs on which the reference does not end are kept, and no larger ones.
_MOST_SECOND_CHANCES = 2
_MOST_IMITATED = 6  # Of the shortest accepted inputs, and as many of the longest.


class AnswerKey:
    def __init__(self, reference: Runner, own: list[str], plan: Plan, progress: Progress) -> None:
        """`own` are the teacher's inputs."""
        self.reference = reference
        self._plan = plan
        # The inputs, smallest first. Each has the reference's effort, or None if that does not end.
        self.efforts: dict[str, float | None] = {}
        self.accepted: dict[str, None] = {}  # It serves as a set that keeps its order.
        self.marks: set[str] = set()  # Symbols in the inputs that may only be the reference's own marks.
        self._endings: dict[str, Ending] = {}

        space = input_space([reference.machine])
        examples = given_inputs(reference.machine, reference.notation)
        for text in (*examples, *filter(reference.is_input, own)):
            with located(file=f"the input {quote(text)}"):
                self._add(text, plan.effort * LAST_CHANCE, progress)
        self._generate(space, progress)
        if self.endless_inputs() == len(self.efforts):
            cause = "the reference ends on no input"
            raise MachinesError(cause, "Give it examples on which it ends, or a larger --budget.")
        self.efforts = {text: self.efforts[text] for text in sorted(self.efforts, key=space.size)}

    def ends_on(self, text: str) -> bool:
        return self.efforts[text] is not None

    def endless_inputs(self) -> int:
        return sum(1 for text in self.efforts if not self.ends_on(text))

    def run_reference(self, comparison: Comparison, trial: Trial, effort: float) -> None:
        """Each worker runs the reference once on each input of the key. `effort` is for other inputs."""
        text = trial.text
        account = self.reference.executor.new_account
        if text not in self.efforts:
            comparison.run(trial, LEFT, effort, account)
        elif text in self._endings:
            trial.endings[LEFT] = self._endings[text]
        else:
            comparison.run(trial, LEFT, self._plan.effort if self.ends_on(text) else LEAST_EFFORT, account)
            self._endings[text] = trial.endings[LEFT]

    def _generate(self, space: InputSpace, progress: Progress) -> None:
        last_in_order = self._add_generated(islice(space.in_order(), _MOST_IN_ORDER), progress, _MOST_ENDLESS)
        likely = likely_inputs(self.reference.machine)
        if likely is not None:
            self.marks = likely.marks
            self._add_generated(islice(likely.space.in_order(), _MOST_IN_ORDER), progress)
        # Chance seldom hits a sparse language, so its known words are made longer, and then spoilt.
        if 4 * len(self.accepted) < len(self.efforts):
            self._add_generated(islice(space.similar_to(self._to_imitate(space)), _MOST_IN_ORDER), progress)
        if last_in_order and space.size(last_in_order) > 0:
            self._add_generated(self._larger_inputs(space, space.size(last_in_order)), progress)

    def _to_imitate(self, space: InputSpace) -> list[str]:
        accepted = sorted(self.accepted, key=space.size)
        shortest, others = accepted[:_MOST_IMITATED], accepted[_MOST_IMITATED:]
        return shortest + others[-_MOST_IMITATED:]

    def _larger_inputs(self, space: InputSpace, size_reached: int) -> list[str]:
        first_size = min(size_reached, LARGEST_FIRST_DRAWN)
        frontier = Frontier(
            space=space,
            known=list(self.accepted),
            sizes=range(first_size, first_size + _SIZES_DRAWN),
            most=_MOST_LARGER,
            seed=self._plan.seed,
        )
        inputs = inputs_in(self.reference.notation)
        return [text for text in gathered(_LARGER_SOURCES, frontier) if inputs.is_fair(text)]

    def _add_generated(self, texts: Iterable[str], progress: Progress, most_endless: int = 0) -> str | None:
        """Add inputs while their share of the budget lasts, and give the last one that was run."""
        share = _GENERATED * self._plan.effort
        remaining = share
        endless = 0
        last = None
        for text in texts:
            if text in self.efforts:
                continue
            last = text
            effort = self._add(text, share / (4 + endless), progress)
            if not self.ends_on(text) and endless < _MOST_SECOND_CHANCES:  # It may only be slow.
                effort = self._add(text, LAST_CHANCE * self._plan.effort / 2, progress)
            if self.ends_on(text):
                remaining = remaining - effort - len(text)
                if remaining < 0:
                    break
            else:
                endless += 1
                if endless > most_endless:
                    del self.efforts[text]
        return last

    def _add(self, text: str, allowance: float, progress: Progress) -> float:
        """Run the reference on an input, and give the effort that this took."""
        value = self.reference.encode(self.reference.notation.parse(text))
        all_results = self._plan.compare == "output"
        options = options_within(self._plan.limits, allowance, all_results, progress)
        ending = self.reference.executor.execute(value, options)
        if ending.reason == INTERRUPTED:
            raise Interrupted
        self.efforts[text] = None if ending.outcome == "limit" else ending.effort
        if self.reference.accepts(ending):
            self.accepted[text] = None
        return ending.effort
