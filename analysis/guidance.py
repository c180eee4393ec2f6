"""Look inside two machines for inputs on which they may differ.

The guide makes *guesses*, a generation at a time. Most are mutants of the inputs in the corpus, and a guess
that reaches something new joins the corpus in turn. Others are aimed at the transitions that stay untaken.
Before those, an automaton is tried on words of its own language.

A guess costs little, because it is given up when it turns out to be large. The guide then decides:

    too large for the slower side   those that reach something new are compared anyway, cheapest first,
                                    and so are some of the others
    only one side ended             it is shrunk while that stays so, and then tried in earnest. If the side
                                    is merely slow, it ends on the shrunk input, and nobody is blamed
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import islice, zip_longest
from math import sqrt

from ..engines.watch import Progress
from ..models.eilenberg import Machine
from ..translations.origin import source_notation
from .adapters import ADAPTERS
from .aiming.any_machine import aim
from .comparison import SIDES, Trial
from .corpus import Discovery
from .coverage import Coverage
from .effort import EFFORT_OF_A_SECOND
from .inputs import as_guide_writes, guide_of, own_words
from .spaces.chance import Chance
from .spaces.mutation import Mutator
from .spaces.space import InputSpace
from .trials import Trials

_GENERATION = 64
_ATTEMPTS_FOR_A_MUTANT = 4
_LONGEST_FOR_A_SECOND = 48  # Sequences grow to this length, times the square root of the budget in seconds.
_SHORT = 12  # Items of a sequence.
_LONGEST_SHORT_TEXT = 48
_LARGEST_DRAWN = 40
_LONGER = 4  # A guess that did not end may be run again for so many times as long.
_MOST_SHRINKS = 200
_MOST_IMITATED = 3
_LONGEST_IMITATED = 40
_MOST_KNOWN = 24  # So many inputs are shown to the search that aims.

_EFFORT_OF_A_MUTATION = 20
_EFFORT_OF_A_MUTATED_CHARACTER = 1

# These are shares of the guide's effort.
_FOR_A_NEW_TRANSITION = 0.2  # The most for one large input that takes one.
_FOR_LARGE_GUESSES = 0.01  # In one generation: so much for new patterns, and as much for the others.
_FOR_TRIMMING = 0.005  # In one generation.
_FOR_ONE_SIDED = 0.4  # In all.
_FOR_OWN_WORDS = 0.6


@dataclass(frozen=True, kw_only=True)
class Allowance:
    effort: float  # The most to spend on guesses.
    aiming: float  # The most to spend on aiming, besides that.
    patience: float  # The guide stops once so many inputs in a row were compared and reached nothing new.


class Guide:
    def __init__(
        self,
        trials: Trials,
        machines: tuple[Machine, Machine],
        space: InputSpace,
        allowance: Allowance,
        seed: int,
        progress: Progress | None = None,
    ) -> None:
        self._trials = trials
        self._corpus = trials.corpus
        self._machines = machines
        self._space = space
        self._allowance = allowance
        self._progress = progress
        self._until = trials.spent + allowance.effort
        self._seed = seed
        self._chance = Chance(seed)
        longest = int(_LONGEST_FOR_A_SECOND * sqrt(max(1, trials.budget / EFFORT_OF_A_SECOND)))
        self._mutator = Mutator(self._chance, longest, _constants(machines))
        self._short_mutator = replace(self._mutator, longest=_SHORT)

        self._offered: set[str] = set()
        self._continuations: deque[str] = deque()
        self._too_large: list[Trial] = []
        self._one_sided: list[Trial] = []
        self._run_on = (Coverage(), Coverage())  # What the guesses that were run for longer had reached.
        self._effort_on_short = 0.0
        self._effort_on_long = 0.0
        self._left_for_one_sided = _FOR_ONE_SIDED * allowance.effort
        self._left_for_aiming: float = allowance.aiming
        self._last_aimed_at: list[list[int] | None] = [None, None]

    def explore(self, first_guesses: Iterable[str] = (), aimed_sides: Iterable[int] = SIDES) -> None:
        """Go on until the two differ, or the effort is spent, or nothing new is reached any more."""
        aimed_sides = list(aimed_sides)
        self._guess_each(first_guesses)
        self._try_own_words()
        generation = 0
        next_aim = 0
        tried_at_last_gain = len(self._trials.findings.tried)
        while not self._is_over():
            kept_before = len(self._corpus.kept)
            if generation == next_aim:
                next_aim = 4 * generation + 2
                for side in aimed_sides:
                    self._aim_while_it_helps(side)
            generation += 1
            self._follow_up_discoveries()
            guesses = self._generation()
            self._guess_each(guesses)
            self._follow_up_one_sided()
            self._compare_large_guesses()

            tried = len(self._trials.findings.tried)
            if len(self._corpus.kept) > kept_before or self._continuations:
                tried_at_last_gain = tried
            if not guesses or tried - tried_at_last_gain >= self._allowance.patience:
                return

    def _try_own_words(self) -> None:
        """The two sides take turns, so that each has its share if the effort runs out."""
        guide = guide_of(self._machines)
        left, right = (own_words(machine, self._seed, guide) for machine in self._machines)
        words = [word for pair in zip_longest(left, right) for word in pair if word is not None]
        until = self._trials.spent + self._share(_FOR_OWN_WORDS)
        for text in self._trials.ahead.over(list(self._fresh(filter(self._space.allows, words)))):
            if self._is_over() or self._trials.spent > until:
                return
            self._trials.try_if_accepted(text)

    def _is_over(self) -> bool:
        return self._trials.findings.different is not None or self._trials.spent >= self._until

    def _share(self, share: float) -> float:
        return share * self._allowance.effort

    # Making guesses

    def _generation(self) -> list[str]:
        guesses: list[str] = []
        while self._continuations and len(guesses) < _GENERATION:
            guesses.append(self._continuations.popleft())
        # One long input costs as much as many short ones. The two kinds get about the same effort.
        short = self._mutants(only_short=True) if self._effort_on_long > self._effort_on_short else []
        return guesses + (short or self._mutants(only_short=False))

    def _mutants(self, only_short: bool) -> list[str]:
        mutator = self._short_mutator if only_short else self._mutator
        attempts = (self._mutant(mutator) for _ in range(_ATTEMPTS_FOR_A_MUTANT * _GENERATION))
        mutants = (text for text in attempts if text is not None)
        if only_short:
            mutants = (text for text in mutants if len(text) <= _LONGEST_SHORT_TEXT)
        return list(islice(self._fresh(mutants), _GENERATION))

    def _fresh(self, texts: Iterable[str]) -> Iterator[str]:
        for text in texts:
            if text not in self._offered and text not in self._trials.findings.tried:
                self._offered.add(text)
                yield text

    def _mutant(self, mutator: Mutator) -> str | None:
        """An input of the corpus with one change or a few. Now and then it is a new input altogether."""
        chance = self._chance
        self._trials.spent += _EFFORT_OF_A_MUTATION
        if not self._corpus.kept or chance.one_in(16):
            return self._space.draw(chance.up_to(_LARGEST_DRAWN), chance.below)
        text = self._corpus.pick(chance)
        while True:
            other = self._corpus.pick(chance)
            self._trials.spent += _EFFORT_OF_A_MUTATED_CHARACTER * (len(text) + len(other))
            text = self._space.mutated(text, other, mutator)
            if text is None or not chance.one_in(3):
                return text

    def _aim_while_it_helps(self, side: int) -> None:
        machine = self._machines[side]
        unreachable = self._trials.findings.unreachable[side]
        guide = guide_of(self._machines)
        while self._left_for_aiming > 0 and not self._is_over():
            wanted = [index for index in self._corpus.seen[side].untaken(machine) if index not in unreachable]
            # Even with none wanted, the search finds inputs on the edges of the machine's conditions.
            if wanted == self._last_aimed_at[side]:
                return
            effort = min(self._left_for_aiming, self._allowance.aiming / 3)
            aimed = aim(machine, wanted, self._known_to(machine), effort, self._progress)
            self._left_for_aiming -= aimed.effort
            self._trials.spent += aimed.effort
            self._until += aimed.effort
            unreachable |= aimed.unreachable
            self._last_aimed_at[side] = [index for index in wanted if index not in unreachable]
            texts = as_guide_writes(aimed.inputs, source_notation(machine), guide)
            self._guess_each(self._fresh(filter(self._space.allows, texts)))

    def _known_to(self, machine: Machine) -> list[str]:
        """The first inputs of the corpus and the latest, in the machine's own notation."""
        texts = [kept.text for kept in self._corpus.kept]
        if len(texts) > _MOST_KNOWN:
            texts = texts[: _MOST_KNOWN // 2] + texts[-_MOST_KNOWN // 2 :]
        return as_guide_writes(texts, guide_of(self._machines), source_notation(machine))

    # Trying them

    def _guess_each(self, texts: Iterable[str]) -> None:
        self._trials.plan_guesses()
        for text in self._trials.ahead.over(list(texts)):
            if self._is_over():
                return
            trial = self._guess(text)
            if trial is not None and len(text) <= _LONGEST_SHORT_TEXT:
                self._effort_on_short += trial.effort
            elif trial is not None:
                self._effort_on_long += trial.effort

    def _guess(self, text: str, affordable: float = 0) -> Trial | None:
        trial = self._trials.guess(text, affordable)
        if trial is not None and trial.finding == "one-sided":
            self._one_sided.append(trial)
        elif trial is not None and trial.finding in ("too large", "undecided") and not affordable:
            self._too_large.append(trial)
        return trial

    def _compare_large_guesses(self) -> None:
        waiting = self._too_large
        self._too_large = []
        cheapest_first = sorted(waiting, key=lambda trial: trial.predicted)
        tested = self._trials.findings.tested

        def takes_a_new_transition(trial: Trial) -> bool:
            return any(tested[side].new_transitions(trial.reached[side]) for side in SIDES)

        def has_a_new_pattern(trial: Trial) -> bool:
            return any(tested[side].is_new(trial.reached[side]) for side in SIDES)

        def has_ended(trial: Trial) -> bool:
            return any(trial.has_ended(side) for side in SIDES)

        effort = self._share(_FOR_LARGE_GUESSES)
        for_a_transition = self._share(_FOR_A_NEW_TRANSITION)
        self._compare(filter(takes_a_new_transition, cheapest_first), for_a_transition, for_a_transition)
        self._compare(filter(has_a_new_pattern, cheapest_first), effort, most_for_one=2 * effort)
        # The slower side has patterns of its own, which only its runs can show. Small inputs buy most runs.
        ended = list(filter(has_ended, cheapest_first))
        if ended:
            lower_quartile = ended[len(ended) // 4].predicted
            most_for_one = max(effort / 8, min(lower_quartile, for_a_transition))
            self._compare(filter(has_ended, waiting), effort, most_for_one)

    def _compare(self, trials: Iterable[Trial], effort: float, most_for_one: float) -> None:
        until = self._trials.spent + effort
        for trial in trials:
            if self._is_over() or self._trials.spent > until:
                return
            if trial.predicted > most_for_one:
                continue
            if any(trial.has_ended(side) for side in SIDES):
                self._guess(trial.text, affordable=2 * most_for_one)
            else:
                self._run_for_longer(trial)

    def _run_for_longer(self, trial: Trial) -> None:
        """A run that did not end may be a loop. Those that reach nothing new are taken for the same one."""
        if any(self._run_on[side].is_new(trial.reached[side]) for side in SIDES):
            for side in SIDES:
                self._run_on[side].add(trial.reached[side])
            self._trials.try_if_accepted(trial.text, allowance=_LONGER * (1 + max(trial.efforts)))

    # Following them up

    def _follow_up_discoveries(self) -> None:
        """The smallest input that takes a transition is cheap, and lies on the edge of some condition."""
        discoveries = self._corpus.discoveries
        until = self._trials.spent + self._share(_FOR_TRIMMING)
        while discoveries and self._trials.spent < until and not self._is_over():
            text = self._trimmed(discoveries.popleft())
            if self._corpus.acceptance_is_rare and self._space.size(text) <= _LONGEST_IMITATED:
                self._continuations += self._fresh(self._space.continued(text, self._to_imitate()))

    def _trimmed(self, discovery: Discovery) -> str:
        def still_takes_them(trial: Trial) -> bool:
            return discovery.transitions <= trial.reached[discovery.side].transitions

        if self._trials.is_far_slower(discovery.side):
            return discovery.text
        smallest = self._shrunk(discovery.text, still_takes_them, self._share(4 * _FOR_TRIMMING))
        if smallest is None:
            return discovery.text
        self._corpus.keep(smallest)
        return smallest.text

    def _to_imitate(self) -> list[str]:
        """The first few accepted inputs, passing over the empty one and the very long."""
        texts = (kept.text for kept in self._corpus.accepted)
        sized = (text for text in texts if 0 < self._space.size(text) <= _LONGEST_IMITATED)
        return list(islice(sized, _MOST_IMITATED))

    def _follow_up_one_sided(self) -> None:
        suspects = self._one_sided
        if suspects and self._left_for_one_sided > 0 and self._trials.findings.different is None:
            spent_before = self._trials.spent
            suspect = min(suspects, key=lambda trial: self._space.size(trial.text))
            smallest = self._shrunk(
                suspect.text,
                lambda trial: trial.finding == "one-sided",
                effort=self._trials.budget / 4,
                affordable=2 * suspect.predicted,
            )
            if self._trials.findings.different is None:
                self._trials.try_in_earnest((smallest or suspect).text)
            self._left_for_one_sided -= self._trials.spent - spent_before
        suspects.clear()

    def _shrunk(
        self, text: str, still_holds: Callable[[Trial], bool], effort: float, affordable: float = 0
    ) -> Trial | None:
        """The trial of the smallest such input that was found, if any is smaller than this one."""
        until = self._trials.spent + effort
        smallest: Trial | None = None
        candidates = self._space.smaller(text)
        for _ in range(_MOST_SHRINKS):
            candidate = next(candidates, None)
            if candidate is None or self._trials.spent > until or self._trials.findings.different:
                break
            self._trials.spent += len(candidate)
            trial = self._guess(candidate, affordable)
            if trial is not None and still_holds(trial):
                smallest = trial
                candidates = self._space.smaller(candidate)
        return smallest


def _constants(machines: Iterable[Machine]) -> list[int]:
    """Those of a translation serve its own bookkeeping, and say nothing of its inputs."""
    written_by_hand = [machine for machine in machines if machine.spec.origin is None]
    return sorted({number for each in written_by_hand for number in ADAPTERS[each.model].constants(each)})
