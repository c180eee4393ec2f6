"""A regular language that can say which letters may come next in a word of a given length."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Protocol, TypeAlias, TypeVar

from ...models.automata.regex import Regex, automaton
from ...models.names import Names


class _LetterSet(Protocol):
    def __contains__(self, letter: str, /) -> bool: ...


LetterSet = TypeVar("LetterSet", bound=_LetterSet)
_States: TypeAlias = frozenset[str]
# It chooses the next letter, given those that may come and the word so far.
Pick: TypeAlias = Callable[[list[str], list[str]], str]
_FURTHEST_LENGTH = 2000  # How far beyond a length the search for words goes.


class RegularLanguage:
    """It runs the expression's automaton on sets of states, and remembers each step."""

    def __init__(self, regex: Regex[LetterSet], letters: Sequence[str]) -> None:
        self.letters = letters
        built = automaton([("start", regex, "end")], ["start"], ["end"], Names().numbered)
        self._start = frozenset(built.initial)
        self._targets: dict[tuple[str, str], set[str]] = defaultdict(set)
        self._sources: dict[str, set[str]] = defaultdict(set)
        members: dict[int, list[str]] = {}  # Many edges carry the same set of letters.
        for source, letter_set, target in built.edges:
            if id(letter_set) not in members:
                members[id(letter_set)] = [letter for letter in letters if letter in letter_set]
            for letter in members[id(letter_set)]:
                self._targets[source, letter].add(target)
                self._sources[target].add(source)
        self._ending: list[_States] = [frozenset(["end"])]
        self._steps: dict[tuple[_States, str], _States] = {}
        self._letters_between: dict[tuple[_States, _States], list[str]] = {}

    def holds(self, word: Iterable[str]) -> bool:
        states = self._start
        for letter in word:
            states = self._step(states, letter)
        return "end" in states

    def used_letters(self) -> set[str]:
        return {letter for _state, letter in self._targets}

    def lengths(self, least: int) -> Iterator[int]:
        """The lengths that words have, from this one on."""
        for length in range(least, least + _FURTHEST_LENGTH + 1):
            ending = self._ending_in(length)
            if not ending:
                return
            if self._start & ending:
                yield length

    def words(self, length: int) -> Iterator[tuple[str, ...]]:
        """All the words of a length that some have, in the order of the letters."""
        stack: list[tuple[tuple[str, ...], _States]] = [((), self._start)]
        while stack:
            word, states = stack.pop()
            if len(word) == length:
                yield word
                continue
            for letter in reversed(self._next_letters(states, length - len(word))):
                stack.append(((*word, letter), self._step(states, letter)))

    def word(self, length: int, pick: Pick) -> list[str]:
        """One word of a length that some have."""
        word: list[str] = []
        states = self._start
        while len(word) < length:
            letter = pick(self._next_letters(states, length - len(word)), word)
            word.append(letter)
            states = self._step(states, letter)
        return word

    def _next_letters(self, states: _States, remaining: int) -> list[str]:
        """The letters that may come next, if the word is to end after exactly so many more."""
        ending = self._ending_in(remaining - 1)
        if (states, ending) not in self._letters_between:
            letters = [letter for letter in self.letters if self._step(states, letter) & ending]
            self._letters_between[states, ending] = letters
        return self._letters_between[states, ending]

    def _ending_in(self, length: int) -> _States:
        """The states from which a word can end after exactly so many letters."""
        while len(self._ending) <= length:
            earlier = frozenset(source for state in self._ending[-1] for source in self._sources[state])
            self._ending.append(earlier)
        return self._ending[length]

    def _step(self, states: _States, letter: str) -> _States:
        if (states, letter) not in self._steps:
            self._steps[states, letter] = frozenset(
                target for state in states for target in self._targets.get((state, letter), ())
            )
        return self._steps[states, letter]
