"""A spec's `input` pattern as an automaton that reads a piece at a time."""

from collections.abc import Iterable
from typing import TypeAlias

from ...models.automata.characters import Range
from ...models.automata.nfa import Subset
from ...models.automata.pattern_nfa import nfa_over_sets
from ...models.automata.word_patterns import parse_word_pattern

# The states that the automaton may be in. There are none once the text cannot match any more.
Stand: TypeAlias = Subset


class Pattern:
    """Its texts may have any character, so the automaton reads the names of the classes that hold one."""

    def __init__(self, text: str) -> None:
        parsed = parse_word_pattern(text)
        self.named = parsed.named
        self._nfa, self._classes = nfa_over_sets(parsed.regex)
        self.start: Stand = self._nfa.start
        self._names: dict[str, list[str]] = {}

    def after(self, stand: Stand, text: str) -> Stand:
        for character in text:
            targets: list[int] = []
            for name in self._classes_with(character):
                targets += self._nfa.after(stand, [name])
            stand = self._nfa.closure(targets)
        return stand

    def _classes_with(self, character: str) -> list[str]:
        if character not in self._names:
            self._names[character] = [name for name, each in self._classes.items() if character in each]
        return self._names[character]

    def may_end(self, stand: Stand) -> bool:
        return self._nfa.may_end(stand)

    def matches(self, text: str) -> bool:
        return self.may_end(self.after(self.start, text))

    def may_hold(self, character: str) -> bool:
        return bool(self._classes_with(character))

    def holds_only(self, letters: Iterable[str]) -> bool:
        """Whether it is certain that no text which matches has any other character."""
        codes = {ord(letter) for letter in letters if len(letter) == 1}
        for characters in self._classes.values():
            if characters.negated:
                return False
            for member in characters.members:
                if not isinstance(member, Range):
                    return False
                if not codes.issuperset(member.codes):
                    return False
        return True
