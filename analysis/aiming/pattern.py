"""A spec's `input` pattern as an automaton that reads a piece at a time."""

from collections.abc import Iterable
from typing import TypeAlias

from ...models.automata.characters import Characters, Range
from ...models.automata.regex import automaton
from ...models.automata.word_patterns import parse_word_pattern
from ...models.names import Names

# The states that the automaton may be in. There are none once the text cannot match any more.
Stand: TypeAlias = frozenset[str]


class Pattern:
    def __init__(self, text: str) -> None:
        parsed = parse_word_pattern(text)
        built = automaton([("start", parsed.regex, "end")], ["start"], ["end"], Names().numbered)
        self.named = parsed.named
        self.start: Stand = frozenset(built.initial)
        self._edges: dict[str, list[tuple[Characters, str]]] = {}
        for source, characters, target in built.edges:
            self._edges.setdefault(source, []).append((characters, target))
        self._classes = list({id(characters): characters for _, characters, _ in built.edges}.values())
        self._steps: dict[tuple[Stand, str], Stand] = {}

    def after(self, stand: Stand, text: str) -> Stand:
        for character in text:
            if (stand, character) not in self._steps:
                edges = (edge for state in stand for edge in self._edges.get(state, ()))
                targets = frozenset(target for characters, target in edges if character in characters)
                self._steps[stand, character] = targets
            stand = self._steps[stand, character]
        return stand

    def may_end(self, stand: Stand) -> bool:
        return "end" in stand

    def matches(self, text: str) -> bool:
        return self.may_end(self.after(self.start, text))

    def may_hold(self, character: str) -> bool:
        return any(character in characters for characters in self._classes)

    def holds_only(self, letters: Iterable[str]) -> bool:
        """Whether it is certain that no text which matches has any other character."""
        codes = {ord(letter) for letter in letters if len(letter) == 1}
        for characters in self._classes:
            if characters.negated:
                return False
            for member in characters.members:
                if not isinstance(member, Range):
                    return False
                if not codes.issuperset(range(ord(member.first), ord(member.last) + 1)):
                    return False
        return True
