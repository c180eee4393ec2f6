"""The words of a regular language, by length."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count, islice
from random import Random
from typing import Any, TypeAlias

from ...models.errors import located
from ...models.names import Names
from ...models.regex import Letter, Regex, Repetition, automaton
from ...models.word_patterns import parse_word_pattern
from .space import Choose, without_stretches

_States: TypeAlias = frozenset[str]
_LONGEST = 2000
_LANDMARK_RUNS = (6, 9, 17)


def stretched(word: Sequence[str], times: int) -> Iterator[list[str]]:
    """With each symbol repeated. One that stands only once may be a separator, so it is also left alone."""
    for kept in (set[str](), {each for each in word if word.count(each) == 1}):
        yield [copy for each in word for copy in [each] * (1 if each in kept else times)]


class WordSpace:
    def __init__(self, regex: Regex[Any], letters: Sequence[str], gap: str) -> None:
        """Each letter of the regular expression is a collection of symbols."""
        self._letters = letters
        self._gap = gap
        built = automaton([("start", regex, "end")], ["start"], ["end"], Names().numbered)
        self._start = frozenset(built.initial)
        self._targets: dict[tuple[str, str], set[str]] = defaultdict(set)
        self._sources: dict[str, set[str]] = defaultdict(set)
        members: dict[int, list[str]] = {}
        for source, accepted, target in built.edges:
            if id(accepted) not in members:
                members[id(accepted)] = [letter for letter in letters if letter in accepted]
            for letter in members[id(accepted)]:
                self._targets[source, letter].add(target)
                self._sources[target].add(source)
        self._ending: list[_States] = [frozenset(["end"])]
        self._steps: dict[tuple[_States, str], _States] = {}

    @classmethod
    def over(cls, symbols: Sequence[str], gap: str) -> "WordSpace":
        return cls(Repetition(Letter(set(symbols))), symbols, gap)

    @classmethod
    def matching(cls, pattern: str, characters: str) -> "WordSpace":
        """`.` and negated classes range over the given characters and those that the pattern names."""
        with located("input"):
            parsed = parse_word_pattern(pattern)
            return cls(parsed.regex, sorted({*characters, *parsed.named} - {"\n", "\r"}), "")

    def in_order(self) -> Iterator[str]:
        for length in self._lengths(0):
            stack: list[tuple[tuple[str, ...], _States]] = [((), self._start)]
            while stack:
                word, states = stack.pop()
                if len(word) == length:
                    yield self._gap.join(word)
                else:
                    options = self._options(states, length - len(word))
                    stack += (((*word, letter), self._step(states, letter)) for letter in reversed(options))

    def landmarks(self) -> Iterator[str]:
        """Long runs of each letter, as far as the language allows them."""
        for run in _LANDMARK_RUNS:
            for length in islice(self._lengths(run), 1):
                for letter in self._letters:
                    yield self._walk(length, lambda options, _, s=letter: s if s in options else options[0])

    def draw(self, size: int, choose: Choose) -> str | None:
        length = next(self._lengths(size), None)
        repetitive = choose(2)

        def pick(options: list[str], last: str | None) -> str:
            if repetitive and last is not None and last in options and choose(4):
                return last
            return options[choose(len(options))]

        return None if length is None else self._walk(length, pick)

    def of_length(self, length: int, random: Random, favoured: Sequence[str] = ()) -> list[str]:
        """Words of about this length, of the kinds that tend to take a machine longest."""
        if (found := next(self._lengths(length), None)) is None:
            return []
        possible = {letter for _, letter in self._targets}
        letters = [each for each in favoured if each in possible] or sorted(possible)

        def preferring(letter_at: Callable[[int], str | None], avoided: str = "") -> str:
            places = count()

            def pick(options: list[str], _last: str | None) -> str:
                if (wanted := letter_at(next(places))) is not None and wanted in options:
                    return wanted
                return random.choice(
                    [each for each in options if each != avoided and each in letters] or options
                )

            return self._walk(found, pick)

        few, middle = [*letters[:2], *letters[2:][-2:]], found // 2
        return [
            *(preferring(lambda _, s=letter: s) for letter in few),
            *(preferring(lambda at, s=letter: s if at == middle else None, letter) for letter in few),
            preferring(lambda at: letters[at * len(letters) // found]),
            preferring(lambda at: letters[-1 - at * len(letters) // found]),
            preferring(lambda at: letters[at % len(letters)]),
            preferring(lambda _: None),
        ]

    def size(self, text: str) -> int:
        return len(self._split(text))

    def smaller(self, text: str) -> Iterator[str]:
        word = self._split(text)
        lowered = (
            [*word[:index], letter, *word[index + 1 :]]
            for index, old in enumerate(word)
            for letter in self._letters[:2]
            if letter < old
        )
        for candidates in (without_stretches(word), lowered):
            yield from (self._gap.join(each) for each in candidates if self.holds(each))

    def kin(self, text: str) -> Iterator[str]:
        """Longer words that are built like this one."""
        word = list(self._split(text))
        longer = [[*word, *word], [*word, *reversed(word)]]
        longer += (each for times in (2, 3, 4, 6) for each in stretched(word, times))
        return (self._gap.join(each) for each in longer if self.holds(each))

    def near(self, text: str) -> Iterator[str]:
        """With a symbol dropped, doubled, changed to another of its own, or swapped with the next."""
        word = list(self._split(text))
        for at, letter in enumerate(word):
            others = ([each] for each in dict.fromkeys(word) if each != letter)
            edits = [[*word[:at], *new, *word[at + 1 :]] for new in ([], [letter, letter], *others)]
            edits.append([*word[:at], *word[at + 1 : at + 2], letter, *word[at + 2 :]])
            yield from (self._gap.join(each) for each in edits if self.holds(each))

    def _split(self, text: str) -> Sequence[str]:
        return text.split() if self._gap else text

    def holds(self, word: Iterable[str]) -> bool:
        states = self._start
        for letter in word:
            states = self._step(states, letter)
        return "end" in states

    def _walk(self, length: int, pick: Callable[[list[str], str | None], str]) -> str:
        word: list[str] = []
        states = self._start
        for left in range(length, 0, -1):
            word.append(pick(self._options(states, left), word[-1] if word else None))
            states = self._step(states, word[-1])
        return self._gap.join(word)

    def _lengths(self, least: int) -> Iterator[int]:
        """The lengths that words have."""
        for length in count(least):
            if length > least + _LONGEST or not self._ending_in(length):
                return
            if self._start & self._ending_in(length):
                yield length

    def _ending_in(self, letters: int) -> _States:
        """The states from which a word can end after exactly so many letters."""
        while len(self._ending) <= letters:
            self._ending.append(
                frozenset(each for state in self._ending[-1] for each in self._sources[state])
            )
        return self._ending[letters]

    def _options(self, states: _States, left: int) -> list[str]:
        return [letter for letter in self._letters if self._step(states, letter) & self._ending_in(left - 1)]

    def _step(self, states: _States, letter: str) -> _States:
        if (states, letter) not in self._steps:
            self._steps[states, letter] = frozenset(
                t for s in states for t in self._targets.get((s, letter), ())
            )
        return self._steps[states, letter]
