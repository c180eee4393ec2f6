"""A regular language that can say which letters may come next in a word of a given length."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeAlias

from ...models.automata.nfa import Nfa, Subset

# It chooses the next letter, given those that may come and the word so far.
Pick: TypeAlias = Callable[[list[str], list[str]], str]
_FURTHEST_LENGTH = 2000  # How far beyond a length the search for words goes.


class RegularLanguage:
    def __init__(self, nfa: Nfa, letters: Sequence[str]) -> None:
        """`letters` is the automaton's alphabet, in the order in which words are to come."""
        self.letters = letters
        self._nfa = nfa
        self._ending = [nfa.accepting]
        self._letters_between: dict[tuple[Subset, frozenset[int]], list[str]] = {}

    def holds(self, word: Iterable[str]) -> bool:
        return self._nfa.may_end(self._nfa.after(self._nfa.start, word))

    def used_letters(self) -> set[str]:
        return set[str]().union(*self._nfa.moves)

    def lengths(self, least: int) -> Iterator[int]:
        """The lengths that words have, from this one on."""
        for length in range(least, least + _FURTHEST_LENGTH + 1):
            ending = self._ending_in(length)
            if not ending:
                return
            if not ending.isdisjoint(self._nfa.start):
                yield length

    def words(self, length: int) -> Iterator[tuple[str, ...]]:
        """All the words of a length that some have, in the order of the letters."""
        stack: list[tuple[tuple[str, ...], Subset]] = [((), self._nfa.start)]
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
        states = self._nfa.start
        while len(word) < length:
            letter = pick(self._next_letters(states, length - len(word)), word)
            word.append(letter)
            states = self._step(states, letter)
        return word

    def _next_letters(self, states: Subset, remaining: int) -> list[str]:
        """The letters that may come next, if the word is to end after exactly so many more."""
        ending = self._ending_in(remaining - 1)
        if (states, ending) not in self._letters_between:
            letters = [letter for letter in self.letters if not ending.isdisjoint(self._step(states, letter))]
            self._letters_between[states, ending] = letters
        return self._letters_between[states, ending]

    def _ending_in(self, length: int) -> frozenset[int]:
        """The states from which a word can end after exactly so many letters."""
        while len(self._ending) <= length:
            self._ending.append(self._nfa.before(self._ending[-1]))
        return self._ending[length]

    def _step(self, states: Subset, letter: str) -> Subset:
        return self._nfa.after(states, [letter])
